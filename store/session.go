package store

import "context"

// Session is a sign-in. It is live for as long as its row exists and has not expired.
type Session struct {
	ID          string
	UserID      int64
	Device      *string
	DeviceName  string
	IP          string
	UsesCookies bool
	// PasskeyID is that of the passkey which made the sign-in, or else of the first that it registered.
	PasskeyID *int64
	// Generation counts the refresh tokens issued; the latest was issued at RotatedAt.
	Generation int64
	RotatedAt  Time
	ExpiresAt  Time
	LastActive Time
	CreatedAt  Time
}

// Session finds a user's sign-in that is live at now.
func (q *Queries) Session(ctx context.Context, userID int64, id string, now Time) (*Session, error) {
	return findOne[Session](ctx, q, "id = ? AND user_id = ? AND expires_at > ?", id, userID, now)
}

// Sessions lists a user's live sign-ins, newest first, by page number only.
func (q *Queries) Sessions(ctx context.Context, userID int64, now Time, p Paging) (Page[Session], error) {
	query := q.orm(ctx).Model(&Session{}).Where("user_id = ? AND expires_at > ?", userID, now)
	return paginate(query, rowOrder{by: "created_at DESC, id"}, p, func(*Session) int64 { return 0 })
}

// InsertSession starts a sign-in and ends the user's earlier one on the same device.
func (tx *Tx) InsertSession(ctx context.Context, s *Session) error {
	if s.Device != nil {
		if _, err := tx.endSessions(ctx, s.UserID, sqlf("device = ?", *s.Device)); err != nil {
			return err
		}
	}
	s.Generation, s.RotatedAt, s.LastActive, s.CreatedAt = 1, tx.Now, tx.Now, tx.Now
	return tx.orm(ctx).Create(s).Error
}

// RotateSession moves a sign-in on to its next refresh token.
func (tx *Tx) RotateSession(ctx context.Context, s *Session, expiresAt Time) error {
	s.Generation++
	s.RotatedAt, s.LastActive, s.ExpiresAt = tx.Now, tx.Now, expiresAt
	return updateRow(ctx, tx, s)
}

// TouchSession notes that a sign-in is in use.
func (tx *Tx) TouchSession(ctx context.Context, id string) error {
	_, err := tx.exec(ctx, "UPDATE sessions SET last_active = ? WHERE id = ?", tx.Now, id)
	return err
}

// EndSession ends one of a user's sign-ins and says whether there was one.
func (tx *Tx) EndSession(ctx context.Context, userID int64, id string) (bool, error) {
	return tx.endSessions(ctx, userID, sqlf("id = ?", id))
}

// EndSessions ends all of a user's sign-ins.
func (tx *Tx) EndSessions(ctx context.Context, userID int64) error {
	_, err := tx.endSessions(ctx, userID, fragment{})
	return err
}

// EndOtherSessions ends all of a user's sign-ins but one.
func (tx *Tx) EndOtherSessions(ctx context.Context, userID int64, kept string) error {
	_, err := tx.endSessions(ctx, userID, sqlf("id <> ?", kept))
	return err
}

func (tx *Tx) endSessions(ctx context.Context, userID int64, which fragment) (bool, error) {
	if err := tx.LockUsers(ctx, userID); err != nil {
		return false, err
	}
	tx.accessChanged(userID)
	where := allOf(sqlf("user_id = ?", userID), which)
	result := tx.orm(ctx).Where(where.sql, where.args...).Delete(&Session{})
	return result.RowsAffected > 0, result.Error
}

type knownDevice struct {
	ID          int64
	UserID      int64
	Fingerprint string
	LastSeen    Time
}

// RememberDevice notes that a locked user signed in from a device, and says
// whether it is new to them.
func (tx *Tx) RememberDevice(ctx context.Context, userID int64, fingerprint string) (bool, error) {
	seen := tx.orm(ctx).Model(&knownDevice{}).
		Where("user_id = ? AND fingerprint = ?", userID, fingerprint).UpdateColumn("last_seen", tx.Now)
	if seen.Error != nil || seen.RowsAffected > 0 {
		return false, seen.Error
	}
	return true, tx.orm(ctx).Create(&knownDevice{UserID: userID, Fingerprint: fingerprint, LastSeen: tx.Now}).Error
}
