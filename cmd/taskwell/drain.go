package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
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
func serveUntil(ctx context.Context, server *http.Server, listener net.Listener, limit int) error {
	open := newConnections(limit)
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
	if err := server.Serve(cappedListener{listener, open, ctx.Done()}); ctx.Err() == nil {
		return err
	}
	// Only now, so that a client which is sent away cannot connect here again.
	draining.Store(true)
	return errors.Join(open.awaitLull(), server.Close())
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
	for _, conn := range c.open {
		if conn.state != http.StateIdle {
			return false
		}
	}
	return len(c.open) == 0 || time.Since(c.lastActive) >= lull
}
