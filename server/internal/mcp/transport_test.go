package mcp_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func TestOnlyALiveBearerTokenGetsIn(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, gone := env.User("ada"), env.User("gone")
	st.Call(gone.Send(http.MethodPost, "/api/v1/auth/logout-all", "")).Is(t, http.StatusOK)

	for _, refused := range []struct {
		as   *st.Client
		code string
	}{
		{env.Anonymous, "NO_TOKEN"},
		{env.Anonymous.WithHeader("Cookie", "access_token="+ada.AccessToken), "NO_TOKEN"},
		{env.Anonymous.WithToken("twk_nonsense"), "INVALID_TOKEN"},
		{env.Anonymous.WithToken(ada.RefreshToken), "INVALID_TOKEN"},
		{gone.Client, "REFRESH_TOKEN_EXPIRED"},
	} {
		result := post(refused.as, listTools)
		result.Fails(t, http.StatusUnauthorized, refused.code)
		assert.Equal(t, "Bearer", result.Is(t, http.StatusUnauthorized).HTTPResponse.Header.Get("WWW-Authenticate"))
	}
	post(ada.Client, listTools).Is(t, http.StatusOK)
	st.Call(ada.Send(http.MethodGet, "/mcp", "")).Fails(t, http.StatusMethodNotAllowed, "METHOD_NOT_ALLOWED")
}

func TestOnlyKnownOriginsGetIn(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) {
		cfg.PublicURL, cfg.CORSOrigins = "https://tasks.example.com/todo", []string{"https://app.example.com"}
	}))
	ada := env.User("ada").At(env.URL + "/todo")
	for origin, status := range map[string]int{
		"https://tasks.example.com": http.StatusOK, "https://app.example.com": http.StatusOK,
		"https://other.example.com": http.StatusForbidden, "null": http.StatusForbidden,
		env.URL: http.StatusForbidden, // it equals Host, as after DNS rebinding
	} {
		post(ada.WithHeader("Origin", origin), callWhoami).Is(t, status)
	}
}

func TestAnyInstanceAnswersWithoutAHandshake(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	for _, url := range []string{env.URL, env.Another().URL} {
		reply := post(ada.At(url), "\ufeff"+callWhoami).Is(t, http.StatusOK)
		assert.Contains(t, string(reply.Body), `"today":"2027-01-15"`)
		assert.Empty(t, reply.HTTPResponse.Header.Get("Mcp-Session-Id"))
	}
}

func TestEachCallSpendsOneRequestOfTheBudget(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) {
		cfg.Limits.User, cfg.Limits.Anonymous = cache.Limit{Count: 4, Window: time.Hour}, cache.Limit{Count: 1, Window: time.Hour}
	}))
	ada := env.User("ada")
	model := connect(t, ada.Client)
	model.tools()
	model.call("create_task", `{"title":"Mine","assignedTo":%d}`, ada.ID)
	post(ada.Client, "["+callWhoami+","+strings.Replace(callWhoami, `"id":2`, `"id":3`, 1)+"]").Is(t, http.StatusOK)
	st.Call(ada.WhoamiWithResponse(t.Context())).Is(t, http.StatusOK)
	assert.Regexp(t, `^RATE_LIMIT_EXCEEDED: Too many requests. Try again in \d+ seconds.$`, model.refusal("whoami", `{}`))

	post(env.Anonymous.WithToken("guess"), listTools).Is(t, http.StatusUnauthorized)
	post(env.Anonymous.WithToken("guess"), listTools).Fails(t, http.StatusTooManyRequests, "RATE_LIMIT_EXCEEDED")
}

func TestMessagesAreBounded(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada").Client
	tooMany := post(ada, "["+strings.Repeat(listTools+",", 30)+listTools+"]").Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	assert.Equal(t, "body must have at most 20 messages.", tooMany.Message)
	post(ada, strings.Repeat(" ", 1<<20)+listTools).Fails(t, http.StatusRequestEntityTooLarge, "PAYLOAD_TOO_LARGE")
	post(ada, `{"jsonrpc":`).Is(t, http.StatusBadRequest)
}
