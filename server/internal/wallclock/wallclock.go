// Package wallclock converts between instants and what clocks show. A reading is
// held as a UTC time, where every day has 24 hours.
package wallclock

import "time"

// At returns what a clock in t's zone shows at t.
func At(t time.Time) time.Time {
	return t.UTC().Add(Offset(t))
}

// Instant returns when clocks in zone show wall. As in RFC 5545 section 3.3.5, a
// time shown twice means the first, and a skipped time takes the offset from before
// the gap. time.Date promises neither.
func Instant(wall time.Time, zone *time.Location) time.Time {
	before := Offset(wall.AddDate(0, 0, -1).In(zone))
	after := Offset(wall.AddDate(0, 0, 1).In(zone))
	for _, offset := range []time.Duration{before, after} {
		if at := wall.Add(-offset); Offset(at.In(zone)) == offset {
			return at
		}
	}
	return wall.Add(-before)
}

// Shows says whether clocks in zone show wall, rather than skip it.
func Shows(wall time.Time, zone *time.Location) bool {
	return At(Instant(wall, zone).In(zone)).Equal(wall)
}

// Offset returns how far t's zone is ahead of UTC at t.
func Offset(t time.Time) time.Duration {
	_, seconds := t.Zone()
	return time.Duration(seconds) * time.Second
}
