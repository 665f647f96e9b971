package server_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func TestCORSOpensTheAPIToListedOriginsOnly(t *testing.T) {
	t.Parallel()
	const app, other = "https://app.example.com", "https://app.example.com.example.net"
	env := st.New(t)
	ada := env.User("ada")
	for _, tc := range []struct {
		setting         []string
		origin, allowed string
	}{
		{nil, app, ""},
		{[]string{app}, app, app},
		{[]string{app}, other, ""},
		{[]string{app}, "null", ""},
		{[]string{"*"}, other, "*"},
		{[]string{"*", app}, app, app},
		{[]string{"*", app}, other, "*"},
	} {
		instance := env.Another(st.With(func(cfg *server.Config) { cfg.CORSOrigins = tc.setting }))
		page := instance.Anonymous.WithHeader("Origin", tc.origin)
		preflight, err := page.WithHeader("Access-Control-Request-Method", "PATCH").
			WithHeader("Access-Control-Request-Headers", "authorization,if-match").Send("OPTIONS", "/api/v2/tasks/1", "")
		require.NoError(t, err)
		refusal := st.Call(page.Send("GET", "/api/v1/users/me", "")).Is(t, 401)

		for _, header := range []http.Header{preflight.HTTPResponse.Header, refusal.HTTPResponse.Header} {
			assert.Equal(t, tc.allowed, header.Get("Access-Control-Allow-Origin"), "%+v", tc)
			assert.Equal(t, tc.allowed == app, header.Get("Access-Control-Allow-Credentials") == "true", "%+v", tc)
			assert.Equal(t, tc.setting != nil, strings.Contains(header.Get("Vary"), "Origin"), "%+v", tc)
		}
		if tc.allowed != "" {
			assert.Equal(t, "authorization,if-match", preflight.HTTPResponse.Header.Get("Access-Control-Allow-Headers"))
		}

		write, err := page.WithHeader("Cookie", "access_token="+ada.AccessToken).Send("PATCH", "/api/v1/users/me", "{}")
		require.NoError(t, err)
		assert.Equal(t, map[bool]int{true: 200, false: 403}[tc.allowed == app], write.StatusCode(), "a write with cookies, %+v", tc)
	}
}

func TestCORSExposesEveryDeclaredHeaderAndPreflightsAreFree(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) {
		cfg.CORSOrigins, cfg.Limits.Anonymous = []string{"*"}, cache.Limit{Count: 1, Window: time.Hour}
	}))
	page := env.Anonymous.WithHeader("Origin", "https://app.example.com")
	st.Call(page.WithHeader("Access-Control-Request-Method", "GET").Send("OPTIONS", "/api/v2/tasks", "")).Is(t, 204)

	header := st.Call(page.Send("GET", "/api/v2/tasks", "")).Is(t, 200).HTTPResponse.Header
	// Browsers always show the first, and never the second.
	exposed := append(strings.Split(header.Get("Access-Control-Expose-Headers"), ", "), "Cache-Control", "Set-Cookie")
	assert.Subset(t, exposed, []string{"X-Request-Id", "X-Ratelimit-Limit", "X-Ratelimit-Remaining", "X-Ratelimit-Reset"})
	for _, op := range specOperations() {
		for _, response := range op.Responses.Map() {
			for name := range response.Value.Headers {
				assert.Contains(t, exposed, http.CanonicalHeaderKey(name), op.OperationID)
			}
		}
	}
}
