package server_test

import (
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func TestWhichRequestsCountAsOneClient(t *testing.T) {
	t.Parallel()
	type pair struct {
		first, second string // the X-Forwarded-For of two requests
		oneClient     bool
	}
	loopback, inner := netip.MustParsePrefix("127.0.0.0/8"), netip.MustParsePrefix("10.0.0.0/8")
	for name, tc := range map[string]struct {
		trust server.TrustProxy
		pairs []pair
	}{
		"no proxy":           {server.TrustProxy{}, []pair{{"192.0.2.1", "192.0.2.2", true}}},
		"an untrusted proxy": {server.TrustProxy{Networks: []netip.Prefix{inner}}, []pair{{"192.0.2.1, 10.0.0.1", "192.0.2.2, 10.0.0.1", true}}},
		"one hop": {server.TrustProxy{OneHop: true}, []pair{
			{"192.0.2.1", "192.0.2.2", false},
			{"198.51.100.1, 192.0.2.1", "198.51.100.2, 192.0.2.1", true},
			{"192.0.2.1:1111", "192.0.2.1:2222", true},
			{"192.0.2.1", "::ffff:192.0.2.1", true},
			{"::ffff:192.0.2.1", "::ffff:192.0.2.2", false},
			{"2001:db8:0:1::1", "[2001:db8:0:1:ffff::2]:443", true},
			{"2001:db8:0:1::1", "2001:db8:0:2::1", false},
			{"192.0.2.1, unknown", "", true},
		}},
		"a chain of proxies": {server.TrustProxy{Networks: []netip.Prefix{loopback, inner}}, []pair{
			{"192.0.2.1, 10.0.0.1", "192.0.2.2, 10.0.0.1", false},
			{"192.0.2.1, 10.0.0.1", "192.0.2.1,10.0.0.2,10.0.0.3", true},
			{"10.9.9.9, 192.0.2.1, 10.0.0.1", "198.51.100.1, 192.0.2.1, 10.0.0.1", true},
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := st.New(t, st.With(func(cfg *server.Config) {
				cfg.TrustProxy, cfg.Limits.Anonymous = tc.trust, cache.Limit{Count: 1, Window: time.Minute}
			}))
			for _, p := range tc.pairs {
				env.Clock.Advance(time.Minute)
				st.Call(env.Anonymous.WithHeader("X-Forwarded-For", p.first).Send("GET", "/api/v2/tasks", "")).Is(t, 200)
				second, err := env.Anonymous.WithHeader("X-Forwarded-For", p.second).Send("GET", "/api/v2/tasks", "")
				require.NoError(t, err)
				assert.Equal(t, p.oneClient, second.StatusCode() == 429, "%q, then %q", p.first, p.second)
			}
		})
	}
}
