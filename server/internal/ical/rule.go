package ical

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/ruletext"
	"github.com/taskwell/taskwell/server/internal/wallclock"
)

func readRule(r *Reading, ps properties) {
	r.Rule = ""
	if len(ps) == 1 && !r.Due.IsZero() {
		r.Rule, _ = ruletext.ForTask(ps[0].Value, r.Due, cmp.Or(r.Zone, r.zones.floating())) // else it is left unread
	}
	if r.Rule == "" {
		r.Unread = append(r.Unread, ps...)
	} else if r.Start.Equal(r.Due) {
		r.Start = moment.Date{} // it is there only because a rule needs one
	}
}

// writeRule writes the plainest form, since clients stall on others: FREQ comes
// first, and UNTIL is a day for an all-day task and UTC otherwise.
func writeRule(t *Todo) []Property {
	if t.Rule == "" || t.Due.IsZero() {
		return nil
	}
	var parts []string
	for _, part := range ruleParts(t.Rule) {
		if until, ok := strings.CutPrefix(part, "UNTIL="); ok {
			part = "UNTIL=" + plainUntil(until, t.Due.AllDay, cmp.Or(t.Zone, time.UTC))
		}
		if strings.HasPrefix(part, "FREQ=") {
			parts = slices.Insert(parts, 0, part)
		} else {
			parts = append(parts, part)
		}
	}
	return []Property{{Name: "RRULE", Value: strings.Join(parts, ";")}}
}

func ruleParts(rule string) []string {
	rule = strings.TrimPrefix(strings.ToUpper(strings.TrimSpace(rule)), "RRULE:")
	return strings.Split(strings.TrimSuffix(rule, ";"), ";")
}

// plainUntil ends a series where package recurrence does.
func plainUntil(text string, allDay bool, zone *time.Location) string {
	until, utc, err := parseWall(text)
	at, layout := until.At, utcLayout
	switch {
	case allDay && utc && !strings.HasSuffix(text, "T000000Z") && !strings.HasSuffix(text, "T235959Z"):
		at, layout = wallclock.At(at.In(zone)), dayLayout
	case allDay:
		layout = dayLayout
	case until.AllDay:
		at = wallclock.Instant(at.Add(moment.Day), zone).Add(-time.Second)
	case !utc:
		at = wallclock.Instant(at, zone)
	}
	if err != nil || !moment.Writable(at) {
		return text
	}
	return at.Format(layout)
}

// RuleFrom returns a rule as it reads from task number (from 1) of its series on: with the COUNT that is left.
func RuleFrom(rule string, number int) string {
	parts := ruleParts(rule)
	for i, part := range parts {
		if count, err := strconv.Atoi(strings.TrimPrefix(part, "COUNT=")); err == nil && number > 1 {
			parts[i] = "COUNT=" + strconv.Itoa(max(1, count-number+1))
		}
	}
	return strings.Join(parts, ";")
}

// WithMonthEnds spells out that a series which began late in a month falls back to the end of a shorter one.
// Under the plain rule, other programs skip that month. start is in the series' zone.
func WithMonthEnds(rule string, start time.Time) string {
	const shortest, longest = 28, 31
	parts := ruleParts(rule)
	switch day := start.Day(); {
	case day <= shortest || slices.ContainsFunc(parts, func(part string) bool { return strings.HasPrefix(part, "BY") }):
	case slices.Contains(parts, "FREQ=YEARLY") && start.Month() == time.February:
		parts = append(parts, "BYMONTH=2", "BYMONTHDAY=-1")
	case slices.Contains(parts, "FREQ=MONTHLY") && day == longest:
		parts = append(parts, "BYMONTHDAY=-1")
	case slices.Contains(parts, "FREQ=MONTHLY") && day == longest-1:
		parts = append(parts, "BYMONTHDAY=28,29,30", "BYSETPOS=-1")
	case slices.Contains(parts, "FREQ=MONTHLY"):
		parts = append(parts, "BYMONTHDAY=28,29", "BYSETPOS=-1")
	}
	return strings.Join(parts, ";")
}
