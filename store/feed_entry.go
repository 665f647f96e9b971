package store

import (
	"context"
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
}

func (tx *Tx) addToFeeds(ctx context.Context, kind Kind, userIDs []int64, objectIDs ...int64) error {
	if err := tx.LockUsers(ctx, userIDs...); err != nil {
		return err
	}
	for _, objectID := range objectIDs {
		for _, userID := range userIDs {
			tx.unwrittenEntries = append(tx.unwrittenEntries, feedEntry{userID, kind, objectID})
		}
		if len(tx.unwrittenEntries) >= chunkSize {
			if err := tx.writeFeedEntries(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

const insertFeedEntries = "INSERT INTO changes (user_id, kind, object_id, created_at) "

func (tx *Tx) writeFeedEntries(ctx context.Context) error {
	for some := range slices.Chunk(tx.unwrittenEntries, chunkSize) {
		args := make([]any, 0, 4*len(some))
		for _, c := range some {
			args = append(args, c.userID, string(c.kind), c.objectID, int64(tx.Now))
			tx.effects.Feeds = append(tx.effects.Feeds, c.userID)
		}
		if _, err := tx.exec(ctx, insertFeedEntries+"VALUES "+repeated("(?, ?, ?, ?)", len(some)), args...); err != nil {
			return err
		}
	}
	tx.effects.Feeds = distinct(tx.effects.Feeds)
	tx.unwrittenEntries = tx.unwrittenEntries[:0]
	return nil
}

// addSelectedToFeeds adds the objects whose ids a query selects. An empty query selects none.
func (tx *Tx) addSelectedToFeeds(ctx context.Context, kind Kind, userIDs []int64, query string, args ...any) error {
	if query == "" {
		return nil
	}
	ids, err := tx.queryInts(ctx, query, args...)
	if err != nil {
		return err
	}
	return tx.addToFeeds(ctx, kind, userIDs, ids...)
}

// addProjectToFeed adds a project and all in it to the feed of a user who joins or leaves.
func (tx *Tx) addProjectToFeed(ctx context.Context, projectID, userID int64) error {
	for _, k := range feedKinds {
		if err := tx.addSelectedToFeeds(ctx, k.kind, []int64{userID}, k.idsInProject, projectID); err != nil {
			return err
		}
	}
	return nil
}
