package server

import (
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/store"
)

// lockTree locks a task that the caller may change, and reads its subtasks level by level.
func lockTree(c *call, tx *store.Tx, id int64, rule trashRule, expected precondition) (*store.Task, [][]store.Task, error) {
	root, _, err := lockToChange(c, tx, id, rule, expected)
	if err != nil {
		return nil, nil, err
	}
	below, err := tx.Subtasks(c, id)
	return root, below, err
}

// trashTask moves a task and its subtasks to the trash.
func trashTask(c *call, tx *store.Tx, id int64, expected precondition) error {
	root, below, err := lockTree(c, tx, id, outsideTrash, expected)
	if err != nil {
		return err
	}
	for _, task := range append(slices.Concat(below...), *root) {
		if task.Trashed() {
			continue
		}
		trashed := task
		trashed.DeletedAt, trashed.TrashedWith = tx.Now, &root.ID
		if err := tx.UpdateTask(c, &task, &trashed); err != nil {
			return err
		}
	}
	return nil
}

// purgeTask deletes a task and its subtasks for good.
func purgeTask(c *call, tx *store.Tx, id int64, expected precondition) error {
	root, below, err := lockTree(c, tx, id, evenInTrash, expected)
	if err != nil {
		return err
	}
	for _, task := range append(slices.Concat(below...), *root) {
		if err := tx.PurgeTask(c, &task); err != nil {
			return err
		}
	}
	return nil
}

// restoreTask takes a task out of the trash, with the subtasks that went there
// with it but not those that were deleted before.
func restoreTask(c *call, tx *store.Tx, id int64, expected precondition) (api.Task, error) {
	root, below, err := lockTree(c, tx, id, evenInTrash, expected)
	if err != nil {
		return api.Task{}, err
	}
	if !root.Trashed() {
		return taskView(root), nil
	}
	wentAlong := func(t *store.Task) bool { return store.SameID(t.TrashedWith, root.TrashedWith) }
	outOfTrash := func(t store.Task) *store.Task {
		t.DeletedAt, t.TrashedWith = 0, nil
		return &t
	}

	restored := outOfTrash(*root)
	fits, err := fitsBelowParent(c, tx, root, height(below, wentAlong))
	if err != nil {
		return api.Task{}, err
	}
	if !fits {
		restored.ParentID = nil
	}
	if err := tx.UpdateTask(c, root, restored); err != nil {
		return api.Task{}, err
	}
	for _, subtask := range slices.Concat(below...) {
		if !wentAlong(&subtask) {
			continue
		}
		if err := tx.UpdateTask(c, &subtask, outOfTrash(subtask)); err != nil {
			return api.Task{}, err
		}
	}
	return taskView(restored), nil
}

// fitsBelowParent says whether a task's parent is outside the trash and has room
// for so many levels below it.
func fitsBelowParent(c *call, tx *store.Tx, t *store.Task, levels int) (bool, error) {
	if t.ParentID == nil {
		return false, nil
	}
	parent, err := tx.Task(c, *t.ParentID)
	if err != nil || parent.Trashed() {
		return false, ifMissing(err, nil)
	}
	lineage, err := tx.Lineage(c, parent)
	return len(lineage)+levels <= maxLevels, err
}
