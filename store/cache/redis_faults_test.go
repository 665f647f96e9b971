//go:build faults

package cache

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store/cache/redistest"
)

func eventually(t *testing.T, what string, condition func() bool) {
	t.Helper()
	require.Eventually(t, condition, patience, 10*time.Millisecond, what)
}

func awaitRecovery(t *testing.T, c Cache) {
	t.Helper()
	eventually(t, "Redis is used again", func() bool { return c.Ping(t.Context()) == nil })
}

// captureLog redirects o's log and returns a function that reads it.
func captureLog(t *testing.T, o *Options) func() string {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	require.NoError(t, err)
	t.Cleanup(func() { file.Close() })
	o.Log = slog.New(slog.NewTextHandler(file, nil))
	return func() string {
		text, err := os.ReadFile(file.Name())
		require.NoError(t, err)
		return string(text)
	}
}

func manyUsers(n int) []int64 {
	ids := make([]int64, n)
	for i := range ids {
		ids[i] = int64(1000 + i)
	}
	return ids
}

func TestFlushRefusesAFillUnderWay(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t)
	o, _ := testOptions(t)
	c := openLiveRedis(t, server.URL, o)
	remember(t, c, ada, "phone", "x")
	lease := c.Lookup(t.Context(), ada, "laptop", 0).Lease

	server.Do("flushall")
	server.Do("script", "flush")

	assert.Nil(t, cached(t, c, ada, "phone"))
	c.Fill(t.Context(), ada, "laptop", lease, []byte("x"))
	assert.Nil(t, cached(t, c, ada, "laptop"))
}

func TestKeysAreNamespacedAndCleanedUp(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t)
	o, _ := testOptions(t)
	c := openLiveRedis(t, server.URL, o)
	remember(t, c, ada, "phone", "x")
	c.Lookup(t.Context(), ada, "phone", time.Hour)

	keys := server.Admin.Keys(t.Context(), "*").Val()
	require.Len(t, keys, 3, "the probe, the credentials and the counter")
	for _, key := range keys {
		assert.True(t, strings.HasPrefix(key, o.Namespace+":"), key)
		assert.Positive(t, server.Admin.TTL(t.Context(), key).Val(), key)
	}
}

func TestStartingBeforeRedis(t *testing.T) {
	t.Parallel()
	server := redistest.New(t)
	o, _ := testOptions(t)
	c := openRedis(t, server.URL, o)
	require.Error(t, c.Ping(t.Context()))
	assert.Equal(t, 1, c.Hit(t.Context(), "key", time.Minute).Count)

	server.Start()
	awaitRecovery(t, c)
	remember(t, c, ada, "phone", "x")
}

func TestWrongPasswordIsLoggedButNotEchoed(t *testing.T) {
	t.Parallel()
	o, _ := testOptions(t)
	log := captureLog(t, &o)
	c := openRedis(t, "redis://:hunter2@"+redistest.Start(t).Addr, o)

	require.Error(t, c.Ping(t.Context()))
	eventually(t, "the cause is logged", func() bool { return strings.Contains(log(), "WRONGPASS") })
	assert.NotContains(t, log(), "hunter2")
}

