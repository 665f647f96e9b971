package store

import "context"

// Photo is a user's picture, under a name that cannot be guessed.
type Photo struct {
	ID     int64
	UserID int64
	Name   string
	JPEG   []byte `gorm:"column:jpeg"`
}

// Photo finds a picture by name.
func (q *Queries) Photo(ctx context.Context, name string) (*Photo, error) {
	return findOne[Photo](ctx, q, "name = ?", name)
}

// SetPhoto replaces the picture of a locked user. Nil removes it.
func (tx *Tx) SetPhoto(ctx context.Context, u *User, photo *Photo) error {
	if err := tx.orm(ctx).Where("user_id = ?", u.ID).Delete(&Photo{}).Error; err != nil {
		return err
	}
	u.PhotoName, u.UpdatedAt = nil, tx.Now
	if photo != nil {
		if err := tx.orm(ctx).Create(&Photo{UserID: u.ID, Name: photo.Name, JPEG: photo.JPEG}).Error; err != nil {
			return err
		}
		u.PhotoName = &photo.Name
	}
	return tx.UpdateUser(ctx, u)
}
