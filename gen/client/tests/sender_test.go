package tests_test

import (
	"context"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

// impatient retries without a noticeable pause.
var impatient = client.Options{MaxRetryWait: time.Millisecond}

func TestACreateHappensOnceHoweverItsReplyIsLost(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, network := signUp(t, env, impatient)
	breakOff := rewriteBody(func(body io.Reader) io.Reader {
		return io.MultiReader(io.LimitReader(body, 10), iotest.ErrReader(io.ErrUnexpectedEOF))
	})
	env.Clock.Advance(accessTTL)
	network.spoil(createRoute, deliver, loseReply, breakOff, answer(502, "Bad Gateway"))

	made := create(t, taskwell, "Once")
	assert.Equal(t, []client.Task{*made}, collect(t, taskwell.Tasks(t.Context(), nil)))
	attempts := network.sent(createRoute)
	require.Len(t, attempts, 5)
	for _, attempt := range attempts {
		assert.Equal(t, attempts[0].Get("Idempotency-Key"), attempt.Get("Idempotency-Key"))
	}
	assert.NotEqual(t, made.ID, create(t, taskwell, "Once").ID, "a new call has a new key")

	for range 2 {
		_, err := taskwell.API.CreateTaskWithResponse(t.Context(), &client.CreateTaskParams{IdempotencyKey: "mine"}, client.TaskInput{Title: new("Own key")})
		require.NoError(t, err)
	}
	assert.Len(t, collect(t, taskwell.Tasks(t.Context(), nil)), 3)
}

func TestOnlyWhatIsSafeIsRepeatedAfterAnOutage(t *testing.T) {
	t.Parallel()
	spec, err := openapi3.NewLoader().LoadFromFile("../../../openapi.yaml")
	require.NoError(t, err)
	const base = "http://localhost/behind/a/proxy"
	taskwell, network := connect(t, base+"/", impatient)
	sender := taskwell.API.ClientInterface.(*client.Client).Client

	for template, item := range spec.Paths.Map() {
		for method, operation := range item.Operations() {
			request, err := http.NewRequestWithContext(t.Context(), method, base+regexp.MustCompile(`\{\w+\}`).ReplaceAllString(template, "1"), nil)
			require.NoError(t, err)
			route := method + " " + request.URL.Path
			network.spoil(route, unreachable, answer(503, ""), answer(504, ""), unreachable)
			_, err = sender.Do(request) //nolint:bodyclose // every attempt fails
			require.Error(t, err)

			keyed := operation.Parameters.GetByInAndName("header", "Idempotency-Key") != nil
			attempts := 1
			if keyed || method == http.MethodGet || operation.OperationID == "refresh" || operation.OperationID == "logout" {
				attempts = 4
			}
			require.Len(t, network.sent(route), attempts, route)
			assert.Equal(t, keyed, network.sent(route)[0].Get("Idempotency-Key") != "", route)
		}
	}
}

func TestRetryAfterIsHonouredWithinBounds(t *testing.T) {
	t.Parallel()
	const route = "POST /api/v1/auth/logout-all"
	done := answer(200, `{"ok":true}`, "Content-Type", "application/json")
	for name, c := range map[string]struct {
		retryAfter            string
		deadline, cancelAfter time.Duration
		waited                time.Duration
		outcome               string
	}{
		"seconds":             {retryAfter: "40", waited: 40 * time.Second},
		"a date":              {retryAfter: "Sat, 01 Jan 2000 00:00:30 GMT", waited: 30 * time.Second},
		"beyond the limit":    {retryAfter: "61", outcome: "429"},
		"beyond the deadline": {retryAfter: "40", deadline: 10 * time.Second, outcome: "429"},
		"cancelled":           {retryAfter: "40", cancelAfter: time.Second, waited: time.Second, outcome: "context canceled"},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				taskwell, network := connect(t, "http://localhost", client.Options{})
				network.spoil(route, answer(429, "", "Retry-After", c.retryAfter), done)
				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				if c.cancelAfter > 0 {
					time.AfterFunc(c.cancelAfter, cancel)
				}
				if c.deadline > 0 {
					ctx, cancel = context.WithTimeout(ctx, c.deadline)
					defer cancel()
				}

				start := time.Now()
				_, err := taskwell.API.LogoutAllWithResponse(ctx)
				assert.Equal(t, c.waited, time.Since(start))
				if c.outcome == "" {
					assert.NoError(t, err)
				} else {
					assert.ErrorContains(t, err, c.outcome)
				}
			})
		})
	}
}

