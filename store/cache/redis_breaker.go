package cache

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/redis/go-redis/v9"
)

const (
	connectTimeout = 2 * time.Second
	probeInterval  = 500 * time.Millisecond
	maxMissed      = 10_000
)

var (
	errUnavailable = errors.New("redis is unavailable")
	errStale       = errors.New("redis may hold revoked credentials")
)

// link is one unbroken spell of contact with Redis. The first failure ends it,
// and the next starts afresh, with new connections and the current topology.
type link struct {
	client redis.UniversalClient
	wakes  *redis.PubSub
	calls  chan *scriptCall
	// ready is set once missed invalidations are replayed. Until then the link
	// carries only new invalidations, so that the backlog cannot grow.
	ready atomic.Bool
	// since is when it became ready. What was cached earlier is not trusted: Redis may
	// be back from an old snapshot, or another instance may have yet to replay its backlog.
	since time.Time

	ctx context.Context
	end context.CancelCauseFunc
}

func (l *link) close() {
	_ = l.wakes.Close()
	_ = l.client.Close()
}

func (s *shared) readyLink() *link {
	if l := s.link.Load(); l != nil && l.ready.Load() {
		return l
	}
	return nil
}

// trip opens the breaker, unless a newer link has already taken l's place.
func (s *shared) trip(l *link, cause error) {
	s.link.CompareAndSwap(l, nil)
	l.end(cause)
}

// supervise serves each link until it breaks and then probes for the next,
// starting from the outcome of the first attempt.
func (s *shared) supervise(ctx context.Context, l *link, err error) {
	defer close(s.stopped)
	for {
		if err == nil {
			err = s.serve(l)
		}
		if ctx.Err() != nil {
			return
		}
		s.options.Log.Warn("Redis is unavailable: credentials are checked in SQL and limits are counted per instance",
			"error", err)
		for reached := refused(err); err != nil; {
			if !pause(ctx, probeInterval) {
				return
			}
			// A server that was only starting may turn out to refuse the password.
			if l, err = s.connect(ctx); refused(err) && !reached {
				reached = true
				s.options.Log.Warn("Redis answers, but refuses", "error", err)
			}
		}
		s.options.Log.Info("Redis is back")
		s.wakeAll() // for whatever was published while nobody was subscribed
	}
}

// serve carries scripts and wake-ups over l until it breaks, and returns the cause.
func (s *shared) serve(l *link) error {
	var wg sync.WaitGroup
	wg.Go(func() { s.trip(l, s.receiveWakes(l)) })
	wg.Go(func() { s.trip(l, s.publishWakes(l)) })
	wg.Go(func() { s.trip(l, l.pipeCalls()) })
	<-l.ctx.Done()
	l.close()
	wg.Wait()
	return context.Cause(l.ctx)
}

// connect makes one attempt to close the breaker. The link lasts no longer than ctx.
func (s *shared) connect(ctx context.Context) (*link, error) {
	attempt, cancel := context.WithTimeout(ctx, connectTimeout)
	defer cancel()
	client, err := s.target.dial(attempt)
	if err != nil {
		return nil, err
	}
	l := &link{client: client, wakes: client.Subscribe(attempt, s.wakeChannel()), calls: make(chan *scriptCall, maxPipeline)}
	l.ctx, l.end = context.WithCancelCause(ctx)
	if err := s.prepare(attempt, l); err != nil {
		s.trip(l, err)
		l.close()
		return nil, err
	}
	l.since = s.now()
	l.ready.Store(true)
	return l, nil
}

// prepare proves that l works and replays the invalidations that Redis missed.
func (s *shared) prepare(ctx context.Context, l *link) error {
	if err := s.probe(ctx, l); err != nil {
		// Inside a script, an ACL's refusal has no code of its own.
		if redis.IsPermissionError(err) || (refused(err) && strings.HasPrefix(err.Error(), "ERR ")) {
			return fmt.Errorf("%w; an ACL must allow ~%[2]s:* &%[2]s:* %[3]s", err, s.options.Namespace, neededCommands)
		}
		return err
	}

	s.mu.Lock()
	s.link.Store(l)
	missed := s.missed
	s.missed = newMissedUsers()
	s.mu.Unlock()

	if err := s.replay(l, missed); err != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.missed.merge(missed)
		return err
	}
	return nil
}

// neededCommands is all that an ACL must allow.
const neededCommands = "+ping +eval +evalsha +del +hget +hmget +hset +hincrby +pexpire +publish +subscribe"

// probe uses every command once. A link that lacks one would come up and break by
// turns, and so would one to a replica or a full server, which answer PING.
func (s *shared) probe(ctx context.Context, l *link) error {
	if err := probeScript.Run(ctx, l.client, []string{s.counterKey("probe")}).Err(); err != nil {
		return err
	}
	// The first reply confirms the subscription.
	if _, err := l.wakes.Receive(ctx); err != nil {
		return err
	}
	return cmp.Or(l.client.Ping(ctx).Err(), l.client.Publish(ctx, s.wakeChannel(), s.instance).Err())
}

func (s *shared) replay(l *link, missed missedUsers) error {
	// Invalidations flow again while this waits, so it does come to an end.
	for s.now().Before(missed.overflowEnds) {
		if !pause(l.ctx, probeInterval) {
			return context.Cause(l.ctx)
		}
	}
	ctx, cancel := context.WithTimeout(l.ctx, connectTimeout)
	defer cancel()
	return s.deleteCredentials(ctx, l, slices.Collect(maps.Keys(missed.ids)))
}

// replayLater keeps Redis out of use until these users have been invalidated.
func (s *shared) replayLater(userIDs []int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.missed.add(userIDs, s.now())
	// A link that came up since the caller looked has not replayed these.
	if l := s.link.Load(); l != nil {
		s.trip(l, errStale)
	}
}

// missedUsers is the backlog of invalidations.
type missedUsers struct {
	ids map[int64]struct{}
	// overflowEnds is when the credentials of users that did not fit have died of age.
	overflowEnds time.Time
}

func newMissedUsers() missedUsers { return missedUsers{ids: map[int64]struct{}{}} }

func (m *missedUsers) add(userIDs []int64, now time.Time) {
	for _, id := range userIDs {
		m.ids[id] = struct{}{}
	}
	if len(m.ids) > maxMissed {
		clear(m.ids)
		m.overflowEnds = now.Add(MaxAge)
	}
}

func (m *missedUsers) merge(other missedUsers) {
	maps.Copy(m.ids, other.ids)
	if other.overflowEnds.After(m.overflowEnds) {
		m.overflowEnds = other.overflowEnds
	}
}

// pause waits for d and reports whether ctx is still live.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
