package client

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"net/http"
	"strings"
	"time"
)

const (
	eventStreamType = "text/event-stream"
)

// FeedUpdate is a stretch of the change feed. Apply the changes in order,
// skipping types that you do not know, and then keep the cursor.
type FeedUpdate struct {
	Changes []Change
	Cursor  string
}

// Feed iterates over the changes to tasks, projects and comments from a cursor
// until it has caught up. With "" it starts from the present state.
func (t *Taskwell) Feed(ctx context.Context, cursor string) iter.Seq2[FeedUpdate, error] {
	return t.FeedOf(ctx, cursor)
}

// FeedOf is Feed for a choice of types. A cursor works only with those that it came from.
func (t *Taskwell) FeedOf(ctx context.Context, cursor string, types ...FeedType) iter.Seq2[FeedUpdate, error] {
	const largestFeedPage = 1000
	return func(yield func(FeedUpdate, error) bool) {
		params := SyncParams{Cursor: unlessEmpty(cursor), Limit: new(largestFeedPage), Types: unlessNone(types)}
		for {
			reply, err := t.API.SyncWithResponse(ctx, &params)
			if err == nil && reply.JSON200 == nil {
				err = newAPIError(reply.HTTPResponse, reply.Body)
			}
			if err != nil {
				yield(FeedUpdate{}, err)
				return
			}
			page := reply.JSON200
			if !yield(FeedUpdate{Changes: page.Changes, Cursor: page.Cursor}, nil) || !page.HasMore {
				return
			}
			params.Cursor = &page.Cursor
		}
	}
}

// Events is like Feed, but goes on with changes as they happen. A heartbeat is an
// update without changes. Once connected it outlasts outages and expiring tokens,
// and ends only with the loop, with ctx, or with an error that waiting cannot cure.
func (t *Taskwell) Events(ctx context.Context, cursor string) iter.Seq2[FeedUpdate, error] {
	return t.EventsOf(ctx, cursor)
}

// EventsOf is Events for a choice of types.
func (t *Taskwell) EventsOf(ctx context.Context, cursor string, types ...FeedType) iter.Seq2[FeedUpdate, error] {
	return func(yield func(FeedUpdate, error) bool) {
		listener := &listener{taskwell: t, cursor: cursor, types: types, yield: yield}
		if err := listener.run(ctx); !errors.Is(err, errLoopEnded) {
			yield(FeedUpdate{}, err)
		}
	}
}

var (
	errLoopEnded = errors.New("the caller left the loop")
	errNoStream  = errors.New("taskwell: the event stream did not start in time")
)

// listener follows the event stream over any number of connections.
type listener struct {
	taskwell  *Taskwell
	cursor    string
	types     []FeedType
	yield     func(FeedUpdate, error) bool
	connected bool
	failures  int
}

func (l *listener) run(ctx context.Context) error {
	for {
		err := l.listen(ctx)
		passing := err == nil || l.connected && (isOutage(err) || errors.Is(err, errNoStream))
		if !passing {
			return err
		}
		l.failures++
		if err := l.taskwell.retries.pause(ctx, l.failures, err); err != nil {
			return err
		}
	}
}

// listen reads one connection, and returns nil when that ends, however it does.
func (l *listener) listen(ctx context.Context) error {
	ctx, hangUp := context.WithCancelCause(ctx)
	defer hangUp(nil)
	silence := l.taskwell.streamSilence
	// Connecting may include a wait for Retry-After.
	watchdog := time.AfterFunc(silence+l.taskwell.retries.maxWait, func() { hangUp(errNoStream) })
	defer watchdog.Stop()

	response, err := l.taskwell.untimed.StreamEvents(ctx, &StreamEventsParams{LastEventID: unlessEmpty(l.cursor), Types: unlessNone(l.types)})
	if cause := context.Cause(ctx); err != nil && cause != nil {
		return cause
	} else if err != nil {
		return err
	}
	defer response.Body.Close()
	if !isEventStream(response) {
		return newAPIError(response, nil)
	}
	l.connected = true

	for event := range serverEvents(&watchedReader{response.Body, watchdog, silence}) {
		if ctx.Err() != nil {
			break
		}
		if event.id == "" {
			continue
		}
		update := FeedUpdate{Cursor: event.id}
		if event.data != "" && (event.name == "" || event.name == "message") {
			update.Changes = make([]Change, 1)
			if err := json.Unmarshal([]byte(event.data), &update.Changes[0]); err != nil {
				return fmt.Errorf("taskwell: reading an event: %w", err)
			}
		}
		l.cursor, l.failures = event.id, 0
		if !l.yield(update, nil) {
			return errLoopEnded
		}
	}
	return nil
}

func isEventStream(response *http.Response) bool {
	return response.StatusCode == http.StatusOK && strings.HasPrefix(response.Header.Get("Content-Type"), eventStreamType)
}

// watchedReader runs a timer only while it reads, so a slow caller is not taken for a dead server.
type watchedReader struct {
	source   io.Reader
	watchdog *time.Timer
	patience time.Duration
}

func (r *watchedReader) Read(into []byte) (int, error) {
	r.watchdog.Reset(r.patience)
	defer r.watchdog.Stop()
	return r.source.Read(into)
}

type serverEvent struct{ id, name, data string }

// serverEvents parses Server-Sent Events. It drops one that breaks off, id and all.
func serverEvents(stream io.Reader) iter.Seq[serverEvent] {
	return func(yield func(serverEvent) bool) {
		var event serverEvent
		for lines := bufio.NewReader(stream); ; {
			line, err := lines.ReadString('\n')
			if err != nil {
				return
			}
			if line = strings.TrimRight(line, "\r\n"); line == "" {
				if !yield(event) {
					return
				}
				event = serverEvent{}
			}
			field, value, _ := strings.Cut(line, ":")
			switch value = strings.TrimPrefix(value, " "); field {
			case "id":
				event.id = value
			case "event":
				event.name = value
			case "data":
				event.data += value + "\n"
			}
		}
	}
}

func unlessEmpty(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

func unlessNone(types []FeedType) *FeedTypes {
	if len(types) == 0 {
		return nil
	}
	return &types
}
