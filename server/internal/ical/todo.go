package ical

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
)

// The statuses and priorities of a task, as the contract spells them.
const (
	Pending    = "pending"
	InProgress = "in_progress"
	Completed  = "completed"
	OnHold     = "on_hold"
	Cancelled  = "cancelled"

	Low    = "low"
	Medium = "medium"
	High   = "high"
)

// Todo is a VTODO in the terms of a task.
//
// Writing loses what iCalendar cannot say, such as milliseconds or a start day beside
// a due time. To learn what a client changed, compare its item with
// Unmarshal(Marshal(stored)), not with the stored task.
type Todo struct {
	UID         string
	Summary     string
	Description string
	// Status is never empty after reading.
	Status string
	// Priority is empty where the item has none.
	Priority string
	// Categories is nil where the item has no such property, as from clients that drop them.
	Categories []string
	ParentUID  string
	Start, Due moment.Date
	// Zone is the IANA zone that the dates name, or nil. For writing, it is the task's.
	Zone *time.Location
	// Rule is an RRULE that a task can have. Any other stays in Rest.
	Rule string
	// RecurrenceID is set on an entry that is one occurrence of a series.
	RecurrenceID moment.Date
	// Order is X-APPLE-SORT-ORDER.
	Order                              *int64
	CreatedAt, ModifiedAt, CompletedAt time.Time
	Alarms                             []Alarm

	// Rest is what the item had beyond these fields, and each property whose spelling
	// we would not write ourselves, such as PRIORITY:2. Store it and hand it back: such a
	// spelling is written for as long as it means the field's value.
	Rest string
	// AlarmRest is the same for alarms. It is apart because alarms belong to one user.
	AlarmRest string
}

// Title is the summary or, without one, the first line of the description.
func (t *Todo) Title() string {
	firstLine, _, _ := strings.Cut(strings.TrimSpace(t.Description), "\n")
	return cmp.Or(strings.TrimSpace(t.Summary), strings.TrimSpace(firstLine))
}

// Reading is a VTODO as it was read, without Rest and AlarmRest.
type Reading struct {
	Todo
	// Unread has the properties that no field took, the unreadable ones among them.
	Unread []Property
	// UnreadChildren has the alarms that are no reminders, and unknown components.
	UnreadChildren []*Component
	// Faults names the values that could not be read, and Doubts those that needed a guess.
	Faults, Doubts []*Error

	zones *Zones
}

// ReadTodo reads a VTODO. It never fails: see Faults.
func ReadTodo(c *Component, zones *Zones) *Reading {
	r := &Reading{zones: zones}
	owned, unowned := sortByField(c.Properties)
	r.Unread = unowned
	for i, f := range fields {
		f.read(r, owned[i])
	}
	for _, child := range c.Children {
		if alarm, ok := r.alarm(child); !ok {
			r.UnreadChildren = append(r.UnreadChildren, child)
		} else if len(r.Alarms) < maxAlarms && !slices.ContainsFunc(r.Alarms, alarm.Equal) {
			r.Alarms = append(r.Alarms, alarm)
		}
	}
	return r
}

// components returns the VTODO, and the changed occurrences of its series.
func (t *Todo) components(kept *rest) []*Component {
	c := &Component{Name: "VTODO", Children: append(t.alarms(kept), kept.todo.Children...)}
	owned, unowned := sortByField(kept.todo.Properties)
	for i, f := range fields {
		written := f.write(t)
		if len(owned[i]) > 0 {
			probe := Reading{Todo: *t, zones: kept.zones}
			f.read(&probe, owned[i])
			if slices.EqualFunc(f.write(&probe.Todo), written, sameProperty) {
				written = slices.DeleteFunc(owned[i], func(p Property) bool { return p.Value == "" })
			}
		}
		c.Properties = append(c.Properties, written...)
	}
	repeats := c.Get("RRULE").Value != ""
	for _, p := range unowned {
		reopened := p.Name == "PERCENT-COMPLETE" && p.word() == "100" && t.Status != Completed
		if !reopened && (repeats || p.Name != "EXDATE") {
			c.Properties = append(c.Properties, p)
		}
	}
	entries := []*Component{c}
	for _, other := range kept.others {
		if other.Name != "VTODO" || (repeats && other.Get("UID").Text() == t.UID) {
			entries = append(entries, other)
		}
	}
	return entries
}

func (t *Todo) event() *Component {
	c := &Component{Name: "VEVENT", Properties: slices.Concat(
		textProperty("UID", t.UID), writeModified(t), textProperty("SUMMARY", t.Summary), textProperty("DESCRIPTION", t.Description),
		writeCategories(t), dateProperty("DTSTART", t.Due, t.Zone), writeRule(t), textProperty("TRANSP", "TRANSPARENT"),
	)}
	if end := t.Due.At.Add(moment.Day); t.Due.AllDay && moment.Writable(end) {
		c.Properties = append(c.Properties, dateProperty("DTEND", moment.DayOf(end), nil)...)
	}
	return c
}
