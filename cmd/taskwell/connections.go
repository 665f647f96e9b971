package main

import (
	"container/list"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"
)

const (
	// reservedFiles are left for the store, Redis, mail and webhooks.
	reservedFiles = 256
	// grace is how long a connection may be without a request before it can lose its place.
	grace = 250 * time.Millisecond
)

// connectionLimit lowers wanted to what the process may open.
func connectionLimit(wanted int) int {
	files := openFileLimit()
	return min(wanted, max(files-reservedFiles, files/2))
}

// connections follows what a server's connections are doing, and keeps their number within a limit.
type connections struct {
	limit int

	mu   sync.Mutex
	open map[net.Conn]connection
	// unused holds the net.Conns that have no request under way, the longest unused first.
	unused     list.List
	lastActive time.Time
	lastWarned time.Time
}

type connection struct {
	state http.ConnState
	since time.Time
	place *list.Element // in unused, or nil
}

func newConnections(limit int) *connections {
	return &connections{limit: limit, open: map[net.Conn]connection{}}
}

func (c *connections) track(conn net.Conn, state http.ConnState) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.forget(conn)
	if state == http.StateClosed || state == http.StateHijacked {
		return
	}
	c.lastActive = time.Now()
	tracked := connection{state: state, since: c.lastActive}
	// A connection is active only once a whole header has come, so one that trickles is unused too.
	if state != http.StateActive {
		tracked.place = c.unused.PushBack(conn)
	}
	c.open[conn] = tracked
}

func (c *connections) forget(conn net.Conn) {
	if place := c.open[conn].place; place != nil {
		c.unused.Remove(place)
	}
	delete(c.open, conn)
}

// makeRoom reports whether one more connection fits. At the limit it closes the
// one that has been unused for longest, so that idle connections keep nobody out.
func (c *connections) makeRoom() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.open) < c.limit {
		return true
	}
	if time.Since(c.lastWarned) >= time.Hour {
		c.lastWarned = time.Now()
		slog.Warn("MAX_CONNECTIONS is reached: idle connections are closed to make room, and without any, new ones wait", "limit", c.limit)
	}
	if c.unused.Len() == 0 {
		return false
	}
	oldest := c.unused.Front().Value.(net.Conn)
	if time.Since(c.open[oldest].since) < grace {
		return false
	}
	c.forget(oldest)
	_ = oldest.Close()
	return true
}

// cappedListener holds a new connection back until there is room for it, or the server stops.
type cappedListener struct {
	net.Listener
	open     *connections
	stopping <-chan struct{}
}

func (l cappedListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	for err == nil && !l.open.makeRoom() {
		select {
		case <-l.stopping:
			return conn, nil
		case <-time.After(5 * time.Millisecond):
		}
	}
	return conn, err
}
