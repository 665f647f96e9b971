// Package throttle keeps floods of requests from starving the others.
package throttle

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/taskwell/taskwell/server/problem"
)

const (
	// GatePatience is the longest wait at a Gate.
	GatePatience   = 20 * time.Second
	waitersPerSlot = 128
)

// ErrBusy turns a request away for a few seconds.
var ErrBusy = problem.Wait(problem.ServiceUnavailable, "The server is busy with requests like this one. Try again shortly.", 5*time.Second)

// Gate lets a few requests do something costly at once. A bounded number wait,
// for a bounded time, and the rest are turned away. The requests of a signed-in
// user come forward one or a few at a time, so nobody can fill its slots or its queue.
type Gate struct {
	everyone *queue
	perUser  int

	mu    sync.Mutex
	users map[int64]*userQueue
}

type userQueue struct {
	*queue
	requests int // guarded by Gate.mu
}

// NewGate makes a Gate that lets so many through at once.
func NewGate(slots int) *Gate { return NewWideGate(slots, 1) }

// NewWideGate makes a Gate in which one user may have several of the slots.
func NewWideGate(slots, perUser int) *Gate {
	return &Gate{everyone: newQueue(slots), perUser: perUser, users: map[int64]*userQueue{}}
}

// Run calls fn when it is this request's turn. A userID of 0 is an anonymous visitor.
func (g *Gate) Run(ctx context.Context, userID int64, fn func() error) error {
	patience, cancel := context.WithTimeout(ctx, GatePatience)
	defer cancel()
	if userID == 0 {
		return g.everyone.run(patience, fn)
	}
	own, leave := g.join(userID)
	defer leave()
	return own.run(patience, func() error { return g.everyone.run(patience, fn) })
}

// join returns a user's own queue, which lasts as long as they have requests here.
func (g *Gate) join(userID int64) (own *userQueue, leave func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if own = g.users[userID]; own == nil {
		own = &userQueue{queue: newQueue(g.perUser)}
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

// queue hands out slots first come, first served.
type queue struct {
	slots   chan struct{}
	waiting atomic.Int64
}

func newQueue(slots int) *queue { return &queue{slots: make(chan struct{}, slots)} }

func (q *queue) run(ctx context.Context, fn func() error) error {
	if !q.enter(ctx) {
		return ErrBusy
	}
	defer func() { <-q.slots }()
	return fn()
}

func (q *queue) enter(ctx context.Context) bool {
	defer q.waiting.Add(-1)
	if q.waiting.Add(1) > int64(waitersPerSlot*cap(q.slots)) {
		return false
	}
	select {
	case q.slots <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}