func TestTheServersRateLimitIsWaitedOutOrReported(t *testing.T) {
	t.Parallel()
	env := newEnv(t, st.With(func(cfg *server.Config) { cfg.Limits.User = cache.Limit{Count: 1, Window: time.Second} }))
	store := &memoryStore{}
	patient, network := signUp(t, env, client.Options{Store: store})
	hasty, _ := connect(t, env.URL, client.Options{Store: store, MaxAttempts: 1})
	require.NoError(t, getMe(t, patient))

	var refusal *client.APIError
	require.ErrorAs(t, getMe(t, hasty), &refusal)
	assert.Equal(t, "RATE_LIMIT_EXCEEDED", refusal.Code)
	assert.Equal(t, time.Second, refusal.RetryAfter)

	network.spoil(meRoute, deliver, func(request *http.Request) (*http.Response, error) {
		env.Clock.Advance(time.Second)
		return deliver(request)
	})
	require.NoError(t, getMe(t, patient))
	assert.Len(t, network.sent(meRoute), 2)
}

func TestAnAttemptThatHangsIsRepeated(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		taskwell, network := connect(t, "http://localhost", client.Options{})
		network.spoil(meRoute, func(request *http.Request) (*http.Response, error) {
			<-request.Context().Done()
			return nil, request.Context().Err()
		}, answer(200, "{}", "Content-Type", "application/json"))
		assert.NoError(t, getMe(t, taskwell))
	})
}

func TestErrorsAreTyped(t *testing.T) {
	t.Parallel()
	taskwell, network := signUp(t, newEnv(t), impatient)
	_, err := taskwell.API.CreateTaskWithResponse(t.Context(), nil, client.TaskInput{Title: new(strings.Repeat("x", 5000))})
	var refusal *client.APIError
	require.ErrorAs(t, err, &refusal)
	assert.Equal(t, 400, refusal.Status)
	assert.Equal(t, "VALIDATION_ERROR", refusal.Code)
	assert.NotEmpty(t, refusal.RequestID)
	require.Len(t, refusal.Details, 1)
	assert.Equal(t, "title", refusal.Details[0].Field)
	assert.Len(t, network.sent(createRoute), 1)

	for _, c := range []struct {
		reply fault
		code  string
	}{
		{answer(418, `{"error":{"code":"BRAND_NEW","message":"New.","hint":1}}`), "BRAND_NEW"},
		{answer(500, "<h1>Oops</h1>"), client.CodeUnexpectedReply},
		{answer(403, `{"error":"denied"}`), client.CodeUnexpectedReply},
		{answer(200, "<h1>Hotel wifi</h1>", "Content-Type", "text/html"), client.CodeUnexpectedReply},
		{answer(301, "", "Location", "/api/v1/users/me"), client.CodeUnexpectedReply},
	} {
		network.spoil(meRoute, c.reply)
		assert.Equal(t, c.code, client.CodeOf(getMe(t, taskwell)))
		assert.Len(t, network.sent(meRoute), 1)
	}
}

func TestNotModifiedAndUnknownFieldsAreNoErrors(t *testing.T) {
	t.Parallel()
	taskwell, network := signUp(t, newEnv(t), impatient)
	network.spoil(createRoute, rewriteBody(func(body io.Reader) io.Reader {
		_, _ = io.CopyN(io.Discard, body, 1)
		return io.MultiReader(strings.NewReader(`{"colour":"red",`), body)
	}))
	task := create(t, taskwell, "Known")
	assert.Equal(t, "Known", task.Title)

	first, err := taskwell.API.GetTaskWithResponse(t.Context(), task.ID, nil)
	require.NoError(t, err)
	again, err := taskwell.API.GetTaskWithResponse(t.Context(), task.ID, &client.GetTaskParams{IfNoneMatch: new(first.HTTPResponse.Header.Get("ETag"))})
	require.NoError(t, err)
	assert.Equal(t, http.StatusNotModified, again.StatusCode())
}
