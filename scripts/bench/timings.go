package main

import (
	"slices"
	"time"
)

// timings are how long something took, each time.
type timings []time.Duration

// percentile is in milliseconds. There must be at least one timing.
func (t timings) percentile(p int) float64 {
	slices.Sort(t)
	return t[min(len(t)*p/100, len(t)-1)].Seconds() * 1000
}

func (t timings) median() float64 { return t.percentile(50) }
