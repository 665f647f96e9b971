package plan

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/recurrence"
)

const maxLeadMinutes = 366 * 24 * 60

func (b *Builder) fitSchedule(d *Draft) error {
	b.fitDate(d, "start", &d.Start)
	b.fitDate(d, "due", &d.Due)
	zone := b.Zone
	if name := d.TimeZone; name != "" {
		if known := ical.ZoneNamed(name); known != nil {
			zone, d.TimeZone = known, known.String()
		} else {
			d.TimeZone = ""
			b.Unusable(d, "zone", name, "is not known")
		}
	}
	err := b.fitRule(d, zone)
	if d.Recurrence == "" && !d.Exact {
		d.RepeatFrom, d.Series = "", nil
	}
	if d.Recurrence != "" || (!d.Due.IsZero() && !d.Due.AllDay) {
		d.TimeZone = zone.String()
	}
	return err
}

func (b *Builder) fitDate(d *Draft, name string, date *moment.Date) {
	if !moment.Writable(date.At) {
		b.Unusable(d, name, date.At.UTC().Format(time.DateTime), "is outside the years 1 to 9999")
	}
	if date.At = stamp(date.At); date.IsZero() {
		*date = moment.Date{}
	}
}

func (b *Builder) fitRule(d *Draft, zone *time.Location) error {
	text, due := d.Recurrence, cmp.Or(d.Due, d.Start)
	if d.Recurrence = ""; strings.TrimSpace(text) == "" {
		return nil
	}
	if due.IsZero() {
		b.Unusable(d, "repeat", text, "needs a due date")
		return nil
	}
	rule, err := b.rules.check(ruleUse{text, due, zone})
	if b.rules.daysWalked > maxDaysWalked {
		return fault.At(d.Line, "too many repeats match a date seldom or never")
	}
	if err != nil {
		b.Unusable(d, "repeat", text, "is not usable: "+err.Error())
		return nil //nolint:nilerr // it has become a warning
	}
	if d.Due.IsZero() {
		b.Warn(d.Line, "A repeat needs a due date, so the task is due on its start.")
	}
	if d.Recurrence, d.Due = rule, due; d.Exact && recurrence.SameRule(text, rule) {
		d.Recurrence = strings.TrimSpace(text)
	}
	return nil
}

func (b *Builder) fitReminders(d *Draft) {
	var kept []Reminder
	var lost []string
	for _, r := range d.Reminders {
		text, usable := format.Instant(r.At), moment.Writable(r.At)
		if r.At.IsZero() {
			text = strconv.Itoa(r.MinutesBefore) + " minutes before"
			usable = r.MinutesBefore >= 0 && r.MinutesBefore <= maxLeadMinutes && (d.Exact || !d.Due.IsZero())
		}
		switch r.At = stamp(r.At); {
		case usable && slices.Contains(kept, r):
		case usable && len(kept) < maxReminders:
			kept = append(kept, r)
		default:
			lost = append(lost, text)
		}
	}
	if d.Reminders = kept; len(lost) > 0 {
		b.Unusable(d, "reminder", strings.Join(lost, ", "), "has no due date within a year to count from, or is beyond the 20 of a task")
	}
}
