package cache

import (
	"crypto/rand"
	"log/slog"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const (
	ada   int64 = 1
	grace int64 = 2

	// patience only ends a test that has failed.
	patience = 20 * time.Second
)

type clock struct{ elapsed atomic.Int64 }

func (c *clock) now() time.Time {
	return time.UnixMilli(1_800_000_000_000).Add(time.Duration(c.elapsed.Load()))
}

func (c *clock) advance(d time.Duration) { c.elapsed.Add(int64(d)) }

// testOptions has a namespace of its own, so tests can share a server.
func testOptions(t *testing.T) (Options, *clock) {
	c := &clock{}
	return Options{
		Namespace: "test-" + rand.Text(),
		Now:       c.now,
		Log:       slog.New(slog.NewTextHandler(t.Output(), nil)),
	}, c
}

func openRedis(t *testing.T, url string, o Options) Cache {
	t.Helper()
	c, err := NewRedis(url, o)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, c.Close()) })
	return c
}

// openLiveRedis keeps a test from passing on the in-process fallback.
func openLiveRedis(t *testing.T, url string, o Options) Cache {
	t.Helper()
	c := openRedis(t, url, o)
	require.NoError(t, c.Ping(t.Context()))
	t.Cleanup(func() { require.NotNil(t, c.(*shared).readyLink(), "the breaker is open") })
	return c
}

// remember caches a value as a request would: miss, then fill.
func remember(t *testing.T, c Cache, userID int64, credential, value string) {
	t.Helper()
	miss := c.Lookup(t.Context(), userID, credential, 0)
	require.Nil(t, miss.Value)
	c.Fill(t.Context(), userID, credential, miss.Lease, []byte(value))
	require.Equal(t, []byte(value), cached(t, c, userID, credential))
}

func cached(t *testing.T, c Cache, userID int64, credential string) []byte {
	return c.Lookup(t.Context(), userID, credential, 0).Value
}

func listen(t *testing.T, c Cache, userID int64) <-chan struct{} {
	wake, stop := c.Listen(userID)
	t.Cleanup(stop)
	return wake
}

func awaitWake(t *testing.T, wake <-chan struct{}) {
	t.Helper()
	select {
	case <-wake:
	case <-time.After(patience):
		t.Fatal("the listener was not woken")
	}
}
