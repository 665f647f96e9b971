package store

import "context"

// Purpose is what answering a challenge allows.
type Purpose string

// The purposes of a challenge.
const (
	PurposeVerify Purpose = "verify"
	PurposeReset  Purpose = "reset"
)

// Challenge is a link and a code that were mailed to Email, as keyed hashes.
// A user has at most one for each purpose.
type Challenge struct {
	ID         int64
	UserID     int64
	Purpose    Purpose
	Email      string
	TokenHash  []byte
	CodeHash   []byte
	WrongTries int
	ExpiresAt  Time
}

// LockChallenges finds the live challenges with this token hash or, without
// one, those mailed to email, and locks their users. There can be several,
// because several users can ask to move to one address.
func (tx *Tx) LockChallenges(ctx context.Context, purpose Purpose, tokenHash []byte, email string) ([]Challenge, error) {
	which := sqlf("email = ?", email)
	if tokenHash != nil {
		which = sqlf("token_hash = ?", tokenHash)
	}
	where := allOf(which, sqlf("purpose = ? AND expires_at > ?", purpose, tx.Now))
	userIDs, err := tx.queryInts(ctx, "SELECT user_id FROM challenges WHERE "+where.sql+" ORDER BY id DESC LIMIT 5", where.args...)
	if err != nil || len(userIDs) == 0 {
		return nil, err
	}
	if err := tx.LockUsers(ctx, userIDs...); err != nil {
		return nil, err
	}
	var found []Challenge
	err = tx.orm(ctx).Where(where.sql, where.args...).Where("user_id IN ?", userIDs).Order("id DESC").Find(&found).Error
	return found, err
}

// ReplaceChallenge stores c and voids the user's earlier one for the same purpose.
func (tx *Tx) ReplaceChallenge(ctx context.Context, c *Challenge) error {
	if err := tx.VoidChallenges(ctx, c.UserID, c.Purpose); err != nil {
		return err
	}
	return tx.orm(ctx).Create(c).Error
}

// UpdateChallenge stores a challenge that LockChallenges returned.
func (tx *Tx) UpdateChallenge(ctx context.Context, c *Challenge) error {
	return updateRow(ctx, tx, c)
}

// VoidChallenges removes the user's challenges for these purposes.
func (tx *Tx) VoidChallenges(ctx context.Context, userID int64, purposes ...Purpose) error {
	return tx.orm(ctx).Where("user_id = ? AND purpose IN ?", userID, purposes).Delete(&Challenge{}).Error
}
