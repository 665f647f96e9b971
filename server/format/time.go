package format

import (
	"errors"
	"regexp"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // so that zones work on a machine without a zone database
)

const instantLayout = "2006-01-02T15:04:05.000Z"

var (
	errInstant = errors.New("must be an RFC 3339 instant such as 2027-03-14T09:00:00Z or 2027-03-14T09:00:00+02:00")
	errDue     = errors.New("must be a real day such as 2027-03-14, or an instant with its offset " +
		"such as 2027-03-14T09:00:00Z or 2027-03-14T09:00:00+02:00")
	errZone = errors.New("must be an IANA time zone, with its capitals, such as Europe/Berlin or UTC")

	// The sign may be a space, which is what an unencoded + in a query becomes.
	instantPattern = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)[Tt ](\d\d:\d\d:\d\d(?:\.\d+)?)([Zz]|[-+ ](?:[01]\d|2[0-3]):[0-5]\d)$`)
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

// ParseInstant reads an RFC 3339 instant, to the millisecond.
func ParseInstant(text string) (time.Time, error) {
	parts := instantPattern.FindStringSubmatch(text)
	if parts == nil {
		return time.Time{}, errInstant
	}
	offset := strings.ToUpper(strings.Replace(parts[3], " ", "+", 1))
	t, err := time.Parse(time.RFC3339, parts[1]+"T"+parts[2]+offset)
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
