package store

import (
	"sort"
	"time"
)

// Time is an instant in Unix milliseconds. As an integer it is stored, compared
// and sorted the same way by both engines, whatever their time zone.
type Time int64

// TimeOf drops what t has below a millisecond.
func TimeOf(t time.Time) Time { return Time(t.UnixMilli()) }

// UTC returns t as a time.Time.
func (t Time) UTC() time.Time { return time.UnixMilli(int64(t)).UTC() }

// Add returns t moved by d.
func (t Time) Add(d time.Duration) Time { return t + Time(d.Milliseconds()) }

// A day is held as its midnight UTC.

// DayIn returns the day that it is in zone at t.
func (t Time) DayIn(zone *time.Location) Time {
	year, month, day := t.UTC().In(zone).Date()
	return TimeOf(time.Date(year, month, day, 0, 0, 0, 0, time.UTC))
}

// NextDay returns the day after a day.
func (t Time) NextDay() Time { return t.Add(day) }

// StartIn returns the first instant of a day in zone. It searches, because a
// change of the clocks can skip midnight or show it twice.
func (t Time) StartIn(zone *time.Location) Time {
	second := func(i int) Time { return t.Add(time.Duration(i)*time.Second - day) }
	return second(sort.Search(int(2*day/time.Second), func(i int) bool { return second(i).DayIn(zone) >= t }))
}
