package store

import (
	"context"
	"database/sql"
	"maps"
	"slices"
)

// This file answers for all who follow their feeds at once, with a statement for each chunk of them.

// FeedNews takes the entry up to which each user has read, and returns the newest entry of those who have a later one.
func (q *Queries) FeedNews(ctx context.Context, readUpTo map[int64]int64) (map[int64]int64, error) {
	newest := map[int64]int64{}
	for users := range slices.Chunk(slices.Sorted(maps.Keys(readUpTo)), chunkSize) {
		// A range for each user touches only what is unread, on every engine.
		unread := make([]fragment, len(users))
		for i, userID := range users {
			unread[i] = sqlf("(user_id = ? AND id > ?)", userID, readUpTo[userID])
		}
		query := anyOf(unread...).within("SELECT user_id, MAX(id) FROM changes "+q.useIndex("changes_by_user")+" WHERE ", " GROUP BY user_id")
		err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
			var userID, entry int64
			err := rows.Scan(&userID, &entry)
			newest[userID] = entry
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return newest, nil
}

// LiveSessions returns those of the ids whose sign-in is live at now.
func (q *Queries) LiveSessions(ctx context.Context, ids []string, now Time) (map[string]bool, error) {
	return liveKeys(ctx, q, "sessions", "id", ids, now)
}

// LiveAPITokens returns those of the hashes whose token is live at now.
func (q *Queries) LiveAPITokens(ctx context.Context, hashes [][]byte, now Time) (map[string]bool, error) {
	return liveKeys(ctx, q, "api_tokens", "hash", hashes, now)
}

func liveKeys[K string | []byte](ctx context.Context, q *Queries, table, column string, keys []K, now Time) (map[string]bool, error) {
	live := make(map[string]bool, len(keys))
	for some := range slices.Chunk(keys, chunkSize) {
		query := allOf(isIn(column, some), sqlf("(expires_at IS NULL OR expires_at > ?)", now)).
			within("SELECT "+column+" FROM "+table+" WHERE ", "")
		err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
			var key string
			err := rows.Scan(&key)
			live[key] = true
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return live, nil
}
