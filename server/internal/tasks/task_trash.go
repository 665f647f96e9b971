package tasks

import (
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// lockTree locks a task that the actor may change, and reads its subtasks level by level.
func (tx *Tx) lockTree(id int64, rule trashRule, expected Precondition) (*store.Task, [][]store.Task, error) {
	root, _, err := tx.lockToChange(id, rule, expected)
	if err != nil {
		return nil, nil, err
	}
	below, err := tx.db.Subtasks(tx.ctx, id)
	return root, below, err
}

// TrashTask moves a task and its subtasks to the trash.
func (tx *Tx) TrashTask(id int64, expected Precondition) error {
	root, below, err := tx.lockTree(id, outsideTrash, expected)
	if err != nil {
		return err
	}
	return tx.trash(root, slices.Concat(below...))
}

func (tx *Tx) trash(root *store.Task, subtasks []store.Task) error {
	for _, task := range append(subtasks, *root) {
		if task.Trashed() {
			continue
		}
		trashed := task
		trashed.DeletedAt, trashed.TrashedWith = tx.db.Now, &root.ID
		if err := tx.db.UpdateTask(tx.ctx, &task, &trashed); err != nil {
			return err
		}
	}
	return nil
}

// PurgeTask deletes a task and its subtasks for good.
func (tx *Tx) PurgeTask(id int64, expected Precondition) error {
	root, below, err := tx.lockTree(id, evenInTrash, expected)
	if err != nil {
		return err
	}
	for _, task := range append(slices.Concat(below...), *root) {
		if err := tx.db.PurgeTask(tx.ctx, &task); err != nil {
			return err
		}
	}
	return nil
}

// RestoreTask takes a task that the actor may change out of the trash.
func (tx *Tx) RestoreTask(id int64, expected Precondition) (api.Task, error) {
	root, _, err := tx.lockToChange(id, evenInTrash, expected)
	if err == nil && root.Trashed() {
		root, err = tx.restoreTree(root)
	}
	if err != nil {
		return api.Task{}, err
	}
	return View(root), nil
}

// restoreTree restores a locked task with the subtasks that went to the trash
// with it, but not those that were deleted before.
func (tx *Tx) restoreTree(root *store.Task) (*store.Task, error) {
	below, err := tx.db.Subtasks(tx.ctx, root.ID)
	if err != nil {
		return nil, err
	}
	wentAlong := func(t *store.Task) bool { return store.SameID(t.TrashedWith, root.TrashedWith) }
	outOfTrash := func(t store.Task) *store.Task {
		t.DeletedAt, t.TrashedWith = 0, nil
		return &t
	}

	restored := outOfTrash(*root)
	fits, err := tx.fitsBelowParent(root, height(below, wentAlong))
	if err != nil {
		return nil, err
	}
	if !fits {
		restored.ParentID = nil
	}
	if err := tx.db.UpdateTask(tx.ctx, root, restored); err != nil {
		return nil, err
	}
	for _, subtask := range slices.Concat(below...) {
		if !wentAlong(&subtask) {
			continue
		}
		if err := tx.db.UpdateTask(tx.ctx, &subtask, outOfTrash(subtask)); err != nil {
			return nil, err
		}
	}
	return restored, nil
}

// fitsBelowParent says whether a task's parent is outside the trash and has room
// for so many levels below it.
func (tx *Tx) fitsBelowParent(t *store.Task, levels int) (bool, error) {
	if t.ParentID == nil {
		return false, nil
	}
	parent, err := tx.db.Task(tx.ctx, *t.ParentID)
	if err != nil || parent.Trashed() {
		return false, refusal.IfMissing(err, nil)
	}
	lineage, err := tx.db.Lineage(tx.ctx, parent)
	return len(lineage)+levels <= maxLevels, err
}
