package server

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/taskwell/taskwell/server/problem"
)

const (
	gatePatience = 20 * time.Second
	gateQueue    = 128 // per slot
)

var errBusy = problem.Wait(problem.ServiceUnavailable, "The server is busy with requests like this one. Try again shortly.", 5*time.Second)

// gate lets a few callers do something costly at once. A bounded number wait,
// for a bounded time, and the rest are turned away.
type gate struct {
	slots   chan struct{}
	waiting atomic.Int64
}

func newGate(slots int) *gate { return &gate{slots: make(chan struct{}, slots)} }

func (g *gate) run(ctx context.Context, fn func() error) error {
	if err := g.enter(ctx); err != nil {
		return err
	}
	defer func() { <-g.slots }()
	return fn()
}

func (g *gate) enter(ctx context.Context) error {
	defer g.waiting.Add(-1)
	if g.waiting.Add(1) > int64(gateQueue*cap(g.slots)) {
		return errBusy
	}
	ctx, cancel := context.WithTimeout(ctx, gatePatience)
	defer cancel()
	select {
	case g.slots <- struct{}{}:
		return nil
	case <-ctx.Done():
		return errBusy
	}
}
