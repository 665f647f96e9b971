package server_test

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/server/webhook"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

var hookEvents = []string{"task.created", "task.updated", "task.completed", "task.deleted", "comment.created"}

// hookReceiver is a webhook and the server on loopback that it points to.
type hookReceiver struct {
	*client.Webhook
	owner *st.User

	mu    sync.Mutex
	calls []hookCall
}

type hookCall struct {
	Type, Timestamp string
	Data            json.RawMessage

	header http.Header
	body   []byte
}

// newHookReceiver answers 200 unless answer does otherwise.
func newHookReceiver(t *testing.T, owner *st.User, answer http.HandlerFunc, events ...string) *hookReceiver {
	t.Helper()
	h := &hookReceiver{owner: owner}
	listener := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(r.Body)
		assert.NoError(t, err)
		call := hookCall{header: r.Header, body: body}
		assert.NoError(t, json.Unmarshal(body, &call))
		h.mu.Lock()
		h.calls = append(h.calls, call)
		h.mu.Unlock()
		if answer != nil {
			answer(w, r)
		}
	}))
	t.Cleanup(listener.Close)
	h.Webhook = st.Call(owner.CreateWebhookWithResponse(t.Context(), client.WebhookInput{URL: &listener.URL, Events: &events})).
		Is(t, http.StatusCreated).JSON201
	return h
}

func (h *hookReceiver) received() []hookCall {
	h.mu.Lock()
	defer h.mu.Unlock()
	return slices.Clone(h.calls)
}

func (h *hookReceiver) deliveries(t *testing.T) []client.Delivery {
	t.Helper()
	return st.Call(h.owner.ListDeliveriesWithResponse(t.Context(), h.ID, &client.ListDeliveriesParams{Limit: new(100)})).
		Is(t, http.StatusOK).JSON200.Items
}

// await returns the deliveries, newest first, once all of them are ready.
func (h *hookReceiver) await(t *testing.T, ready func(client.Delivery) bool) []client.Delivery {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(10 * time.Millisecond) {
		all := h.deliveries(t)
		if !slices.ContainsFunc(all, func(d client.Delivery) bool { return !ready(d) }) {
			return all
		}
		require.True(t, time.Now().Before(deadline), "still waiting for %+v", all)
	}
}

func hookDelivered(d client.Delivery) bool  { return d.Status == "delivered" }
func hookFailedOnce(d client.Delivery) bool { return d.Error != nil }

// hookRetriesAfter allows for jitter, which takes up to a fifth off the wait.
func hookRetriesAfter(env *st.Env, attempts int, wait time.Duration) func(client.Delivery) bool {
	return func(d client.Delivery) bool {
		left := d.NextAttemptAt.Sub(env.Clock.Now())
		return d.Attempts == attempts && left <= wait && left >= wait-wait/5
	}
}

// summary waits for what is queued, and lists it as "type id".
func (h *hookReceiver) summary(t *testing.T) (lines []string) {
	t.Helper()
	h.await(t, hookDelivered)
	for _, call := range h.received() {
		var object struct{ ID int64 }
		require.NoError(t, json.Unmarshal(call.Data, &object))
		lines = append(lines, hookLine(call.Type, object.ID))
	}
	return lines
}

func hookLine(event string, id int64) string { return fmt.Sprint(event, " ", id) }

