package server_test

import (
	"bufio"
	"cmp"
	"encoding/json"
	"net/http"
	"net/http/cookiejar"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// eventPatience only bounds how long a broken test waits.
const eventPatience = 30 * time.Second

// sentEvent is a change or, without one, a heartbeat.
type sentEvent struct {
	id     string
	change *client.Change
}

// eventReader's channel closes when its stream ends.
type eventReader struct {
	events chan sentEvent
	hangUp func() error
}

func openEvents(t *testing.T, c *st.Client, params *client.StreamEventsParams) *eventReader {
	t.Helper()
	reply, err := c.StreamEvents(t.Context(), params)
	require.NoError(t, err)
	t.Cleanup(func() { _ = reply.Body.Close() })
	require.Equal(t, http.StatusOK, reply.StatusCode)

	resumed := ""
	if params != nil {
		resumed = *cmp.Or(params.LastEventID, params.Cursor, &resumed)
	}
	r := &eventReader{events: make(chan sentEvent, 1000), hangUp: reply.Body.Close}
	go func() {
		defer close(r.events)
		var event sentEvent
		for lines := bufio.NewScanner(reply.Body); lines.Scan(); {
			switch field, value, _ := strings.Cut(lines.Text(), ": "); {
			case field == "id":
				event.id = value
			case field == "data":
				assert.NoError(t, json.Unmarshal([]byte(value), &event.change))
			case lines.Text() == "" && event.id != "":
				r.events <- event
				event = sentEvent{}
			}
		}
	}()
	if resumed != "" {
		opening, _ := r.next(t)
		require.Equal(t, sentEvent{id: resumed}, opening, "the opening block repeats the cursor")
	}
	return r
}

func (r *eventReader) next(t *testing.T) (event sentEvent, open bool) {
	t.Helper()
	select {
	case event, open = <-r.events:
	case <-time.After(eventPatience):
		require.FailNow(t, "the stream neither sent anything nor ended")
	}
	return event, open
}

// expect requires that the next event is about this object, and returns its id.
func (r *eventReader) expect(t *testing.T, key feedKey) string {
	t.Helper()
	event, _ := r.next(t)
	require.NotNil(t, event.change, "expected %v", key)
	require.Equal(t, key, feedKey{event.change.Type, event.change.ID})
	return event.id
}

// openCaughtUp returns a stream that is past its snapshot. A task that is created
// before then may come twice: in the snapshot, and as a change since it began.
func openCaughtUp(t *testing.T, u *st.User) *eventReader {
	t.Helper()
	first := feedTask(u.Create(client.TaskInput{}).ID)
	stream := openEvents(t, u.Client, nil)
	stream.expect(t, first)
	return stream
}

func TestEventsAreTheFeedAndCanBeResumed(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	one := feedTask(ada.Create(client.TaskInput{}).ID)
	two := feedTask(ada.Create(client.TaskInput{Description: st.Value("Text stays text\n\nid: 1\ndata: {}\n\n")}).ID)
	stream := openEvents(t, ada.Client, nil)
	inSnapshot, afterSnapshot := stream.expect(t, one), stream.expect(t, two)

	bob.Create(client.TaskInput{IsPublic: new(true)})
	three := feedTask(bob.Create(client.TaskInput{AssignedTo: st.Value(ada.ID)}).ID)
	latest := stream.expect(t, three)
	require.NoError(t, stream.hangUp())
	missed := feedComment(feedRemark(t, bob, three.ID))

	openEvents(t, ada.Client, &client.StreamEventsParams{LastEventID: &inSnapshot}).expect(t, two)
	openEvents(t, ada.Client, &client.StreamEventsParams{Cursor: &afterSnapshot}).expect(t, three)
	// A reconnecting EventSource sends both.
	resumed, _ := openEvents(t, ada.Client, &client.StreamEventsParams{Cursor: &inSnapshot, LastEventID: &latest}).next(t)
	bySync := syncFrom(t, ada, &latest).Is(t, http.StatusOK).JSON200.Changes
	require.Equal(t, []client.Change{*resumed.change}, bySync)
	assert.Equal(t, missed, feedComment(bySync[0].ID))

	params := &client.StreamEventsParams{LastEventID: &latest}
	st.Call(bob.StreamEventsWithResponse(t.Context(), params)).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	env.Clock.Advance(31 * feedDay)
	st.Call(ada.StreamEventsWithResponse(t.Context(), params)).Fails(t, http.StatusGone, "CURSOR_EXPIRED")
}

// wakeless is a cache whose wake-ups get lost, as they do while Redis is away.
type wakeless struct{ cache.Cache }

func (wakeless) Wake(...int64) {}

func TestEventsComeFromOtherInstances(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	stream := openCaughtUp(t, ada)
	withoutWakes := func(_ *server.Config, deps *server.Deps) { deps.Cache = wakeless{deps.Cache} }
	for _, other := range []*st.Env{env.Another(), env.Another(withoutWakes)} {
		stream.expect(t, feedTask(ada.At(other.URL).Create(client.TaskInput{}).ID))
	}
}

func TestEventsWorkWithCookies(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, browser := env.User("ada"), st.NewClient(t, env.URL)
	var err error
	browser.HTTP.Jar, err = cookiejar.New(nil)
	require.NoError(t, err)
	st.Call(browser.Send(http.MethodPost, "/api/v1/auth/login",
		`{"email":"`+ada.Email+`","password":"`+st.Password+`","transport":"cookie"}`)).Is(t, http.StatusOK)

	openEvents(t, browser, nil).expect(t, feedTask(ada.Create(client.TaskInput{}).ID))
}

func TestEventsEndWithTheirCredential(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t, st.With(func(cfg *server.Config) { cfg.AccessTTL = time.Hour })), t.Context()
	ada := env.User("ada")
	// open returns once the stream has sent the snapshot, which is this one task.
	task := ada.Create(client.TaskInput{}).ID
	open := func(c *st.Client) *eventReader {
		stream := openEvents(t, c, nil)
		stream.expect(t, feedTask(task))
		return stream
	}
	requireEnded := func(stream *eventReader, why string) {
		ada.Patch(task, client.TaskPatch{Title: &why})
		event, stillOpen := stream.next(t)
		require.False(t, stillOpen, "after %s it sent %+v", why, event)
	}
	apiToken := func(input client.APITokenInput) *client.APIToken {
		input.Name, input.Scopes = "Listener", []string{"tasks:read"}
		return st.Call(ada.CreateAPITokenWithResponse(ctx, input)).Is(t, http.StatusCreated).JSON201
	}

	bystander, phone := open(ada.Client), env.Anonymous.SignIn(ada.Email)
	stream := open(phone.Client)
	st.Call(phone.LogoutWithResponse(ctx, client.RefreshTokenInput{RefreshToken: &phone.RefreshToken})).Is(t, http.StatusOK)
	requireEnded(stream, "a logout")
	bystander.expect(t, feedTask(task))

	revoked := apiToken(client.APITokenInput{})
	stream = open(ada.WithToken(*revoked.Token))
	st.Call(ada.RevokeAPITokenWithResponse(ctx, revoked.ID)).Is(t, http.StatusOK)
	requireEnded(stream, "a revocation")

	stream = open(ada.WithToken(*apiToken(client.APITokenInput{ExpiresAt: st.Value(st.Start.Add(time.Second))}).Token))
	env.Clock.Advance(time.Second)
	requireEnded(stream, "the API token's expiry")

	stream = open(ada.Client)
	env.Clock.Advance(time.Hour)
	ada = env.Anonymous.SignIn(ada.Email)
	requireEnded(stream, "the access token's expiry")

	stream = open(ada.Client)
	st.Call(ada.DeleteMeWithResponse(ctx)).Is(t, http.StatusOK)
	_, stillOpen := stream.next(t)
	assert.False(t, stillOpen, "after the account's deletion")
}

