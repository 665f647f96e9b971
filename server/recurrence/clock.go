package recurrence

import "time"

// Days and wall-clock readings are held as UTC times, where every day has 24 hours.
const oneDay = 24 * time.Hour

// wallClock returns what a clock in t's zone shows at t.
func wallClock(t time.Time) time.Time {
	return t.UTC().Add(offsetOf(t))
}

// dayOf returns the date in t's zone.
func dayOf(t time.Time) time.Time {
	return wallClock(t).Truncate(oneDay)
}

// instantOf returns when clocks in zone show wall. As in RFC 5545 section 3.3.5, a
// time shown twice means the first, and a skipped time takes the offset from before
// the gap. time.Date promises neither.
func instantOf(wall time.Time, zone *time.Location) time.Time {
	before := offsetOf(wall.Add(-oneDay).In(zone))
	after := offsetOf(wall.Add(oneDay).In(zone))
	for _, offset := range []time.Duration{before, after} {
		if at := wall.Add(-offset); offsetOf(at.In(zone)) == offset {
			return at
		}
	}
	return wall.Add(-before)
}

func offsetOf(t time.Time) time.Duration {
	_, seconds := t.Zone()
	return time.Duration(seconds) * time.Second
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
