package tasks

import (
	"cmp"
	"errors"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

var (
	errNoSeries       = problem.New(problem.NoNextOccurrence, "The task does not repeat. Postpone it instead.")
	errSeriesEnds     = problem.New(problem.NoNextOccurrence, "The task is the last of its series.")
	errSkipsCompleted = problem.New(problem.NoNextOccurrence, "The task is completed. Skip its successor instead, if it has one.")
	errHasSuccessor   = problem.New(problem.NoNextOccurrence, "The series has gone on from this task. Skip its latest task instead.")
)

// SkipTask moves a repeating task that the actor may change to its next occurrence.
func (tx *Tx) SkipTask(id int64, expected Precondition) (api.Task, error) {
	before, _, err := tx.lockToChange(id, outsideTrash, expected)
	if err == nil {
		err = tx.checkSkippable(before)
	}
	if err != nil {
		return api.Task{}, err
	}
	task, err := timelineOf(new(*before))
	if err != nil {
		return api.Task{}, err
	}
	// Counting from today would leave a task that is not late where it is, or bring it forward.
	from := task.RepeatFrom
	if from == store.RepeatFromCompletion && tx.db.Now.DayIn(task.zone) <= task.dayOf(dueOf(before)) {
		from = store.RepeatFromSchedule
	}
	by, goesOn := task.advance(from, tx.db.Now)
	if !goesOn {
		return api.Task{}, errSeriesEnds
	}
	task.NextTaskID = nil
	if err := tx.db.UpdateTask(tx.ctx, before, task.Task); err != nil {
		return api.Task{}, err
	}
	return View(task.Task), tx.moveSubtaskDates(task.Task, by)
}

// checkSkippable keeps a reopened task from running beside its successor.
func (tx *Tx) checkSkippable(t *store.Task) error {
	switch {
	case t.Recurrence == nil:
		return errNoSeries
	case t.Status == store.StatusCompleted:
		return errSkipsCompleted
	case t.NextTaskID == nil:
		return nil
	}
	if _, err := tx.db.Task(tx.ctx, *t.NextTaskID); !errors.Is(err, store.ErrNotFound) {
		return cmp.Or[error](err, errHasSuccessor)
	}
	lost, err := tx.db.SuccessorIsReplaceable(tx.ctx, t)
	if err == nil && !lost {
		return errHasSuccessor
	}
	return err
}

// PostponeTask gives a task that the actor may change another due date, and leaves its series alone.
func (tx *Tx) PostponeTask(id int64, expected Precondition, in *api.Postponement) (api.Task, error) {
	before, _, err := tx.lockToChange(id, outsideTrash, expected)
	if err == nil {
		err = AtVersion(in.Version).check(before)
	}
	if err != nil {
		return api.Task{}, err
	}
	task, err := timelineOf(new(*before))
	if err != nil {
		return api.Task{}, err
	}
	due := fields.DueOf(in.DueDate)
	if task.DueAt == nil {
		task.setDue(due, shift{})
	} else {
		task.postpone(due)
	}
	// A series keeps its own offset.
	if task.Recurrence == nil {
		task.DueOffset = fields.OffsetOf(in.DueDate)
	}
	err = tx.db.UpdateTask(tx.ctx, before, task.Task)
	return View(task.Task), err
}
