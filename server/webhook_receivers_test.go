package server_test

import (
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func (h *hookReceiver) patch(t *testing.T, patch client.WebhookPatch) *client.Webhook {
	t.Helper()
	return st.Call(h.owner.UpdateWebhookWithResponse(t.Context(), h.ID, patch)).Is(t, http.StatusOK).JSON200
}

// busyAtFirst asks for a pause once.
func busyAtFirst(status int, retryAfter string) http.HandlerFunc {
	var asked atomic.Bool
	return func(w http.ResponseWriter, _ *http.Request) {
		if !asked.Swap(true) {
			w.Header().Set("Retry-After", retryAfter)
			w.WriteHeader(status)
		}
	}
}

func hookWaitsUntil(at time.Time) func(client.Delivery) bool {
	return func(d client.Delivery) bool { return d.NextAttemptAt != nil && d.NextAttemptAt.Equal(at) }
}

func TestRetryAfterPausesTheWholeWebhook(t *testing.T) {
	t.Parallel()
	for name, tc := range map[string]struct {
		status     int
		retryAfter string
		pause      time.Duration
	}{
		"seconds":  {http.StatusTooManyRequests, "600", 10 * time.Minute},
		"a date":   {http.StatusServiceUnavailable, st.Start.Add(time.Hour).Format(http.TimeFormat), time.Hour},
		"for ever": {http.StatusTooManyRequests, "999999999", feedDay},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := st.New(t)
			env.Another()
			ada := env.User("ada")
			busy := newHookReceiver(t, ada, busyAtFirst(tc.status, tc.retryAfter), "task.created")
			other := newHookReceiver(t, ada, nil, "task.created")
			paused := hookWaitsUntil(st.Start.Add(tc.pause))

			first := hookLine("task.created", ada.Create(client.TaskInput{}).ID)
			assert.Equal(t, &tc.status, busy.await(t, paused)[0].ResponseStatus)
			env.Clock.Advance(tc.pause - time.Second)
			second := hookLine("task.created", ada.Create(client.TaskInput{}).ID)
			assert.Zero(t, busy.await(t, paused)[0].Attempts, "a later event waits too")
			assert.Len(t, busy.received(), 1)
			assert.Len(t, other.summary(t), 2)

			env.Clock.Advance(time.Second)
			assert.ElementsMatch(t, []string{first, first, second}, busy.summary(t))
		})
	}
}

func TestANewURLEndsAWebhooksPause(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	h := newHookReceiver(t, ada, busyAtFirst(http.StatusTooManyRequests, "3600"), "task.created")
	paused := hookWaitsUntil(st.Start.Add(time.Hour))
	ada.Create(client.TaskInput{})
	h.await(t, paused)

	h.patch(t, client.WebhookPatch{URL: &h.URL, Events: &hookEvents})
	assert.True(t, paused(h.deliveries(t)[0]), "the same URL does not")
	h.patch(t, client.WebhookPatch{URL: new(h.URL + "/new")})
	assert.Len(t, h.summary(t), 2)
}

func TestWebhookRetriesAreSpreadOut(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	h := newHookReceiver(t, ada, http.NotFound, "task.created")
	for range 6 {
		ada.Create(client.TaskInput{})
	}

	times := map[int64]bool{}
	for _, d := range h.await(t, hookRetriesAfter(env, 1, 5*time.Second)) {
		times[d.NextAttemptAt.UnixMilli()] = true
	}
	assert.Greater(t, len(times), 1)
}

func TestWebhookCredentialsAreSentAndNeverShown(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada, db := env.User("ada"), storetest.SQL(t, env.Database)
	logins := make(chan string, 1)
	noteLogin := func(_ http.ResponseWriter, r *http.Request) {
		user, password, _ := r.BasicAuth()
		logins <- user + " " + password
	}
	here, elsewhere := newHookReceiver(t, ada, noteLogin, "task.deleted").URL, newHookReceiver(t, ada, noteLogin, "task.deleted").URL
	as := func(credentials string) *string { return new(strings.Replace(here, "//", "//"+credentials+"@", 1)) }

	created := st.Call(ada.CreateWebhookWithResponse(ctx, client.WebhookInput{URL: as("hidden%40x:p%2F:w%C3%B6"), Events: &hookEvents})).
		Is(t, http.StatusCreated)
	h := &hookReceiver{owner: ada, Webhook: created.JSON201}
	nextLogin := func() string {
		ada.Create(client.TaskInput{})
		h.await(t, hookDelivered)
		return <-logins
	}
	assert.Equal(t, "hidden@x p/:wö", nextLogin())
	fetched := hooksOf(t, ada)[0]
	assert.Equal(t, here, fetched.URL)
	var url, sealed string
	require.NoError(t, db.QueryRow("SELECT url, sealed_credentials FROM webhooks JOIN webhook_receivers ON webhook_id = id WHERE id = ?", h.ID).
		Scan(&url, &sealed))
	assert.NotContains(t, string(created.Body)+url+sealed+env.Log(), "hidden")

	require.NoError(t, env.Store.Write(ctx, func(tx *store.Tx) error { return tx.DisableWebhooks(ctx, ada.ID, "a new password") }))
	h.patch(t, client.WebhookPatch{URL: &fetched.URL, Events: &fetched.Events, Active: &fetched.Active})
	assert.Equal(t, "hidden@x p/:wö", nextLogin(), "sent back whole")

	for _, change := range []struct {
		url   *string
		login string
	}{{as("token"), "token "}, {as(""), " "}, {as("a:b"), "a b"}, {&elsewhere, " "}, {&here, " "}, {as("c:d"), "c d"}} {
		assert.NotContains(t, h.patch(t, client.WebhookPatch{URL: change.url}).URL, "@")
		assert.Equal(t, change.login, nextLogin(), *change.url)
	}

	_, err := db.Exec("UPDATE webhooks SET url = ? WHERE id = ?", elsewhere, h.ID)
	require.NoError(t, err)
	assert.Equal(t, " ", nextLogin(), "moved by an instance that knows nothing of credentials")

	refusal := st.Call(ada.UpdateWebhookWithResponse(ctx, h.ID, client.WebhookPatch{URL: as("hidden:hidden/word")})).
		Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	assert.Contains(t, refusal.Message, "percent-encoded")
	assert.NotContains(t, refusal.Message, "hidden")
}
