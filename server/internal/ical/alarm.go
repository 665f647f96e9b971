package ical

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/wallclock"
)

const (
	// allDayReminder is the time of day from which the reminders of an all-day task count.
	allDayReminder = 9 * time.Hour
	// maxLead is the longest that a reminder may come before the due date.
	maxLead = 366 * moment.Day
	// maxAlarms is far beyond the reminders that a task may have, and bounds the work of matching them.
	maxAlarms = 100
)

// Alarm is a reminder: At an instant or, where that is zero, MinutesBefore the due date.
type Alarm struct {
	At            time.Time
	MinutesBefore int
}

// Equal compares to the second.
func (a Alarm) Equal(other Alarm) bool {
	return a.At.Unix() == other.At.Unix() && a.MinutesBefore == other.MinutesBefore
}

// AlarmAfter returns the reminder that comes offset after a date, which for a day means after
// its midnight in zone. It follows the due date if it counts from that and does not come later.
func AlarmAfter(offset time.Duration, from, due moment.Date, zone *time.Location) Alarm {
	lead := -offset
	if due.AllDay {
		lead += allDayReminder
	}
	if from.Equal(due) && lead >= 0 && lead <= maxLead && lead%time.Minute == 0 {
		return Alarm{MinutesBefore: int(lead / time.Minute)}
	}
	if from.AllDay {
		return Alarm{At: wallclock.Instant(from.At.Add(offset), zone)}
	}
	return Alarm{At: from.At.Add(offset)}
}

// alarm reads a VALARM that rings at a time. Apple gives those that ring at a place a made-up one.
func (r *Reading) alarm(c *Component) (Alarm, bool) {
	if c.Name != "VALARM" || c.Get("ACTION").word() == "NONE" || c.Get("X-APPLE-PROXIMITY").Name != "" || c.Get("PROXIMITY").Name != "" {
		return Alarm{}, false
	}
	trigger := c.Get("TRIGGER")
	offset, relative := ParseDuration(trigger.word())
	if !relative {
		at := r.stamp(trigger)
		return Alarm{At: at}, !at.IsZero()
	}
	from := cmp.Or(r.Start, r.Due)
	if strings.EqualFold(trigger.Param("RELATED"), "END") {
		from = cmp.Or(r.Due, r.Start)
	}
	alarm := AlarmAfter(offset, from, r.Due, r.zones.floating())
	return alarm, !from.IsZero() && moment.Writable(alarm.At)
}

// alarms writes each reminder as the client sent it, if it did, and the alarms that are no reminders.
func (t *Todo) alarms(kept *rest) []*Component {
	var written []*Component
	reading, sent := Reading{Todo: *t, zones: kept.zones}, make([]bool, len(t.Alarms))
	for _, c := range kept.alarms {
		alarm, isReminder := reading.alarm(c)
		_, relative := ParseDuration(c.Get("TRIGGER").word())
		switch i := slices.IndexFunc(t.Alarms, alarm.Equal); {
		case isReminder && i >= 0:
			written, sent[i] = append(written, c), true
		case !isReminder && (!relative || !t.Due.IsZero() || !t.Start.IsZero()):
			written = append(written, c)
		}
	}
	for i, alarm := range t.Alarms {
		if !sent[i] && (!alarm.At.IsZero() || !t.Due.IsZero()) {
			written = append(written, alarm.component(t.Due))
		}
	}
	return written
}

func (a Alarm) component(due moment.Date) *Component {
	trigger := Property{Name: "TRIGGER", Params: ";VALUE=DATE-TIME", Value: a.At.UTC().Format(utcLayout)}
	if a.At.IsZero() {
		offset := -time.Duration(a.MinutesBefore) * time.Minute
		if due.AllDay {
			offset += allDayReminder
		}
		trigger.Params, trigger.Value = ";RELATED=END", formatMinutes(offset)
	}
	return &Component{Name: "VALARM", Properties: []Property{TextProperty("ACTION", "DISPLAY"), TextProperty("DESCRIPTION", "Reminder"), trigger}}
}
