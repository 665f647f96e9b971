package server

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	maxStreamsPerUser = 10
	streamPageSize    = 100
	// streamPoll bounds the delay when a wake-up is lost.
	streamPoll        = 3 * time.Second
	heartbeatInterval = 15 * time.Second
	// stalledAfter is how long a reader may take nothing before it is dropped.
	stalledAfter     = 30 * time.Second
	shutdownPatience = time.Second
)

// StreamEvents sends the caller's change feed as it grows.
func (s *Server) StreamEvents(ctx context.Context, req api.StreamEventsRequestObject) (api.StreamEventsResponseObject, error) {
	c := pipeline.CallOf(ctx)
	// A reconnecting EventSource repeats its first URL, so the header is the newer.
	cursor := cmp.Or(fields.ValueOf(req.Params.LastEventID), fields.ValueOf(req.Params.Cursor))
	from, err := s.feedPosition(c, cursor, req.Params.Types)
	if err != nil {
		return nil, err
	}
	return &eventStream{s: s, c: c, resumed: cursor, position: from, nudge: make(chan struct{}, 1)}, nil
}

// EndStreams ends every event stream, now and from now on. Call it when the
// http.Server shuts down, which would otherwise wait for them.
func (s *Server) EndStreams() { s.streams.end() }

// eventStream reads the feed from SQL at its own reader's pace. Nothing is ever
// queued for it, so a stalled reader holds up nobody.
type eventStream struct {
	s *Server
	c *pipeline.Call
	// resumed is the cursor that the reader came with, if any.
	resumed  string
	position store.FeedPosition
	// entry is position.Entry for the instance's poll, which answers through nudge.
	entry   atomic.Int64
	nudge   chan struct{}
	control *http.ResponseController
	// deadline keeps a send from undoing the shorter deadline of a shutdown.
	deadline sync.Mutex
}

func (e *eventStream) VisitStreamEventsResponse(w http.ResponseWriter) error {
	s, userID := e.s, e.c.Caller.ID
	e.entry.Store(e.position.Entry)
	if !s.streams.add(e) {
		return problem.Wait(problem.TooManyStreams,
			fmt.Sprintf("You have %d event streams open. Close one first.", maxStreamsPerUser), heartbeatInterval)
	}
	defer s.streams.remove(e)
	wake, stopListening := s.cache.Listen(userID)
	defer stopListening()

	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("X-Accel-Buffering", "no") // or nginx would hold events back
	e.control = http.NewResponseController(w)
	defer e.unblockAtShutdown()()
	return e.follow(wake)
}

// follow sends changes and heartbeats until the reader, its credential or the server goes.
func (e *eventStream) follow(wake <-chan struct{}) error {
	s := e.s
	beat, lastBeat := time.NewTicker(heartbeatInterval), s.clock()
	defer beat.Stop()
	opening := "retry: 2000\n"
	if e.resumed != "" {
		// Some clients forget their last id at the end of a block without one.
		opening += "id: " + strings.Join(strings.Fields(e.resumed), "") + "\n"
	}
	if err := e.send([]byte(opening + "\n")); err != nil {
		return err
	}
	for {
		now := s.clock()
		var retry <-chan time.Time
		if err := e.catchUp(); errors.Is(err, store.ErrUnavailable) {
			// While SQL is away the stream waits: an EventSource gives up for good on a 503.
			retry = time.After(streamPoll)
		} else if err != nil {
			return err
		}
		if now.Sub(lastBeat).Round(streamPoll) >= heartbeatInterval {
			lastBeat = now
			beat.Reset(heartbeatInterval)
			// The id keeps a quiet stream's cursor from expiring.
			if err := e.send(fmt.Appendf(nil, ": heartbeat\nid: %s\n\n", s.feedCursor(e.c, e.position))); err != nil {
				return err
			}
		}
		select {
		case <-e.c.Done():
			return nil
		case <-s.streams.closing.Done():
			return nil
		case <-wake:
		case <-e.nudge:
		case <-retry:
		case <-beat.C:
		}
	}
}

// unblockAtShutdown cuts short a write that a stalled reader blocks. Once stop has
// returned it leaves the writer alone, which Gin then reuses for another request.
func (e *eventStream) unblockAtShutdown() (stop func()) {
	unblocked := make(chan struct{})
	cancel := context.AfterFunc(e.s.streams.closing, func() {
		defer close(unblocked)
		_ = e.setWriteTimeout(shutdownPatience) // fails only if the connection is gone
	})
	return func() {
		if !cancel() {
			<-unblocked
		}
	}
}

func (e *eventStream) setWriteTimeout(patience time.Duration) error {
	e.deadline.Lock()
	defer e.deadline.Unlock()
	if e.s.streams.closing.Err() != nil {
		patience = shutdownPatience
	}
	return e.control.SetWriteDeadline(time.Now().Add(patience))
}

// catchUp sends what is new, for as long as the caller's credential is live.
func (e *eventStream) catchUp() error {
	s, c := e.s, e.c
	reader := s.tasks.Read(c, actorOf(c))
	for more := true; more && s.streams.closing.Err() == nil; {
		page, err := s.streams.reads.next(c.Caller.ID, e.position)
		if err != nil {
			return err
		}
		// Checked after the read, so that nothing written after a revocation is sent.
		if _, err := s.accounts.Recheck(c, c.Caller.Credential); err != nil {
			return err
		}
		var events bytes.Buffer
		for i := range page.Changes {
			data, err := json.Marshal(reader.ChangeView(&page.Changes[i]))
			if err != nil {
				return err
			}
			fmt.Fprintf(&events, "id: %s\ndata: %s\n\n", s.feedCursor(c, page.Changes[i].Position), data)
		}
		if err := e.send(events.Bytes()); err != nil {
			return err
		}
		e.position, more = page.Next, page.HasMore
		e.entry.Store(e.position.Entry)
	}
	return nil
}

func (e *eventStream) send(text []byte) error {
	if len(text) == 0 {
		return nil
	}
	if err := e.setWriteTimeout(stalledAfter); err != nil {
		return err
	}
	if _, err := e.c.Writer().Write(text); err != nil {
		return err
	}
	return e.control.Flush()
}
