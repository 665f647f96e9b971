// Package when reads dates and repeats as people and their programs write them.
package when

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/iso8601"
	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// Order says how to read 03/04/2027.
type Order string

// The orders. The zero value is none.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

// The reasons why a text gives no date.
var (
	ErrUnreadable = errors.New("not a date")
	ErrAmbiguous  = errors.New("the order of day and month is unknown")
	ErrOtherOrder = errors.New("a date only in the other order of day and month")
)

// No date is longer, and so no pattern runs over a long text.
const maxLength = 100

// Written is a date as a file has it.
type Written struct {
	// Wall is the day and the time of day, as a UTC time.
	Wall    time.Time
	HasTime bool
	// Zone is the offset that was written, or nil.
	Zone *time.Location
}

// In returns the date, taking a time without an offset to be in zone.
func (w Written) In(zone *time.Location) moment.Date {
	if !w.HasTime {
		return moment.Date{At: w.Wall, AllDay: true}
	}
	if w.Zone != nil {
		zone = w.Zone
	}
	return moment.Date{At: wallclock.Instant(w.Wall, zone)}
}

var (
	yearFirst = regexp.MustCompile(`^(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)[日.]?$`)
	yearLast  = regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)$`)
	// A spreadsheet gives a time many digits or few, but 0.30 is how people write half past midnight.
	dayFraction = regexp.MustCompile(`^0[.,](\d|25|75|\d{3,})$`)
	onlyNumber  = regexp.MustCompile(`^\d+([.,]\d+)?$`)
)

// Parse reads a date that has a year, with or without a time.
func Parse(text string, order Order) (Written, error) {
	if text == "" || len(text) > maxLength {
		return Written{}, ErrUnreadable
	}
	if w, ok := parseMachine(text); ok {
		return w, nil
	}
	dayText, w := cutClock(tidy(text))
	if onlyNumber.MatchString(dayText) && !w.HasTime {
		return parseNumber(dayText)
	}
	day, err := parseDay(withoutWeekday(dayText), order)
	return w.on(day), err
}

// on moves a time of day, which lies on the zero day, to a day.
func (w Written) on(day time.Time) Written {
	w.Wall = day.Add(w.Wall.Sub(time.Time{}))
	return w
}

// At gives a date the time of day that a text such as "9:30 pm" names, or a spreadsheet's 0.5.
// It fails where the date has another time than that or midnight.
func (w Written) At(text string) (Written, bool) {
	if len(text) > maxLength {
		return w, false
	}
	before, clock := cutClock(tidy(text))
	if dayFraction.MatchString(text) {
		part, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64) // the pattern lets nothing else through
		before, clock = "", Written{Wall: time.Time{}.Add(time.Duration(part * float64(moment.Day))).Round(time.Second), HasTime: true}
	}
	day := w.Wall.Truncate(moment.Day)
	switch clock = clock.on(day); {
	case before != "" || !clock.HasTime:
		return w, false
	case w.Wall.Equal(day):
		return clock, true
	}
	return w, w.Wall.Equal(clock.Wall)
}

// parseMachine has the quick ways for what exports are full of.
func parseMachine(text string) (Written, bool) {
	if day, err := time.Parse(time.DateOnly, text); err == nil {
		return Written{Wall: day}, true
	}
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05Z0700", "20060102T150405Z"} {
		if at, err := time.Parse(layout, text); err == nil {
			return writtenAt(at), true
		}
	}
	if len(text) < 4 || number(text[:4]) == 0 {
		return Written{}, false
	}
	at, err := iso8601.Parse(text)
	return writtenAt(at), err == nil
}

func writtenAt(at time.Time) Written {
	return Written{Wall: wallclock.At(at), HasTime: true, Zone: time.FixedZone("", int(wallclock.Offset(at).Seconds()))}
}

// parseNumber reads 20270314, a spreadsheet's count of days, and Unix time in seconds or milliseconds.
func parseNumber(text string) (Written, error) {
	if day, err := time.Parse("20060102", text); err == nil {
		return Written{Wall: day}, nil
	}
	number, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64) // the pattern lets nothing else through
	switch {
	case number >= 30_000 && number < 75_000:
		wall := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC).Add(time.Duration(number * float64(moment.Day))).Round(time.Second)
		return Written{Wall: wall, HasTime: !wall.Equal(wall.Truncate(moment.Day))}, nil
	case number >= 5e8 && number < 5e9:
		return writtenAt(time.UnixMilli(int64(number * 1000)).UTC()), nil
	case number >= 5e11 && number < 5e12:
		return writtenAt(time.UnixMilli(int64(number)).UTC()), nil
	}
	return Written{}, ErrUnreadable
}

func parseDay(text string, order Order) (time.Time, error) {
	if match := yearFirst.FindStringSubmatch(text); match != nil {
		return realDay(number(match[1]), number(match[2]), number(match[3]))
	}
	if match := yearLast.FindStringSubmatch(text); match != nil {
		return orderedDay(fullYear(match[4]), number(match[1]), number(match[3]), order)
	}
	if year, month, day := namedDay(text); year != "" {
		return realDay(fullYear(year), month, day)
	}
	return time.Time{}, ErrUnreadable
}

func orderedDay(year, first, second int, order Order) (time.Time, error) {
	dayFirst, dayErr := realDay(year, second, first)
	monthFirst, monthErr := realDay(year, first, second)
	dayFits, monthFits := dayErr == nil, monthErr == nil
	switch {
	case !dayFits && !monthFits:
		return time.Time{}, ErrUnreadable
	case (order == DayFirst && !dayFits) || (order == MonthFirst && !monthFits):
		return time.Time{}, ErrOtherOrder
	case order == DayFirst || !monthFits || first == second:
		return dayFirst, nil
	case order == MonthFirst || !dayFits:
		return monthFirst, nil
	}
	return time.Time{}, ErrAmbiguous
}

// Evidence gathers what the dates of a column say about their order.
type Evidence struct{ dayFirst, monthFirst, slashes bool }

// Add takes note of one cell.
func (e *Evidence) Add(text string) {
	if len(text) > maxLength {
		return
	}
	dayText, _ := cutClock(tidy(text))
	match := yearLast.FindStringSubmatch(withoutWeekday(dayText))
	if match == nil {
		return
	}
	year, first, second := fullYear(match[4]), number(match[1]), number(match[3])
	_, dayErr := realDay(year, second, first)
	_, monthErr := realDay(year, first, second)
	e.dayFirst = e.dayFirst || (dayErr == nil && monthErr != nil)
	e.monthFirst = e.monthFirst || (monthErr == nil && dayErr != nil)
	e.slashes = e.slashes || match[2] != "."
}

// Order is none where the dates say nothing, or both. Nobody writes the month first with dots.
func (e *Evidence) Order() Order {
	switch {
	case e.monthFirst && !e.dayFirst:
		return MonthFirst
	case !e.monthFirst && (e.dayFirst || !e.slashes):
		return DayFirst
	}
	return ""
}

func realDay(year, month, day int) (time.Time, error) {
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if year < 1 || int(date.Month()) != month || date.Day() != day {
		return time.Time{}, ErrUnreadable
	}
	return date, nil
}

func fullYear(digits string) int {
	switch year := number(digits); {
	case len(digits) != 2:
		return year
	case year < 70:
		return 2000 + year
	default:
		return 1900 + year
	}
}

// number is 0 for what is not one.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
