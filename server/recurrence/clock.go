package recurrence

import (
	"time"

	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// Days and wall-clock readings are held as UTC times, where every day has 24 hours.
const oneDay = 24 * time.Hour

// dayOf returns the date in t's zone.
func dayOf(t time.Time) time.Time {
	return wallclock.At(t).Truncate(oneDay)
}

func date(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

func addDays(day time.Time, n int) time.Time {
	return day.AddDate(0, 0, n)
}

// daysBetween avoids Time.Sub, which stops at 292 years.
func daysBetween(from, to time.Time) int {
	return int((to.Unix() - from.Unix()) / int64(oneDay/time.Second))
}

func daysInMonth(year int, month time.Month) int {
	return date(year, month+1, 0).Day()
}

func daysInYear(year int) int {
	return date(year, time.December, 31).YearDay()
}
