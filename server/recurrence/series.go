// Package recurrence finds the due dates of repeating tasks from RFC 5545 rules.
//
// It departs from the RFC in one way: a monthly or yearly rule that names no day
// falls back to the last day of a month that is too short, rather than skip it.
package recurrence

import (
	"errors"
	"iter"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// lastYear is the last that RFC 3339 can write.
const lastYear = 9999

// Series is a rule anchored at a due date.
type Series struct {
	// Rule is as the user wrote it. An "RRULE:" prefix and lower case are fine.
	Rule string
	// Start is the first due date: an instant, or midnight UTC when AllDay.
	Start  time.Time
	AllDay bool
	// Zone is where an instant keeps its local time across clock changes, and where
	// an instant in UNTIL ends an all-day series. Nil means UTC.
	Zone *time.Location
}

// Validate refuses a rule that is malformed, faster than daily or never matches,
// in words meant for its author. A series that COUNT or UNTIL has ended is valid.
func (s Series) Validate() error {
	r, err := parseRule(s.Rule)
	if err != nil {
		return err
	}
	first := dayOf(s.localStart())
	for range newCalendar(r, first).daysFrom(addDays(first, 1)) {
		return nil
	}
	return errors.New("the rule never matches a date after the due date")
}

// StartFits says whether the start is itself on the rule's pattern.
func (s Series) StartFits() bool {
	r, err := parseRule(s.Rule)
	if err != nil {
		return false
	}
	first := dayOf(s.localStart())
	for day := range newCalendar(r, first).daysFrom(first) {
		return day.Equal(first)
	}
	return false
}

// Next returns the first occurrence after due, in UTC, where due belongs to task
// number (from 1) of the series. It reports false when COUNT, UNTIL or the year
// 9999 ends the series, and for a rule that Validate refuses.
func (s Series) Next(due time.Time, number int) (time.Time, bool) {
	next, _, ok := s.NextAfter(due, number, due)
	return next, ok
}

// NextAfter is Next for a task that passes over every occurrence up to passed. These
// use up COUNT, so it returns the number of the one that it finds. It counts for one
// cycle of the calendar, and takes the series to have ended beyond that.
func (s Series) NextAfter(due time.Time, number int, passed time.Time) (next time.Time, nextNumber int, ok bool) {
	r, err := parseRule(s.Rule)
	if err != nil {
		return time.Time{}, 0, false
	}
	if r.Count == 0 && passed.After(due) {
		due = passed
	}
	for next := range s.occurrencesAfter(r, due) {
		if number++; !s.lastsUntil(r, next, number) {
			break
		}
		if next.After(passed) {
			return next, number, true
		}
	}
	return time.Time{}, 0, false
}

// NextFrom is Next with the rule counted anew from a day, given as its midnight UTC.
// COUNT and the time of day carry on. It also returns the start of the series from then on.
func (s Series) NextFrom(day time.Time, number int) (next, start time.Time, ok bool) {
	r, err := parseRule(s.Rule)
	if err != nil {
		return time.Time{}, time.Time{}, false
	}
	wall := day.Add(s.timeOfDay())
	start = wallclock.Instant(wall, s.zone())
	for nextDay := range newCalendar(r, day).daysFrom(addDays(day, 1)) {
		next = wallclock.Instant(nextDay.Add(s.timeOfDay()), s.zone())
		if !wallclock.Shows(wall, s.zone()) {
			start = next
		}
		return next, start, s.lastsUntil(r, next, number+1)
	}
	// From some days a rule never matches, as every seventh day from a Tuesday is no Monday.
	next, _, ok = s.NextAfter(s.Start, 0, start)
	return next, s.Start, ok && s.lastsUntil(r, next, number+1)
}

func (s Series) lastsUntil(r rule, occurrence time.Time, number int) bool {
	return (r.Count == 0 || number <= r.Count) && occurrence.Year() <= lastYear && !s.endsBefore(r, occurrence)
}

// endsBefore reads an instant in the UNTIL of an all-day series as a day in the
// zone, because editors write the local start or end of a day in UTC. The start or
// end of a UTC day comes from those that take no heed of zones, and names that day.
func (s Series) endsBefore(r rule, occurrence time.Time) bool {
	namesUTCDay := strings.HasSuffix(r.untilText, "T000000Z") || strings.HasSuffix(r.untilText, "T235959Z")
	if s.AllDay && s.Zone != nil && strings.HasSuffix(r.untilText, "Z") && !namesUTCDay {
		return occurrence.After(dayOf(r.Until.In(s.Zone)))
	}
	return r.endsBefore(occurrence, s.zone())
}

// occurrencesAfter takes no heed of COUNT and UNTIL.
func (s Series) occurrencesAfter(r rule, due time.Time) iter.Seq[time.Time] {
	return func(yield func(time.Time) bool) {
		start, timeOfDay := s.localStart(), s.timeOfDay()
		if start.After(due) {
			if due = start.UTC(); !yield(due) {
				return
			}
		}
		// A clock change can push the previous day's occurrence past midnight.
		from := addDays(dayOf(due.In(s.zone())), -1)
		for day := range newCalendar(r, dayOf(start)).daysFrom(from) {
			if at := wallclock.Instant(day.Add(timeOfDay), s.zone()); at.After(due) {
				if due = at; !yield(at) {
					return
				}
			}
		}
	}
}

func (s Series) timeOfDay() time.Duration {
	start := s.localStart()
	return wallclock.At(start).Sub(dayOf(start))
}

// localStart has the precision of a stored due date, or an occurrence would be later than itself.
func (s Series) localStart() time.Time {
	return s.Start.Truncate(time.Millisecond).In(s.zone())
}

func (s Series) zone() *time.Location {
	if s.AllDay || s.Zone == nil {
		return time.UTC
	}
	return s.Zone
}
