package store

import "context"

// APIToken is a credential for scripts. Only the hash of its secret is kept.
type APIToken struct {
	ID         int64
	UserID     int64
	Name       string
	Scopes     Strings
	Hash       []byte
	ExpiresAt  *Time
	LastUsedAt *Time
	CreatedAt  Time
}

// APITokenByHash finds a user's token that is live at now.
func (q *Queries) APITokenByHash(ctx context.Context, userID int64, hash []byte, now Time) (*APIToken, error) {
	return findOne[APIToken](ctx, q, "hash = ? AND user_id = ? AND (expires_at IS NULL OR expires_at > ?)", hash, userID, now)
}

// APITokens lists a user's tokens, newest first.
func (q *Queries) APITokens(ctx context.Context, userID int64, p Paging) (Page[APIToken], error) {
	query := q.orm(ctx).Model(&APIToken{}).Where("user_id = ?", userID)
	return paginate(query, newestFirst("id"), p, func(t *APIToken) int64 { return t.ID })
}

// CountAPITokens says how many tokens a user has.
func (q *Queries) CountAPITokens(ctx context.Context, userID int64) (int64, error) {
	return q.queryInt(ctx, "SELECT COUNT(*) FROM api_tokens WHERE user_id = ?", userID)
}

// InsertAPIToken adds a token.
func (tx *Tx) InsertAPIToken(ctx context.Context, t *APIToken) error {
	t.ID, t.CreatedAt = 0, tx.Now
	return tx.orm(ctx).Create(t).Error
}

// TouchAPIToken notes that a token is in use.
func (tx *Tx) TouchAPIToken(ctx context.Context, id int64) error {
	_, err := tx.exec(ctx, "UPDATE api_tokens SET last_used_at = ? WHERE id = ?", tx.Now, id)
	return err
}

// RevokeAPIToken removes one of a user's tokens, or returns ErrNotFound.
func (tx *Tx) RevokeAPIToken(ctx context.Context, userID, id int64) error {
	tx.accessChanged(userID)
	return notFoundIfNoRow(tx.orm(ctx).Where("id = ? AND user_id = ?", id, userID).Delete(&APIToken{}))
}

// RevokeAPITokens removes all of a user's tokens.
func (tx *Tx) RevokeAPITokens(ctx context.Context, userID int64) error {
	tx.accessChanged(userID)
	return tx.orm(ctx).Where("user_id = ?", userID).Delete(&APIToken{}).Error
}
