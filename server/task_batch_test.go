package server_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestABatchRunsInOrderAndOnce(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	kept, gone := ada.Create(client.TaskInput{}), ada.Create(client.TaskInput{Title: new("Gone")})
	operations := []client.BatchOperation{
		{Op: "create", Task: &client.TaskPatch{Title: new("New")}},
		{Op: "update", ID: &kept.ID, Task: &client.TaskPatch{Title: new("First")}, Version: new(int64(1))},
		{Op: "update", ID: &kept.ID, Task: &client.TaskPatch{Title: new("Second")}, Version: new(int64(2))},
		{Op: "delete", ID: &gone.ID},
	}

	first := tryTaskBatch(t, ada.Client, "k", operations...).Is(t, http.StatusOK)
	again := tryTaskBatch(t, ada.Client, "k", operations...).Is(t, http.StatusOK)

	results := first.JSON200.Results
	require.Len(t, results, 4)
	assert.Equal(t, ada.Get(results[0].ID), results[0].Task)
	assert.Equal(t, "First", results[1].Task.Title)
	assert.Equal(t, client.BatchResult{Op: "update", ID: kept.ID, Task: ada.Get(kept.ID)}, results[2])
	assert.Equal(t, client.BatchResult{Op: "delete", ID: gone.ID}, results[3])
	assert.Equal(t, string(first.Body), string(again.Body))
	assert.Empty(t, first.HTTPResponse.Header.Get("Idempotency-Replayed"))
	assert.Equal(t, "true", again.HTTPResponse.Header.Get("Idempotency-Replayed"))
	assert.Equal(t, []string{"New", "Second"}, queryTaskTitles(t, ada.Client, ""))
	assert.Equal(t, []string{"Gone"}, queryTaskTitles(t, ada.Client, "trashed=true"))
	tryTaskBatch(t, ada.Client, "k", operations[0]).Fails(t, http.StatusConflict, "IDEMPOTENCY_KEY_REUSED")
}

func TestAFailedBatchNamesTheOperationAndChangesNothing(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	mine, public, private := ada.Create(client.TaskInput{}), bob.Create(client.TaskInput{IsPublic: new(true)}), bob.Create(client.TaskInput{})
	before := queryTasks(t, ada.Client, "")
	type operation = client.BatchOperation
	titled, current, stale := &client.TaskPatch{Title: new("x")}, new(int64(2)), new(int64(1))
	create, update := operation{Op: "create", Task: titled}, operation{Op: "update", ID: &mine.ID, Task: titled}

	for _, tc := range []struct {
		bad         operation
		status      int
		code, field string
	}{
		{operation{Op: "move"}, 400, "VALIDATION_ERROR", ".op"},
		{operation{Op: "create"}, 400, "MISSING_FIELD", ".task"},
		{operation{Op: "create", Task: &client.TaskPatch{}}, 400, "MISSING_FIELD", ".task.title"},
		{operation{Op: "create", ID: &mine.ID, Task: titled}, 400, "VALIDATION_ERROR", ".id"},
		{operation{Op: "update", Task: titled}, 400, "MISSING_FIELD", ".id"},
		{operation{Op: "delete", ID: &mine.ID, Task: titled}, 400, "VALIDATION_ERROR", ".task"},
		{operation{Op: "update", ID: &mine.ID, Task: &client.TaskPatch{Status: new(client.TaskStatus("done"))}}, 400, "INVALID_STATUS", ".task.status"},
		{operation{Op: "create", Task: &client.TaskPatch{Title: new("x"), Priority: new(client.TaskPriority("high"))}}, 403, "FORBIDDEN_HIGH_PRIORITY", ".task.priority"},
		{operation{Op: "update", ID: &public.ID, Task: titled}, 403, "FORBIDDEN", ""},
		{operation{Op: "delete", ID: &private.ID}, 404, "NOT_FOUND", ""},
		{operation{Op: "delete", ID: &mine.ID, Version: stale}, 412, "PRECONDITION_FAILED", ""},
		{operation{Op: "update", ID: &mine.ID, Task: titled, Version: stale}, 412, "PRECONDITION_FAILED", ""},
		{operation{Op: "update", ID: &mine.ID, Task: &client.TaskPatch{Version: stale}}, 412, "PRECONDITION_FAILED", ""},
		{operation{Op: "update", ID: &mine.ID, Task: &client.TaskPatch{Version: stale}, Version: current}, 412, "PRECONDITION_FAILED", ""},
	} {
		failure := tryTaskBatch(t, ada.Client, "k", create, update, tc.bad).Fails(t, tc.status, tc.code)
		assert.Equal(t, []string{"operations[2]" + tc.field}, st.Fields(failure))
		assert.True(t, strings.HasPrefix(failure.Message, "operations[2]"), failure.Message)
	}
	tryTaskBatch(t, ada.Client, "k", []operation{}...).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	tryTaskBatch(t, ada.Client, "k", slices.Repeat([]operation{create}, 101)...).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	tryTaskBatch(t, ada.Client, "", create).Fails(t, http.StatusBadRequest, "MISSING_IDEMPOTENCY_KEY")

	assert.Equal(t, before, queryTasks(t, ada.Client, ""))
	tryTaskBatch(t, ada.Client, "k", create, update).Is(t, http.StatusOK)
}

func TestBatchesThatLockInOppositeOrderAllSucceed(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	users := []*st.User{env.User("ada"), env.User("bob")}
	var creates []client.BatchOperation
	for i, user := range users {
		project := user.NewProject("Shared")
		user.Share(project, users[1-i], "editor")
		creates = append(creates, client.BatchOperation{Op: "create", Task: &client.TaskPatch{Title: new("x"), ProjectID: st.Value(project)}})
	}

	_, statuses := raceTaskCalls(t, 8, func(i int) (*client.BatchTasksReply, error) {
		return users[i%2].BatchTasksWithResponse(t.Context(), &client.BatchTasksParams{IdempotencyKey: strings.Repeat("k", i+1)},
			client.Batch{Operations: []client.BatchOperation{creates[i%2], creates[1-i%2]}})
	})

	assert.Equal(t, map[int]int{http.StatusOK: 8}, statuses)
	assert.Len(t, queryTaskTitles(t, users[0].Client, ""), 16)
}
