package store

import "context"

// CalendarLink lets whoever has its secret read a user's due tasks. Only the hash of that is kept.
type CalendarLink struct {
	ID         int64
	UserID     int64
	ProjectID  *int64
	Name       string
	Hash       []byte
	LastUsedAt *Time
	CreatedAt  Time
}

// CalendarLinkByHash finds a link.
func (q *Queries) CalendarLinkByHash(ctx context.Context, hash []byte) (*CalendarLink, error) {
	return findOne[CalendarLink](ctx, q, "hash = ?", hash)
}

// CalendarLinks lists a user's links, newest first.
func (q *Queries) CalendarLinks(ctx context.Context, userID int64, p Paging) (Page[CalendarLink], error) {
	query := q.orm(ctx).Model(&CalendarLink{}).Where("user_id = ?", userID)
	return paginate(query, newestFirst("id"), p, func(l *CalendarLink) int64 { return l.ID })
}

// CountCalendarLinks says how many links a user has.
func (q *Queries) CountCalendarLinks(ctx context.Context, userID int64) (int64, error) {
	return q.queryInt(ctx, "SELECT COUNT(*) FROM calendar_links WHERE user_id = ?", userID)
}

// InsertCalendarLink adds a link of a locked user.
func (tx *Tx) InsertCalendarLink(ctx context.Context, l *CalendarLink) error {
	l.ID, l.CreatedAt = 0, tx.Now
	return tx.orm(ctx).Create(l).Error
}

// TouchCalendarLink notes that a link is in use.
func (tx *Tx) TouchCalendarLink(ctx context.Context, id int64) error {
	_, err := tx.exec(ctx, "UPDATE calendar_links SET last_used_at = ? WHERE id = ?", tx.Now, id)
	return err
}

// RevokeCalendarLink removes one of a user's links, or returns ErrNotFound.
func (tx *Tx) RevokeCalendarLink(ctx context.Context, userID, id int64) error {
	return notFoundIfNoRow(tx.orm(ctx).Where("id = ? AND user_id = ?", id, userID).Delete(&CalendarLink{}))
}

// RevokeCalendarLinks removes all of a user's links.
func (tx *Tx) RevokeCalendarLinks(ctx context.Context, userID int64) error {
	return tx.orm(ctx).Where("user_id = ?", userID).Delete(&CalendarLink{}).Error
}