func TestAStreamEndsWithItsCredentialThoughNothingWakesIt(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada := env.User("ada")
	other := env.Another(func(_ *server.Config, deps *server.Deps) { deps.Cache = wakeless{deps.Cache} })
	task := feedTask(ada.Create(client.TaskInput{}).ID)
	phone := env.Anonymous.SignIn(ada.Email)
	input := client.APITokenInput{Name: "Listener", Scopes: []string{"tasks:read"}}
	token := st.Call(ada.CreateAPITokenWithResponse(ctx, input)).Is(t, http.StatusCreated).JSON201
	bystander := openEvents(t, ada.Client, nil)
	ending := []*eventReader{openEvents(t, phone.Client, nil), openEvents(t, ada.WithToken(*token.Token), nil)}
	for _, stream := range append(ending, bystander) {
		stream.expect(t, task)
	}

	st.Call(phone.At(other.URL).LogoutWithResponse(ctx, client.RefreshTokenInput{RefreshToken: &phone.RefreshToken})).Is(t, http.StatusOK)
	st.Call(ada.At(other.URL).RevokeAPITokenWithResponse(ctx, token.ID)).Is(t, http.StatusOK)
	for _, stream := range ending {
		_, open := stream.next(t)
		assert.False(t, open)
	}
	bystander.expect(t, feedTask(ada.Create(client.TaskInput{}).ID))
}

