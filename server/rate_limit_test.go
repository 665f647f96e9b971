package server_test

import (
	"fmt"
	"net/http"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func hourlyLimit(count int) cache.Limit { return cache.Limit{Count: count, Window: time.Hour} }

func withRateLimits(limits server.RateLimits) st.Option {
	return st.With(func(cfg *server.Config) { cfg.Limits = limits })
}

// requireBudget repeats a request: count times it gets this status, and then 429.
func requireBudget(t *testing.T, c *st.Client, method, path, body string, count, status int) {
	t.Helper()
	for sent := 1; sent <= count; sent++ {
		header := st.Call(c.Send(method, path, body)).Is(t, status).HTTPResponse.Header
		require.Equal(t, strconv.Itoa(count), header.Get("X-RateLimit-Limit"))
		require.Equal(t, strconv.Itoa(count-sent), header.Get("X-RateLimit-Remaining"))
		require.Empty(t, header.Get("Retry-After"))
	}
	st.Call(c.Send(method, path, body)).Fails(t, 429, "RATE_LIMIT_EXCEEDED")
}

func TestEachClassOfCallerHasItsBudget(t *testing.T) {
	t.Parallel()
	for name, adminWindow := range map[string]time.Duration{"equal windows": time.Hour, "different windows": time.Minute} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := st.New(t, withRateLimits(server.RateLimits{
				Anonymous: hourlyLimit(2), User: hourlyLimit(3), Premium: hourlyLimit(4), Admin: cache.Limit{Count: 5, Window: adminWindow},
			}))
			admin := env.UserWithRole("admin", "admin")
			subscriber := func(name, expiry string) *st.Client {
				user := env.User(name)
				body := `{"isPremium":true,"subscriptionExpiry":"` + expiry + `"}`
				st.Call(env.UserWithRole("for-"+name, "admin").Send("PATCH", fmt.Sprint("/api/v1/users/", user.ID), body)).Is(t, 200)
				return user.Client
			}
			for c, count := range map[*st.Client]int{
				env.Anonymous:                                 2,
				env.User("ada").Client:                        3,
				env.User("bob").Client:                        3,
				subscriber("lapsed", "2020-01-01T00:00:00Z"):  3,
				subscriber("paying", "2030-01-01T00:00:00Z"):  4,
				env.UserWithRole("premium", "premium").Client: 4,
				admin.Client:                                  5,
			} {
				requireBudget(t, c, "GET", "/api/v2/tasks", "", count, 200)
			}
			st.Call(env.Anonymous.SignIn("ada@example.com").Send("GET", "/api/v1/users/me", "")).Fails(t, 429, "RATE_LIMIT_EXCEEDED")
		})
	}
}

func TestWaitingRetryAfterGetsThrough(t *testing.T) {
	t.Parallel()
	env := st.New(t, withRateLimits(server.RateLimits{Anonymous: hourlyLimit(1), User: hourlyLimit(1)}))
	for _, c := range []*st.Client{env.Anonymous, env.User("ada").Client} {
		list := func() st.Result[*st.Raw] { return st.Call(c.Send("GET", "/api/v2/tasks", "")) }
		env.Clock.Advance(300 * time.Millisecond)
		reset := strconv.FormatInt(env.Clock.Now().Add(time.Hour).Unix()+1, 10)
		assert.Equal(t, reset, list().Is(t, 200).HTTPResponse.Header.Get("X-RateLimit-Reset"))

		env.Clock.Advance(10*time.Minute + 100*time.Millisecond)
		refused := list()
		header := refused.Is(t, 429).HTTPResponse.Header
		assert.Equal(t, new(3000), refused.Fails(t, 429, "RATE_LIMIT_EXCEEDED").RetryAfter)
		assert.Equal(t, "3000", header.Get("Retry-After"))
		assert.Equal(t, "0", header.Get("X-RateLimit-Remaining"))
		assert.Equal(t, reset, header.Get("X-RateLimit-Reset"))

		env.Clock.Advance(2999 * time.Second)
		list().Is(t, 429) // and this attempt does not prolong the wait
		env.Clock.Advance(time.Second)
		list().Is(t, 200)
	}
}

func TestRefusedRequestsAreLimitedToo(t *testing.T) {
	t.Parallel()
	env := st.New(t, withRateLimits(server.RateLimits{Anonymous: hourlyLimit(2), User: hourlyLimit(2)}))
	ada := env.User("ada")
	for _, tc := range []struct {
		c            *st.Client
		method, path string
		status       int
	}{
		{env.Anonymous, "GET", "/api/v1/users/me", 401},
		{env.Anonymous.WithToken("nonsense"), "GET", "/api/v1/users/me", 401},
		{env.Anonymous, "GET", "/api/nowhere", 404},
		{env.Anonymous, "DELETE", "/api/v2/tasks", 405},
		{ada.Client, "GET", "/api/v1/users", 403},
		{ada.Client, "GET", "/api/v2/tasks?limit=0", 400},
	} {
		env.Clock.Advance(time.Hour)
		requireBudget(t, tc.c, tc.method, tc.path, "", 2, tc.status)
	}

	env.Clock.Advance(time.Hour)
	for i, status := range []int{401, 401, 429} {
		st.Call(env.Anonymous.WithToken(fmt.Sprint("guess-", i)).Send("GET", "/api/v2/tasks", "")).Is(t, status)
	}
}

