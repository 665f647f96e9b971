package ical

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/wallclock"
)

const (
	dayLayout   = "20060102"
	localLayout = "20060102T150405"
	utcLayout   = localLayout + "Z"
)

var (
	errTime        = errors.New("must be a date like 20270314 or a time like 20270314T090000Z")
	errUnknownZone = errors.New("names a time zone that is neither known nor defined")

	separators = strings.NewReplacer("-", "", ":", "")
)

// parseWall goes by the form of a value, since VALUE=DATE is often missing or wrong.
func parseWall(value string) (wall moment.Date, utc bool, err error) {
	value, utc = strings.CutSuffix(separators.Replace(value), "Z")
	layout := localLayout
	if wall.AllDay = len(value) == len(dayLayout); wall.AllDay {
		layout = dayLayout
	}
	if wall.At, err = time.Parse(layout, value); err != nil || wall.At.Year() < 1 {
		return moment.Date{}, false, errTime
	}
	wall.At = wall.At.Truncate(time.Second)
	return wall, utc, nil
}

// date also returns the IANA zone that the property names, if any. With
// errUnknownZone it still returns the date, read as a floating time.
func (z *Zones) date(p Property) (date moment.Date, zone *time.Location, err error) {
	date, utc, err := parseWall(p.word())
	if err != nil || utc || date.AllDay {
		return date, nil, err
	}
	if id := p.Param("TZID"); id == "" {
		date.At = wallclock.Instant(date.At, z.floating())
	} else {
		date.At, zone, err = z.instant(id, date.At)
	}
	if !moment.Writable(date.At) {
		return moment.Date{}, nil, errTime
	}
	return date, zone, err
}

// Time reads a value as an instant, which for a day is its start. It is zero for any other value.
func (p Property) Time(floating *time.Location) time.Time {
	date, _, _ := (&Zones{Floating: floating}).date(p)
	return date.Start(floating)
}

// dateProperty falls back to UTC where a local time would be misread: in the hour
// that clocks show twice, and before our definitions of zones begin.
func dateProperty(name string, date moment.Date, zone *time.Location) []Property {
	switch {
	case date.IsZero():
		return nil
	case date.AllDay:
		return []Property{{Name: name, Params: ";VALUE=DATE", Value: date.At.UTC().Format(dayLayout)}}
	case zone != nil && zone.String() != "UTC" && date.At.Year() > firstZoneYear:
		if wall := wallclock.At(date.At.In(zone)); moment.Writable(wall) && wallclock.Instant(wall, zone).Equal(date.At) {
			return []Property{{Name: name, Params: ";TZID=" + zone.String(), Value: wall.Format(localLayout)}}
		}
	}
	return []Property{{Name: name, Value: date.At.UTC().Format(utcLayout)}}
}

func stampProperty(name string, at time.Time) []Property {
	return dateProperty(name, moment.Date{At: at}, nil)
}

var durationPattern = regexp.MustCompile(`^([+-]?)P(?:(\d{1,3})W)?(?:(\d{1,4})D)?(?:T(?:(\d{1,5})H)?(?:(\d{1,7})M)?(?:(\d{1,9})S)?)?$`)

// ParseDuration reads a duration such as -PT15M or P1DT9H.
func ParseDuration(text string) (time.Duration, bool) {
	match := durationPattern.FindStringSubmatch(text)
	if match == nil || !strings.ContainsAny(text, "0123456789") {
		return 0, false
	}
	var total time.Duration
	for i, unit := range []time.Duration{7 * moment.Day, moment.Day, time.Hour, time.Minute, time.Second} {
		count, _ := strconv.Atoi(match[i+2]) // a missing part is 0
		total += time.Duration(count) * unit
	}
	if match[1] == "-" {
		total = -total
	}
	return total, true
}

func formatMinutes(d time.Duration) string {
	if d < 0 {
		return "-" + formatMinutes(-d)
	}
	return fmt.Sprintf("PT%dM", d/time.Minute)
}