func hooksOf(t *testing.T, user *st.User) []client.Webhook {
	t.Helper()
	return st.Call(user.ListWebhooksWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200.Items
}

func TestWebhooksAreManagedByTheirOwnerAlone(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada, admin := env.User("ada"), env.UserWithRole("root", "admin")
	h := newHookReceiver(t, ada, nil, "task.created", "task.created")
	assert.Equal(t, []string{"task.created"}, h.Events)
	shown := *h.Webhook
	shown.Secret = nil
	assert.Equal(t, []client.Webhook{shown}, hooksOf(t, ada), "the secret is shown once")
	var stored []byte
	require.NoError(t, storetest.SQL(t, env.Database).QueryRow("SELECT sealed_secret FROM webhooks").Scan(&stored))
	assert.NotContains(t, string(stored), *h.Secret)

	assert.Empty(t, hooksOf(t, admin))
	st.Call(admin.UpdateWebhookWithResponse(ctx, h.ID, client.WebhookPatch{Active: new(false)})).Fails(t, http.StatusNotFound, "NOT_FOUND")
	st.Call(admin.ListDeliveriesWithResponse(ctx, h.ID, nil)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	st.Call(admin.DeleteWebhookWithResponse(ctx, h.ID)).Fails(t, http.StatusNotFound, "NOT_FOUND")

	shown.Events = []string{"task.deleted"}
	assert.Equal(t, &shown, st.Call(ada.UpdateWebhookWithResponse(ctx, h.ID, client.WebhookPatch{Events: &shown.Events})).Is(t, http.StatusOK).JSON200)
	st.Call(ada.DeleteWebhookWithResponse(ctx, h.ID)).Is(t, http.StatusOK)
	assert.Empty(t, hooksOf(t, ada))

	create := func(url string, events ...string) st.Result[*client.CreateWebhookReply] {
		return st.Call(ada.CreateWebhookWithResponse(ctx, client.WebhookInput{URL: &url, Events: new(append([]string{}, events...))}))
	}
	create("/relative", "task.created").Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	create(h.URL, "task.exploded").Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	create(h.URL).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	for range 20 {
		create(h.URL, "task.created").Is(t, http.StatusCreated)
	}
	create(h.URL, "task.created").Fails(t, http.StatusConflict, "LIMIT_REACHED")
}

func TestWebhooksReportEachEventSigned(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada := env.User("ada")
	all, choosy := newHookReceiver(t, ada, nil, hookEvents...), newHookReceiver(t, ada, nil, "task.completed")

	created := ada.TryCreate(client.TaskInput{Title: new("Crème <b>brûlée</b> 🍮")}).Is(t, http.StatusCreated)
	task := created.JSON201.ID
	ada.Patch(task, client.TaskPatch{Status: new(client.TaskStatusCompleted)})
	ada.Patch(task, client.TaskPatch{Title: new("Still completed")})
	remark := feedRemark(t, ada, task)
	st.Call(ada.DeleteTaskWithResponse(ctx, task, nil)).Is(t, http.StatusOK)
	st.Call(ada.RestoreTaskWithResponse(ctx, task, nil)).Is(t, http.StatusOK)
	st.Call(ada.DeleteTaskWithResponse(ctx, task, &client.DeleteTaskParams{Permanent: new(true)})).Is(t, http.StatusOK)

	require.Equal(t, []string{
		hookLine("task.created", task), hookLine("task.updated", task), hookLine("task.completed", task), hookLine("task.updated", task),
		hookLine("comment.created", remark), hookLine("task.deleted", task), hookLine("task.created", task), hookLine("task.deleted", task),
	}, all.summary(t))
	assert.Equal(t, []string{hookLine("task.completed", task)}, choosy.summary(t))

	calls, deliveries := all.received(), all.deliveries(t)
	assert.JSONEq(t, string(created.Body), string(calls[0].Data), "the task as it was then")
	own, err := standardwebhooks.NewWebhook(*all.Secret)
	require.NoError(t, err)
	other, err := standardwebhooks.NewWebhook(*choosy.Secret)
	require.NoError(t, err)
	for i, call := range calls {
		// The library would hold the timestamp against the real clock.
		assert.NoError(t, own.VerifyIgnoringTimestamp(call.body, call.header))
		assert.Error(t, other.VerifyIgnoringTimestamp(call.body, call.header))
		assert.Equal(t, "2027-01-15T09:30:00.000Z", call.Timestamp)
		assert.Equal(t, deliveries[len(calls)-1-i].ID, call.header.Get("Webhook-Id"))
	}

	env.Clock.Advance(7 * feedDay)
	require.NoError(t, env.Store.Sweep(ctx))
	assert.Empty(t, all.deliveries(t))
}

func TestWebhooksHearOnlyOfTheirOwnersFeed(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada, bob := env.User("ada"), env.User("bob")
	h, admins := newHookReceiver(t, bob, nil, hookEvents...), newHookReceiver(t, env.UserWithRole("root", "admin"), nil, hookEvents...)
	project := ada.NewProject("Launch")

	feedRemark(t, ada, ada.Create(client.TaskInput{IsPublic: new(true)}).ID)
	assigned := ada.Create(client.TaskInput{AssignedTo: st.Value(bob.ID)}).ID
	ada.Patch(assigned, client.TaskPatch{AssignedTo: st.Null[int64](), Title: new("Private now")})

	st.Call(ada.InviteMemberWithResponse(ctx, project, client.Invitation{UserID: &bob.ID, Role: client.ProjectRoleViewer})).Is(t, http.StatusCreated)
	shared := ada.Create(client.TaskInput{ProjectID: st.Value(project)}).ID
	st.Call(bob.AcceptInvitationWithResponse(ctx, project)).Is(t, http.StatusOK)
	ada.Patch(shared, client.TaskPatch{AssignedTo: st.Value(bob.ID)})
	remark := feedRemark(t, ada, shared)
	st.Call(ada.RemoveMemberWithResponse(ctx, project, bob.ID)).Is(t, http.StatusOK)
	feedRemark(t, ada, shared)

	assert.Equal(t, []string{hookLine("task.created", assigned), hookLine("task.updated", shared), hookLine("comment.created", remark)}, h.summary(t))
	assert.Empty(t, admins.summary(t))
}

func TestWebhooksAndFeedHearNothingOfARolledBackBatch(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	h, r := newHookReceiver(t, ada, nil, hookEvents...), newReplica(ada)
	r.requireHolds(t)
	st.Call(ada.BatchTasksWithResponse(t.Context(), &client.BatchTasksParams{IdempotencyKey: rand.Text()}, client.Batch{
		Operations: []client.BatchOperation{
			{Op: client.BatchOpCreate, Task: &client.TaskPatch{Title: new("Undone")}},
			{Op: client.BatchOpDelete, ID: new(int64(999))},
		},
	})).Fails(t, http.StatusNotFound, "NOT_FOUND")

	assert.Empty(t, h.summary(t))
	assert.Empty(t, r.catchUp(t, 100))
}

func TestWebhookIsRetriedUnderOneIDAndSwitchedOffAfterDays(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	var mended, brokenAgain atomic.Bool
	failWhile := func(broken func() bool) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) {
			if broken() {
				http.Error(w, "the receiver's own words", http.StatusBadGateway)
			}
		}
	}
	dead := newHookReceiver(t, ada, failWhile(func() bool { return true }), "task.created")
	flaky := newHookReceiver(t, ada, failWhile(func() bool { return !mended.Load() || brokenAgain.Load() }), hookEvents...)
	task := ada.Create(client.TaskInput{}).ID

	for i, wait := range []time.Duration{5 * time.Second, 20 * time.Second} {
		for _, h := range []*hookReceiver{dead, flaky} {
			d := h.await(t, hookRetriesAfter(env, i+1, wait))[0]
			assert.Equal(t, "pending", d.Status)
			assert.Equal(t, new(http.StatusBadGateway), d.ResponseStatus)
			assert.NotContains(t, *d.Error, "own words")
			assert.Len(t, h.received(), i+1)
		}
		mended.Store(i == 1)
		env.Clock.Advance(wait)
	}
	delivered := flaky.await(t, hookDelivered)[0]
	assert.Equal(t, 3, delivered.Attempts)
	assert.Nil(t, delivered.Error)
	calls := flaky.received()
	for _, call := range calls {
		assert.Equal(t, delivered.ID, call.header.Get("Webhook-Id"))
		assert.Equal(t, calls[0].body, call.body)
	}
	assert.Equal(t, strconv.FormatInt(env.Clock.Now().Unix(), 10), calls[2].header.Get("Webhook-Timestamp"), "each attempt is signed anew")

	dead.await(t, hookRetriesAfter(env, 3, 80*time.Second))
	assert.Len(t, env.Mails(ada.Email), 1, "only the welcome so far")
	env.Clock.Advance(3 * feedDay)
	brokenAgain.Store(true)
	ada.Patch(task, client.TaskPatch{Title: new("Changed")})
	dead.await(t, func(d client.Delivery) bool { return d.Status == "failed" })
	flaky.await(t, func(d client.Delivery) bool { return d.ID == delivered.ID || hookFailedOnce(d) })
	hooks := hooksOf(t, ada)
	assert.True(t, hooks[0].Active, "a success starts the count of days again")
	assert.False(t, hooks[1].Active)
	assert.NotNil(t, hooks[1].DisabledReason)
	mails := env.Mails(ada.Email)
	require.Len(t, mails, 2)
	assert.Equal(t, "Your webhook was switched off", mails[1].Subject)
	assert.Contains(t, mails[1].Text, fmt.Sprintf("Webhook: %d\nReceiver: %s\nLast error: the receiver answered 502\n",
		dead.ID, strings.TrimPrefix(dead.URL, "http://")))

	ada.Create(client.TaskInput{})
	assert.Len(t, dead.deliveries(t), 1, "nothing is queued while it is off")
	on := st.Call(ada.UpdateWebhookWithResponse(t.Context(), dead.ID, client.WebhookPatch{Active: new(true)})).Is(t, http.StatusOK).JSON200
	assert.Nil(t, on.DisabledReason)
	ada.Create(client.TaskInput{})
	assert.Equal(t, "pending", dead.await(t, hookFailedOnce)[0].Status)

	st.Call(ada.UpdateWebhookWithResponse(t.Context(), dead.ID, client.WebhookPatch{Active: new(false)})).Is(t, http.StatusOK)
	assert.Equal(t, "failed", dead.deliveries(t)[0].Status, "switching it off drops what waits")
	assert.Len(t, env.Mails(ada.Email), 2, "the owner is not told of their own doing")
}

