package store

import (
	"context"
	"slices"

	"gorm.io/gorm"
)

// Reminder is one user's wish to be told of a task, either at a fixed time or
// some minutes before it is due.
//
// Its user's lock guards it. Every write of a task in their feed holds that lock
// too, so firing locks no task. It outlasts the loss of the task, unseen.
type Reminder struct {
	ID            int64
	UserID        int64
	TaskID        int64
	FixedAt       *Time
	MinutesBefore *int
	// NextAt is when it fires, and nil while nothing is to come.
	NextAt *Time
	// SpentAt is when it last fired or was passed over. It fires only for a later time.
	SpentAt   *Time
	CreatedAt Time
}

// Reminders lists a user's reminders of a task, oldest first.
func (q *Queries) Reminders(ctx context.Context, userID, taskID int64, p Paging) (Page[Reminder], error) {
	query := q.orm(ctx).Model(&Reminder{}).Where("task_id = ? AND user_id = ?", taskID, userID)
	return paginate(query, oldestFirst("id"), p, func(r *Reminder) int64 { return r.ID })
}

// RemindersOn returns a user's reminders of those tasks that are in their feed, each task's oldest first.
func (q *Queries) RemindersOn(ctx context.Context, userID int64, taskIDs ...int64) ([]Reminder, error) {
	var all []Reminder
	for some := range slices.Chunk(taskIDs, chunkSize) {
		var found []Reminder
		err := q.feedReminders(ctx, userID, q.useIndex("reminders_by_task")).Where("task_id IN ?", some).Order("reminders.id").Find(&found).Error
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

// InsertReminder adds a reminder to a locked task in its user's feed. zone is the name of theirs.
func (tx *Tx) InsertReminder(ctx context.Context, t *Task, r *Reminder, zone string) error {
	r.ID, r.TaskID, r.CreatedAt = 0, t.ID, tx.Now
	// A fixed time is wanted even if it comes late, as from a device that was offline.
	r.NextAt = r.FixedAt
	r.NextAt = r.nextFor(t, zoneNamed(zone), tx.Now)
	if err := tx.orm(ctx).Create(r).Error; err != nil {
		return err
	}
	if !t.HasReminders {
		// Notifications are announced now, so that firing never writes to a task.
		t.HasReminders, t.HasNotifications = true, true
		if _, err := tx.exec(ctx, "UPDATE tasks SET has_reminders = 1, has_notifications = 1 WHERE id = ?", t.ID); err != nil {
			return err
		}
	}
	return tx.publishReminder(ctx, r)
}

func (tx *Tx) publishReminder(ctx context.Context, r *Reminder) error {
	return tx.addNotedToFeeds(ctx, KindReminder, calendarNote{taskID: new(r.TaskID)}, []int64{r.UserID}, r.ID)
}

// DeleteReminder removes a reminder from a locked task.
func (tx *Tx) DeleteReminder(ctx context.Context, t *Task, r *Reminder) error {
	if err := tx.orm(ctx).Delete(r).Error; err != nil {
		return err
	}
	left, err := tx.queryInts(ctx, "SELECT id FROM reminders WHERE task_id = ? LIMIT 1", t.ID)
	if err == nil && len(left) == 0 {
		t.HasReminders = false
		_, err = tx.exec(ctx, "UPDATE tasks SET has_reminders = 0 WHERE id = ?", t.ID)
	}
	if err != nil {
		return err
	}
	return tx.publishReminder(ctx, r)
}

// InheritReminders gives a task that was just inserted the relative reminders of
// a locked one, for the users who have the new one in their feed.
func (tx *Tx) InheritReminders(ctx context.Context, from, to *Task) error {
	if !from.HasReminders {
		return nil
	}
	audience, err := tx.audience(ctx, to)
	if err != nil {
		return err
	}
	reminders, err := tx.remindersWithZones(ctx, from.ID)
	if err != nil {
		return err
	}
	for _, r := range reminders {
		if r.MinutesBefore == nil || !slices.Contains(audience, r.UserID) {
			continue
		}
		if err := tx.InsertReminder(ctx, to, &Reminder{UserID: r.UserID, MinutesBefore: r.MinutesBefore}, r.TimeZone); err != nil {
			return err
		}
	}
	return nil
}

func (r *Reminder) feedPosition() Position { return Position{ID: r.ID} }
func (r *Reminder) textSize() int          { return 0 }

// feedReminders selects a user's reminders of the tasks in their feed, by way of the hinted index.
func (q *Queries) feedReminders(ctx context.Context, userID int64, hint string) *gorm.DB {
	visible := allOf(sqlf("reminders.user_id = ? AND deleted_at = 0", userID), inFeedOf(userID))
	return q.orm(ctx).Table("reminders").Select("reminders.*").
		Joins(hint+" CROSS JOIN tasks "+q.engine.byID+" ON tasks.id = reminders.task_id").Where(visible.sql, visible.args...)
}

func (q *Queries) listFeedReminders(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	return findFeedObjects[Reminder](byIDAfter(q.feedReminders(ctx, userID, q.useIndex("reminders_by_user")), "reminders.id", p))
}

func (q *Queries) loadFeedReminders(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	return findFeedObjects[Reminder](q.feedReminders(ctx, userID, q.engine.byID).Where("reminders.id IN ?", ids))
}
