package store

import "time"

// Time is an instant in Unix milliseconds. As an integer it is stored, compared
// and sorted the same way by both engines, whatever their time zone.
type Time int64

// TimeOf drops what t has below a millisecond.
func TimeOf(t time.Time) Time { return Time(t.UnixMilli()) }

// UTC returns t as a time.Time.
func (t Time) UTC() time.Time { return time.UnixMilli(int64(t)).UTC() }

// Add returns t moved by d.
func (t Time) Add(d time.Duration) Time { return t + Time(d.Milliseconds()) }
