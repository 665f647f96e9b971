package server_test

import (
	"crypto/rand"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

func TestTreesAndBatchesAreBounded(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	root, loose := ada.Create(client.TaskInput{}), ada.Create(client.TaskInput{})
	require.NoError(t, env.Store.Write(t.Context(), func(tx *store.Tx) error {
		for range 997 {
			if err := tx.InsertTask(t.Context(), &store.Task{OwnerID: ada.ID, ParentID: &root.ID, Title: "x", TimeZone: "UTC"}); err != nil {
				return err
			}
		}
		return nil
	}))
	underRoot := client.TaskInput{ParentID: st.Value(root.ID)}
	sibling, last := ada.Create(underRoot), ada.Create(underRoot)

	assert.Equal(t, []string{"parentId"}, st.Fields(ada.TryCreate(underRoot).Fails(t, 400, "VALIDATION_ERROR")))
	ada.TryPatch(loose.ID, client.TaskPatch{ParentID: st.Value(last.ID)}).Fails(t, 400, "VALIDATION_ERROR")
	ada.Patch(last.ID, client.TaskPatch{ParentID: st.Value(sibling.ID)})

	thereAndBack := []client.BatchOperation{
		{Op: "update", ID: &root.ID, Task: &client.TaskPatch{ProjectID: st.Value(ada.NewProject("Away"))}},
		{Op: "update", ID: &root.ID, Task: &client.TaskPatch{ProjectID: st.Null[int64]()}},
	}
	refusal := tryTaskBatch(t, ada.Client, rand.Text(), slices.Repeat(thereAndBack, 50)...).Fails(t, 409, "LIMIT_REACHED")
	assert.Equal(t, []string{"operations[3]"}, st.Fields(refusal))
	assert.Equal(t, root, ada.Get(root.ID))
}

func TestAFeedPageOfLongTextsEndsEarly(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	sync := func(cursor *string) *client.ChangePage {
		return st.Call(ada.SyncWithResponse(t.Context(), &client.SyncParams{Cursor: cursor})).Is(t, http.StatusOK).JSON200
	}
	before := sync(nil).Cursor
	for range 20 {
		ada.Create(client.TaskInput{Description: st.Value(strings.Repeat("🙂", 20_000))})
	}

	for _, start := range []*string{nil, &before} {
		first := sync(start)
		require.Len(t, first.Changes, 14)
		assert.True(t, first.HasMore)
		rest := sync(&first.Cursor)
		require.Len(t, rest.Changes, 6)
		assert.Equal(t, first.Changes[13].ID+1, rest.Changes[0].ID)
		assert.False(t, rest.HasMore)
	}
}

func TestTheLongestSearchesAreAnswered(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	// U+FDFA is one character that stands for four words.
	task := ada.Create(client.TaskInput{Title: new("a " + strings.Repeat("\ufdfa", 200))})
	for _, q := range []string{strings.Repeat("\ufdfa", 200), strings.Repeat("a ", 100), "Ａ"} {
		found := st.Call(ada.ListTasksWithResponse(t.Context(), &client.ListTasksParams{Q: &q})).Is(t, http.StatusOK).JSON200
		assert.Equal(t, []client.Task{*task}, found.Items)
	}
}
