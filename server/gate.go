package server

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/taskwell/taskwell/server/problem"
)

const (
	gatePatience = 20 * time.Second
	gateQueue    = 128 // per slot
)

var errBusy = problem.Wait(problem.ServiceUnavailable, "The server is busy with requests like this one. Try again shortly.", 5*time.Second)

// gate lets a few requests do something costly at once. A bounded number wait,
// for a bounded time, and the rest are turned away. The requests of a signed-in
// user come forward one at a time, so nobody can fill its slots or its queue.
type gate struct {
	everyone *line

	mu    sync.Mutex
	users map[int64]*userLine
}

type userLine struct {
	*line
	requests int // guarded by gate.mu
}

func newGate(slots int) *gate { return &gate{everyone: newLine(slots), users: map[int64]*userLine{}} }

func (g *gate) run(ctx context.Context, fn func() error) error {
	patience, cancel := context.WithTimeout(ctx, gatePatience)
	defer cancel()
	c, ok := ctx.(*call)
	if !ok || c.caller.ID == 0 {
		return g.everyone.run(patience, fn)
	}
	own, leave := g.join(c.caller.ID)
	defer leave()
	return own.run(patience, func() error { return g.everyone.run(patience, fn) })
}

// join returns a user's own line, which lasts as long as they have requests here.
func (g *gate) join(userID int64) (own *userLine, leave func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if own = g.users[userID]; own == nil {
		own = &userLine{line: newLine(1)}
		g.users[userID] = own
	}
	own.requests++
	return own, func() {
		g.mu.Lock()
		defer g.mu.Unlock()
		if own.requests--; own.requests == 0 {
			delete(g.users, userID)
		}
	}
}

// line hands out slots first come, first served.
type line struct {
	slots   chan struct{}
	waiting atomic.Int64
}

func newLine(slots int) *line { return &line{slots: make(chan struct{}, slots)} }

func (l *line) run(ctx context.Context, fn func() error) error {
	if !l.enter(ctx) {
		return errBusy
	}
	defer func() { <-l.slots }()
	return fn()
}

func (l *line) enter(ctx context.Context) bool {
	defer l.waiting.Add(-1)
	if l.waiting.Add(1) > int64(gateQueue*cap(l.slots)) {
		return false
	}
	select {
	case l.slots <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}
