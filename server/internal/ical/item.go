package ical

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// ErrNoTodo means that a calendar is well formed, but holds something other than a task.
var ErrNoTodo = errors.New("the calendar must hold a VTODO, and no event or journal")

// Item is what CalDAV keeps under one name: a task, and occurrences of its series.
type Item struct {
	Todo
	// Done has the occurrences that the client has completed. They are not in Rest.
	Done []Occurrence
}

// Occurrence is a completed entry with a RECURRENCE-ID.
type Occurrence struct {
	// Due is when the series had it due. The RECURRENCE-ID itself names its start.
	Due         moment.Date
	CompletedAt time.Time
}

// OccurrenceDue returns the due date that the series gives the occurrence with this RECURRENCE-ID.
func (t *Todo) OccurrenceDue(id moment.Date) moment.Date {
	if t.Start.IsZero() || t.Due.IsZero() || t.Start.AllDay != t.Due.AllDay {
		return id
	}
	zone := cmp.Or(t.Zone, time.UTC)
	if id.AllDay {
		zone = time.UTC
	}
	length := wallclock.At(t.Due.At.In(zone)).Sub(wallclock.At(t.Start.At.In(zone)))
	return moment.Date{At: wallclock.Instant(wallclock.At(id.At.In(zone)).Add(length), zone), AllDay: id.AllDay}
}

// Unmarshal reads the body of a PUT. Floating times are in the given zone, which should be the
// task's if it exists and otherwise the user's. It fails with ErrNoTodo or an *Error.
func Unmarshal(data []byte, floating *time.Location) (*Item, error) {
	calendar, err := Parse(string(data))
	if err != nil {
		return nil, err
	}
	master, err := masterOf(calendar)
	if err != nil {
		return nil, err
	}
	zones := zonesOf(calendar, floating)
	r := ReadTodo(master, zones)
	if len(r.Faults) > 0 {
		return nil, r.Faults[0]
	}
	item := &Item{Todo: r.Todo}
	todo, alarms := r.leftOver(master)
	entries := []*Component{todo}
	for _, c := range calendar.Children {
		if c == master || c.Name == "VTIMEZONE" {
			continue
		}
		if c.Name == "VTODO" {
			occurrence := ReadTodo(c, zones)
			if len(occurrence.Faults) > 0 {
				return nil, occurrence.Faults[0]
			}
			if occurrence.Status == Completed && r.Rule != "" {
				item.Done = append(item.Done, Occurrence{r.OccurrenceDue(occurrence.RecurrenceID), occurrence.CompletedAt})
				continue
			}
			c.Children = slices.DeleteFunc(c.Children, isAlarm) // others may read Rest
		}
		entries = append(entries, c)
	}
	calendar.Properties = slices.DeleteFunc(calendar.Properties, func(p Property) bool {
		return slices.Contains([]string{"VERSION", "PRODID", "CALSCALE", "METHOD"}, p.Name)
	})
	if len(calendar.Properties)+len(todo.Properties)+len(todo.Children) > 0 || len(entries) > 1 {
		item.Rest = restText(calendar.Properties, entries, zones)
	}
	if len(alarms) > 0 {
		item.AlarmRest = restText(nil, alarms, zones)
	}
	return item, nil
}

func isAlarm(c *Component) bool { return c.Name == "VALARM" }

// masterOf finds the VTODO that is no occurrence, or else the first.
func masterOf(calendar *Component) (master *Component, err error) {
	isOccurrence := func(c *Component) bool { return c.Get("RECURRENCE-ID").word() != "" }
	var uid string
	masterIsOccurrence := false
	for _, c := range calendar.Children {
		switch {
		case c.Name == "VEVENT" || c.Name == "VJOURNAL" || c.Name == "VFREEBUSY":
			return nil, ErrNoTodo
		case c.Name != "VTODO":
		case c.Get("UID").word() == "":
			return nil, errorAt(c.Line, "a VTODO needs a UID")
		case master != nil && (c.Get("UID").Text() != uid || (!isOccurrence(c) && !masterIsOccurrence)):
			return nil, errorAt(c.Line, "an item holds one task; a further VTODO needs the same UID and a RECURRENCE-ID")
		case master == nil || !isOccurrence(c):
			master, uid, masterIsOccurrence = c, c.Get("UID").Text(), isOccurrence(c)
		}
	}
	if master == nil {
		return nil, ErrNoTodo
	}
	return master, nil
}

func zonesOf(calendar *Component, floating *time.Location) *Zones {
	zones := &Zones{Floating: floating}
	for _, c := range calendar.Children {
		if c.Name == "VTIMEZONE" {
			zones.Define(c)
		}
	}
	return zones
}

// leftOver returns what of a VTODO would not come back from its fields alone.
func (r *Reading) leftOver(c *Component) (todo *Component, alarms []*Component) {
	owned, unowned := sortByField(c.Properties)
	todo = &Component{Name: "VTODO", Properties: unowned}
	for i, f := range fields {
		sent := slices.DeleteFunc(owned[i], func(p Property) bool { return p.Name == "DURATION" || p.Name == "DTEND" })
		// A time in UTC is written in the zone of its task, which the client has not named.
		inUTC := r.Zone == nil && len(sent) > 0 && !r.Due.AllDay && (sent[0].Name == "DUE" || sent[0].Name == "DTSTART")
		if !f.ours && (inUTC || !slices.EqualFunc(sent, f.write(&r.Todo), sameProperty)) {
			todo.Properties = append(todo.Properties, sent...)
		}
	}
	// An empty value is never written, so an item without a priority does not come back as medium.
	if c.Get("PRIORITY").Name == "" {
		todo.Properties = append(todo.Properties, Property{Name: "PRIORITY"})
	}
	for _, child := range c.Children {
		if !isAlarm(child) {
			todo.Children = append(todo.Children, child)
		} else if alarm, ok := r.alarm(child); !ok || alarm.component(r.Due).String() != child.String() {
			alarms = append(alarms, child)
		}
	}
	return todo, alarms
}

// restText is a calendar of the entries, followed by the client's own zones that they name.
func restText(properties []Property, entries []*Component, zones *Zones) string {
	calendar := Component{Name: "VCALENDAR", Properties: properties, Children: entries}
	for _, id := range zoneIDs(entries) {
		if d := zones.defined[id]; d != nil {
			calendar.Children = append(calendar.Children, d.source)
		}
	}
	return calendar.String()
}

// rest is Rest and AlarmRest, taken apart.
type rest struct {
	calendar       []Property
	todo           *Component
	others, alarms []*Component
	zones          *Zones
}

// restOf takes text that Unmarshal did not write for none.
func restOf(t *Todo) *rest {
	kept := &rest{todo: &Component{}, zones: &Zones{Floating: t.Zone}}
	for _, text := range []string{t.Rest, t.AlarmRest} {
		if text == "" {
			continue
		}
		calendar, err := Parse(text)
		if err != nil {
			continue
		}
		kept.calendar = append(kept.calendar, calendar.Properties...)
		for _, c := range calendar.Children {
			switch {
			case c.Name == "VTIMEZONE":
				kept.zones.Define(c)
			case isAlarm(c) && text == t.AlarmRest:
				kept.alarms = append(kept.alarms, c)
			case c.Name == "VTODO" && kept.todo.Name == "":
				kept.todo = c
			default:
				kept.others = append(kept.others, c)
			}
		}
	}
	return kept
}
