package server_test

import (
	"context"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func TestUnknownRoutesAndMethodsHaveTheErrorShape(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	for _, tc := range []struct {
		method, path string
		status       int
		code         string
		allow        []string
	}{
		{"GET", "/nowhere", 404, "NOT_FOUND", nil},
		{"POST", "/api/v3/tasks", 404, "NOT_FOUND", nil},
		{"GET", "/api/v2/tasks//", 404, "NOT_FOUND", nil},
		{"GET", "/docs/missing.js", 404, "NOT_FOUND", nil},
		{"GET", "/docs/oauth2-redirect.html", 404, "NOT_FOUND", nil},
		{"GET", "/docs/../openapi.yaml", 404, "NOT_FOUND", nil},
		{"GET", "/metrics", 404, "NOT_FOUND", nil},
		{"DELETE", "/api/v2/tasks", 405, "METHOD_NOT_ALLOWED", []string{"GET", "HEAD", "POST"}},
		{"GET", "/api/v1/auth/login", 405, "METHOD_NOT_ALLOWED", []string{"POST"}},
		{"POST", "/health", 405, "METHOD_NOT_ALLOWED", []string{"GET", "HEAD"}},
		{"PUT", "/docs", 405, "METHOD_NOT_ALLOWED", []string{"GET", "HEAD"}},
	} {
		reply := st.Call(env.Anonymous.Send(tc.method, tc.path+"?token=secret", "")).Is(t, tc.status)
		header := reply.HTTPResponse.Header
		failure := st.Decode[map[string]map[string]any](t, reply)["error"]

		assert.NotEmpty(t, failure["message"])
		assert.Equal(t, map[string]any{
			"code": tc.code, "message": failure["message"], "details": nil,
			"timestamp": "2027-01-15T09:30:00.000Z", "path": tc.path, "requestId": header.Get("X-Request-Id"),
		}, failure)
		assert.ElementsMatch(t, tc.allow, strings.Fields(strings.ReplaceAll(header.Get("Allow"), ",", "")), tc.path)
	}
}

type panickingCache struct{ cache.Cache }

func (panickingCache) Ping(context.Context) error { panic("an internal detail") }

func TestPanicIsLoggedAndAnsweredWithoutItsCause(t *testing.T) {
	t.Parallel()
	env := st.New(t, func(_ *server.Config, deps *server.Deps) { deps.Cache = panickingCache{deps.Cache} })

	response, err := http.Get(env.URL + "/ready") // the harness's client fails a test on any 500
	require.NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)

	failure := st.Call(&st.Raw{HTTPResponse: response, Body: body}, err).Fails(t, 500, "INTERNAL_ERROR")
	assert.NotRegexp(t, `internal detail|\.go`, string(body))
	assert.Regexp(t, `level=ERROR .*requestId=`+failure.RequestID+` .*an internal detail`, env.Log())
	st.Call(env.Anonymous.HealthWithResponse(t.Context())).Is(t, 200)
}

func TestErrorNamesEveryFaultyFieldButNoValue(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada").WithHeader("Idempotency-Key", "key")
	for _, tc := range []struct {
		method, path, body, code string
		fields                   []string
	}{
		{"POST", "/api/v2/tasks", "", "MISSING_FIELD", []string{"title"}},
		{"POST", "/api/v2/tasks", `{"title":"a","status":"hush"}`, "INVALID_STATUS", []string{"status"}},
		{"POST", "/api/v1/tasks", `{"title":"a","priority":"hush"}`, "INVALID_PRIORITY", []string{"priority"}},
		{
			"POST", "/api/v2/tasks", `{"titel":"hush","status":"hush","rank":"hush","dueDate":"hush","labels":["a",""]}`,
			"MISSING_FIELD", []string{"title", "titel", "status", "rank", "dueDate", "labels[1]"},
		},
		{
			"PUT", "/api/v2/tasks/hush?force=hush", `{"title":" ","isPublic":"hush"}`,
			"INVALID_ID", []string{"id", "force", "title", "isPublic"},
		},
		{"GET", "/api/v2/tasks?limit=101&page=0&status=hush", "", "INVALID_STATUS", []string{"limit", "page", "status"}},
		{"GET", "/api/v2/tasks?page=1&page=2", "", "VALIDATION_ERROR", []string{"page"}},
		{"GET", "/api/v2/tasks?q=100%", "", "VALIDATION_ERROR", []string{"query"}},
		{"GET", "/api/v2/tasks?q=%E9cole", "", "VALIDATION_ERROR", []string{"q"}},
		{"DELETE", "/api/v2/tasks/1", `{"permanent":true}`, "VALIDATION_ERROR", []string{"permanent"}},
		{"POST", "/api/v1/auth/register", `{"email":"hush","password":"hush"}`, "VALIDATION_ERROR", []string{"email", "password"}},
		{"POST", "/api/v1/auth/login", `{"password":hush}`, "VALIDATION_ERROR", []string{"body"}},
	} {
		failure := st.Call(ada.Send(tc.method, tc.path, tc.body)).Fails(t, 400, tc.code)
		assert.ElementsMatch(t, tc.fields, st.Fields(failure), "%s %s", tc.path, tc.body)
		for _, detail := range *failure.Details {
			assert.NotContains(t, detail.Message, "hush")
		}
	}
	assert.Empty(t, st.Call(ada.ListTasksWithResponse(t.Context(), &client.ListTasksParams{})).Is(t, 200).JSON200.Items)
}
