package store

import (
	"cmp"
	"context"
	"reflect"
	"slices"
)

// feedOrder is one that every range of a user's tasks has an index for.
var feedOrder = Sort{{Field: SortCreatedAt}}

func (t *Task) feedPosition() Position { return feedOrder.position(t) }
func (t *Task) textSize() int          { return sizeOf(t.Description) + len(t.Metadata) }

func (q *Queries) listFeedTasks(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	list, err := q.planList(ctx, Viewer{UserID: userID}, &TaskFilter{OnlyFeed: true})
	if err != nil {
		return nil, err
	}
	rows := list.pageRows(list.sources(SortCreatedAt), list.filter.conditions(), feedOrder, p)
	return asFeedObjects(q.tasks(ctx, rows.within(selectTasks, ""), p.Limit+1))
}

func (q *Queries) loadFeedTasks(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	where := allOf(isIn("id", ids), sqlf("deleted_at = 0"), inFeedOf(userID))
	return asFeedObjects(q.tasks(ctx, where.within(selectTasks+"tasks "+q.engine.byID+" WHERE ", ""), len(ids)))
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
// another. Nil is the state before a create and after a purge. Every write of a
// task that anyone can see passes here, with tx.ActorID.
func (tx *Tx) publishTask(ctx context.Context, before, after *Task) error {
	had, err := tx.audience(ctx, before)
	if err != nil {
		return err
	}
	has, err := tx.audience(ctx, after)
	if err != nil {
		return err
	}
	task := cmp.Or(after, before)
	everyone := distinct(slices.Concat(had, has))
	if err := tx.addTaskToFeeds(ctx, before, after, had, has); err != nil {
		return err
	}

	gainedOrLost := slices.DeleteFunc(slices.Clone(everyone), func(id int64) bool {
		return slices.Contains(had, id) && slices.Contains(has, id)
	})
	if before != nil && len(gainedOrLost) > 0 {
		if err := tx.addDependentsToFeeds(ctx, gainedOrLost, func(k feedKind) string { return k.idsOnTask }, task.ID); err != nil {
			return err
		}
	}

	if before != nil {
		if err := tx.followWithNotifications(ctx, before, after, had, has); err != nil {
			return err
		}
	}
	if before != nil && after != nil {
		if err := tx.followWithReminders(ctx, before, after, has); err != nil {
			return err
		}
	}

	switch {
	case len(has) == 0:
		return tx.queueWebhookEvent(ctx, had, Event{Type: EventTaskDeleted, Task: task})
	case len(had) == 0:
		return tx.queueWebhookEvent(ctx, has, Event{Type: EventTaskCreated, Task: task})
	case sameValues(*before, *after):
		return nil // or a receiver that writes the same thing back would never stop
	}
	err = tx.queueWebhookEvent(ctx, has, Event{Type: EventTaskUpdated, Task: task})
	if err != nil || before.Status == StatusCompleted || after.Status != StatusCompleted {
		return err
	}
	return tx.queueWebhookEvent(ctx, has, Event{Type: EventTaskCompleted, Task: task})
}

func sameValues(before, after Task) bool {
	after.Version, after.UpdatedAt, after.DueOffset = before.Version, before.UpdatedAt, before.DueOffset
	return reflect.DeepEqual(before, after)
}
