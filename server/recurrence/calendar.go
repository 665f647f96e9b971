package recurrence

import (
	"iter"
	"time"

	"github.com/teambition/rrule-go"
)

// The Gregorian calendar repeats every 400 years, weekdays included. A rule that
// matches in none of a cycle's worth of its periods therefore never does.
const yearsPerCycle = 400

var periodsPerCycle = map[rrule.Frequency]int{
	rrule.DAILY:   146_097,
	rrule.WEEKLY:  146_097 / 7,
	rrule.MONTHLY: yearsPerCycle * 12,
	rrule.YEARLY:  yearsPerCycle,
}

// calendar lists the days on which a rule falls. A period is one day, week, month or
// year, by FREQ; the one that holds the start is number 0.
//
// The iterator of rrule-go is no use inside a transaction: it always sets out from
// the start, and cannot be stopped before the year 9999 while nothing matches.
type calendar struct {
	rule
	start time.Time

	months, monthDays, yearDays, weeks, setPositions positions
	// weekdays holds the ordinals of each day in BYDAY, with 0 for "every".
	weekdays map[time.Weekday]positions
}

func newCalendar(r rule, start time.Time) *calendar {
	c := &calendar{
		rule:         r,
		start:        start,
		months:       newPositions(r.Bymonth),
		monthDays:    newPositions(r.Bymonthday),
		yearDays:     newPositions(r.Byyearday),
		weeks:        newPositions(r.Byweekno),
		setPositions: newPositions(r.Bysetpos),
		weekdays:     map[time.Weekday]positions{},
	}
	for _, day := range r.Byweekday {
		weekday := weekdayOf(day)
		if c.weekdays[weekday] == nil {
			c.weekdays[weekday] = positions{}
		}
		c.weekdays[weekday][day.N()] = true
	}
	return c
}

// daysFrom yields the matching days from a day on, in order, for one cycle.
func (c *calendar) daysFrom(from time.Time) iter.Seq[time.Time] {
	if from.Before(c.start) {
		from = c.start
	}
	return func(yield func(time.Time) bool) {
		period := c.periodOf(from) / c.Interval * c.Interval
		var days []time.Time
		// The first period may be partly over, so a whole cycle has to follow it.
		for range 1 + periodsPerCycle[c.Freq] {
			days = c.appendMatches(days[:0], period)
			for i, day := range days {
				if c.setPositions.allow(i+1, len(days)) && !day.Before(from) && !yield(day) {
					return
				}
			}
			period += c.Interval
		}
	}
}

func (c *calendar) appendMatches(days []time.Time, period int) []time.Time {
	day := c.firstDayOf(period)
	length := daysBetween(day, c.firstDayOf(period+1))
	for i := range length {
		if c.weeks.allow(i/7+1, length/7) && c.matches(day) {
			days = append(days, day)
		}
		day = day.Add(oneDay)
	}
	return days
}

func (c *calendar) matches(day time.Time) bool {
	year, month, monthDay := day.Date()
	if !c.months.allow(int(month), 12) {
		return false
	}
	if !c.namesDays() {
		return c.resemblesStart(day)
	}
	monthLength := daysInMonth(year, month)
	if !c.monthDays.allow(monthDay, monthLength) {
		return false
	}
	yearDay, yearLength := day.YearDay(), daysInYear(year)
	if !c.yearDays.allow(yearDay, yearLength) {
		return false
	}
	if c.Freq == rrule.MONTHLY || len(c.months) > 0 {
		return c.allowsWeekday(day.Weekday(), monthDay, monthLength)
	}
	return c.allowsWeekday(day.Weekday(), yearDay, yearLength)
}

// allowsWeekday applies BYDAY to day n of a month or year of the given length.
func (c *calendar) allowsWeekday(weekday time.Weekday, n, length int) bool {
	ordinals := c.weekdays[weekday]
	return len(c.weekdays) == 0 || ordinals[0] || ordinals[(n-1)/7+1] || ordinals[-((length-n)/7+1)]
}

// resemblesStart takes from the start what the rule leaves unsaid.
func (c *calendar) resemblesStart(day time.Time) bool {
	switch {
	case c.Freq == rrule.DAILY:
		return true
	case c.Freq == rrule.WEEKLY || len(c.weeks) > 0:
		return day.Weekday() == c.start.Weekday()
	case c.Freq == rrule.YEARLY && len(c.months) == 0 && day.Month() != c.start.Month():
		return false
	default:
		return day.Day() == min(c.start.Day(), daysInMonth(day.Year(), day.Month()))
	}
}

func (c *calendar) periodOf(day time.Time) int {
	switch c.Freq {
	case rrule.DAILY:
		return daysBetween(c.start, day)
	case rrule.WEEKLY:
		return daysBetween(c.weekStart(c.start), day) / 7
	case rrule.MONTHLY:
		return (day.Year()-c.start.Year())*12 + int(day.Month()-c.start.Month())
	default:
		return c.yearOf(day) - c.yearOf(c.start)
	}
}

func (c *calendar) firstDayOf(period int) time.Time {
	switch {
	case c.Freq == rrule.DAILY:
		return addDays(c.start, period)
	case c.Freq == rrule.WEEKLY:
		return addDays(c.weekStart(c.start), 7*period)
	case c.Freq == rrule.MONTHLY:
		return date(c.start.Year(), c.start.Month()+time.Month(period), 1)
	case len(c.weeks) > 0:
		// Week 1 is the first with four days in the year, so it holds 4 January.
		return c.weekStart(date(c.yearOf(c.start)+period, time.January, 4))
	default:
		return date(c.start.Year()+period, time.January, 1)
	}
}

// yearOf counts in years of whole weeks under BYWEEKNO: a week belongs where its middle is.
func (c *calendar) yearOf(day time.Time) int {
	if len(c.weeks) > 0 {
		return addDays(c.weekStart(day), 3).Year()
	}
	return day.Year()
}

func (c *calendar) weekStart(day time.Time) time.Time {
	return addDays(day, -int(day.Weekday()-weekdayOf(c.Wkst)+7)%7)
}

func weekdayOf(day rrule.Weekday) time.Weekday {
	return (time.Monday + time.Weekday(day.Day())) % 7
}

// positions is the list of a BY part: 1 is the first and -1 the last.
type positions map[int]bool

func newPositions(list []int) positions {
	set := positions{}
	for _, n := range list {
		set[n] = true
	}
	return set
}

// allow reports whether number n of total is listed. A part that is not given allows all.
func (p positions) allow(n, total int) bool {
	return len(p) == 0 || p[n] || p[n-total-1]
}
