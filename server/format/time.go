package format

import (
	"errors"
	"regexp"
	"sync"
	"time"
	_ "time/tzdata" // so that zones work on a machine without a zone database

	"github.com/taskwell/taskwell/server/internal/iso8601"
)

const instantLayout = "2006-01-02T15:04:05.000Z"

var (
	errInstant = errors.New("must be an instant with its offset, such as 2027-03-14T09:00:00Z or 2027-03-14T09:00:00+02:00")
	errDue     = errors.New("must be a real day such as 2027-03-14, or an instant with its offset " +
		"such as 2027-03-14T09:00:00Z or 2027-03-14T09:00:00+02:00")
	errZone = errors.New("must be an IANA time zone, with its capitals, such as Europe/Berlin or UTC")

	// Each part starts with a capital, which rules out "localtime", "posix/…" and the like.
	zonePattern = regexp.MustCompile(`^[A-Z][\w+-]*(/[A-Z][\w+-]*){0,2}$`)

	zones sync.Map // of *time.Location by name
)

// Instant writes a time as the API does: in UTC, with milliseconds.
func Instant(t time.Time) string {
	// This layout has a fast path in package time, and a custom one has not.
	text := t.UTC().AppendFormat(make([]byte, 0, len(instantLayout)), time.RFC3339)
	ms := t.Nanosecond() / int(time.Millisecond)
	return string(append(text[:len(text)-1], '.', byte('0'+ms/100), byte('0'+ms/10%10), byte('0'+ms%10), 'Z'))
}

// ParseInstant reads an ISO 8601 instant with an offset, to the millisecond.
func ParseInstant(text string) (time.Time, error) {
	t, err := iso8601.Parse(text)
	if t = t.UTC(); err != nil || t.Year() < 1 || t.Year() > 9999 {
		return time.Time{}, errInstant
	}
	return t.Truncate(time.Millisecond), nil
}

// Due writes a due date: the day alone, or the instant.
func Due(at time.Time, allDay bool) string {
	if allDay {
		return at.UTC().Format(time.DateOnly)
	}
	return Instant(at)
}

// ParseDue reads a day, as its midnight UTC, or an instant.
func ParseDue(text string) (at time.Time, allDay bool, err error) {
	if at, err = time.Parse(time.DateOnly, text); err == nil && at.Year() >= 1 {
		return at, true, nil
	}
	if at, err = ParseInstant(text); err != nil {
		return time.Time{}, false, errDue
	}
	return at, false, nil
}

// Zone finds an IANA time zone.
func Zone(name string) (*time.Location, error) {
	if zone, ok := zones.Load(name); ok {
		return zone.(*time.Location), nil
	}
	if name == "Local" || !zonePattern.MatchString(name) {
		return nil, errZone
	}
	zone, err := time.LoadLocation(name)
	if err != nil {
		return nil, errZone
	}
	zones.Store(name, zone)
	return zone, nil
}
