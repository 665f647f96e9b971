package store

import "context"

// retiredKeyRetention outlasts the tokens that an idle client may still hold.
const retiredKeyRetention = 365 * day

// SigningKey is a key pair for access tokens. A retired one has lost its private half.
type SigningKey struct {
	ID            int64
	PublicKey     []byte
	SealedPrivate []byte
	Revoked       bool
	RetiredAt     *Time
	CreatedAt     Time
}

// SigningKeys returns all keys, newest first.
func (q *Queries) SigningKeys(ctx context.Context) (keys []SigningKey, err error) {
	err = q.orm(ctx).Order("id DESC").Find(&keys).Error
	return keys, err
}

// InsertSigningKey adds a key under its id, or returns ErrDuplicate.
func (tx *Tx) InsertSigningKey(ctx context.Context, key *SigningKey) error {
	key.CreatedAt = tx.Now
	return tx.orm(ctx).Create(key).Error
}

// RetireSigningKeys retires the keys before an id, and may also revoke them.
func (tx *Tx) RetireSigningKeys(ctx context.Context, beforeID int64, revoke bool) error {
	_, err := tx.exec(ctx,
		"UPDATE signing_keys SET sealed_private = NULL, retired_at = COALESCE(retired_at, ?), revoked = (revoked OR ?) WHERE id < ?",
		tx.Now, revoke, beforeID)
	return err
}
