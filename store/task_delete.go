package store

import (
	"context"
	"slices"
)

// deleteTasks is the one way in which tasks go for good: by a purge, with their
// project or their owner, or from the trash with age. It deletes those that still
// meet the condition, and foreign keys take along all that hangs on them.
func deleteTasks[ID any](ctx context.Context, tx *Tx, ids []ID, still fragment) error {
	if err := tx.writeActivities(ctx); err != nil {
		return err
	}
	for some := range slices.Chunk(ids, chunkSize) {
		tx.effects.LooseBlobs = true
		if err := tx.keepFromReplacing(ctx, allOf(isIn("id", some), still)); err != nil {
			return err
		}
	}
	return deleteRows(ctx, tx, "tasks", ids, still)
}

// PurgeTask deletes one locked task for good, and tells those who had it.
func (tx *Tx) PurgeTask(ctx context.Context, t *Task) error {
	if err := tx.publishTask(ctx, t, nil); err != nil {
		return err
	}
	return deleteTasks(ctx, tx, []int64{t.ID}, fragment{})
}

// purgeUnseenTasks deletes tasks that are in no feed which outlives this write.
func (tx *Tx) purgeUnseenTasks(ctx context.Context, where fragment) error {
	ids, err := tx.queryInts(ctx, "SELECT id FROM tasks WHERE "+where.sql, where.args...)
	if err != nil {
		return err
	}
	return deleteTasks(ctx, tx, ids, where)
}
