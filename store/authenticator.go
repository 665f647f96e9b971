package store

import "context"

// Authenticator is a user's app for time-based codes. Their lock guards it.
type Authenticator struct {
	ID     int64
	UserID int64
	// Secret is sealed.
	Secret []byte
	// LastStep is the time step of the latest code that was accepted.
	LastStep int64
	// RecoveryCodes are the hashes of those that are left.
	RecoveryCodes Strings
	// WrongCodes counts those since the last right one.
	WrongCodes   int
	BlockedUntil Time
}

// Authenticator finds a user's authenticator.
func (q *Queries) Authenticator(ctx context.Context, userID int64) (*Authenticator, error) {
	return findOne[Authenticator](ctx, q, "user_id = ?", userID)
}

// SetAuthenticator replaces a locked user's authenticator, or with nil removes it, and stores the user.
func (tx *Tx) SetAuthenticator(ctx context.Context, u *User, a *Authenticator) error {
	if err := tx.orm(ctx).Where("user_id = ?", u.ID).Delete(&Authenticator{}).Error; err != nil {
		return err
	}
	if u.HasAuthenticator = a != nil; u.HasAuthenticator {
		a.ID, a.UserID = 0, u.ID
		if err := tx.orm(ctx).Create(a).Error; err != nil {
			return err
		}
	}
	return tx.UpdateUser(ctx, u)
}

// UpdateAuthenticator stores a locked user's authenticator.
func (tx *Tx) UpdateAuthenticator(ctx context.Context, a *Authenticator) error {
	return updateRow(ctx, tx, a)
}
