package server_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

func TestUndoTakesBackOnlyWhatTheImportMade(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	importText(ada, "title\nEarlier\n")
	done := importText(ada, gardenFile)
	before := tasksByTitle(t, ada)
	ada.Create(client.TaskInput{Title: new("Mine"), ParentID: st.Value(before["Find the spade"].ID)})

	tryUndoImport(t, ada, done.ID).Is(t, http.StatusOK)
	assert.Equal(t, "undone", ada.AwaitImport(done.ID).Status)
	assert.ElementsMatch(t, []string{"Earlier", "Mine"}, queryTaskTitles(t, ada.Client, ""))
	assert.Nil(t, tasksByTitle(t, ada)["Mine"].ParentID)
	assert.Len(t, queryTaskTitles(t, ada.Client, "trashed=true"), 4)
	projects := projectsByName(t, ada)
	assert.False(t, projects["Garden"].Archived)
	assert.True(t, projects["Errands"].Archived)

	again := importText(ada, gardenFile)
	assert.Equal(t, 4, again.Created)
	assert.Equal(t, before["Dig"].SectionID, tasksByTitle(t, ada)["Dig"].SectionID)
	assert.False(t, projectsByName(t, ada)["Errands"].Archived)
	tryUndoImport(t, ada, done.ID).Is(t, http.StatusOK)
	assert.Len(t, tasksByTitle(t, ada), 6, "the first import has nothing left")

	undoImport(t, ada, again.ID)
	assert.True(t, projectsByName(t, ada)["Errands"].Archived)
	tryRestoreTask(t, ada.Client, before["Dig"].ID).Is(t, http.StatusOK)
	assert.Contains(t, tasksByTitle(t, ada), "Find the spade")
}

// holdImports gives a user an import that a dead worker holds, so that theirs wait until the clock moves.
func holdImports(t *testing.T, env *st.Env, u *st.User) {
	t.Helper()
	require.NoError(t, env.Store.Write(t.Context(), func(tx *store.Tx) error {
		return tx.InsertImport(t.Context(), &store.Import{UserID: u.ID, Status: store.ImportUndoing, Format: "csv", HeldUntil: tx.Now + 1})
	}))
}

func TestWaitingImports(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob, cy := env.User("ada"), env.User("bob"), env.User("cy")
	begin := func(u *st.User, file string, params *client.CreateImportParams) int64 {
		waiting := u.TryImport("", []byte(file), params).Is(t, http.StatusCreated).JSON201
		require.Equal(t, "running", waiting.Status)
		return waiting.ID
	}
	holdImports(t, env, ada)
	holdImports(t, env, cy)
	project := ada.NewProject("Doomed")
	stopped := begin(ada, "title\nStopped\n", nil)
	failing := begin(ada, "title\nHomeless\n", &client.CreateImportParams{ProjectID: &project})
	resumed := begin(ada, gardenFile, nil)
	begin(cy, gardenFile, nil)
	assert.Equal(t, 4, importText(bob, gardenFile).Created, "others do not wait")

	undoImport(t, ada, stopped)
	st.Call(ada.DeleteProjectWithResponse(t.Context(), project)).Is(t, http.StatusOK)
	st.Call(cy.DeleteMeWithResponse(t.Context())).Is(t, http.StatusOK)
	for range 17 {
		holdImports(t, env, ada)
	}
	ada.TryImport("", []byte(gardenFile), nil).Fails(t, http.StatusConflict, "LIMIT_REACHED")

	env.Clock.Advance(time.Minute)
	assert.Equal(t, 4, ada.AwaitImport(resumed).Created)
	failed := ada.AwaitImport(failing)
	assert.Equal(t, "failed", failed.Status)
	assert.Contains(t, *failed.Error, "projectId")
	assert.Len(t, tasksByTitle(t, ada), 4)
	awaitNoBytes(t, env)
}

// The clock's jumps let each worker take the import from the others, at any point.
func TestWorkersThatTakeOverDoubleNothing(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	other, ada := env.Another(), env.User("ada")
	bob := other.User("bob")
	const notes = 250
	file := "TYPE,CONTENT\ntask,Discussed\n" + strings.Repeat("note,Again\n", notes) + strings.Repeat("task,Equal\n", 600)
	holdImports(t, env, ada)
	id := ada.TryImport("", []byte(file), nil).Is(t, http.StatusCreated).JSON201.ID

	for range 6 {
		env.Clock.Advance(time.Minute)
		bob.Import("", numberedTasks(1), nil) // wakes the workers there
	}
	assert.Equal(t, "601 created and 0 skipped of 601", importCounts(ada.AwaitImport(id)))
	awaitRows(t, env, "tasks", 602)
	awaitRows(t, env, "comments", notes)
}

func TestAnImportThatGetsNoFurtherFails(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	// It has no file, so each worker panics.
	broken := &store.Import{UserID: ada.ID, Status: store.ImportRunning, Format: "csv", Stalls: 9}
	require.NoError(t, env.Store.Write(t.Context(), func(tx *store.Tx) error { return tx.InsertImport(t.Context(), broken) }))
	require.Eventually(t, func() bool { return strings.Contains(env.Log(), "an import is held up") }, eventPatience, 20*time.Millisecond)

	env.Clock.Advance(time.Minute)
	assert.Equal(t, 4, importText(ada, gardenFile).Created)
	assert.Contains(t, *ada.AwaitImport(broken.ID).Error, "could not carry on")
}
