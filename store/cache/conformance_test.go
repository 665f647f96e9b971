package cache

import (
	"context"
	"os"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLocal(t *testing.T) {
	conform(t, func(_ *testing.T, o Options) (Cache, Cache) {
		c := NewLocal(o)
		return c, c
	})
}

func redisURLOrSkip(t *testing.T) string {
	t.Helper()
	url := os.Getenv("TEST_REDIS_URL")
	if url == "" {
		t.Skip("TEST_REDIS_URL is not set")
	}
	return url
}

func TestRedis(t *testing.T) { conformOnRedis(t, redisURLOrSkip(t)) }

func TestAShortenedWindowAppliesAtOnceOnRedis(t *testing.T) {
	o, _ := testOptions(t)
	c := openLiveRedis(t, redisURLOrSkip(t), o)
	c.Hit(t.Context(), "key", time.Hour)

	assert.Equal(t, 2, c.Hit(t.Context(), "key", time.Hour-time.Second).Count)
	assert.Equal(t, 1, c.Hit(t.Context(), "key", time.Minute).Count)
}

func conformOnRedis(t *testing.T, url string) {
	conform(t, func(t *testing.T, o Options) (Cache, Cache) {
		return openLiveRedis(t, url, o), openLiveRedis(t, url, o)
	})
}

// pair is two instances of one deployment. In process they are the same Cache.
type pair struct {
	a, b  Cache
	clock *clock
}

func conform(t *testing.T, open func(*testing.T, Options) (a, b Cache)) {
	for name, check := range map[string]func(*testing.T, pair){
		"a value belongs to one credential of one user":  valuesAreSeparate,
		"any bytes can be a credential or a value":       anyBytes,
		"values die MaxAge after the first miss":         valuesAge,
		"Invalidate forgets the named users only":        invalidateForgets,
		"a fill that lost a race is refused":             lateFillIsRefused,
		"Lookup counts only hits that have a window":     lookupCounts,
		"hits never extend a window":                     windowsAreFixed,
		"concurrent hits are each counted once":          hitsAreAtomic,
		"a cancelled context changes nothing":            cancellationIsIgnored,
		"Wake reaches the named users' listeners only":   wakeReachesListeners,
		"wakes collapse, and stop ends a listener alone": wakesCollapse,
	} {
		t.Run(name, func(t *testing.T) {
			o, clock := testOptions(t)
			a, b := open(t, o)
			check(t, pair{a, b, clock})
		})
	}
}

func valuesAreSeparate(t *testing.T, p pair) {
	remember(t, p.a, ada, "phone", "admin")
	remember(t, p.b, ada, "laptop", "user")

	assert.Equal(t, Lookup{Value: []byte("admin")}, p.b.Lookup(t.Context(), ada, "phone", 0))
	assert.Nil(t, cached(t, p.b, ada, "tablet"))
	assert.Nil(t, cached(t, p.b, grace, "phone"))
}

func anyBytes(t *testing.T, p pair) {
	values := map[string]string{"lease": "a", "end": "b", "": "", "{\x00}é": "\x00\xff\r\n"}
	for credential, value := range values {
		remember(t, p.a, ada, credential, value)
	}
	for credential, value := range values {
		assert.Equal(t, []byte(value), cached(t, p.b, ada, credential))
	}
}

func valuesAge(t *testing.T, p pair) {
	miss := p.a.Lookup(t.Context(), ada, "phone", 0)
	p.clock.advance(MaxAge - time.Millisecond)
	p.a.Fill(t.Context(), ada, "phone", miss.Lease, []byte("admin"))
	assert.NotNil(t, cached(t, p.b, ada, "phone"))

	p.clock.advance(time.Millisecond)
	assert.Nil(t, cached(t, p.b, ada, "phone"))
	assert.Nil(t, cached(t, p.b, ada, "phone"), "the next lease does not inherit the value")
}

func invalidateForgets(t *testing.T, p pair) {
	const bystander = 3
	remember(t, p.a, ada, "phone", "x")
	remember(t, p.a, ada, "laptop", "x")
	remember(t, p.a, grace, "phone", "x")
	remember(t, p.a, bystander, "phone", "x")
	p.a.Hit(t.Context(), UserKey(ada), time.Minute)

	p.b.Invalidate(t.Context())
	p.b.Invalidate(t.Context(), ada, grace)

	assert.Nil(t, cached(t, p.a, ada, "phone"))
	assert.Nil(t, cached(t, p.a, ada, "laptop"))
	assert.Nil(t, cached(t, p.a, grace, "phone"))
	assert.NotNil(t, cached(t, p.a, bystander, "phone"))
	assert.Equal(t, 1, p.a.Peek(t.Context(), UserKey(ada)).Count, "a logout buys no new budget")
}

func lateFillIsRefused(t *testing.T, p pair) {
	for name, overtake := range map[string]func(){
		"revoked":  func() { p.b.Invalidate(t.Context(), ada) },
		"too slow": func() { p.clock.advance(MaxAge) },
	} {
		stale := p.a.Lookup(t.Context(), ada, "phone", 0).Lease
		overtake()
		p.a.Fill(t.Context(), ada, "phone", stale, []byte("admin"))
		assert.Nil(t, cached(t, p.b, ada, "phone"), name)

		// That lookup made a new lease, which neither the old one nor none may pass for.
		p.a.Fill(t.Context(), ada, "phone", stale, []byte("admin"))
		p.a.Fill(t.Context(), ada, "phone", "", []byte("admin"))
		assert.Nil(t, cached(t, p.b, ada, "phone"), name)
	}
}

func lookupCounts(t *testing.T, p pair) {
	ctx, reset := t.Context(), p.clock.now().Add(time.Minute)
	assert.Zero(t, p.a.Lookup(ctx, ada, "phone", time.Minute).Usage)
	remember(t, p.a, ada, "phone", "x")
	assert.Zero(t, p.a.Peek(ctx, UserKey(ada)))

	assert.Equal(t, Usage{1, reset}, p.a.Lookup(ctx, ada, "phone", time.Minute).Usage)
	assert.Equal(t, Usage{2, reset}, p.b.Hit(ctx, UserKey(ada), time.Minute))
	assert.Equal(t, Usage{3, reset}, p.b.Lookup(ctx, ada, "phone", time.Minute).Usage)
	assert.Zero(t, p.a.Peek(ctx, UserKey(grace)))
}

func windowsAreFixed(t *testing.T, p pair) {
	const key, window = "auth:2001:db8::/64", 15 * time.Minute
	ctx, reset := t.Context(), p.clock.now().Add(window)
	assert.Equal(t, Usage{1, reset}, p.a.Hit(ctx, key, window))

	p.clock.advance(window - time.Millisecond)
	assert.Equal(t, Usage{1, reset}, p.b.Peek(ctx, key))
	assert.Equal(t, Usage{2, reset}, p.b.Hit(ctx, key, window))

	p.clock.advance(time.Millisecond)
	assert.Zero(t, p.a.Peek(ctx, key))
	assert.Equal(t, Usage{1, reset.Add(window)}, p.a.Hit(ctx, key, window))
}

func hitsAreAtomic(t *testing.T, p pair) {
	want, got := make([]int, 50), make([]int, 50)
	var wg sync.WaitGroup
	for i := range got {
		want[i] = i + 1
		c := []Cache{p.a, p.b}[i%2]
		wg.Go(func() { got[i] = c.Hit(t.Context(), "key", time.Minute).Count })
	}
	wg.Wait()
	assert.ElementsMatch(t, want, got)
}

func cancellationIsIgnored(t *testing.T, p pair) {
	remember(t, p.a, ada, "phone", "x")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	p.a.Hit(ctx, "key", time.Minute)
	p.a.Invalidate(ctx, ada)

	assert.Equal(t, 1, p.b.Peek(t.Context(), "key").Count)
	assert.Nil(t, cached(t, p.b, ada, "phone"))
	assert.NoError(t, p.a.Ping(t.Context()))
}

func wakeReachesListeners(t *testing.T, p pair) {
	near, bystander := listen(t, p.a, ada), listen(t, p.b, 3)
	far, farToo := listen(t, p.b, ada), listen(t, p.b, grace)

	p.a.Wake(ada, grace)

	require.Len(t, near, 1, "this instance is woken before Wake returns")
	awaitWake(t, far)
	awaitWake(t, farToo)
	assert.Empty(t, bystander)
}

func wakesCollapse(t *testing.T, p pair) {
	stalled := listen(t, p.a, ada)
	stopped, stop := p.a.Listen(ada)
	stop()
	stop()

	for range 1000 {
		p.a.Wake(ada)
	}

	assert.Len(t, stalled, 1)
	assert.Empty(t, stopped)
}
