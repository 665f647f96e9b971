package store

import (
	"context"
	"slices"
)

// Kind is the type of an object in the change feed.
type Kind string

// The kinds of object in the feed.
const (
	KindProject Kind = "project"
	KindTask    Kind = "task"
	KindComment Kind = "comment"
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

// addProjectToFeed adds a project and all in it to the feed of a user who joins or leaves.
func (tx *Tx) addProjectToFeed(ctx context.Context, projectID, userID int64) error {
	if err := tx.addToFeeds(ctx, KindProject, []int64{userID}, projectID); err != nil {
		return err
	}
	tasks, err := tx.queryInts(ctx, "SELECT id FROM tasks WHERE project_id = ? AND deleted_at = 0", projectID)
	if err != nil {
		return err
	}
	if err := tx.addToFeeds(ctx, KindTask, []int64{userID}, tasks...); err != nil {
		return err
	}
	comments, err := tx.queryInts(ctx, `SELECT comments.id FROM tasks JOIN comments ON comments.task_id = tasks.id
		WHERE project_id = ? AND deleted_at = 0`, projectID)
	if err != nil {
		return err
	}
	return tx.addToFeeds(ctx, KindComment, []int64{userID}, comments...)
}

// audience returns the users who have a task in their feed. A nil task has none.
func (tx *Tx) audience(ctx context.Context, t *Task) ([]int64, error) {
	switch {
	case t == nil || t.Trashed():
		return nil, nil
	case t.ProjectID == nil:
		return t.People(), nil
	}
	team, err := tx.LockTeam(ctx, *t.ProjectID)
	if err != nil {
		return nil, err
	}
	return team.Joined(), nil
}

// publishTask tells feeds and webhooks that a task went from one state to
// another. Nil is the state before a create and after a purge.
func (tx *Tx) publishTask(ctx context.Context, before, after *Task) error {
	had, err := tx.audience(ctx, before)
	if err != nil {
		return err
	}
	has, err := tx.audience(ctx, after)
	if err != nil {
		return err
	}
	task := after
	if task == nil {
		task = before
	}
	everyone := distinct(slices.Concat(had, has))
	if err := tx.addToFeeds(ctx, KindTask, everyone, task.ID); err != nil {
		return err
	}

	// Comments come and go with their task.
	gainedOrLost := slices.DeleteFunc(slices.Clone(everyone), func(id int64) bool {
		return slices.Contains(had, id) && slices.Contains(has, id)
	})
	if before != nil && len(gainedOrLost) > 0 {
		comments, err := tx.queryInts(ctx, "SELECT id FROM comments WHERE task_id = ?", task.ID)
		if err != nil {
			return err
		}
		if err := tx.addToFeeds(ctx, KindComment, gainedOrLost, comments...); err != nil {
			return err
		}
	}

	switch {
	case len(has) == 0:
		return tx.queueWebhookEvent(ctx, had, Event{Type: EventTaskDeleted, Task: task})
	case len(had) == 0:
		return tx.queueWebhookEvent(ctx, has, Event{Type: EventTaskCreated, Task: task})
	}
	err = tx.queueWebhookEvent(ctx, has, Event{Type: EventTaskUpdated, Task: task})
	if err != nil || before.Status == StatusCompleted || after.Status != StatusCompleted {
		return err
	}
	return tx.queueWebhookEvent(ctx, has, Event{Type: EventTaskCompleted, Task: task})
}

// publishComments adds comments to the feeds that hold their task, and returns whose those are.
func (tx *Tx) publishComments(ctx context.Context, t *Task, ids ...int64) ([]int64, error) {
	audience, err := tx.audience(ctx, t)
	if err != nil {
		return nil, err
	}
	return audience, tx.addToFeeds(ctx, KindComment, audience, ids...)
}
