// Package iso8601 reads an instant in every spelling of ISO 8601 that has an offset.
package iso8601

import (
	"errors"
	"regexp"
	"strconv"
	"time"
)

// ErrMalformed means that the text is no such instant.
var ErrMalformed = errors.New("not an ISO 8601 instant with an offset")

var instant = regexp.MustCompile(`^(?P<year>\d{4})-?(?:(?P<month>\d\d)-?(?P<day>\d\d)|W(?P<week>\d\d)-?(?P<weekday>[1-7])|(?P<yearDay>\d{3}))` +
	`[Tt ](?P<hour>\d\d)(?::?(?P<minute>[0-5]\d)(?::?(?P<second>[0-5]\d|60))?)?(?:[.,](?P<fraction>\d+))?` +
	// The sign may be a space, which is what an unencoded + in a query becomes.
	` ?(?:[Zz]|(?P<sign>[-−+ ])(?P<offsetHour>[01]\d|2[0-3])(?::?(?P<offsetMinute>[0-5]\d))?)$`)

// Parse returns the instant in the offset that it was written with.
func Parse(text string) (time.Time, error) {
	match := parts(instant.FindStringSubmatch(text))
	// "09 15" is more likely a time without an offset than nine o'clock at +15.
	if match == nil || (match.text("sign") == " " && match.text("minute") == "") {
		return time.Time{}, ErrMalformed
	}
	day, isDay := match.day()
	sinceMidnight := match.timeOfDay()
	if !isDay || sinceMidnight > 24*time.Hour {
		return time.Time{}, ErrMalformed
	}
	offset := time.Duration(match.number("offsetHour"))*time.Hour + time.Duration(match.number("offsetMinute"))*time.Minute
	if sign := match.text("sign"); sign == "-" || sign == "−" {
		offset = -offset
	}
	return day.Add(sinceMidnight - offset).In(time.FixedZone("", int(offset.Seconds()))), nil
}

type parts []string

func (p parts) text(name string) string { return p[instant.SubexpIndex(name)] }

func (p parts) number(name string) int {
	number, _ := strconv.Atoi(p.text(name)) // a missing part is 0
	return number
}

// day returns midnight UTC of a calendar, week or ordinal date, and whether that exists.
func (p parts) day() (time.Time, bool) {
	year := p.number("year")
	january := func(day int) time.Time { return time.Date(year, time.January, day, 0, 0, 0, 0, time.UTC) }
	switch {
	case p.text("yearDay") != "":
		day := january(p.number("yearDay"))
		return day, day.Year() == year
	case p.text("week") != "":
		firstMonday := 4 - (int(january(4).Weekday())+6)%7 // week 1 holds 4 January
		day := january(firstMonday + 7*(p.number("week")-1) + p.number("weekday") - 1)
		yearOfWeek, _ := day.ISOWeek()
		return day, yearOfWeek == year
	}
	month := time.Month(p.number("month"))
	day := time.Date(year, month, p.number("day"), 0, 0, 0, 0, time.UTC)
	return day, day.Month() == month
}

// timeOfDay reads a leap second as the one that follows it. A fraction is of the last unit given.
func (p parts) timeOfDay() time.Duration {
	var total, unit time.Duration
	for _, part := range []struct {
		name string
		unit time.Duration
	}{{"hour", time.Hour}, {"minute", time.Minute}, {"second", time.Second}} {
		if p.text(part.name) != "" {
			unit = part.unit
			total += time.Duration(p.number(part.name)) * unit
		}
	}
	for _, digit := range p.text("fraction") {
		unit /= 10
		total += time.Duration(digit-'0') * unit
	}
	return total
}
