//go:build faults

package faults_test

import (
	"crypto/rand"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache/redistest"
)

func TestRedisOutages(t *testing.T) {
	t.Parallel()
	for name, start := range map[string]func(testing.TB) []*redistest.Server{
		"single node": func(t testing.TB) []*redistest.Server { return []*redistest.Server{redistest.Start(t)} },
		"Cluster":     redistest.StartCluster,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := redisDeployment{nodes: start(t)}
			r.a, r.b = startTwo(t, onServers(t, r.nodes[0].URL).With(limited))
			r.ada = visitor(t, r.a).SignUp("ada")
			require.True(t, r.cacheIs(t, "up"))

			t.Run("flushed", r.flush)
			t.Run("stopped", func(t *testing.T) { r.outage(t, 1, (*redistest.Server).Kill, (*redistest.Server).Start) })
			t.Run("hanging", func(t *testing.T) { r.outage(t, 2, (*redistest.Server).Freeze, (*redistest.Server).Thaw) })
		})
	}
}

type redisDeployment struct {
	nodes []*redistest.Server
	a, b  *binarytest.Instance
	ada   *st.User
}

func (r redisDeployment) onEveryNode(do func(*redistest.Server)) {
	for _, node := range r.nodes {
		do(node)
	}
}

// cacheIs reports whether both instances are ready, with their cache in this state.
func (r redisDeployment) cacheIs(t *testing.T, state string) bool {
	t.Helper()
	stateAt := func(instance *binarytest.Instance) string {
		return st.Call(visitor(t, instance).ReadyWithResponse(t.Context())).Is(t, http.StatusOK).JSON200.Cache
	}
	return stateAt(r.a) == state && stateAt(r.b) == state
}

// onlyAdaIsSignedIn asks both instances.
func (r redisDeployment) onlyAdaIsSignedIn(t *testing.T, revoked ...*st.User) {
	t.Helper()
	for _, instance := range []*binarytest.Instance{r.b, r.a} {
		for _, user := range revoked {
			me(t, user, instance).Fails(t, http.StatusUnauthorized, "REFRESH_TOKEN_EXPIRED")
		}
		me(t, r.ada, instance).Is(t, http.StatusOK)
	}
}

func (r redisDeployment) flush(t *testing.T) {
	revoked := signInAt(t, r.ada.Email, r.a, r.b)
	logOut(t, revoked)
	r.onEveryNode(func(node *redistest.Server) {
		node.Do("flushall")
		node.Do("script", "flush")
	})
	r.onlyAdaIsSignedIn(t, revoked)
	assert.Equal(t, mailBudget, admitted(t, "192.0.2.1", r.a, r.b))
}

func (r redisDeployment) outage(t *testing.T, round int, begin, end func(*redistest.Server)) {
	// Two users, so that forgetting the credentials of one does not clean up after the other.
	other := visitor(t, r.a).SignUp(fmt.Sprint("user", round))
	before, during := signInAt(t, other.Email, r.a, r.b), signInAt(t, r.ada.Email, r.a, r.b)
	stream := openStream(t, r.ada.At(r.b.URL))
	// A Redis that restarts comes back from this snapshot, in which both are live.
	r.onEveryNode(func(node *redistest.Server) { node.Do("save") })
	logOut(t, before)

	r.onEveryNode(begin)
	started := time.Now()
	logOut(t, during)
	first := time.Since(started)
	const rounds = 5 // of 6 requests, which would take 15 seconds if each waited for Redis
	for range rounds {
		r.onlyAdaIsSignedIn(t, before, during)
	}
	assert.Less(t, time.Since(started), promptly)
	assert.True(t, r.cacheIs(t, "down"))
	assert.Equal(t, 2*mailBudget, admitted(t, fmt.Sprint("198.51.100.", round), r.a, r.b), "each counts for itself")
	task := r.ada.Create(client.TaskInput{Title: new(rand.Text())})

	r.onEveryNode(end)
	recovery := eventually(t, "both use Redis again", func() bool {
		r.onlyAdaIsSignedIn(t, before, during)
		return r.cacheIs(t, "up")
	})
	r.onlyAdaIsSignedIn(t, before, during)
	assert.Equal(t, mailBudget, admitted(t, fmt.Sprint("203.0.113.", round), r.a, r.b), "they share limits again")
	awaitEvent(t, stream, task.Title)
	t.Logf("the first request took %s; recovered after %s", first.Round(time.Millisecond), recovery)
}
