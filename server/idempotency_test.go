package server_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

func postUnderKey(u *st.User, key, path, body string) st.Result[*st.Raw] {
	return st.Call(u.WithHeader("Idempotency-Key", key).Send(http.MethodPost, path, body))
}

func TestARepeatedCreateGetsTheFirstReply(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	comments := v2TaskPath(ada.Create(client.TaskInput{IsPublic: new(true)}).ID) + "/comments"

	for _, tc := range []struct{ path, body, sameValue, other string }{
		{"/api/v1/tasks", `{"title":"é","rank":10}`, `{ "rank": 10, "title": "\u00e9" }`, `{"title":"é"}`},
		{"/api/v2/tasks", `{"title":"a","rank":10}`, `{"rank":1e1,"title":"a"}`, `{"title":"a","rank":null}`},
		{"/api/v2/projects", `{"name":"a"}`, "{\n\"name\":\"a\"}", `{"name":"A"}`},
		{comments, `{"body":"a"}`, `{"body": "a"}`, `{"body":"b"}`},
	} {
		t.Run(tc.path, func(t *testing.T) {
			first := postUnderKey(ada, tc.path, tc.path, tc.body).Is(t, http.StatusCreated)
			env.Clock.Advance(time.Minute)
			again := postUnderKey(ada, tc.path, tc.path, tc.sameValue).Is(t, http.StatusOK)

			assert.Equal(t, string(first.Body), string(again.Body))
			assert.Empty(t, first.HTTPResponse.Header.Get("Idempotency-Replayed"))
			assert.Equal(t, "true", again.HTTPResponse.Header.Get("Idempotency-Replayed"))
			assert.Equal(t, first.HTTPResponse.Header.Get("Location"), again.HTTPResponse.Header.Get("Location"))
			postUnderKey(ada, tc.path, tc.path, tc.other).Fails(t, http.StatusConflict, "IDEMPOTENCY_KEY_REUSED")
		})
	}
	postUnderKey(ada, "/api/v1/tasks", "/api/v2/tasks", `{"title":"é","rank":10}`).Fails(t, http.StatusConflict, "IDEMPOTENCY_SCOPE_CONFLICT")

	for path, want := range map[string]int{"/api/v2/tasks?isPublic=false": 2, "/api/v2/projects": 1, comments: 1} {
		list := st.Call(ada.Send(http.MethodGet, path, "")).Is(t, http.StatusOK)
		assert.Equal(t, want, st.Decode[struct{ Total int }](t, list).Total, path)
	}
}

func TestAReplayOutlivesWhatItCreated(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	parent := ada.Create(client.TaskInput{})
	body := fmt.Sprintf(`{"title":"Child","parentId":%d}`, parent.ID)
	first := postUnderKey(ada, "k", "/api/v2/tasks", body).Is(t, http.StatusCreated)
	tryPurgeTask(t, ada.Client, parent.ID).Is(t, http.StatusOK)

	assert.Equal(t, first.Body, postUnderKey(ada, "k", "/api/v2/tasks", body).Is(t, http.StatusOK).Body)
	assert.Empty(t, queryTaskTitles(t, ada.Client, ""))
}

func TestIdempotencyKeys(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	const path, body = "/api/v2/tasks", `{"title":"Milk"}`

	t.Run("are required for tasks", func(t *testing.T) {
		for _, path := range []string{"/api/v1/tasks", path} {
			st.Call(ada.Send(http.MethodPost, path, body)).Fails(t, http.StatusBadRequest, "MISSING_IDEMPOTENCY_KEY")
			postUnderKey(ada, "", path, body).Fails(t, http.StatusBadRequest, "MISSING_IDEMPOTENCY_KEY")
			postUnderKey(ada, strings.Repeat("k", 256), path, body).Fails(t, http.StatusBadRequest, "MISSING_IDEMPOTENCY_KEY")
		}
	})
	t.Run("are compared exactly", func(t *testing.T) {
		long := strings.Repeat("😀", 254)
		for _, key := range []string{"key", "KEY", "kéy", long + "😀", long + "😁"} {
			postUnderKey(ada, key, path, body).Is(t, http.StatusCreated)
		}
	})
	t.Run("belong to a user", func(t *testing.T) {
		for _, user := range []*st.User{ada, bob} {
			assert.Equal(t, user.ID, st.Decode[client.Task](t, postUnderKey(user, "same", path, body).Is(t, http.StatusCreated)).OwnerID)
		}
	})
	t.Run("are not used up by a refusal", func(t *testing.T) {
		postUnderKey(ada, "refused", path, `{}`).Fails(t, http.StatusBadRequest, "MISSING_FIELD")
		postUnderKey(ada, "refused", path, `{"title":"Milk","priority":"high"}`).Fails(t, http.StatusForbidden, "FORBIDDEN_HIGH_PRIORITY")
		postUnderKey(ada, "refused", path, body).Is(t, http.StatusCreated)
	})
	t.Run("cover a path however its id is written", func(t *testing.T) {
		id := ada.Create(client.TaskInput{}).ID
		postUnderKey(ada, "padded", fmt.Sprintf("%s/%0300d/comments", path, id), `{"body":"Hi"}`).Is(t, http.StatusCreated)
		postUnderKey(ada, "padded", v2TaskPath(id)+"/comments", `{"body":"Hi"}`).Is(t, http.StatusOK)
	})
}

func TestIdempotencyKeysExpireAndAreSwept(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	const path, body = "/api/v2/tasks", `{"title":"Milk"}`
	postUnderKey(ada, "reused", path, body).Is(t, http.StatusCreated)
	postUnderKey(ada, "forgotten", path, body).Is(t, http.StatusCreated)

	env.Clock.Advance(24*time.Hour - time.Millisecond)
	require.NoError(t, env.Store.Sweep(t.Context()))
	postUnderKey(ada, "reused", path, body).Is(t, http.StatusOK)

	env.Clock.Advance(time.Millisecond)
	postUnderKey(ada, "reused", path, body).Is(t, http.StatusCreated)
	require.NoError(t, env.Store.Sweep(t.Context()))
	postUnderKey(ada, "reused", path, body).Is(t, http.StatusOK)

	var records int
	require.NoError(t, storetest.SQL(t, env.Database).QueryRow("SELECT COUNT(*) FROM idempotency_records").Scan(&records))
	assert.Equal(t, 1, records)
}

func TestSimultaneousCopiesOfACreateMakeOneTask(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")

	replies, statuses := raceTaskCalls(t, 50, func(int) (*client.CreateTaskReply, error) {
		return ada.CreateTaskWithResponse(t.Context(), &client.CreateTaskParams{IdempotencyKey: "k"}, client.TaskInput{Title: new("Once")})
	})

	assert.Equal(t, map[int]int{http.StatusCreated: 1, http.StatusOK: 49}, statuses)
	for _, reply := range replies {
		assert.Equal(t, string(replies[0].Body), string(reply.Body))
	}
	assert.Equal(t, []string{"Once"}, queryTaskTitles(t, ada.Client, ""))
}
