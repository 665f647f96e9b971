package store

import "context"

// SecurityEvent is an entry of the security log. Those with the same user, type
// and kind of actor make up a series.
type SecurityEvent struct {
	ID         int64
	UserID     *int64
	Type       string
	Actor      string
	ActorID    *int64
	IP         *string
	DeviceName *string
	RequestID  *string
	// Details is JSON.
	Details string
	// Times is how often it happened from CreatedAt to LastAt.
	Times     int64
	CreatedAt Time
	LastAt    Time
}

func (e *SecurityEvent) series() fragment {
	return allOf(equalOrNull("user_id", e.UserID), sqlf("type = ? AND actor = ?", e.Type, e.Actor))
}

func equalOrNull[T any](column string, value *T) fragment {
	if value == nil {
		return sqlf(column + " IS NULL")
	}
	return sqlf(column+" = ?", *value)
}

// SecurityEventFilter narrows the security log. A zero field does not.
type SecurityEventFilter struct {
	UserID, ActorID int64
	Types           []string
	Actor, IP       string
	// From and Before bound the time of an entry.
	From   Time
	Before *Time
}

// SecurityEvents lists the security log, newest first.
func (q *Queries) SecurityEvents(ctx context.Context, f SecurityEventFilter, p Paging) (Page[SecurityEvent], error) {
	query := q.orm(ctx).Model(&SecurityEvent{}).Where("last_at >= ?", f.From)
	for _, filter := range []struct {
		applies   bool
		condition string
		value     any
	}{
		{f.UserID != 0, "user_id = ?", f.UserID},
		{f.ActorID != 0, "actor_id = ?", f.ActorID},
		{len(f.Types) > 0, "type IN ?", f.Types},
		{f.Actor != "", "actor = ?", f.Actor},
		{f.IP != "", "ip = ?", f.IP},
		{f.Before != nil, "created_at < ?", f.Before},
	} {
		if filter.applies {
			query = query.Where(filter.condition, filter.value)
		}
	}
	return paginate(query, newestFirst("id"), p, func(e *SecurityEvent) int64 { return e.ID })
}

// InsertSecurityEvent adds an entry, and keeps only so many of the newest in its series.
func (tx *Tx) InsertSecurityEvent(ctx context.Context, e *SecurityEvent, keep int) error {
	e.ID, e.Times, e.CreatedAt, e.LastAt = 0, 1, tx.Now, tx.Now
	if err := tx.orm(ctx).Create(e).Error; err != nil {
		return err
	}
	surplus, err := tx.newestInSeries(ctx, e.series(), chunkSize, keep)
	if err != nil {
		return err
	}
	return deleteRows(ctx, tx, "security_events", surplus, fragment{})
}

// RepeatSecurityEvent counts e towards an entry since a time that has the same series,
// address and details, and says whether there was one.
func (tx *Tx) RepeatSecurityEvent(ctx context.Context, e *SecurityEvent, since Time) (bool, error) {
	alike := allOf(e.series(), equalOrNull("ip", e.IP), sqlf("details = ? AND created_at > ?", e.Details, since))
	ids, err := tx.newestInSeries(ctx, alike, 1, 0)
	if err != nil || len(ids) == 0 {
		return false, err
	}
	_, err = tx.exec(ctx, "UPDATE security_events SET times = times + 1, last_at = ? WHERE id = ?", tx.Now, ids[0])
	return true, err
}

func (tx *Tx) newestInSeries(ctx context.Context, where fragment, limit, offset int) ([]int64, error) {
	from := "SELECT id FROM security_events " + tx.useIndex("security_events_by_series") + " WHERE "
	query := join(" ", where.within(from, " ORDER BY id DESC"), tx.limit(limit, offset))
	return tx.queryInts(ctx, query.sql, query.args...)
}

// SweepSecurityEvents deletes the security log before a time, as Sweep does with the rest.
func (s *Store) SweepSecurityEvents(ctx context.Context, before Time) error {
	return s.sweep(ctx, sweepRule{table: "security_events", expired: sqlf("last_at < ?", before), risingColumn: "last_at"})
}
