package store

import "context"

// Passkey is the public half of a WebAuthn credential. Its user's lock guards it.
type Passkey struct {
	ID           int64
	UserID       int64
	Name         string
	CredentialID []byte
	// UserHandle is how the authenticator knows the account.
	UserHandle []byte
	PublicKey  []byte
	Transports Strings
	SignCount  uint32
	Synced     bool
	LastUsedAt *Time
	CreatedAt  Time
}

// Passkey finds one of a user's passkeys.
func (q *Queries) Passkey(ctx context.Context, userID, id int64) (*Passkey, error) {
	return findOne[Passkey](ctx, q, "id = ? AND user_id = ?", id, userID)
}

// PasskeyByCredential finds anyone's passkey by the id that its authenticator gave it.
func (q *Queries) PasskeyByCredential(ctx context.Context, credentialID []byte) (*Passkey, error) {
	return findOne[Passkey](ctx, q, "credential_id = ?", credentialID)
}

// Passkeys lists a user's passkeys, newest first.
func (q *Queries) Passkeys(ctx context.Context, userID int64, p Paging) (Page[Passkey], error) {
	query := q.orm(ctx).Model(&Passkey{}).Where("user_id = ?", userID)
	return paginate(query, newestFirst("id"), p, func(k *Passkey) int64 { return k.ID })
}

// AllPasskeys is Passkeys without pages.
func (q *Queries) AllPasskeys(ctx context.Context, userID int64) ([]Passkey, error) {
	var all []Passkey
	err := q.orm(ctx).Where("user_id = ?", userID).Order("id DESC").Find(&all).Error
	return all, err
}

// CountPasskeys says how many passkeys a user has.
func (q *Queries) CountPasskeys(ctx context.Context, userID int64) (int64, error) {
	return q.queryInt(ctx, "SELECT COUNT(*) FROM passkeys WHERE user_id = ?", userID)
}

// InsertPasskey adds a passkey, and notes that the sign-in which made it has shown one.
// A credential that anyone has already is ErrDuplicate.
func (tx *Tx) InsertPasskey(ctx context.Context, k *Passkey, sessionID string) error {
	k.ID, k.CreatedAt = 0, tx.Now
	if err := tx.orm(ctx).Create(k).Error; err != nil {
		return err
	}
	tx.accessChanged(k.UserID)
	_, err := tx.exec(ctx, "UPDATE sessions SET passkey_id = ? WHERE id = ? AND passkey_id IS NULL", k.ID, sessionID)
	return err
}

// UpdatePasskey stores a locked user's passkey.
func (tx *Tx) UpdatePasskey(ctx context.Context, k *Passkey) error { return updateRow(ctx, tx, k) }

// DeletePasskey removes a passkey and ends the sign-ins that rest on it, but for one.
func (tx *Tx) DeletePasskey(ctx context.Context, k *Passkey, keptSession string) error {
	if _, err := tx.endSessions(ctx, k.UserID, sqlf("passkey_id = ? AND id <> ?", k.ID, keptSession)); err != nil {
		return err
	}
	if _, err := tx.exec(ctx, "UPDATE sessions SET passkey_id = NULL WHERE id = ? AND passkey_id = ?", keptSession, k.ID); err != nil {
		return err
	}
	return tx.orm(ctx).Delete(k).Error
}

// DeletePasskeys removes all of a locked user's passkeys. The caller ends their sign-ins.
func (tx *Tx) DeletePasskeys(ctx context.Context, userID int64) error {
	return tx.orm(ctx).Where("user_id = ?", userID).Delete(&Passkey{}).Error
}
