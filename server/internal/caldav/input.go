package caldav

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/oapi-codegen/nullable"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/recurrence"
	"github.com/taskwell/taskwell/store"
)

// maxTitle is the contract's limit, in characters.
const maxTitle = 255

// edit compares what an app has sent with what it was served, and not with the stored task.
// So whatever iCalendar cannot say, or says less exactly, stays as it is.
type edit struct {
	sent, served *ical.Item
	// stored is blank for a new task.
	stored *ical.Todo
	// repeats holds for a finished task too, which is served without its rule.
	repeats bool
	patch   api.TaskPatch
}

// inputOf says what changes when an item replaces the present one, which is nil for a new task.
func inputOf(name string, sent *ical.Item, present *tasks.Item) (in tasks.ItemInput, err error) {
	e, schemaName := &edit{sent: sent, served: &ical.Item{}, stored: &ical.Todo{}}, "TaskInput"
	if present != nil {
		e.stored, e.repeats, schemaName = ical.TodoOf(present), present.Recurrence != nil, "TaskPatch"
		if e.served, err = ical.Unmarshal(ical.Marshal(e.stored), e.stored.Zone); err != nil {
			return in, fmt.Errorf("read back task %d: %w", present.ID, err)
		}
	}
	e.compareText()
	e.compareState()
	e.compareDates()
	e.compareRule()
	patch, err := checkedAs(schemaName, &e.patch)
	if err != nil {
		return in, err
	}
	in = tasks.ItemInput{
		Name: name, UID: sent.UID, ParentUID: sent.ParentUID, Patch: *patch,
		Reminders: e.reminders(), Rest: sent.Rest, AlarmRest: sent.AlarmRest,
	}
	if sent.Status == ical.Completed && !sent.CompletedAt.IsZero() {
		in.CompletedAt = new(store.TimeOf(sent.CompletedAt))
	}
	return in, nil
}

func (e *edit) compareText() {
	sent, served := e.sent, e.served
	if title := sent.Title(); title != served.Title() {
		if sent.Summary == "" {
			title = fmt.Sprintf("%.*s", maxTitle, title) // it is whole in the description
		}
		e.patch.Title = &title
	}
	if sent.Description != served.Description {
		e.patch.Description = nullIfEmpty(sent.Description)
	}
	// Some apps drop what they cannot show, so a missing property clears neither of these.
	if sent.Categories != nil && !slices.Equal(sent.Categories, served.Categories) {
		e.patch.Labels.Set(sent.Categories)
	}
	if sent.Order != nil && (served.Order == nil || *sent.Order != *served.Order) {
		e.patch.Rank.Set(*sent.Order)
	}
}

func (e *edit) compareState() {
	sent, served := e.sent, e.served
	if priority := cmp.Or(sent.Priority, ical.Medium); priority != cmp.Or(served.Priority, ical.Medium) {
		e.patch.Priority = new(api.TaskPriority(priority))
	}
	switch {
	case sent.Status == served.Status:
	case served.Status == ical.OnHold && sent.Status == ical.Pending: // which is how apps show it
	case served.Status == ical.Completed && len(sent.Done) > 0: // the entry that completed it has come again
	default:
		e.patch.Status = new(api.TaskStatus(sent.Status))
	}
}

func (e *edit) compareDates() {
	sent, served := e.sent, e.served
	if !sent.Due.Equal(served.Due) {
		e.patch.DueDate = dateText(sent.Due)
	}
	if sent.Zone != nil && (served.Zone == nil || sent.Zone.String() != served.Zone.String()) {
		e.patch.TimeZone.Set(sent.Zone.String())
	}
	// A rule is served with a DTSTART even where the task has no start.
	madeUp := served.Rule != "" && served.Start.IsZero() && sent.Start.Equal(served.Due)
	if !sent.Start.Equal(served.Start) && !madeUp {
		e.patch.StartDate = dateText(sent.Start)
	}
}

func (e *edit) compareRule() {
	sent, served := e.sent, e.served
	switch {
	case sent.Due.IsZero() && e.repeats:
		e.patch.Recurrence.SetNull()
	case served.Rule == "" && e.repeats: // the series has gone on from here
	case !sent.RecurrenceID.IsZero(): // one occurrence says nothing of the series
	case sent.Rule != served.Rule && !recurrence.SameRule(sent.Rule, served.Rule):
		e.patch.Recurrence = nullIfEmpty(sent.Rule)
	}
}

func dateText(date moment.Date) nullable.Nullable[string] {
	if date.IsZero() {
		return nullIfEmpty("")
	}
	return nullIfEmpty(format.Due(date.At.UTC(), date.AllDay))
}

// reminders is nil if the alarms are the same. It keeps those that could not be served.
func (e *edit) reminders() []api.ReminderInput {
	within := func(alarms []ical.Alarm) func(ical.Alarm) bool {
		return func(a ical.Alarm) bool { return slices.ContainsFunc(alarms, a.Equal) }
	}
	if all(e.sent.Alarms, within(e.served.Alarms)) && all(e.served.Alarms, within(e.sent.Alarms)) {
		return nil
	}
	unseen := slices.DeleteFunc(slices.Clone(e.stored.Alarms), within(slices.Concat(e.served.Alarms, e.sent.Alarms)))
	wanted := []api.ReminderInput{}
	for _, alarm := range slices.Concat(e.sent.Alarms, unseen) {
		var reminder api.ReminderInput
		if alarm.At.IsZero() {
			reminder.MinutesBefore.Set(alarm.MinutesBefore)
		} else {
			reminder.At.Set(format.Instant(alarm.At))
		}
		wanted = append(wanted, reminder)
	}
	return wanted
}
