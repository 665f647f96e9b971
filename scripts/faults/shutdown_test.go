//go:build faults

package faults_test

import (
	"crypto/rand"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache/redistest"
)

// createRequest is written by hand, because an HTTP client would hide a dropped request by repeating it.
func createRequest(user *st.User) string {
	key := rand.Text()
	body := ledgerTask(key)
	return head("POST /api/v2/tasks", len(body), bearer(user), "Idempotency-Key: "+key) + body
}

func TestSIGTERMFailsNoAcceptedRequest(t *testing.T) {
	t.Parallel()
	const busyConnections = 16
	leaving, staying := startTwo(t, onServers(t, redistest.Start(t).URL))
	ada := visitor(t, leaving).SignUp("ada")
	cursor, acknowledged, stream := feedCursor(t, ada.Client), newLedger(), openStream(t, ada.Client)
	finish := func(w *wire, rest string) (reusable bool) {
		w.send(rest)
		reply, err := w.reply()
		if !assert.NoError(t, err) || !assert.Equal(t, http.StatusCreated, reply.StatusCode(), "%s", reply.Body) {
			return false
		}
		acknowledged.add(new(st.Decode[client.Task](t, reply)))
		return !reply.HTTPResponse.Close
	}

	// Connections are accepted in order, so a reply on the last shows that all were.
	silent, midHeader, midBody, idle := dial(t, leaving), dial(t, leaving), dial(t, leaving), dial(t, leaving)
	first, second := createRequest(ada), createRequest(ada)
	midHeader.send(first[:30])
	midBody.send(second[:len(second)-5])
	require.True(t, finish(idle, createRequest(ada)))

	var busy sync.WaitGroup
	defer busy.Wait()
	for range busyConnections {
		w := dial(t, leaving)
		busy.Go(func() {
			for reusable := true; reusable; {
				reusable = finish(w, createRequest(ada))
			}
		})
	}
	acknowledged.awaitMore(t, 2*busyConnections)

	exited, signalled := make(chan error, 1), time.Now()
	go func() { exited <- leaving.Stop() }()
	for stream.Scan() {
		require.Less(t, time.Since(signalled), patience, "the event stream is still open")
	}
	assert.NoError(t, stream.Err(), "the event stream ends cleanly")
	together(3, func(i int) {
		w, rest := []*wire{silent, midHeader, midBody}[i], []string{createRequest(ada), first[30:], second[len(second)-5:]}[i]
		finish(w, rest)
	})
	busy.Wait()

	require.NoError(t, <-exited, "an idle connection does not hold it up")
	t.Logf("stopped after %s", time.Since(signalled).Round(time.Millisecond))
	acknowledged.check(t, ada.At(staying.URL), cursor)
}
