package server_test

import (
	"crypto/rand"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestBodyIsReadExactlyOrRefusedWithTheCause(t *testing.T) {
	t.Parallel()
	const title, jsonType = "École 😀", "application/json"
	const body = `{"title":"` + title + `"}`
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(body)
	require.NoError(t, err)
	ada := st.New(t).User("ada")
	create := func(contentType, body string) st.Result[*st.Raw] {
		return st.Call(ada.WithHeader("Content-Type", contentType).WithHeader("Idempotency-Key", rand.Text()).Send("POST", "/api/v2/tasks", body))
	}

	accepted := []struct{ contentType, body string }{
		{jsonType, "\ufeff" + body + "\r\n"},
		{jsonType + "; charset=UTF-8", body},
		{"application/x-www-form-urlencoded", body}, // as curl -d sends it
		{"text/plain;charset=UTF-8", body},          // as fetch does
		{"", body},
		{jsonType + "; charset=ISO-8859-1", `{"title":"\u00c9cole \ud83d\ude00"}`},
	}
	for _, tc := range accepted {
		assert.Equal(t, title, st.Decode[client.Task](t, create(tc.contentType, tc.body).Is(t, 201)).Title)
	}

	assert.Contains(t, create(jsonType, utf16).Fails(t, 415, "UNSUPPORTED_MEDIA_TYPE").Message, "UTF-16")
	assert.Contains(t, create(jsonType, "{\"title\":\"\xc9cole\"}").Fails(t, 415, "UNSUPPORTED_MEDIA_TYPE").Message, "Latin-1")
	assert.Contains(t, create(jsonType, "title=milk").Fails(t, 400, "VALIDATION_ERROR").Message, "JSON object")
	assert.Contains(t, create(jsonType, `{"title":`+strings.Repeat("[", 100_000)).Fails(t, 400, "VALIDATION_ERROR").Message, "32 levels")
	assert.Len(t, st.Call(ada.ListTasksWithResponse(t.Context(), nil)).Is(t, 200).JSON200.Items, len(accepted))
}

func TestBodyMayHaveOneMebibyte(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	send := func(size int, wrap func(io.Reader) io.Reader) st.Result[*client.UpdateMeReply] {
		body := strings.NewReader("{" + strings.Repeat(" ", size-2) + "}")
		return st.Call(ada.UpdateMeWithBodyWithResponse(t.Context(), "application/json", wrap(body)))
	}
	withLength := func(r io.Reader) io.Reader { return r }
	chunked := func(r io.Reader) io.Reader { return io.MultiReader(r) }

	for _, wrap := range []func(io.Reader) io.Reader{withLength, chunked} {
		send(1<<20, wrap).Is(t, 200)
		assert.Contains(t, send(1<<20+1, wrap).Fails(t, 413, "PAYLOAD_TOO_LARGE").Message, "1 MiB")
	}
}

func TestHarmlessVariationsOfARequestAreAccepted(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	task := ada.Create(client.TaskInput{})
	path := fmt.Sprint("/api/v2/tasks/", task.ID)

	st.Call(ada.WithHeader("Authorization", "bearer "+ada.AccessToken).Send("GET", path, "")).Is(t, 200)
	fetched := st.Call(ada.Send("GET", path+"?_=1700000000&_nocache", "")).Is(t, 200)
	st.Call(ada.Send("PUT", path, string(fetched.Body))).Is(t, 200)
	st.Call(ada.Send("PATCH", path, `{"rank":1.0e2,"id":999,"ownerId":999,"createdAt":"then"}`)).Is(t, 200)

	changed := ada.Get(task.ID)
	assert.EqualValues(t, new(int64(100)), changed.Rank)
	assert.Equal(t, task.OwnerID, changed.OwnerID)
	assert.Equal(t, task.CreatedAt, changed.CreatedAt)
}

func TestEveryReplyHasARequestIDThatTheLogHasToo(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	idOf := func(given, path string) string {
		reply, err := env.Anonymous.WithHeader("X-Request-Id", given).Send("GET", path, "")
		require.NoError(t, err)
		id := reply.HTTPResponse.Header.Get("X-Request-Id")
		assert.Contains(t, env.Log(), "requestId="+id+" ")
		return id
	}

	assert.Equal(t, "proxy-42.a_b", idOf("proxy-42.a_b", "/health"))
	seen := map[string]bool{}
	for given, path := range map[string]string{
		"": "/api/v2/tasks", "a b=c": "/nowhere", "é": "/", strings.Repeat("a", 65): "/api/v1/users/me",
	} {
		id := idOf(given, path)
		assert.Regexp(t, `^[0-9a-f]{16}$`, id)
		assert.False(t, seen[id])
		seen[id] = true
	}
}

func TestLogHoldsNoSecretAndNoTextOfAClient(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	link := env.LastMail(ada.Email)
	const forged = "%0Alevel=ERROR%20msg=forged"

	st.Call(ada.Send("GET", "/verify-email/"+link.Token(), "")).Is(t, 200)
	st.Call(ada.Send("GET", "/api/v2/tasks?q=private"+forged, "")).Is(t, 200)
	st.Call(ada.Send("GET", "/api/"+forged, "")).Is(t, 404)
	st.Call(ada.Send("POST", "/api/v1/auth/refresh", `{"refreshToken":"`+ada.RefreshToken+`"}`)).Is(t, 200)
	st.Call(ada.Send("POST", "/api/v1/auth/login", `{"email":"ada@example.com","password":"private"}`)).Is(t, 401)
	st.Call(ada.Send("POST", "/api/v1/auth/register", `{"email":"ada@example.com","password":"private password"}`)).Is(t, 409)
	st.Call(ada.WithToken("private").WithHeader("X-Forwarded-For", "forged").Send("GET", "/api/v1/users/me", "")).Is(t, 401)

	log := env.Log()
	assert.Regexp(t, fmt.Sprintf(`method=GET route=/api/v2/tasks status=200 took=\S+ user=%d client=127.0.0.1\n`, ada.ID), log)
	for _, secret := range []string{st.Password, ada.AccessToken, ada.RefreshToken, link.Token(), "$2a$", "private", "forged"} {
		assert.NotContains(t, log, secret)
	}
}

func TestRepliesAreNeitherCachedNorSniffed(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	for path, status := range map[string]int{"/api/v2/tasks": http.StatusOK, "/<script>": http.StatusNotFound} {
		header := st.Call(env.Anonymous.Send("GET", path, "")).Is(t, status).HTTPResponse.Header
		assert.Equal(t, "no-store", header.Get("Cache-Control"))
		assert.Equal(t, "nosniff", header.Get("X-Content-Type-Options"))
	}
}
