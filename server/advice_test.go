package server_test

import (
	"fmt"
	"net/http/httptest"
	"net/netip"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

// settingsWarnedOf has the setting that each warning in the log names.
func settingsWarnedOf(env *st.Env) []string {
	var named []string
	for _, found := range regexp.MustCompile(`level=WARN .*?([A-Z]+_[A-Z_]+)`).FindAllStringSubmatch(env.Log(), -1) {
		named = append(named, found[1])
	}
	return named
}

func TestAnUntrustedProxyIsWarnedOfOnceAnHour(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) {
		cfg.TrustProxy.Networks = []netip.Prefix{netip.MustParsePrefix("10.0.0.0/8")}
	}))
	arrive := func(at *st.Env, peer, forwardedFor string) {
		request := httptest.NewRequestWithContext(t.Context(), "GET", "/health", nil)
		request.RemoteAddr = peer
		request.Header.Set("X-Forwarded-For", forwardedFor)
		at.Server.ServeHTTP(httptest.NewRecorder(), request)
	}

	arrive(env, "10.0.0.1:1", "203.0.113.7")
	arrive(env, "198.51.100.1:1", "203.0.113.7")
	arrive(env, "172.18.0.1:1", "")
	arrive(env.Another(st.With(func(cfg *server.Config) { cfg.TrustProxy = server.TrustProxy{OneHop: true} })), "172.18.0.1:1", "203.0.113.7")
	assert.Empty(t, settingsWarnedOf(env))

	for i, peer := range []string{"172.18.0.1:1", "127.0.0.1:1", "[fd00::1]:1", "100.64.0.1:1"} {
		arrive(env, peer, "203.0.113.7")
		arrive(env, peer, "203.0.113.8")
		assert.Len(t, settingsWarnedOf(env), i+1, peer)
		env.Clock.Advance(time.Hour)
	}
	assert.Regexp(t, `TRUST_PROXY.* peer=172.18.0.1`, env.Log())
}

func TestARefusedOriginIsWarnedOfOnce(t *testing.T) {
	t.Parallel()
	const app = "https://app.example"
	for _, tc := range []struct {
		named  []string
		method string
	}{{nil, "GET"}, {nil, "OPTIONS"}, {[]string{app}, "GET"}, {[]string{app}, "OPTIONS"}} {
		env := st.New(t, underPrefix("/tasks"), st.With(func(cfg *server.Config) { cfg.CORSOrigins = tc.named }))
		visit := func(at *st.Env, origin string) {
			_, err := at.Anonymous.WithHeader("Origin", origin).WithHeader("Access-Control-Request-Method", "GET").Send(tc.method, "/health", "")
			require.NoError(t, err)
		}

		for _, welcome := range append([]string{"", env.URL, "http://example.com"}, tc.named...) {
			visit(env, welcome)
		}
		visit(env.Another(st.With(func(cfg *server.Config) { cfg.CORSOrigins = []string{"*"} })), app)
		assert.Empty(t, settingsWarnedOf(env), "%+v", tc)

		for i := range 3 {
			visit(env, fmt.Sprintf("https://%d.example", i))
		}
		assert.Equal(t, []string{"CORS_ORIGINS"}, settingsWarnedOf(env), "%+v", tc)
		assert.Contains(t, env.Log(), "origin=https://0.example")
	}
}

func TestEachSpentBudgetIsWarnedOfOnce(t *testing.T) {
	t.Parallel()
	unlimited, one := st.New(t), cache.Limit{Count: 1, Window: time.Hour}
	env := unlimited.Another(st.With(func(cfg *server.Config) {
		cfg.Limits = server.RateLimits{
			Anonymous: one, User: one, Premium: one, Admin: one, Mail: one, LoginFailures: one, Auth: cache.Limit{Count: 3, Window: time.Hour},
		}
	}))
	as := func(role string) *st.Client { return unlimited.UserWithRole(role, role).At(env.URL) }

	var want []string
	for _, tc := range []struct {
		setting            string
		caller             *st.Client
		method, path, body string
	}{
		{"RATE_LIMIT_ANONYMOUS", env.Anonymous, "GET", "/api/v2/tasks", ""},
		{"RATE_LIMIT_USER", as("user"), "GET", "/api/v2/tasks", ""},
		{"RATE_LIMIT_PREMIUM", as("premium"), "GET", "/api/v2/tasks", ""},
		{"RATE_LIMIT_ADMIN", as("admin"), "GET", "/api/v2/tasks", ""},
		{"RATE_LIMIT_MAIL", env.Anonymous, "POST", "/api/v1/auth/forgot-password", "{}"},
		{"RATE_LIMIT_LOGIN_FAILURES", env.Anonymous, "POST", "/api/v1/auth/login", `{"email":"user@example.com","password":"wrong"}`},
		{"RATE_LIMIT_AUTH", env.Anonymous, "POST", "/api/v1/auth/login", "{}"},
	} {
		for range 2 {
			_, err := tc.caller.Send(tc.method, tc.path, tc.body)
			require.NoError(t, err)
		}
		st.Call(tc.caller.Send(tc.method, tc.path, tc.body)).Is(t, 429)
		want = append(want, tc.setting)
		assert.Equal(t, want, settingsWarnedOf(env))
	}
}
