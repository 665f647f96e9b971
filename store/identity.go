package store

import (
	"context"
	"crypto/sha256"
)

// Identity is an account at a provider that lets someone into a user's.
type Identity struct {
	ID     int64
	UserID int64
	// Provider is the name that Issuer had when the identity was last used, and Email its address then.
	Provider string
	Issuer   string
	Subject  string
	Email    *string
	// Hash is derived from Issuer and Subject, so that no collation takes two of them for one.
	Hash       []byte
	LastUsedAt *Time
	CreatedAt  Time
}

func identityHash(issuer, subject string) []byte {
	hash := sha256.Sum256([]byte(issuer + "\x00" + subject))
	return hash[:]
}

// Identity finds one, whoever has it.
func (q *Queries) Identity(ctx context.Context, issuer, subject string) (*Identity, error) {
	return findOne[Identity](ctx, q, "hash = ?", identityHash(issuer, subject))
}

// Identities lists a user's identities, newest first.
func (q *Queries) Identities(ctx context.Context, userID int64, p Paging) (Page[Identity], error) {
	query := q.orm(ctx).Model(&Identity{}).Where("user_id = ?", userID)
	return paginate(query, newestFirst("id"), p, func(i *Identity) int64 { return i.ID })
}

// AllIdentities is Identities without pages.
func (q *Queries) AllIdentities(ctx context.Context, userID int64) ([]Identity, error) {
	var all []Identity
	err := q.orm(ctx).Where("user_id = ?", userID).Find(&all).Error
	return all, err
}

// InsertIdentity adds an identity of a locked user. One that someone has already is ErrDuplicate.
func (tx *Tx) InsertIdentity(ctx context.Context, i *Identity) error {
	i.ID, i.Hash, i.CreatedAt = 0, identityHash(i.Issuer, i.Subject), tx.Now
	return tx.orm(ctx).Create(i).Error
}

// UpdateIdentity stores an identity of a locked user.
func (tx *Tx) UpdateIdentity(ctx context.Context, i *Identity) error { return updateRow(ctx, tx, i) }

// DeleteIdentity removes an identity of a locked user.
func (tx *Tx) DeleteIdentity(ctx context.Context, i *Identity) error {
	return tx.orm(ctx).Delete(i).Error
}
