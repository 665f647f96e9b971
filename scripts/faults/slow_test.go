//go:build faults

package faults_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	st "github.com/taskwell/taskwell/server/servertest"
)

// slowLimit is how long a client that stops sending may hold on to anything.
const slowLimit = 15 * time.Second

func TestOversizedAndNestedRequestsAreRefusedAtOnce(t *testing.T) {
	t.Parallel()
	instance := binarytest.Serve(t, binarytest.Embedded(t))
	ada := visitor(t, instance).SignUp("ada")
	const login = "POST /api/v1/auth/login"
	nested := `{"email":` + strings.Repeat("[", mebibyte-20)

	// None but the nested one ever ends, so a server that waited for the rest would fail.
	for name, c := range map[string]struct {
		request string
		status  int
		says    string
	}{
		"a gigabyte announced":     {head(login, 1<<30), http.StatusRequestEntityTooLarge, "1 MiB"},
		"a gigabyte photo":         {head("PUT /api/v1/users/me/photo", 1<<30, bearer(ada)), http.StatusRequestEntityTooLarge, "5 MiB"},
		"a million levels of JSON": {head(login, len(nested)) + nested, http.StatusBadRequest, "nested"},
		"an endless header":        {login + " HTTP/1.1\r\nX: " + strings.Repeat("x", mebibyte), http.StatusRequestHeaderFieldsTooLarge, "Too Large"},
		"an endless chunk": {
			login + " HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\nfffffff\r\n" + strings.Repeat(" ", 2*mebibyte),
			http.StatusRequestEntityTooLarge, "1 MiB",
		},
	} {
		t.Run(name, func(t *testing.T) {
			w, started := dial(t, instance), time.Now()
			go w.send(c.request)
			assert.Contains(t, string(st.Call(w.reply()).Is(t, c.status).Body), c.says)
			assert.Less(t, time.Since(started), promptly)
		})
	}
}

func TestSlowRequestsAreDroppedAndHoldLittleMemory(t *testing.T) {
	t.Parallel()
	instance := binarytest.Serve(t, binarytest.Embedded(t))
	anonymous := visitor(t, instance)
	ada := anonymous.SignUp("ada")
	checkReads := keepReading(t, ada)

	request := head("POST /api/v1/auth/login", mebibyte) + strings.Repeat(" ", mebibyte-1)
	silent, trickling, stalled := dial(t, instance), dial(t, instance), make([]*wire, 400)
	for i := range stalled {
		stalled[i] = dial(t, instance)
	}
	started := time.Now()
	for _, w := range stalled {
		go w.send(request)
	}
	trickling.send("GET /health HTTP/1.1\r\nX: ")
	keepDoing(t, 1, func() bool {
		trickling.send("x")
		time.Sleep(100 * time.Millisecond)
		return true
	})

	for _, w := range []*wire{silent, trickling} {
		assert.NotEqual(t, http.StatusOK, statusOf(w.reply()))
	}
	anonymous.SignIn(ada.Email) // a small body does not queue behind the large ones
	for _, w := range stalled {
		require.Contains(t, []int{http.StatusRequestTimeout, http.StatusServiceUnavailable}, statusOf(w.reply()))
	}
	assert.Less(t, time.Since(started), slowLimit)
	checkReads()
	assertPeakMemory(t, instance, 300) // the bodies add up to 400
}

// stallUpload starts an upload that never ends. The server sends "100 Continue" once it has a slot.
func stallUpload(t *testing.T, instance *binarytest.Instance, user *st.User) *wire {
	w := dial(t, instance)
	w.send(head("PUT /api/v1/users/me/photo", mebibyte, bearer(user), "Content-Type: "+formType, "Expect: 100-continue"))
	return w
}

func TestOneUserCannotTakeEveryUploadSlot(t *testing.T) {
	t.Parallel()
	instance := binarytest.Serve(t, binarytest.Embedded(t))
	users := signUpMany(visitor(t, instance), 2)
	st.Call(stallUpload(t, instance, users[0]).reply()).Is(t, http.StatusContinue)
	for range 50 {
		stallUpload(t, instance, users[0])
	}

	started := time.Now()
	for range 3 {
		require.Equal(t, http.StatusOK, upload(t, users[1], photoForm(progressiveJPEG(64))))
	}
	assert.Less(t, time.Since(started), promptly)
}

func TestStalledUploadsGiveUpTheirSlots(t *testing.T) {
	t.Parallel()
	const slots = 4
	instance := binarytest.Serve(t, binarytest.Embedded(t))
	users := signUpMany(visitor(t, instance), slots+1)
	stalled := make([]*wire, slots)
	for i := range stalled {
		stalled[i] = stallUpload(t, instance, users[i])
		st.Call(stalled[i].reply()).Is(t, http.StatusContinue)
	}

	started := time.Now()
	require.Equal(t, http.StatusOK, upload(t, users[slots], photoForm(progressiveJPEG(64))))
	for _, w := range stalled {
		st.Call(w.reply()).Fails(t, http.StatusRequestTimeout, "REQUEST_TIMEOUT")
	}
	assert.Less(t, time.Since(started), slowLimit)
}
