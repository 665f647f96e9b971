package cache

import (
	"context"
	"crypto/rand"
	"sync"
	"time"
)

// These bound memory to a few tens of megabytes, whatever clients send.
const (
	maxCounters = 100_000
	maxUsers    = 20_000
)

// NewLocal returns a Cache for a single instance.
func NewLocal(o Options) Cache {
	return &local{
		uncached: newUncached(o.withDefaults()),
		users:    newExpiring[int64, credentials](maxUsers),
	}
}

// NewUncached is like NewLocal, but every Lookup misses. It suits instances that
// share a database without Redis, and so cannot hear of each other's revocations.
func NewUncached(o Options) Cache { return newUncached(o.withDefaults()) }

// uncached counts and wakes in this process, and remembers no credential.
type uncached struct {
	*listeners
	now func() time.Time

	countersMu sync.Mutex
	counters   expiring[string, int]
}

func newUncached(o Options) *uncached {
	return &uncached{
		listeners: newListeners(),
		now:       o.Now,
		counters:  newExpiring[string, int](maxCounters),
	}
}

func (*uncached) Lookup(context.Context, int64, string, time.Duration) Lookup { return Lookup{} }
func (*uncached) Fill(context.Context, int64, string, string, []byte)         {}
func (*uncached) Invalidate(context.Context, ...int64)                        {}
func (*uncached) Ping(context.Context) error                                  { return nil }
func (*uncached) Close() error                                                { return nil }

func (u *uncached) Hit(_ context.Context, key string, window time.Duration) Usage {
	now := u.now()
	u.countersMu.Lock()
	defer u.countersMu.Unlock()
	counter := u.counters.get(key, now)
	if counter == nil {
		// Whole milliseconds, as on Redis.
		counter = u.counters.put(key, 0, now, time.UnixMilli(now.Add(window).UnixMilli()))
	}
	counter.value++
	return Usage{Count: counter.value, Reset: counter.end}
}

func (u *uncached) Peek(_ context.Context, key string) Usage {
	now := u.now()
	u.countersMu.Lock()
	defer u.countersMu.Unlock()
	if counter := u.counters.get(key, now); counter != nil {
		return Usage{Count: counter.value, Reset: counter.end}
	}
	return Usage{}
}

// local adds the credential cache to uncached.
type local struct {
	*uncached

	usersMu sync.Mutex
	users   expiring[int64, credentials]
}

type credentials struct {
	lease  string
	values map[string][]byte
}

func (l *local) Lookup(ctx context.Context, userID int64, credential string, window time.Duration) Lookup {
	found := l.find(userID, credential)
	if found.Value != nil && window > 0 {
		found.Usage = l.Hit(ctx, UserKey(userID), window)
	}
	return found
}

func (l *local) find(userID int64, credential string) Lookup {
	now := l.now()
	l.usersMu.Lock()
	defer l.usersMu.Unlock()
	user := l.users.get(userID, now)
	if user == nil {
		user = l.users.put(userID, credentials{rand.Text(), map[string][]byte{}}, now, now.Add(MaxAge))
	}
	if value, ok := user.value.values[credential]; ok {
		return Lookup{Value: value}
	}
	return Lookup{Lease: user.value.lease}
}

func (l *local) Fill(_ context.Context, userID int64, credential, lease string, value []byte) {
	now := l.now()
	l.usersMu.Lock()
	defer l.usersMu.Unlock()
	if user := l.users.get(userID, now); user != nil && user.value.lease == lease {
		// Unlike bytes.Clone this is never nil, which would read as a miss.
		user.value.values[credential] = append([]byte{}, value...)
	}
}

func (l *local) Invalidate(_ context.Context, userIDs ...int64) {
	l.usersMu.Lock()
	defer l.usersMu.Unlock()
	for _, id := range userIDs {
		l.users.remove(id)
	}
}