func TestSlowWebhookReceiverDelaysNoOther(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	env.Another()
	ada, release := env.User("ada"), make(chan struct{})
	slow := newHookReceiver(t, ada, func(http.ResponseWriter, *http.Request) {
		select {
		case <-release:
		case <-t.Context().Done():
		}
	}, "task.created")
	quick := newHookReceiver(t, ada, nil, "task.created")
	var want []string
	for range 5 {
		want = append(want, hookLine("task.created", ada.Create(client.TaskInput{}).ID))
	}

	assert.ElementsMatch(t, want, quick.summary(t), "each once, though two instances deliver")
	for _, d := range slow.deliveries(t) {
		assert.Equal(t, "pending", d.Status)
		assert.Nil(t, d.Error, "the others did not wait for a timeout")
	}
	close(release)
	assert.ElementsMatch(t, want, slow.summary(t))
}

func TestWebhookFollowsNoRedirect(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	elsewhere := newHookReceiver(t, ada, nil, "task.deleted")
	h := newHookReceiver(t, ada, http.RedirectHandler(elsewhere.URL, http.StatusTemporaryRedirect).ServeHTTP, "task.created")
	ada.Create(client.TaskInput{})

	assert.Equal(t, new(http.StatusTemporaryRedirect), h.await(t, hookFailedOnce)[0].ResponseStatus)
	assert.Empty(t, elsewhere.received())
}

func TestWebhookToAPrivateAddressIsRefusedUnlessAllowed(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t, st.With(func(cfg *server.Config) { cfg.WebhookAllowPrivate = false })), t.Context()
	ada := env.User("ada")
	listener := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("the receiver was called") }))
	t.Cleanup(listener.Close)
	input := client.WebhookInput{URL: &listener.URL, Events: &hookEvents}
	refusal := st.Call(ada.CreateWebhookWithResponse(ctx, input)).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	assert.Equal(t, []string{"url"}, st.Fields(refusal))

	// One that was stored while it was allowed is refused when it is due.
	stored := &store.Webhook{UserID: ada.ID, URL: listener.URL, Events: hookEvents, Active: true}
	keys, err := vault.New(env.Config.DataSecret)
	require.NoError(t, err)
	stored.SealedSecret = keys.Seal([]byte(webhook.NewSecret()))
	require.NoError(t, env.Store.Write(ctx, func(tx *store.Tx) error { return tx.InsertWebhook(ctx, stored) }))
	h := &hookReceiver{owner: ada, Webhook: &client.Webhook{ID: stored.ID}}
	ada.Create(client.TaskInput{})
	assert.Contains(t, *h.await(t, hookFailedOnce)[0].Error, "public address")
}
