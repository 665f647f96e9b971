package store

import "slices"

// RepeatFrom is what a successor's due date is reckoned from.
type RepeatFrom int64

// The ways to repeat. The numbers are stored.
const (
	RepeatFromSchedule RepeatFrom = iota
	RepeatFromToday
	RepeatFromCompletion
)

var repeatFromNames = []string{"schedule", "today", "completion"}

func (r RepeatFrom) String() string { return repeatFromNames[r] }

// RepeatFromNamed is the inverse of String, for a name that is known to be valid.
func RepeatFromNamed(name string) RepeatFrom { return RepeatFrom(slices.Index(repeatFromNames, name)) }
