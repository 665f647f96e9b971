package store

import "context"

// replaceableSuccessor stands for a task's successor unless that was deleted for
// good after it had been completed. So it tells whether a missing one can be made
// anew without forking the series.
type replaceableSuccessor struct {
	ID            int64
	PredecessorID int64
}

// WasCompleted says whether a task is completed, or has been and so has a successor.
func (t *Task) WasCompleted() bool { return t.Status == StatusCompleted || t.NextTaskID != nil }

// InsertSuccessor adds the task that follows a locked one in its series.
func (tx *Tx) InsertSuccessor(ctx context.Context, predecessor, successor *Task) error {
	if err := tx.InsertTask(ctx, successor); err != nil {
		return err
	}
	if err := tx.InheritReminders(ctx, predecessor, successor); err != nil {
		return err
	}
	if err := tx.InheritCalendarItem(ctx, predecessor, successor); err != nil {
		return err
	}
	return tx.MarkSuccessor(ctx, predecessor.ID, successor.ID)
}

// MarkSuccessor notes that a task follows another. It returns ErrDuplicate if that is noted of it already.
func (tx *Tx) MarkSuccessor(ctx context.Context, predecessorID, successorID int64) error {
	return tx.orm(ctx).Create(&replaceableSuccessor{ID: successorID, PredecessorID: predecessorID}).Error
}

// SuccessorIsReplaceable says whether a task's successor, which is gone, had never been completed.
func (q *Queries) SuccessorIsReplaceable(ctx context.Context, t *Task) (bool, error) {
	found, err := q.queryInts(ctx, "SELECT id FROM replaceable_successors WHERE id = ?", t.NextTaskID)
	return len(found) > 0, err
}

// keepFromReplacing notes which of the tasks that are about to go had been completed.
func (tx *Tx) keepFromReplacing(ctx context.Context, tasks fragment) error {
	completed := allOf(tasks, sqlf("(status = ? OR next_task_id IS NOT NULL)", StatusCompleted))
	ids, err := tx.queryInts(ctx, "SELECT id FROM tasks "+tx.engine.byID+" WHERE "+completed.sql, completed.args...)
	if err != nil {
		return err
	}
	return deleteRows(ctx, tx, "replaceable_successors", ids, fragment{})
}
