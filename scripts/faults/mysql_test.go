//go:build faults

package faults_test

import (
	"crypto/rand"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache/redistest"
	"github.com/taskwell/taskwell/store/storetest"
)

// behindProxy is a deployment that reaches MySQL through a proxy.
func behindProxy(t *testing.T) (binarytest.Settings, *proxy) {
	settings := onServers(t, redistest.Start(t).URL)
	cfg, err := store.MySQLConfig(settings["DATABASE_URL"])
	require.NoError(t, err)
	u, err := url.Parse(settings["DATABASE_URL"])
	require.NoError(t, err)
	p := startProxy(t, cfg.Addr)
	u.Host = p.addr
	return settings.With(binarytest.Settings{"DATABASE_URL": u.String()}), p
}

func isReady(t *testing.T, c *st.Client) bool {
	return statusOf(c.ReadyWithResponse(t.Context())) == http.StatusOK
}

func TestMySQLCutOffUnderLoad(t *testing.T) {
	t.Parallel()
	for name, cut := range map[string]func(*proxy){"refusing": (*proxy).refuse, "hanging": (*proxy).hang} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			settings, network := behindProxy(t)
			anonymous := visitor(t, binarytest.Serve(t, settings))
			ada := anonymous.SignUp("ada")
			cursor, acknowledged, stream := feedCursor(t, ada.Client), newLedger(), openStream(t, ada.Client)
			// These are cut off in mid-transaction, one of them holding the lock on ada's account.
			stop := keepDoing(t, 8, func() bool { return acknowledged.createWithRetries(t, ada.Client, rand.Text()) })
			acknowledged.awaitMore(t, 20)

			cut(network)
			requests := []struct {
				from               *st.Client
				method, path, body string
			}{
				{anonymous, "GET", "/ready", ""},
				{anonymous, "GET", "/api/v2/tasks", ""},
				{anonymous, "POST", "/api/v1/auth/login", fmt.Sprintf(`{"email":%q,"password":%q}`, ada.Email, st.Password)},
				{anonymous, "POST", "/api/v1/auth/register", fmt.Sprintf(`{"email":"bo@example.com","password":%q}`, st.Password)},
				{anonymous, "POST", "/api/v1/auth/refresh", fmt.Sprintf(`{"refreshToken":%q}`, ada.RefreshToken)},
				{ada.Client, "GET", "/api/v2/sync", ""},
				{ada.Client, "PATCH", "/api/v2/tasks/1", `{"title":"Never stored"}`},
				{ada.Client, "POST", "/api/v2/projects", `{"name":"Never stored"}`},
			}
			// Several times what the pool holds: first on its old connections, and then without any.
			for range 2 {
				took := make([]time.Duration, 8*len(requests))
				together(len(took), func(i int) {
					r, started := requests[i%len(requests)], time.Now()
					reply, err := r.from.Send(r.method, r.path, r.body)
					took[i] = time.Since(started)
					if assert.NoError(t, err) && assert.Equal(t, http.StatusServiceUnavailable, reply.StatusCode(), r.path) {
						assert.NotEmpty(t, reply.HTTPResponse.Header.Get("Retry-After"), r.path)
					}
				})
				assert.Less(t, slices.Max(took), promptly)
				t.Logf("the slowest 503 took %s", slices.Max(took).Round(time.Millisecond))
			}
			st.Call(anonymous.HealthWithResponse(t.Context())).Is(t, http.StatusOK)

			network.restore()
			ready := eventually(t, "/ready recovers", func() bool { return isReady(t, anonymous) })
			t.Logf("ready after %s, and writing %s later", ready, acknowledged.awaitMore(t, 20))
			stop()
			acknowledged.check(t, ada.Client, cursor)
			awaitEvent(t, stream, ada.Create(client.TaskInput{Title: new("After the outage")}).Title)
		})
	}
}

func TestOneDeadConnectionRetiresTheIdleOnes(t *testing.T) {
	t.Parallel()
	settings, network := behindProxy(t)
	anonymous := visitor(t, binarytest.Serve(t, settings))
	ada := anonymous.SignUp("ada")
	together(40, func(int) { newLedger().createWithRetries(t, ada.Client, rand.Text()) }) // fills the pool

	network.hang()
	network.restore()

	st.Call(anonymous.ReadyWithResponse(t.Context())).Fails(t, http.StatusServiceUnavailable, "SERVICE_UNAVAILABLE")
	assert.True(t, isReady(t, anonymous))
}

// Not parallel: the server gives up only a moment before the client would.
func TestASlowStatementIsNotCalledAnOutage(t *testing.T) {
	settings := onServers(t, "")
	anonymous := visitor(t, binarytest.Serve(t, settings))
	holder, err := storetest.SQL(t, store.Options{DatabaseURL: settings["DATABASE_URL"]}).Conn(t.Context())
	require.NoError(t, err)
	defer holder.Close()
	_, err = holder.ExecContext(t.Context(), "LOCK TABLES tasks WRITE")
	require.NoError(t, err)

	reply, err := anonymous.ListTasksWithResponse(t.Context(), nil)

	st.Call(reply, err).Fails(t, http.StatusServiceUnavailable, "SERVICE_UNAVAILABLE")
	assert.Contains(t, string(reply.Body), "took too long")
	assert.True(t, isReady(t, anonymous))
}

func TestServeWaitsForMySQL(t *testing.T) {
	t.Parallel()
	settings, network := behindProxy(t)
	network.refuse()
	early, impatient := binarytest.Start(t, settings), binarytest.Start(t, settings)
	for _, instance := range []*binarytest.Instance{early, impatient} {
		eventually(t, "it says why it waits", func() bool { return strings.Contains(instance.Output(), "connection refused") })
	}
	assert.EqualError(t, impatient.Stop(), "exit status 1", "SIGTERM ends the wait")

	network.restore()
	early.WaitUntilUp()
	visitor(t, early).SignUp("ada")
}

func TestServeDoesNotWaitForAMissingDatabase(t *testing.T) {
	t.Parallel()
	settings := onServers(t, "")
	u, err := url.Parse(settings["DATABASE_URL"])
	require.NoError(t, err)
	u.Path += "_typo"
	output, err := binarytest.Command(t, settings.With(binarytest.Settings{"DATABASE_URL": u.String()}), "serve").CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(output), "_typo")
	assert.NotContains(t, string(output), "waiting")
}
