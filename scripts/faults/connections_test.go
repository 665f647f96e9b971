//go:build faults

package faults_test

import (
	"bufio"
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func openFiles(t *testing.T, instance *binarytest.Instance) int {
	files, err := os.ReadDir(fmt.Sprintf("/proc/%d/fd", instance.Process.Pid))
	require.NoError(t, err)
	return len(files)
}

// streamOn opens an event stream on a new connection.
func streamOn(t *testing.T, instance *binarytest.Instance, user *st.User) (*wire, *bufio.Scanner) {
	w := dial(t, instance)
	w.send(head("GET /api/v2/events", 0, bearer(user)))
	status, err := w.replies.ReadString('\n')
	require.NoError(t, err)
	require.Contains(t, status, "200 OK")
	return w, bufio.NewScanner(w.replies)
}

func TestIdleConnectionsKeepNobodyOut(t *testing.T) {
	const limit, streams = 2500, 2100
	instance := binarytest.Serve(t, binarytest.Embedded(t).With(binarytest.Settings{"MAX_CONNECTIONS": fmt.Sprint(limit)}))
	users := signUpMany(visitor(t, instance), streams/10)
	_, oldest := streamOn(t, instance, users[0])
	for i := 1; i < streams; i++ {
		streamOn(t, instance, users[i%len(users)])
	}

	// Silent, half way through a header, and kept alive after a request.
	for i := range 3000 {
		dial(t, instance).send([]string{"", "GET /health HTTP/1.1\r\nX: ", head("GET /health", 0)}[i%3])
	}
	started := time.Now()
	late := dial(t, instance)
	late.send(head("GET /health", 0))
	st.Call(late.reply()).Is(t, http.StatusOK)
	assert.Less(t, time.Since(started), promptly)
	assert.Less(t, openFiles(t, instance), limit+50)

	newcomer := visitor(t, instance).SignUp("ada")
	_, newest := streamOn(t, instance, newcomer)
	awaitEvent(t, newest, newcomer.Create(client.TaskInput{Title: new("During the flood")}).Title)
	awaitEvent(t, oldest, users[0].Create(client.TaskInput{Title: new("During the flood")}).Title)
	assert.Equal(t, 1, strings.Count(instance.Output(), "MAX_CONNECTIONS is reached"))
	t.Logf("memory peaked at %d MiB", memoryMiB(t, instance, peakResident))
}

func TestAtTheLimitNewConnectionsWaitForBusyOnes(t *testing.T) {
	t.Parallel()
	instance := binarytest.Serve(t, binarytest.Embedded(t).With(binarytest.Settings{"MAX_CONNECTIONS": "2"}))
	ada := visitor(t, instance).SignUp("ada")
	first, _ := streamOn(t, instance, ada)
	streamOn(t, instance, ada)

	waiting := dial(t, instance)
	waiting.send(head("GET /health", 0))
	require.NoError(t, waiting.SetReadDeadline(time.Now().Add(time.Second)))
	_, err := waiting.replies.Peek(1)
	require.ErrorIs(t, err, os.ErrDeadlineExceeded)

	require.NoError(t, waiting.SetReadDeadline(time.Now().Add(patience)))
	require.NoError(t, first.Close())
	st.Call(waiting.reply()).Is(t, http.StatusOK)
	assert.NoError(t, instance.Stop())
}
