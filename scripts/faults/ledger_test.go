//go:build faults

package faults_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// ledgerTask has its Idempotency-Key for a title. Its label, metadata and clientId each take a row of another table.
func ledgerTask(key string) string {
	return fmt.Sprintf(`{"title":%q,"description":"In the ledger","labels":["ledger"],"metadata":{"in":"ledger"},"clientId":%q}`,
		key, uuid.NewSHA1(uuid.NameSpaceOID, []byte(key)))
}

func create(t *testing.T, c *st.Client, key string) (*client.CreateTaskReply, error) {
	params := &client.CreateTaskParams{IdempotencyKey: key}
	return c.CreateTaskWithBodyWithResponse(t.Context(), params, "application/json", strings.NewReader(ledgerTask(key)))
}

// ledger records the tasks that the server has acknowledged.
type ledger struct {
	mu     sync.Mutex
	titles map[int64]string
}

func newLedger() *ledger { return &ledger{titles: map[int64]string{}} }

func (l *ledger) add(task *client.Task) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.titles[task.ID] = task.Title
}

func (l *ledger) size() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return len(l.titles)
}

// awaitMore waits until n further tasks have been acknowledged.
func (l *ledger) awaitMore(t *testing.T, n int) time.Duration {
	t.Helper()
	goal := l.size() + n
	return eventually(t, "creates succeed", func() bool { return l.size() >= goal })
}

// createWithRetries repeats a create under one key until it is acknowledged.
func (l *ledger) createWithRetries(t *testing.T, c *st.Client, key string) bool {
	for t.Context().Err() == nil {
		reply, err := create(t, c, key)
		if err == nil && reply.StatusCode() != http.StatusServiceUnavailable {
			task := cmp.Or(reply.JSON201, reply.JSON200) // a replay is 200
			if !assert.NotNil(t, task, "%s", reply.Body) {
				return false
			}
			l.add(task)
			return true
		}
		time.Sleep(20 * time.Millisecond)
	}
	return false
}

// check requires that the list, the lookups and the feed after cursor, hold each acknowledged task once and nothing else.
func (l *ledger) check(t *testing.T, c *st.Client, cursor string) {
	t.Helper()
	listed := map[int64]string{}
	for params := (client.ListTasksParams{Limit: new(100)}); ; {
		page := st.Call(c.ListTasksWithResponse(t.Context(), &params)).Is(t, http.StatusOK).JSON200
		for _, task := range page.Items {
			listed[task.ID] = task.Title
		}
		if params.Cursor = page.NextCursor; params.Cursor == nil {
			break
		}
	}
	require.Equal(t, l.titles, listed)
	for _, lookup := range []string{"q=ledger", "label=ledger", "meta=in:ledger"} {
		var found client.TaskPage
		require.NoError(t, json.Unmarshal(st.Call(c.Send(http.MethodGet, "/api/v2/tasks?"+lookup, "")).Is(t, http.StatusOK).Body, &found))
		require.EqualValues(t, len(listed), *found.Total, lookup)
	}

	for more := true; more; {
		page := st.Call(c.SyncWithResponse(t.Context(), &client.SyncParams{Cursor: &cursor})).Is(t, http.StatusOK).JSON200
		for _, change := range page.Changes {
			require.NotEmpty(t, listed[change.ID], "the feed repeats or invents task %d", change.ID)
			delete(listed, change.ID)
		}
		cursor, more = page.Cursor, page.HasMore
	}
	require.Empty(t, listed, "missing from the feed")
}

func feedCursor(t *testing.T, c *st.Client) string {
	t.Helper()
	return st.Call(c.SyncWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200.Cursor
}
