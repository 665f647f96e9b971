package ical

import (
	"cmp"
	"time"

	"github.com/taskwell/taskwell/server/format"
	optional "github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/store"
)

// TodoOf is a task as its user's calendar shows it.
func TodoOf(e *store.CalendarEntry) *Todo {
	zone, _ := format.Zone(e.TimeZone) // it was checked when it was stored
	t := &Todo{
		UID: e.Item.UID, ParentUID: e.ParentUID, Summary: e.Title, Description: optional.ValueOf(e.Description),
		Status: e.Status.String(), Priority: e.Priority.String(), Categories: e.Labels, Order: e.Rank,
		Start: DateOf(e.StartAt, e.StartAllDay), Due: DateOf(e.DueAt, e.DueAllDay), Zone: cmp.Or(zone, time.UTC),
		CreatedAt: e.CreatedAt.UTC(), ModifiedAt: e.UpdatedAt.UTC(), CompletedAt: DateOf(e.CompletedAt, false).At,
		Rest: e.Item.Rest, AlarmRest: e.AlarmRest,
	}
	if CarriesSeries(&e.Task) {
		t.Rule = RuleFrom(*e.Recurrence, int(e.SeriesNumber))
	}
	for _, r := range e.Reminders {
		t.Alarms = append(t.Alarms, Alarm{At: DateOf(r.FixedAt, false).At, MinutesBefore: optional.ValueOf(r.MinutesBefore)})
	}
	return t
}

// CarriesSeries says whether a task is the one of its series for which other programs get the rule.
// With a second, they would show the series twice.
func CarriesSeries(t *store.Task) bool {
	return t.Recurrence != nil && t.NextTaskID == nil && t.Status != store.StatusCompleted && t.Status != store.StatusCancelled
}

// DateOf converts a stored date, which may be missing.
func DateOf(at *store.Time, allDay bool) moment.Date {
	if at == nil {
		return moment.Date{}
	}
	return moment.Date{At: at.UTC().Truncate(time.Second), AllDay: allDay}
}
