package cache

import (
	"context"
	"crypto/rand"
	mathrand "math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"github.com/redis/go-redis/v9"
)

// commandTimeout is the longest that Redis can hold up a request. Only requests
// under way when it starts to hang wait at all: then the breaker opens.
const commandTimeout = 500 * time.Millisecond

// shared is the Cache on Redis. It falls back on the embedded in-process one.
type shared struct {
	*uncached
	options  Options
	target   target
	instance string // tells this instance's wake-ups from those of others
	outgoing outgoingWakes

	// link is the breaker: nil while it is open.
	link atomic.Pointer[link]
	// mu orders changes of link with those of missed.
	mu sync.Mutex
	// missed holds the users whose Invalidate did not reach Redis.
	missed missedUsers

	stop    context.CancelFunc
	stopped chan struct{}
}

// NewRedis returns a Cache that instances share through a Redis server, a Cluster
// or the master that Sentinels name. It fails only on a bad URL: without a server
// it starts on the in-process fallback and keeps trying.
func NewRedis(rawURL string, o Options) (Cache, error) {
	target, err := parseTarget(rawURL)
	if err != nil {
		return nil, err
	}
	routeClientLog()
	o = o.withDefaults()
	ctx, stop := context.WithCancel(context.Background())
	s := &shared{
		uncached: newUncached(o),
		options:  o,
		target:   target,
		instance: rand.Text(),
		outgoing: outgoingWakes{ready: make(chan struct{}, 1)},
		missed:   newMissedUsers(),
		stop:     stop,
		stopped:  make(chan struct{}),
	}
	// The first attempt is awaited, so that the first requests share their limits.
	first, err := s.connect(ctx)
	go s.supervise(ctx, first, err)
	return s, nil
}

func (s *shared) Close() error {
	s.stop()
	<-s.stopped
	return nil
}

// The braces put a user's credentials and counter in one Cluster slot.
func (s *shared) counterKey(key string) string {
	return s.options.Namespace + ":{" + key + "}:hits"
}

func (s *shared) credentialsKey(userKey string) string {
	return s.options.Namespace + ":{" + userKey + "}:credentials"
}

func (s *shared) Lookup(_ context.Context, userID int64, credential string, window time.Duration) Lookup {
	l := s.readyLink()
	if l == nil {
		return Lookup{}
	}
	user := UserKey(userID)
	reply, _ := l.call(lookupScript, []string{s.credentialsKey(user), s.counterKey(user)},
		s.now().UnixMilli(), window.Milliseconds(), credential, mathrand.Uint64(), MaxAge.Milliseconds(), l.since.UnixMilli())
	switch reply := reply.(type) {
	case string:
		return Lookup{Lease: reply}
	case []any:
		value, _ := reply[0].(string)
		return Lookup{Value: []byte(value), Usage: usageOf(reply[1:])}
	default:
		return Lookup{}
	}
}

func (s *shared) Fill(_ context.Context, userID int64, credential, lease string, value []byte) {
	if lease != "" {
		s.run(fillScript, []string{s.credentialsKey(UserKey(userID))}, lease, credential, value)
	}
}

func (s *shared) Invalidate(ctx context.Context, userIDs ...int64) {
	if len(userIDs) == 0 {
		return
	}
	if l := s.link.Load(); l != nil {
		ctx, cancel := commandContext(ctx)
		defer cancel()
		err := s.deleteCredentials(ctx, l, userIDs)
		if err == nil {
			return
		}
		s.trip(l, err)
	}
	s.replayLater(userIDs)
}

func (s *shared) deleteCredentials(ctx context.Context, l *link, userIDs []int64) error {
	// One DEL each, because users live in different Cluster slots.
	_, err := l.client.Pipelined(ctx, func(p redis.Pipeliner) error {
		for _, id := range userIDs {
			p.Del(ctx, s.credentialsKey(UserKey(id)))
		}
		return nil
	})
	return err
}

func (s *shared) Hit(ctx context.Context, key string, window time.Duration) Usage {
	reply, ok := s.run(hitScript, []string{s.counterKey(key)}, s.now().UnixMilli(), window.Milliseconds())
	if !ok {
		return s.uncached.Hit(ctx, key, window)
	}
	pair, _ := reply.([]any)
	return usageOf(pair)
}

func (s *shared) Peek(ctx context.Context, key string) Usage {
	reply, ok := s.run(peekScript, []string{s.counterKey(key)}, s.now().UnixMilli())
	if !ok {
		return s.uncached.Peek(ctx, key)
	}
	pair, _ := reply.([]any)
	return usageOf(pair)
}

func (s *shared) Ping(ctx context.Context) error {
	l := s.readyLink()
	if l == nil {
		return errUnavailable
	}
	ctx, cancel := commandContext(ctx)
	defer cancel()
	err := l.client.Ping(ctx).Err()
	if err != nil {
		s.trip(l, err)
	}
	return err
}

// run runs a script unless the breaker is open. Any failure opens it.
func (s *shared) run(script *redis.Script, keys []string, args ...any) (reply any, ok bool) {
	l := s.readyLink()
	if l == nil {
		return nil, false
	}
	return l.call(script, keys, args...)
}

// commandContext ignores the caller's cancellation: a client that hangs up must
// neither keep a revoked token alive nor look like a failure of Redis.
func commandContext(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), commandTimeout)
}

// usageOf reads a script's {count, reset}.
func usageOf(pair []any) Usage {
	if len(pair) != 2 {
		return Usage{}
	}
	count, _ := pair[0].(int64)
	reset, _ := pair[1].(int64)
	return Usage{Count: int(count), Reset: time.UnixMilli(reset)}
}