func TestStreamsThatShareReadsEachGetTheirOwnFeed(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	streams := map[*st.User][]*eventReader{}
	for _, u := range []*st.User{env.User("ada"), env.User("bob")} {
		first := feedTask(u.Create(client.TaskInput{}).ID)
		for range 5 {
			stream := openEvents(t, u.Client, nil)
			stream.expect(t, first)
			streams[u] = append(streams[u], stream)
		}
	}
	created := map[*st.User][]feedKey{}
	for range 30 {
		for u := range streams {
			created[u] = append(created[u], feedTask(u.Create(client.TaskInput{}).ID))
		}
	}
	for u, ofUser := range streams {
		for _, stream := range ofUser {
			for _, task := range created[u] {
				stream.expect(t, task)
			}
		}
	}
}

func TestEventStreamsPerUserAreCapped(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	var last *eventReader
	for range 10 {
		last = openEvents(t, ada.Client, nil)
	}
	refused := st.Call(ada.StreamEventsWithResponse(t.Context(), nil)).Fails(t, http.StatusTooManyRequests, "TOO_MANY_STREAMS")
	assert.NotNil(t, refused.RetryAfter)
	openEvents(t, env.User("bob").Client, nil)

	require.NoError(t, last.hangUp())
	assert.Eventually(t, func() bool {
		reply, err := ada.StreamEvents(t.Context(), nil)
		return err == nil && reply.Body.Close() == nil && reply.StatusCode == http.StatusOK
	}, eventPatience, 10*time.Millisecond, "a closed stream frees its place")
}

func TestStalledEventReaderHoldsUpNobody(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada := env.User("ada")
	// JSON spends six bytes on each of these, which makes more than sockets buffer.
	bulky := strings.Repeat("<", 20000)
	require.NoError(t, env.Store.Write(ctx, func(tx *store.Tx) (err error) {
		for i := 0; i < 100 && err == nil; i++ {
			err = tx.InsertTask(ctx, &store.Task{OwnerID: ada.ID, Title: "Bulky", Description: &bulky, TimeZone: "UTC"})
		}
		return err
	}))
	stalled, err := ada.StreamEvents(ctx, nil)
	require.NoError(t, err)
	defer stalled.Body.Close()
	_, err = bufio.NewReader(stalled.Body).ReadString('{')
	require.NoError(t, err)

	bob := env.User("bob")
	openEvents(t, bob.Client, nil).expect(t, feedTask(ada.Create(client.TaskInput{AssignedTo: st.Value(bob.ID)}).ID))

	env.Server.EndStreams()
	assert.Eventually(t, func() bool { return strings.Contains(env.Log(), "i/o timeout") },
		eventPatience/2, 10*time.Millisecond, "a shutdown cuts the blocked write short")
}

func TestHeartbeatKeepsAQuietStreamsCursorFresh(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	stream := openCaughtUp(t, ada)

	env.Clock.Advance(20 * feedDay)
	// Ending another sign-in wakes the stream, which saves waiting for its next poll.
	phone := env.Anonymous.SignIn(ada.Email)
	st.Call(phone.LogoutWithResponse(t.Context(), client.RefreshTokenInput{RefreshToken: &phone.RefreshToken})).Is(t, http.StatusOK)
	heartbeat, open := stream.next(t)
	require.True(t, open)
	require.Nil(t, heartbeat.change)

	env.Clock.Advance(20 * feedDay)
	assert.Empty(t, syncFrom(t, ada, &heartbeat.id).Is(t, http.StatusOK).JSON200.Changes)
}
