// Package cache holds the short-lived state that Taskwell can afford to lose:
// recently checked credentials, rate-limit counters and wake-ups for event
// streams. It keeps them in this process or, for several instances, in Redis.
//
// A user's credentials are cached together, under a random lease, and die
// together MaxAge after the miss that created the lease. A caller that missed
// reads SQL and then fills under that lease. Invalidate and a flush both destroy
// the lease, so an answer read before a revocation cannot be stored after it.
package cache

import (
	"cmp"
	"context"
	"log/slog"
	"strconv"
	"time"
)

// MaxAge is the longest that a cached credential is served without asking SQL.
const MaxAge = 5 * time.Second

// Limit is a budget of Count hits per Window. The zero value is off.
type Limit struct {
	Count  int
	Window time.Duration
}

// Off reports whether the limit lets everything through.
func (l Limit) Off() bool { return l.Count <= 0 || l.Window <= 0 }

// Usage describes a fixed window: the hits so far, and when it ends.
type Usage struct {
	Count int
	Reset time.Time
}

// Lookup is the answer of Cache.Lookup.
type Lookup struct {
	// Value is nil on a miss. The caller must not change it.
	Value []byte
	// Lease is what to pass to Fill after a miss.
	Lease string
	// Usage is the user's counter with this request counted, on a hit with a window.
	Usage Usage
}

// Cache is safe for concurrent use. Its methods do not fail: without Redis,
// lookups miss and limits are counted in this process.
type Cache interface {
	// Lookup returns what is cached for one credential of a user. On a hit with
	// a positive window it also counts the request against UserKey(userID), in
	// the same round trip.
	Lookup(ctx context.Context, userID int64, credential string, window time.Duration) Lookup
	// Fill stores value if the lease, taken before value was read, still stands.
	Fill(ctx context.Context, userID int64, credential, lease string, value []byte)
	// Invalidate forgets these users' credentials, even if ctx is cancelled.
	// Call it after the SQL commit.
	Invalidate(ctx context.Context, userIDs ...int64)

	// Hit counts one hit. The first opens a window; later ones never extend it.
	Hit(ctx context.Context, key string, window time.Duration) Usage
	// Peek reads a counter without counting. It is zero outside a window.
	Peek(ctx context.Context, key string) Usage

	// Wake signals these users' listeners on every instance. It never blocks.
	Wake(userIDs ...int64)
	// Listen returns a channel that holds one signal for any number of wakes.
	// A signal only means "look again": there may be nothing new.
	Listen(userID int64) (wake <-chan struct{}, stop func())

	// Ping returns the reason when Redis is configured but not in use.
	Ping(ctx context.Context) error
	Close() error
}

// UserKey is the Hit key that Lookup counts against.
func UserKey(userID int64) string { return "user:" + strconv.FormatInt(userID, 10) }

// Options are common to every Cache. Each has a default.
type Options struct {
	// Namespace prefixes Redis keys and channels.
	Namespace string
	// Now decides windows and MaxAge, so instances need clocks that agree.
	Now func() time.Time
	Log *slog.Logger
}

func (o Options) withDefaults() Options {
	o.Namespace = cmp.Or(o.Namespace, "taskwell")
	o.Log = cmp.Or(o.Log, slog.Default())
	if o.Now == nil {
		o.Now = time.Now
	}
	return o
}
