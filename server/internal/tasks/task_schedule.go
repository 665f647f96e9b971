package tasks

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/recurrence"
	"github.com/taskwell/taskwell/store"
)

// schedule applies dueDate, timeZone and recurrence.
func (e *taskEdit) schedule(in *api.TaskPatch) error {
	t := &e.task
	if in.DueDate.IsSpecified() {
		t.DueAt, t.DueAllDay = nil, false
		if text := fields.PointerTo(in.DueDate); text != nil {
			due := fields.DueOf(*text)
			t.DueAt, t.DueAllDay = &due.At, due.AllDay
		}
	}
	if in.TimeZone.IsSpecified() {
		t.TimeZone = in.TimeZone.GetOrEmpty()
	}
	if t.TimeZone == "" {
		var err error
		if t.TimeZone, err = e.ownersZone(); err != nil {
			return err
		}
	}

	fields.SetNullable(&t.Recurrence, in.Recurrence)
	if t.Recurrence == nil {
		t.SeriesStart, t.SeriesNumber = nil, 0
		return nil
	}
	if t.DueAt == nil {
		return problem.Invalid("dueDate", "is required for as long as the task has a recurrence")
	}
	return e.anchorSeries()
}

// anchorSeries decides where a repeating task's series starts, and restarts its count under a new rule.
func (e *taskEdit) anchorSeries() error {
	t, before := &e.task, e.before
	if *t.Recurrence == fields.ValueOf(before.Recurrence) && *t.DueAt == *before.DueAt &&
		t.DueAllDay == before.DueAllDay && t.TimeZone == before.TimeZone {
		return nil
	}
	t.SeriesStart = t.DueAt
	edited, err := seriesOf(t)
	if err != nil {
		return err
	}
	if err := edited.Validate(); err != nil {
		return problem.Invalid("recurrence", "is not usable: "+err.Error())
	}
	if before.Recurrence == nil {
		t.SeriesNumber = 1
		return nil
	}
	series, err := seriesOf(before)
	if err != nil {
		return err
	}
	if !recurrence.SameRule(series.Rule, edited.Rule) {
		t.SeriesNumber = 1
	}
	t.SeriesStart = new(store.TimeOf(series.StartAfterEdit(before.DueAt.UTC(), edited)))
	return nil
}

func (e *taskEdit) ownersZone() (string, error) {
	if e.task.OwnerID == e.tx.actor.ID {
		return e.tx.actor.TimeZone, nil
	}
	owner, err := e.tx.db.User(e.tx.ctx, e.task.OwnerID)
	if err != nil {
		return "", err
	}
	return owner.TimeZone, nil
}

func seriesOf(t *store.Task) (recurrence.Series, error) {
	zone, err := format.Zone(t.TimeZone)
	return recurrence.Series{Rule: *t.Recurrence, Start: t.SeriesStart.UTC(), AllDay: t.DueAllDay, Zone: zone}, err
}

// continueSeries creates the successor of a repeating task that is being
// completed for the first time, and points the task to it.
func (e *taskEdit) continueSeries() error {
	t := &e.task
	if !e.completes() || t.Recurrence == nil || t.NextTaskID != nil {
		return nil
	}
	series, err := seriesOf(t)
	if err != nil {
		return err
	}
	due, goesOn := series.Next(t.DueAt.UTC(), int(t.SeriesNumber))
	if !goesOn {
		return nil
	}
	successor := inheritedFrom(t)
	successor.DueAt, successor.SeriesNumber = new(store.TimeOf(due)), t.SeriesNumber+1
	if err := e.tx.db.InsertTask(e.tx.ctx, successor); err != nil {
		return err
	}
	t.NextTaskID = &successor.ID
	return nil
}
