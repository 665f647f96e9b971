package store

import "context"

// KindLabel is a LabelColor in the change feed.
const KindLabel Kind = "label"

// LabelColor is the colour that one user has given a label. The user's lock guards it.
type LabelColor struct {
	ID     int64
	UserID int64
	// Name is a LabelKey.
	Name  []byte
	Color string
}

// LabelColor finds a user's colour for a label. If there is none, it returns one that is yet to be saved.
func (q *Queries) LabelColor(ctx context.Context, userID int64, label string) (*LabelColor, error) {
	found := &LabelColor{UserID: userID, Name: []byte(LabelKey(label))}
	return found, q.orm(ctx).Where("user_id = ? AND name = ?", userID, found.Name).Find(found).Error
}

// CountLabelColors counts a user's colours.
func (q *Queries) CountLabelColors(ctx context.Context, userID int64) (int64, error) {
	return q.queryInt(ctx, "SELECT COUNT(*) FROM label_colors WHERE user_id = ?", userID)
}

// SaveLabelColor adds or changes a colour.
func (tx *Tx) SaveLabelColor(ctx context.Context, c *LabelColor) (err error) {
	if c.ID == 0 {
		err = tx.orm(ctx).Create(c).Error
	} else {
		err = updateRow(ctx, tx, c)
	}
	if err != nil {
		return err
	}
	return tx.addToFeeds(ctx, KindLabel, []int64{c.UserID}, c.ID)
}

// DeleteLabelColor removes a colour, if it has been saved.
func (tx *Tx) DeleteLabelColor(ctx context.Context, c *LabelColor) error {
	if c.ID == 0 {
		return nil
	}
	if err := tx.orm(ctx).Delete(c).Error; err != nil {
		return err
	}
	return tx.addToFeeds(ctx, KindLabel, []int64{c.UserID}, c.ID)
}

func (c *LabelColor) feedPosition() Position { return Position{ID: c.ID} }
func (c *LabelColor) textSize() int          { return 0 }

func (q *Queries) listFeedLabels(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	return findFeedObjects[LabelColor](byIDAfter(q.orm(ctx).Where("user_id = ?", userID), "id", p))
}

func (q *Queries) loadFeedLabels(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	return findFeedObjects[LabelColor](q.orm(ctx).Where("user_id = ? AND id IN ?", userID, ids))
}
