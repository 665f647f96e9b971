package main

import (
	"cmp"
	"slices"
	"sync"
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

// tally collects timings and errors from many goroutines.
type tally struct {
	mu         sync.Mutex
	took       timings
	errors     int
	firstError error
}

func (t *tally) add(took time.Duration, err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if err != nil {
		t.errors, t.firstError = t.errors+1, cmp.Or(t.firstError, err)
		return
	}
	t.took = append(t.took, took)
}

func (t *tally) successes() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.took)
}
