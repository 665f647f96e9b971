package tasks

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/recurrence"
	"github.com/taskwell/taskwell/store"
)

// schedule applies dueDate, timeZone and recurrence.
func (e *taskEdit) schedule(in *api.TaskPatch) error {
	t := &e.task
	if in.DueDate.IsSpecified() {
		setDue(t, fields.PointerTo(in.DueDate))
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
	if err := e.settlePostponement(); err != nil {
		return err
	}
	before := e.before
	switch {
	case t.Recurrence == nil:
		t.SeriesStart, t.SeriesNumber = nil, 0
		return nil
	case t.DueAt == nil:
		return problem.Invalid("dueDate", "is required for as long as the task has a recurrence")
	case *t.Recurrence == fields.ValueOf(before.Recurrence) && e.keepsDueDate() && t.TimeZone == before.TimeZone:
		return nil
	}
	// A fetched task that is sent back names a zone without choosing it.
	if err := e.settleRule(in.TimeZone.GetOrEmpty() != "" && t.TimeZone != before.TimeZone); err != nil {
		return err
	}
	return e.anchorSeries()
}

func setDue(t *store.Task, text *string) {
	if text == nil {
		t.DueAt, t.DueAllDay, t.DueOffset = nil, false, 0
		return
	}
	due := fields.DueOf(*text)
	// The same instant in UTC is a fetched task that comes back, and says nothing of the sender's clock.
	if offset := fields.OffsetOf(*text); offset != 0 || due.AllDay || t.DueAt == nil || *t.DueAt != due.At {
		t.DueOffset = offset
	}
	t.DueAt, t.DueAllDay = &due.At, due.AllDay
}

// settlePostponement keeps a task postponed for as long as it repeats and stays on its day.
func (e *taskEdit) settlePostponement() error {
	if e.task.PostponedFrom == nil {
		return nil
	}
	t, err := timelineOf(&e.task)
	if err != nil {
		return err
	}
	if t.Recurrence == nil || t.DueAt == nil || t.dayOf(dueOf(t.Task)) != t.dayOf(dueOf(e.before)) || dueOf(t.Task) == occurrenceOf(t.Task) {
		t.PostponedFrom, t.PostponedFromAllDay = nil, false
	}
	return nil
}

func (e *taskEdit) keepsDueDate() bool {
	return e.before.DueAt != nil && *e.task.DueAt == *e.before.DueAt && e.task.DueAllDay == e.before.DueAllDay
}

// anchorSeries decides where a repeating task's series starts, and restarts its count under a new rule.
func (e *taskEdit) anchorSeries() error {
	t, before := &e.task, e.before
	t.SeriesStart = new(occurrenceOf(t).At)
	if before.Recurrence == nil {
		t.SeriesNumber = 1
		return nil
	}
	edited, err := seriesOf(t)
	if err != nil {
		return err
	}
	series, err := seriesOf(before)
	if err != nil {
		return err
	}
	if !series.HasRuleOf(edited) {
		t.SeriesNumber = 1
	}
	t.SeriesStart = new(store.TimeOf(series.StartAfterEdit(occurrenceOf(before).At.UTC(), edited)))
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
	dates, err := timelineOf(t)
	return dates.series(), err
}
