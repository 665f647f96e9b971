package tests_test

import (
	"context"
	"io"
	"iter"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
)

// follower takes updates from Events one at a time.
type follower func() (client.FeedUpdate, error, bool)

func follow(t *testing.T, taskwell *client.Taskwell, cursor string, types ...client.FeedType) follower {
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	events := taskwell.Events(ctx, cursor)
	if len(types) > 0 {
		events = taskwell.EventsOf(ctx, cursor, types...)
	}
	next, stop := iter.Pull2(events)
	t.Cleanup(func() {
		stop()
		cancel()
	})
	return next
}

func (next follower) skipHeartbeats() (client.FeedUpdate, error) {
	for {
		if update, err, more := next(); err != nil || !more || len(update.Changes) > 0 {
			return update, err
		}
	}
}

func (next follower) expect(t *testing.T, task *client.Task) {
	t.Helper()
	update, err := next.skipHeartbeats()
	require.NoError(t, err)
	require.Len(t, update.Changes, 1)
	require.Equal(t, task.ID, update.Changes[0].ID)
}

func (next follower) expectEnd(t *testing.T, code string) {
	t.Helper()
	_, err := next.skipHeartbeats()
	assert.Equal(t, code, client.CodeOf(err), err)
	_, _, more := next()
	assert.False(t, more)
}

func streamOf(text string) fault { return answer(200, text, "Content-Type", "text/event-stream") }

func TestFeedPagesUntilItHasCaughtUp(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, network := signUp(t, env, client.Options{})
	createMany(t, taskwell, 5)
	inTwos := func(request *http.Request) (*http.Response, error) {
		request.URL.RawQuery = strings.Replace(request.URL.RawQuery, "limit=1000", "limit=2", 1)
		return deliver(request)
	}
	network.spoil("GET /api/v2/sync", inTwos, inTwos)

	var changes []client.Change
	var cursor string
	for _, update := range collect(t, taskwell.Feed(t.Context(), "")) {
		changes, cursor = append(changes, update.Changes...), update.Cursor
	}
	assert.Len(t, changes, 5)
	assert.GreaterOrEqual(t, len(network.sent("GET /api/v2/sync")), 3)

	later := create(t, taskwell, "Later")
	updates := collect(t, taskwell.Feed(t.Context(), cursor))
	require.Len(t, updates, 1)
	require.Len(t, updates[0].Changes, 1)
	assert.Equal(t, later.ID, updates[0].Changes[0].ID)

	env.Clock.Advance(31 * 24 * time.Hour)
	follow(t, taskwell, cursor).expectEnd(t, "CURSOR_EXPIRED")
}

func TestFeedAndEventsOfChosenTypes(t *testing.T) {
	t.Parallel()
	taskwell, network := signUp(t, newEnv(t), impatient)
	newProject := func() int64 {
		create(t, taskwell, "Not asked for")
		reply, err := taskwell.API.CreateProjectWithResponse(t.Context(), nil, client.ProjectInput{Name: new("Garden")})
		require.NoError(t, err)
		return reply.JSON201.ID
	}
	requireProject := func(update client.FeedUpdate, id int64) {
		require.Len(t, update.Changes, 1)
		assert.Equal(t, "project", update.Changes[0].Type)
		assert.Equal(t, id, update.Changes[0].ID)
	}

	first := newProject()
	snapshot := collect(t, taskwell.FeedOf(t.Context(), "", "project", "comment"))[0]
	requireProject(snapshot, first)
	follow(t, taskwell, snapshot.Cursor).expectEnd(t, "CURSOR_EXPIRED")

	// The first connection ends at once, so the types must outlast it.
	network.spoil(eventsRoute, streamOf(""))
	second := newProject()
	update, err := follow(t, taskwell, snapshot.Cursor, "comment", "project").skipHeartbeats()
	require.NoError(t, err)
	requireProject(update, second)
}

func TestEventsResumeAfterTheirTokenExpiresAndAnOutage(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, network := signUp(t, env, impatient)
	create(t, taskwell, "Before the cursor")
	events := follow(t, taskwell, collect(t, taskwell.Feed(t.Context(), ""))[0].Cursor)
	events.expect(t, create(t, taskwell, "First"))

	env.Clock.Advance(accessTTL)
	network.spoil(eventsRoute, unreachable, unreachable, answer(503, ""), unreachable, unreachable, unreachable)
	elsewhere := env.Anonymous.SignIn(*adaLogin.Email)
	events.expect(t, elsewhere.Create(client.TaskInput{}))
	assert.Len(t, network.sent(refreshRoute), 1)
	assert.Len(t, network.sent(eventsRoute), 8, "six in the outage, and one with each token")

	_, err := taskwell.API.LogoutAllWithResponse(t.Context())
	require.NoError(t, err)
	events.expectEnd(t, "REFRESH_TOKEN_EXPIRED")
}

func TestEventsReplaceASilentConnection(t *testing.T) {
	t.Parallel()
	options := impatient
	options.StreamSilence = 500 * time.Millisecond
	taskwell, network := signUp(t, newEnv(t), options)
	network.spoil(eventsRoute, rewriteBody(func(body io.Reader) io.Reader {
		silent, end := io.Pipe()
		go func() {
			_, err := io.Copy(io.Discard, body)
			end.CloseWithError(err)
		}()
		return silent
	}))
	task := create(t, taskwell, "Heard on the second try")
	follow(t, taskwell, "").expect(t, task)
	assert.GreaterOrEqual(t, len(network.sent(eventsRoute)), 2)
}

func TestEventsBearWithWhatTheyDoNotKnow(t *testing.T) {
	t.Parallel()
	taskwell, network := connect(t, "http://localhost", impatient)
	long := `"` + strings.Repeat("é", 100_000) + `"`
	network.spoil(eventsRoute, streamOf("retry: 2000\n\n"+
		"id: a\r\ndata: {\"type\":\"board\",\"id\":1,\"new\":true,\r\ndata: \"data\":"+long+"}\r\n\r\n"+
		"id: b\nevent: notice\ndata: not JSON\n\n"+
		": heartbeat\nid: c\n\n"+
		"id: d\ndata: {\"type\":\"task\",\"id\":2}\n"), answer(404, ""))

	next := follow(t, taskwell, "")
	for _, expected := range []client.FeedUpdate{
		{Cursor: "a", Changes: []client.Change{{Type: "board", ID: 1, Data: []byte(long)}}}, {Cursor: "b"}, {Cursor: "c"},
	} {
		update, err, _ := next()
		require.NoError(t, err)
		assert.Equal(t, expected, update)
	}
	next.expectEnd(t, client.CodeUnexpectedReply)
	assert.Equal(t, "c", network.sent(eventsRoute)[1].Get("Last-Event-ID"), "the event that broke off does not count")
}

func TestEventsEndWithTheirContextOrAServerThatWasNeverThere(t *testing.T) {
	t.Parallel()
	taskwell, network := signUp(t, newEnv(t), impatient)
	create(t, taskwell, "Only")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var outcomes []error
	for _, err := range taskwell.Events(ctx, "") {
		outcomes = append(outcomes, err)
		cancel()
	}
	assert.Equal(t, []error{nil, context.Canceled}, outcomes)

	network.spoil(eventsRoute, unreachable, unreachable, unreachable, unreachable)
	_, err, _ := follow(t, taskwell, "")()
	assert.ErrorIs(t, err, io.ErrUnexpectedEOF)
}