// Each outage leaves Redis holding a credential that was revoked meanwhile. The
// clock stands still, so only a replayed Invalidate can have removed it.
func TestOutageAndRecovery(t *testing.T) {
	t.Parallel()
	for name, outage := range map[string]struct{ begin, end func(*redistest.Server) }{
		"stopped": {func(s *redistest.Server) { s.Do("save"); s.Kill() }, (*redistest.Server).Start},
		"hanging": {(*redistest.Server).Freeze, (*redistest.Server).Thaw},
		"refusing writes": {
			func(s *redistest.Server) { s.Do("config", "set", "min-replicas-to-write", 1) },
			func(s *redistest.Server) { s.Do("config", "set", "min-replicas-to-write", 0) },
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ctx, server := t.Context(), redistest.Start(t)
			o, _ := testOptions(t)
			log := captureLog(t, &o)
			c := openLiveRedis(t, server.URL, o)
			remember(t, c, ada, "phone", "revoked by a call that fails")
			remember(t, c, grace, "phone", "revoked by a call that is skipped")
			remember(t, c, 3, "phone", "kept")
			idle, busy := listen(t, c, 3), listen(t, c, ada)

			outage.begin(server)
			c.Invalidate(ctx, ada)
			require.ErrorIs(t, c.Ping(ctx), errUnavailable, "the breaker answers, not a timeout")
			c.Invalidate(ctx, grace)
			assert.Zero(t, c.Lookup(ctx, 3, "phone", time.Minute))
			for want := 1; want <= 1000; want++ {
				require.Equal(t, want, c.Hit(ctx, "key", time.Minute).Count)
			}
			assert.Equal(t, 1000, c.Peek(ctx, "key").Count)
			c.Wake(ada)
			assert.Len(t, busy, 1)
			require.Never(t, func() bool { return c.Ping(ctx) == nil }, 3*probeInterval, 10*time.Millisecond)
			assert.Empty(t, idle)

			outage.end(server)
			awaitWake(t, idle)
			assert.Nil(t, cached(t, c, ada, "phone"))
			assert.Nil(t, cached(t, c, grace, "phone"))
			assert.Equal(t, []byte("kept"), cached(t, c, 3, "phone"))
			assert.Equal(t, 1, strings.Count(log(), "Redis is unavailable"), log())
			assert.Equal(t, 1, strings.Count(log(), "Redis is back"), log())
		})
	}
}

func TestBacklogTooLongToReplayIsWaitedOut(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t)
	o, clock := testOptions(t)
	c := openLiveRedis(t, server.URL, o)
	remember(t, c, ada, "phone", "x")

	server.Do("save")
	server.Kill()
	c.Invalidate(t.Context(), append(manyUsers(maxMissed), ada)...)
	server.Start()

	eventually(t, "Redis is reached", func() bool { return c.(*shared).link.Load() != nil })
	require.Never(t, func() bool { return cached(t, c, ada, "phone") != nil }, 2*probeInterval, 10*time.Millisecond)
	clock.advance(MaxAge)
	awaitRecovery(t, c)
	assert.Nil(t, cached(t, c, ada, "phone"))
}

func TestSilentSubscriptionIsNoticedWithoutTraffic(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t)
	o, _ := testOptions(t)
	c := openRedis(t, server.URL, o).(*shared)
	first := c.readyLink()
	require.NotNil(t, first)
	require.Never(t, func() bool { return c.readyLink() != first }, 2*heartbeatInterval+time.Second, 10*time.Millisecond,
		"a quiet but healthy link is kept")

	server.Freeze()
	eventually(t, "the breaker opens", func() bool { return c.readyLink() == nil })
}

func TestWakesSurviveALostSubscription(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t)
	o, _ := testOptions(t)
	a, b := openLiveRedis(t, server.URL, o), openLiveRedis(t, server.URL, o)
	near, far := listen(t, a, ada), listen(t, b, ada)

	server.Do("client", "kill", "type", "pubsub")
	awaitWake(t, near)
	awaitWake(t, far)

	a.Wake(ada)
	awaitWake(t, far)
	a.Wake(manyUsers(maxOutgoing + 1)...)
	awaitWake(t, far) // too many to name, so everyone is woken
}

func TestCluster(t *testing.T) {
	t.Parallel()
	nodes := redistest.StartCluster(t)
	conformOnRedis(t, nodes[0].URL)

	t.Run("a dead seed, then a hanging node", func(t *testing.T) {
		o, _ := testOptions(t)
		c := openLiveRedis(t, redistest.New(t).URL+"?addr="+nodes[1].Addr, o)
		users := manyUsers(60)
		for _, id := range users {
			remember(t, c, id, "phone", "x")
		}

		nodes[2].Freeze()
		c.Invalidate(t.Context(), users...)
		require.ErrorIs(t, c.Ping(t.Context()), errUnavailable)

		nodes[2].Thaw()
		awaitRecovery(t, c)
		for _, id := range users {
			assert.Nil(t, cached(t, c, id, "phone"))
		}
	})
}
