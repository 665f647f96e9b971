package server_test

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

// pathWithFirstIDs names the objects that were made first.
func (op specOperation) pathWithFirstIDs() string {
	return regexp.MustCompile(`\{\w+\}`).ReplaceAllString(strings.Replace(op.path, "{name}", "default.jpg", 1), "1")
}

func TestATrailingSlashChangesNothing(t *testing.T) {
	t.Parallel()
	admin := st.New(t).UserWithRole("ada", "admin").WithHeader("X-Request-Id", "same")
	admin.Create(client.TaskInput{})

	for _, op := range specOperations() {
		query := "?unknown=1" // stops what would change something, or never end
		if op.method == http.MethodGet && op.OperationID != "streamEvents" {
			query = ""
		}
		without, err := admin.Send(op.method, op.pathWithFirstIDs()+query, "")
		require.NoError(t, err)
		with := st.Call(admin.Send(op.method, op.pathWithFirstIDs()+"/"+query, "")).Is(t, without.StatusCode())
		assert.Equal(t, without.Body, with.Body, op.OperationID)
		assert.Equal(t, without.HTTPResponse.Header.Get("Link"), with.HTTPResponse.Header.Get("Link"), op.OperationID)
	}
	st.Call(admin.Send("GET", "/openapi.json/", "")).Is(t, 200)
	st.Call(admin.Send("DELETE", "/api/v2/tasks/", "")).Fails(t, 405, "METHOD_NOT_ALLOWED")
	st.Call(admin.Send("GET", "/api/v2/tasks%2F", "")).Fails(t, 404, "NOT_FOUND")
}

func TestHeadIsGetWithoutTheBody(t *testing.T) {
	t.Parallel()
	const app = "https://app.example"
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.CORSOrigins = []string{app} }))
	admin := env.UserWithRole("ada", "admin")
	admin.Create(client.TaskInput{Description: st.Value(strings.Repeat("long ", 1000))})

	paths := []string{"/docs", "/openapi.json", "/api/v2/nowhere", "/api/v1/auth/login"}
	for _, op := range specOperations() {
		if op.method == http.MethodGet && op.OperationID != "streamEvents" {
			paths = append(paths, op.pathWithFirstIDs())
		}
	}
	for _, caller := range []*st.Client{admin.Client, admin.WithHeader("If-None-Match", `"1"`), env.Anonymous} {
		caller = caller.WithHeader("X-Request-Id", "same").WithHeader("Origin", app)
		for _, path := range paths {
			get, err := caller.Send("GET", path, "")
			require.NoError(t, err)
			head := st.Call(caller.Send("HEAD", path, "")).Is(t, get.StatusCode())
			get.HTTPResponse.Header.Del("Date")
			head.HTTPResponse.Header.Del("Date")
			assert.Equal(t, get.HTTPResponse.Header, head.HTTPResponse.Header, path)
		}
	}
	assert.Contains(t, env.Log(), "method=HEAD route=/api/v2/tasks ")
}

func TestHeadHoldsNoEventStreamOpen(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	// One connection, on which a request that went on would block the next.
	single := &http.Client{Transport: &http.Transport{MaxConnsPerHost: 1}, Timeout: eventPatience}
	defer single.CloseIdleConnections()

	const moreThanAUserMayHold = 12
	for range moreThanAUserMayHold {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodHead, env.URL+"/api/v2/events", http.NoBody)
		require.NoError(t, err)
		request.Header.Set("Authorization", "Bearer "+ada.AccessToken)
		response, err := single.Do(request)
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		require.Equal(t, 200, response.StatusCode)
		assert.Equal(t, "text/event-stream", response.Header.Get("Content-Type"))
	}
	assert.NotRegexp(t, "level=(WARN|ERROR)", env.Log())
}
