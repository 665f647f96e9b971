// Package moment holds a date that is either an instant or a day.
package moment

import (
	"time"

	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// Day is the length of every day in UTC.
const Day = 24 * time.Hour

// Date is a due or start date: an instant, or midnight UTC of a day. The zero value is no date.
type Date struct {
	At     time.Time
	AllDay bool
}

// DayOf returns the day on which t falls in its own zone.
func DayOf(t time.Time) Date { return Date{At: wallclock.At(t).Truncate(Day), AllDay: true} }

// IsZero says whether there is no date.
func (d Date) IsZero() bool { return d.At.IsZero() }

// Equal says whether both are the same day or the same instant.
func (d Date) Equal(other Date) bool { return d.AllDay == other.AllDay && d.At.Equal(other.At) }

// Start returns the instant, or that at which the day begins in zone.
func (d Date) Start(zone *time.Location) time.Time {
	if d.AllDay {
		return wallclock.Instant(d.At, zone)
	}
	return d.At
}

// Writable says whether t lies in the years that RFC 3339 and iCalendar can write.
func Writable(t time.Time) bool {
	year := t.UTC().Year()
	return year >= 1 && year <= 9999
}
