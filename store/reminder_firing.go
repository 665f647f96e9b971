package store

import "context"

// Firing is a reminder whose time has come, with its task.
type Firing struct {
	Reminder *Reminder
	Task     *Task
}

// DueReminders returns up to limit reminders whose time has come, the earliest
// first, after skipping some. It reads no others, however many are waiting.
func (q *Queries) DueReminders(ctx context.Context, now Time, limit, skip int) (due []Reminder, err error) {
	query := join(" ", sqlf("SELECT * FROM reminders "+q.useIndex("reminders_by_next")+" WHERE next_at <= ? ORDER BY next_at, id", now), q.limit(limit, skip))
	err = q.orm(ctx).Raw(query.sql, query.args...).Find(&due).Error
	return due, err
}

// FireReminders spends those of some reminders that are still due, and queues
// their webhooks. It returns them with their users locked, apart from those whose
// user has lost the task. Of several writes that try the same reminder, one gets it.
func (tx *Tx) FireReminders(ctx context.Context, candidates []Reminder) ([]Firing, error) {
	due, err := tx.spendReminders(ctx, candidates)
	if err != nil {
		return nil, err
	}
	tasks, err := tx.tasksStillHeld(ctx, due)
	if err != nil {
		return nil, err
	}
	var fired []Firing
	for i := range due {
		r := &due[i]
		task, user := tasks[holding{r.UserID, r.TaskID}], []int64{r.UserID}
		if task == nil {
			continue
		}
		if err := tx.addToFeeds(ctx, KindReminder, user, r.ID); err != nil {
			return nil, err
		}
		if err := tx.queueWebhookEvent(ctx, user, Event{Type: EventReminderFired, Reminder: r, Task: task}); err != nil {
			return nil, err
		}
		fired = append(fired, Firing{r, task})
	}
	return fired, nil
}

func (tx *Tx) spendReminders(ctx context.Context, candidates []Reminder) (due []Reminder, err error) {
	var ids, userIDs, taskIDs []int64
	for _, r := range candidates {
		ids, userIDs, taskIDs = append(ids, r.ID), append(userIDs, r.UserID), append(taskIDs, r.TaskID)
	}
	// A notification's foreign key would lock its project after its user, and deadlock with every write there.
	if err := tx.lockProjectsOf(ctx, taskIDs); err != nil {
		return nil, err
	}
	if err := tx.LockUsers(ctx, userIDs...); err != nil {
		return nil, err
	}
	// Another instance may have fired them while we waited, or their tasks may have changed.
	stillDue := allOf(isIn("id", ids), sqlf("next_at <= ?", tx.Now))
	query := stillDue.within("SELECT * FROM reminders "+tx.engine.byID+" WHERE ", " ORDER BY next_at, id")
	if err := tx.orm(ctx).Raw(query.sql, query.args...).Find(&due).Error; err != nil || len(due) == 0 {
		return nil, err
	}
	for i := range due {
		due[i].NextAt, due[i].SpentAt = nil, new(tx.Now)
	}
	update := join(" ", sqlf("UPDATE reminders "+tx.engine.byID+" SET next_at = NULL, spent_at = ? WHERE", tx.Now), stillDue)
	_, err = tx.exec(ctx, update.sql, update.args...)
	return due, err
}

// lockProjectsOf locks the projects that some tasks are in.
func (tx *Tx) lockProjectsOf(ctx context.Context, taskIDs []int64) error {
	if !tx.engine.rowLocks {
		return nil
	}
	query := isIn("id", taskIDs).within("SELECT project_id FROM tasks "+tx.engine.byID+" WHERE project_id IS NOT NULL AND ", "")
	return tx.lockInOrder(ctx, query, tx.lockProjectRows)
}

type holding struct{ userID, taskID int64 }

// tasksStillHeld reads those of the reminders' tasks that are in their users' feeds.
func (q *Queries) tasksStillHeld(ctx context.Context, reminders []Reminder) (map[holding]*Task, error) {
	taskIDs := map[int64][]int64{}
	for _, r := range reminders {
		taskIDs[r.UserID] = append(taskIDs[r.UserID], r.TaskID)
	}
	held := map[holding]*Task{}
	for userID, ids := range taskIDs {
		objects, err := q.loadFeedTasks(ctx, userID, distinct(ids))
		if err != nil {
			return nil, err
		}
		for _, object := range objects {
			task := object.(*Task)
			held[holding{userID, task.ID}] = task
		}
	}
	return held, nil
}
