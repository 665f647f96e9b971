package tasks

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

var errNoRoomForCopies = problem.New(problem.LimitReached, fmt.Sprintf(
	"Copies of the subtasks would make a tree of more than %d tasks, trashed ones included. "+
		"Delete some for good, or set repeatSubtasks to false.", maxTreeSize))

// repeatedSubtasks returns all that is below a task with repeatSubtasks, parents first.
func (tx *Tx) repeatedSubtasks(t *store.Task) ([]store.Task, error) {
	if !t.RepeatSubtasks {
		return nil, nil
	}
	below, err := tx.db.Subtasks(tx.ctx, t.ID)
	return slices.Concat(below...), err
}

// copySubtasks gives a successor that was just made its subtasks.
func (e *taskEdit) copySubtasks() error {
	if e.successor == nil {
		return nil
	}
	subtasks, err := e.tx.repeatedSubtasks(&e.task)
	if err != nil {
		return err
	}
	originals := worthCopying(e.task.ID, subtasks)
	if err := e.checkRoomForCopies(len(originals)); err != nil {
		return err
	}
	copyOf := map[int64]*int64{e.task.ID: &e.successor.ID}
	for _, original := range originals {
		moved, err := timelineOf(&original)
		if err != nil {
			return err
		}
		moved.undoPostponement()
		moved.moveAlong(e.successorShift)
		fresh := inheritedFrom(moved.Task)
		fresh.ParentID, fresh.SeriesNumber = copyOf[*original.ParentID], min(original.SeriesNumber, 1)
		if err := e.tx.db.InsertTask(e.tx.ctx, fresh); err != nil {
			return err
		}
		if err := e.tx.db.InheritReminders(e.tx.ctx, &original, fresh); err != nil {
			return err
		}
		if err := e.tx.db.InheritCalendarItem(e.tx.ctx, &original, fresh); err != nil {
			return err
		}
		copyOf[original.ID] = &fresh.ID
	}
	e.tx.subtasksCopied += len(originals)
	return nil
}

// worthCopying leaves out the trash. Of a subtask that repeats itself it keeps the
// first occurrence, since a copy of each would fork its series.
func worthCopying(rootID int64, subtasks []store.Task) (kept []store.Task) {
	followsAnother := map[int64]bool{}
	oldestFirst := slices.SortedFunc(slices.Values(subtasks), func(a, b store.Task) int { return cmp.Compare(a.ID, b.ID) })
	for _, t := range oldestFirst {
		if t.NextTaskID != nil && (!t.Trashed() || followsAnother[t.ID]) {
			followsAnother[*t.NextTaskID] = true
		}
	}
	isKept := map[int64]bool{rootID: true}
	for _, t := range subtasks {
		if isKept[*t.ParentID] && !t.Trashed() && !followsAnother[t.ID] {
			kept, isKept[t.ID] = append(kept, t), true
		}
	}
	return kept
}

// checkRoomForCopies matters only below a parent. A successor without one starts a tree of its own.
func (e *taskEdit) checkRoomForCopies(copies int) error {
	if copies == 0 || e.successor.ParentID == nil {
		return nil
	}
	lineage, err := e.tx.db.Lineage(e.tx.ctx, e.successor)
	if err != nil {
		return err
	}
	size, err := e.tx.db.TreeSize(e.tx.ctx, lineage[len(lineage)-1])
	if err == nil && size+int64(copies) > maxTreeSize {
		return errNoRoomForCopies
	}
	return err
}

// moveSubtaskDates takes the subtasks of a skipped task along to its next occurrence.
func (tx *Tx) moveSubtaskDates(t *store.Task, by shift) error {
	subtasks, err := tx.repeatedSubtasks(t)
	if err != nil {
		return err
	}
	for _, subtask := range subtasks {
		if subtask.Trashed() || (subtask.DueAt == nil && subtask.StartAt == nil) {
			continue
		}
		moved, err := timelineOf(new(subtask))
		if err != nil {
			return err
		}
		moved.moveAlong(by)
		if err := tx.db.UpdateTask(tx.ctx, &subtask, moved.Task); err != nil {
			return err
		}
	}
	return nil
}
