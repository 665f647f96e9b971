package tasks

import (
	"time"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/wallclock"
	"github.com/taskwell/taskwell/server/recurrence"
	"github.com/taskwell/taskwell/store"
)

// timeline moves the dates of a task, by the days and clocks of its zone.
type timeline struct {
	*store.Task
	zone *time.Location
}

func timelineOf(t *store.Task) (timeline, error) {
	zone, err := format.Zone(t.TimeZone)
	return timeline{t, zone}, err
}

// dueOf is for a task that has a due date.
func dueOf(t *store.Task) store.Due { return store.Due{At: *t.DueAt, AllDay: t.DueAllDay} }

// occurrenceOf is the due date that its series gave a task.
func occurrenceOf(t *store.Task) store.Due {
	if t.PostponedFrom == nil {
		return dueOf(t)
	}
	return store.Due{At: *t.PostponedFrom, AllDay: t.PostponedFromAllDay}
}

func (t timeline) dayOf(date store.Due) store.Time {
	if date.AllDay {
		return date.At
	}
	return date.At.DayIn(t.zone)
}

func (t timeline) clockAt(instant store.Time) store.Time {
	return store.TimeOf(wallclock.At(instant.UTC().In(t.zone)))
}

// shift is a distance on the calendar and on the clock, so that a time of day
// outlasts a clock change. An all-day date moves by the days alone.
type shift struct{ days, clock store.Time }

func (t timeline) daysBetween(from, to store.Due) shift {
	return shift{days: t.dayOf(to) - t.dayOf(from)}
}

func (t timeline) shiftBetween(from, to store.Due) shift {
	by := t.daysBetween(from, to)
	if !from.AllDay && !to.AllDay {
		by.clock = t.clockAt(to.At) - t.clockAt(from.At) - by.days
	}
	return by
}

// The first and the last day that the API can write.
var (
	firstDay = store.TimeOf(time.Date(1, time.January, 1, 0, 0, 0, 0, time.UTC))
	lastDay  = store.TimeOf(time.Date(9999, time.December, 31, 0, 0, 0, 0, time.UTC))
)

// shifted moves an optional date.
func (t timeline) shifted(at *store.Time, allDay bool, by shift) *store.Time {
	if at == nil || by == (shift{}) {
		return at
	}
	moved := *at + by.days
	if !allDay {
		moved = store.TimeOf(wallclock.Instant((t.clockAt(*at) + by.days + by.clock).UTC(), t.zone))
	}
	if moved >= lastDay.NextDay() {
		return new(lastDay)
	}
	return new(max(moved, firstDay))
}

// setDue changes the due date, and moves the start date by so much.
func (t timeline) setDue(due store.Due, by shift) {
	t.StartAt = t.shifted(t.StartAt, t.StartAllDay, by)
	t.DueAt, t.DueAllDay = &due.At, due.AllDay
}

// undoPostponement puts the task back where its series had it.
func (t timeline) undoPostponement() {
	if t.PostponedFrom != nil {
		occurrence := occurrenceOf(t.Task)
		t.setDue(occurrence, t.shiftBetween(dueOf(t.Task), occurrence))
		t.PostponedFrom, t.PostponedFromAllDay = nil, false
	}
}

// postpone moves a task that has a due date, and not its series. It sets out from
// the occurrence, so that it makes no difference how often the task was postponed.
func (t timeline) postpone(due store.Due) {
	t.undoPostponement()
	occurrence := dueOf(t.Task)
	t.setDue(due, t.shiftBetween(occurrence, due))
	if t.Recurrence != nil && due != occurrence {
		t.PostponedFrom, t.PostponedFromAllDay = &occurrence.At, occurrence.AllDay
	}
}

// moveAlong moves all dates of a subtask, and its own series with them.
func (t timeline) moveAlong(by shift) {
	t.StartAt = t.shifted(t.StartAt, t.StartAllDay, by)
	t.DueAt = t.shifted(t.DueAt, t.DueAllDay, by)
	t.PostponedFrom = t.shifted(t.PostponedFrom, t.PostponedFromAllDay, by)
	if t.Recurrence != nil {
		t.SeriesStart = new(occurrenceOf(t.Task).At)
	}
}

// advance moves a repeating task to its next occurrence, and says how far that is
// from the present one. At the end of the series it changes nothing.
func (t timeline) advance(from store.RepeatFrom, now store.Time) (by shift, goesOn bool) {
	series, present, today := t.series(), occurrenceOf(t.Task), now.DayIn(t.zone)
	start, number := series.Start, int(t.SeriesNumber)
	var next time.Time
	if from == store.RepeatFromCompletion {
		next, start, goesOn = series.NextFrom(today.UTC(), number)
		number++
	} else {
		passed := t.endOf(dueOf(t.Task))
		if from == store.RepeatFromToday {
			passed = max(passed, t.endOf(store.Due{At: today, AllDay: true}))
		}
		next, number, goesOn = series.NextAfter(present.At.UTC(), number, passed.UTC())
	}
	if !goesOn {
		return shift{}, false
	}

	due := store.Due{At: store.TimeOf(next), AllDay: present.AllDay}
	by = t.daysBetween(present, due)
	t.undoPostponement()
	t.setDue(due, by)
	t.SeriesStart, t.SeriesNumber = new(store.TimeOf(start)), int64(number)
	return by, true
}

// endOf is the latest that an occurrence of the task's series can be without coming after a date.
func (t timeline) endOf(date store.Due) store.Time {
	switch {
	case occurrenceOf(t.Task).AllDay:
		return t.dayOf(date)
	case date.AllDay:
		return date.At.NextDay().StartIn(t.zone) - 1
	}
	return date.At
}

func (t timeline) series() recurrence.Series {
	return recurrence.Series{Rule: *t.Recurrence, Start: t.SeriesStart.UTC(), AllDay: occurrenceOf(t.Task).AllDay, Zone: t.zone}
}
