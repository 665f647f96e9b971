package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strconv"
	"time"
)

const (
	day = 24 * time.Hour

	trashRetention    = 30 * day
	deliveryRetention = 7 * day
	deviceRetention   = 365 * day
)

// Sweep deletes what has expired, a few rows per transaction so that other
// writes get their turns. Several instances may sweep at once.
func (s *Store) Sweep(ctx context.Context) error {
	now := TimeOf(s.now())
	for _, rule := range []sweepRule{
		{table: "sessions", expired: sqlf("expires_at <= ?", now)},
		{table: "ceremonies", expired: sqlf("expires_at <= ?", now)},
		{table: "challenges", expired: sqlf("expires_at <= ?", now)},
		{table: "invitations", expired: sqlf("expires_at <= ?", now), remove: sweepInvitations},
		{table: "sign_on_steps", expired: sqlf("expires_at <= ?", now)},
		{table: "known_devices", expired: sqlf("last_seen <= ?", now.Add(-deviceRetention))},
		{table: "signing_keys", expired: sqlf("retired_at <= ?", now.Add(-retiredKeyRetention))},
		{table: "replicas", expired: sqlf("written_at <= ?", now.Add(-replicaRetention))},
		{table: "imports", expired: expiredImports(now)},
		{table: "deliveries", expired: sqlf("due_at IS NULL AND created_at <= ?", now.Add(-deliveryRetention))},
		// Trashed tasks are in nobody's feed. is_public leads the index.
		{table: "tasks", expired: sqlf("is_public IN (0, 1) AND deleted_at BETWEEN 1 AND ?", now.Add(-trashRetention)), remove: deleteTasks[any]},
		{table: "notifications", expired: sqlf("created_at <= ?", now.Add(-notificationRetention)), risingColumn: "created_at", remove: sweepNotifications},
		{table: "idempotency_records", expired: sqlf("expires_at <= ?", now), risingColumn: "expires_at"},
		// The extra day covers slow transactions and clocks that disagree.
		{table: "changes", expired: sqlf("created_at <= ?", now.Add(-FeedRetention-day)), risingColumn: "created_at"},
	} {
		if err := s.sweep(ctx, rule); err != nil {
			return fmt.Errorf("sweep %s: %w", rule.table, err)
		}
	}
	return nil
}

type sweepRule struct {
	table   string
	expired fragment
	// risingColumn is set where the column that decides expiry grows with the id.
	// Looking only at the oldest rows then saves an index on a table that every
	// create writes to.
	risingColumn string
	// remove is set where there is more to do than deleteRows.
	remove func(ctx context.Context, tx *Tx, ids []any, still fragment) error
}

func (s *Store) sweep(ctx context.Context, rule sweepRule) error {
	limit := " LIMIT " + strconv.Itoa(chunkSize)
	query := "SELECT id FROM " + rule.table + " WHERE " + rule.expired.sql + limit
	if rule.risingColumn != "" {
		query = "SELECT id FROM (SELECT id, " + rule.risingColumn + " FROM " + rule.table + " ORDER BY id" + limit +
			") oldest WHERE " + rule.expired.sql
	}
	for ctx.Err() == nil {
		var ids []any
		err := s.eachRow(ctx, query, rule.expired.args, func(rows *sql.Rows) error {
			ids = append(ids, nil)
			return rows.Scan(&ids[len(ids)-1])
		})
		if err != nil || len(ids) == 0 {
			return err
		}
		err = s.Write(ctx, func(tx *Tx) error {
			if rule.remove != nil {
				return rule.remove(ctx, tx, ids, rule.expired)
			}
			return deleteRows(ctx, tx, rule.table, ids, rule.expired)
		})
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// deleteRows deletes those of the rows that still meet the condition.
func deleteRows[ID any](ctx context.Context, tx *Tx, table string, ids []ID, still fragment) error {
	for some := range slices.Chunk(ids, chunkSize) {
		where := allOf(isIn("id", some), still)
		if _, err := tx.exec(ctx, "DELETE FROM "+table+" WHERE "+where.sql, where.args...); err != nil {
			return err
		}
	}
	return nil
}
