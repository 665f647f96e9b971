package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
)

// feedEntry tells one user to look at an object again, because it changed or
// because they gained or lost it.
//
// Row ids alone do not follow the order of commits: a slow transaction can
// commit a low id after a reader has passed it. So a user's entries are only
// written under that user's lock, which is held until the commit. Within one
// feed, id order is then commit order, and writes that share no user never
// wait for each other.
type feedEntry struct {
	userID   int64
	kind     Kind
	objectID int64
	calendarNote
}

func (tx *Tx) addToFeeds(ctx context.Context, kind Kind, userIDs []int64, objectIDs ...int64) error {
	return tx.addNotedToFeeds(ctx, kind, calendarNote{}, userIDs, objectIDs...)
}

func (tx *Tx) addNotedToFeeds(ctx context.Context, kind Kind, note calendarNote, userIDs []int64, objectIDs ...int64) error {
	if err := tx.LockUsers(ctx, userIDs...); err != nil {
		return err
	}
	for _, objectID := range objectIDs {
		for _, userID := range userIDs {
			tx.unwrittenEntries = append(tx.unwrittenEntries, feedEntry{userID, kind, objectID, note})
		}
		if len(tx.unwrittenEntries) >= chunkSize {
			if err := tx.writeFeedEntries(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

const insertFeedEntries = "INSERT INTO changes (user_id, kind, object_id, created_at, task_id, left_list, left_name) "

func (tx *Tx) writeFeedEntries(ctx context.Context) error {
	for some := range slices.Chunk(tx.unwrittenEntries, chunkSize) {
		args := make([]any, 0, 7*len(some))
		for _, c := range some {
			args = append(args, c.userID, string(c.kind), c.objectID, int64(tx.Now), c.taskID, c.leftList, c.leftName)
			tx.effects.Feeds = append(tx.effects.Feeds, c.userID)
		}
		if _, err := tx.exec(ctx, insertFeedEntries+"VALUES "+repeated("(?, ?, ?, ?, ?, ?, ?)", len(some)), args...); err != nil {
			return err
		}
	}
	tx.effects.Feeds = distinct(tx.effects.Feeds)
	tx.unwrittenEntries = tx.unwrittenEntries[:0]
	return nil
}

// addDependentsToFeeds adds what hangs on one task or project. It asks once for
// all kinds, so that a kind which is not in use costs no query.
func (tx *Tx) addDependentsToFeeds(ctx context.Context, userIDs []int64, idsOf func(feedKind) string, id int64) error {
	if err := tx.LockUsers(ctx, userIDs...); err != nil {
		return err
	}
	var selects []fragment
	for i, k := range feedKinds {
		if query := idsOf(k); query != "" {
			onlyFor := "0"
			if k.private {
				onlyFor = "user_id"
			}
			selects = append(selects, sqlf(fmt.Sprintf("SELECT %d, id, %s FROM (%s) ids%d", i, onlyFor, query, i), id))
		}
	}
	query := join(" UNION ALL ", selects...)
	type dependent struct{ id, onlyFor int64 }
	byKind := make([][]dependent, len(feedKinds))
	err := tx.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var index int
		var d dependent
		err := rows.Scan(&index, &d.id, &d.onlyFor)
		if d.onlyFor == 0 || slices.Contains(userIDs, d.onlyFor) {
			byKind[index] = append(byKind[index], d)
		}
		return err
	})
	if err != nil {
		return err
	}
	for i, dependents := range byKind {
		for _, d := range dependents {
			feeds := userIDs
			if d.onlyFor != 0 {
				feeds = []int64{d.onlyFor}
			}
			if err := tx.addToFeeds(ctx, feedKinds[i].kind, feeds, d.id); err != nil {
				return err
			}
		}
	}
	return nil
}

// addProjectToFeed adds a project and all in it to the feed of a user who joins or leaves.
func (tx *Tx) addProjectToFeed(ctx context.Context, projectID, userID int64) error {
	return tx.addDependentsToFeeds(ctx, []int64{userID}, func(k feedKind) string { return k.idsInProject }, projectID)
}