func TestStaleTokenSpendsNobodyElsesBudget(t *testing.T) {
	t.Parallel()
	env := st.New(t, withRateLimits(server.RateLimits{Anonymous: hourlyLimit(2), User: hourlyLimit(3)}),
		st.With(func(cfg *server.Config) { cfg.AccessTTL = time.Minute }))
	stale := env.User("ada")
	env.Clock.Advance(time.Minute)

	requireBudget(t, stale.Client, "GET", "/api/v2/tasks", "", 2, 401)
	requireBudget(t, env.Anonymous, "GET", "/api/v2/tasks", "", 2, 200)
	requireBudget(t, env.Anonymous.SignIn(stale.Email).Client, "GET", "/api/v2/tasks", "", 3, 200)
}

func TestEachAuthRouteHasItsOwnBudget(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	limited := env.Another(withRateLimits(server.RateLimits{Anonymous: hourlyLimit(1), Auth: hourlyLimit(3), Mail: hourlyLimit(2)}))
	post := func(route, body string, count, status int) {
		t.Helper()
		requireBudget(t, limited.Anonymous, "POST", "/api/v1/auth/"+route, body, count, status)
	}

	post("login", `{"email":"ada@example.com","password":"wrong"}`, 3, 401)
	post("register", `{}`, 3, 400)
	post("verify-email", `{"token":"wrong"}`, 3, 400)
	post("reset-password", `{"token":"wrong","newPassword":"long enough"}`, 3, 400)
	post("forgot-password", `{"email":"nobody@example.com"}`, 2, 200)
	post("resend-verification", `{"email":"nobody@example.com"}`, 2, 200)
	post("refresh", `{"refreshToken":"wrong"}`, 3, 401)
	post("logout", `{"refreshToken":"wrong"}`, 3, 401)
	// Those used up the address's budgets, which a genuine token does not need.
	for _, route := range []string{"refresh", "logout"} {
		post(route, `{"refreshToken":"`+ada.RefreshToken+`"}`, 3, 200)
		post(route, `{"refreshToken":"`+bob.RefreshToken+`"}`, 3, 200)
	}
	requireBudget(t, limited.Anonymous, "GET", "/api/v2/tasks", "", 1, 200)
}

func TestOneAddressCannotLockAnAccountButManyDo(t *testing.T) {
	t.Parallel()
	env := st.New(t, withRateLimits(server.RateLimits{LoginFailures: hourlyLimit(5)}),
		st.With(func(cfg *server.Config) { cfg.TrustProxy.OneHop = true }))
	env.User("ada")
	login := func(address, password string, statuses ...int) {
		t.Helper()
		for _, status := range statuses {
			body := `{"email":"ada@example.com","password":"` + password + `"}`
			st.Call(env.Anonymous.WithHeader("X-Forwarded-For", address).Send("POST", "/api/v1/auth/login", body)).Is(t, status)
		}
	}

	login("192.0.2.1", "wrong", 401, 401, 429, 429, 429, 429)
	login("192.0.2.9", st.Password, 200)
	login("192.0.2.2", "wrong", 401, 401)
	login("192.0.2.3", "wrong", 401, 429)
	login("192.0.2.9", st.Password, 429)
	env.Clock.Advance(time.Hour)
	login("192.0.2.9", st.Password, 200)
}

func TestUnlimitedRequestsHaveNoLimitHeaders(t *testing.T) {
	t.Parallel()
	env := st.New(t, withRateLimits(server.RateLimits{Anonymous: hourlyLimit(1), Premium: hourlyLimit(1)}))
	ada := env.User("ada").Client
	for path, c := range map[string]*st.Client{
		"/api/v2/tasks": ada, "/health": env.Anonymous, "/ready": env.Anonymous, "/docs": env.Anonymous,
		"/openapi.json": env.Anonymous, "/photos/default.jpg": env.Anonymous,
	} {
		for range 2 {
			assert.Empty(t, st.Call(c.Send("GET", path, "")).Is(t, 200).HTTPResponse.Header.Get("X-RateLimit-Limit"), path)
		}
	}
}

func TestInstancesShareOneBudgetExactly(t *testing.T) {
	t.Parallel()
	env := st.New(t, withRateLimits(server.RateLimits{Anonymous: hourlyLimit(10), User: hourlyLimit(10)}))
	urls := []string{env.URL, env.Another().URL}
	for _, c := range []*st.Client{env.Anonymous, env.User("ada").Client} {
		var served atomic.Int32
		var requests sync.WaitGroup
		for i := range 30 {
			instance := c.At(urls[i%2])
			requests.Go(func() {
				reply, err := instance.Send("GET", "/api/v2/tasks", "")
				if assert.NoError(t, err) && reply.StatusCode() != http.StatusTooManyRequests {
					served.Add(1)
				}
			})
		}
		requests.Wait()
		assert.EqualValues(t, 10, served.Load())
	}
}
