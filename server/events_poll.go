package server

import (
	"context"
	"slices"
	"sync"

	"github.com/taskwell/taskwell/server/internal/accounts"
)

// streams are this instance's open event streams. While there are any, one poll
// for all of them makes up for wake-ups that were lost.
type streams struct {
	s       *Server
	reads   *feedReads
	closing context.Context
	end     context.CancelFunc

	mu          sync.Mutex
	open        map[int64][]*eventStream
	stopPolling context.CancelFunc
}

func newStreams(s *Server) *streams {
	all := &streams{s: s, open: map[int64][]*eventStream{}}
	all.closing, all.end = context.WithCancel(context.Background())
	all.reads = newFeedReads(all.closing, s.store, s.now)
	return all
}

// add refuses a stream that is one too many for its user.
func (all *streams) add(e *eventStream) bool {
	userID := e.c.Caller.ID
	all.mu.Lock()
	defer all.mu.Unlock()
	if len(all.open[userID]) == maxStreamsPerUser {
		return false
	}
	if len(all.open) == 0 {
		var polling context.Context
		polling, all.stopPolling = context.WithCancel(all.closing)
		go all.s.repeat(polling, streamPoll, all.poll, "event streams may be late")
	}
	all.open[userID] = append(all.open[userID], e)
	return true
}

func (all *streams) remove(e *eventStream) {
	userID := e.c.Caller.ID
	all.mu.Lock()
	defer all.mu.Unlock()
	all.open[userID] = slices.DeleteFunc(all.open[userID], func(other *eventStream) bool { return other == e })
	if len(all.open[userID]) == 0 {
		delete(all.open, userID)
	}
	if len(all.open) == 0 {
		all.stopPolling()
	}
}

func (all *streams) list() (open []*eventStream) {
	all.mu.Lock()
	defer all.mu.Unlock()
	for _, ofUser := range all.open {
		open = append(open, ofUser...)
	}
	return open
}

// poll wakes the streams whose feed has grown or whose credential has lapsed.
// It decides nothing: they read and check as after any other wake-up.
func (all *streams) poll(ctx context.Context) error {
	open := all.list()
	readUpTo, credentials := map[int64]int64{}, make([]*accounts.Credential, len(open))
	for i, e := range open {
		credentials[i] = e.c.Caller.Credential
		userID, entry := e.c.Caller.ID, e.entry.Load()
		if other, ok := readUpTo[userID]; !ok || entry < other {
			readUpTo[userID] = entry
		}
	}
	newest, err := all.s.store.FeedNews(ctx, readUpTo)
	if err != nil {
		return err
	}
	lapsed, err := all.s.accounts.Lapsed(ctx, credentials)
	for _, e := range open {
		if newest[e.c.Caller.ID] > e.entry.Load() || lapsed[e.c.Caller.Credential] {
			select {
			case e.nudge <- struct{}{}:
			default:
			}
		}
	}
	return err
}
