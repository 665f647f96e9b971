package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"
)

const (
	drainTimeout = 25 * time.Second
	// lull is how long all connections must have been idle before they are closed.
	// Sooner after a reply, the client's next request may be on its way.
	lull = time.Second
)

// serveUntil serves until ctx ends, and then answers every request that comes on
// a connection which it has accepted. http.Server.Shutdown would not: it drops a
// request whose header has yet to be read.
func serveUntil(ctx context.Context, server *http.Server, listener net.Listener) error {
	open := &connections{states: map[net.Conn]http.ConnState{}}
	server.ConnState = open.track

	var draining atomic.Bool
	handler := server.Handler
	server.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if draining.Load() {
			w.Header().Set("Connection", "close")
		}
		handler.ServeHTTP(w, r)
	})

	defer context.AfterFunc(ctx, func() { _ = listener.Close() })()
	if err := server.Serve(listener); ctx.Err() == nil {
		return err
	}
	// Only now, so that a client which is sent away cannot connect here again.
	draining.Store(true)
	return errors.Join(open.awaitLull(), server.Close())
}

// connections follows what a server's connections are doing.
type connections struct {
	mu         sync.Mutex
	states     map[net.Conn]http.ConnState
	lastActive time.Time
}

func (c *connections) track(conn net.Conn, state http.ConnState) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch state {
	case http.StateClosed, http.StateHijacked:
		delete(c.states, conn)
	default:
		c.states[conn], c.lastActive = state, time.Now()
	}
}

func (c *connections) awaitLull() error {
	for deadline := time.Now().Add(drainTimeout); !c.quiet(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			return fmt.Errorf("requests were still under way after %s", drainTimeout)
		}
	}
	return nil
}

func (c *connections) quiet() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, state := range c.states {
		if state != http.StateIdle {
			return false
		}
	}
	return len(c.states) == 0 || time.Since(c.lastActive) >= lull
}
