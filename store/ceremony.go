package store

import "context"

// Ceremony is what lasts from one request of a flow to the next, such as a login
// that waits for its second factor. Its user's lock guards it.
type Ceremony struct {
	ID     int64
	UserID int64
	Kind   string
	// Hash is a keyed hash of what the client names it by.
	Hash []byte
	// State is sealed.
	State      []byte
	WrongTries int
	ExpiresAt  Time
}

// LockCeremony finds a live ceremony and locks its user.
func (tx *Tx) LockCeremony(ctx context.Context, hash []byte) (*Ceremony, error) {
	const live = "hash = ? AND expires_at > ?"
	userID, err := tx.queryInt(ctx, "SELECT user_id FROM ceremonies WHERE "+live, hash, tx.Now)
	if err != nil {
		return nil, err
	}
	if err := tx.LockUsers(ctx, userID); err != nil {
		return nil, err
	}
	return findOne[Ceremony](ctx, &tx.Queries, live, hash, tx.Now)
}

// InsertCeremony adds a ceremony. A hash that is taken is ErrDuplicate.
func (tx *Tx) InsertCeremony(ctx context.Context, c *Ceremony) error {
	c.ID = 0
	return tx.orm(ctx).Create(c).Error
}

// UpdateCeremony stores a ceremony that LockCeremony returned.
func (tx *Tx) UpdateCeremony(ctx context.Context, c *Ceremony) error { return updateRow(ctx, tx, c) }

// EndCeremony removes a ceremony that LockCeremony returned.
func (tx *Tx) EndCeremony(ctx context.Context, c *Ceremony) error { return tx.orm(ctx).Delete(c).Error }

// EndCeremonies removes a locked user's ceremonies of these kinds.
func (tx *Tx) EndCeremonies(ctx context.Context, userID int64, kinds ...string) error {
	return tx.orm(ctx).Where("user_id = ? AND kind IN ?", userID, kinds).Delete(&Ceremony{}).Error
}
