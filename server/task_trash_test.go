package server_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func trashedTaskIDs(t *testing.T, u *st.User) []int64 {
	t.Helper()
	return idsOfTasks(queryTasks(t, u.Client, "trashed=true&sort=createdAt").Items)
}

func TestATrashedTaskExistsOnlyInTheTrash(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	tree := createTaskChain(ada.Client, 2)
	ada.Patch(tree[1], client.TaskPatch{IsPublic: new(true), AssignedTo: st.Value(bob.ID)})
	tryCommentOnTask(t, bob.Client, tree[1], "Mine").Is(t, http.StatusCreated)

	tryTrashTask(t, ada.Client, tree[0]).Is(t, http.StatusOK)

	for _, user := range []*st.User{ada, bob} {
		assert.Empty(t, queryTaskTitles(t, user.Client, ""))
		user.TryGet(tree[1]).Fails(t, http.StatusNotFound, "NOT_FOUND")
		user.TryPatch(tree[1], client.TaskPatch{}).Fails(t, http.StatusNotFound, "NOT_FOUND")
		tryTrashTask(t, user.Client, tree[1]).Fails(t, http.StatusNotFound, "NOT_FOUND")
		tryCommentOnTask(t, user.Client, tree[1], "Late").Fails(t, http.StatusNotFound, "NOT_FOUND")
		st.Call(user.ListCommentsWithResponse(t.Context(), tree[1], nil)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	}
	assert.Empty(t, trashedTaskIDs(t, bob))
	tryRestoreTask(t, bob.Client, tree[1]).Fails(t, http.StatusNotFound, "NOT_FOUND")
	tryPurgeTask(t, bob.Client, tree[1]).Fails(t, http.StatusNotFound, "NOT_FOUND")
	assert.Equal(t, tree, trashedTaskIDs(t, ada))
	assert.Equal(t, &st.Start, queryTasks(t, ada.Client, "trashed=true").Items[0].DeletedAt)

	restored := tryRestoreTask(t, ada.Client, tree[0]).Is(t, http.StatusOK).JSON200
	assert.Nil(t, restored.DeletedAt)
	assert.Equal(t, restored, tryRestoreTask(t, ada.Client, tree[0]).Is(t, http.StatusOK).JSON200, "repeating it is harmless")
	assert.Len(t, commentsOnTask(t, bob.Client, tree[1]), 1)
}

func TestRestoringAndPurgingTrees(t *testing.T) {
	t.Parallel()
	env := st.New(t)

	t.Run("a subtask that was deleted earlier stays in the trash", func(t *testing.T) {
		ada := env.User("ada")
		tree := createTaskChain(ada.Client, 3)
		tryTrashTask(t, ada.Client, tree[2]).Is(t, http.StatusOK)
		tryTrashTask(t, ada.Client, tree[0]).Is(t, http.StatusOK)
		tryRestoreTask(t, ada.Client, tree[0]).Is(t, http.StatusOK)
		assert.Equal(t, tree[2:], trashedTaskIDs(t, ada))
		assert.Equal(t, &tree[1], tryRestoreTask(t, ada.Client, tree[2]).Is(t, http.StatusOK).JSON200.ParentID)
	})
	t.Run("a task whose parent is in the trash becomes top-level", func(t *testing.T) {
		bob := env.User("bob")
		tree := createTaskChain(bob.Client, 3)
		tryTrashTask(t, bob.Client, tree[0]).Is(t, http.StatusOK)
		assert.Nil(t, tryRestoreTask(t, bob.Client, tree[1]).Is(t, http.StatusOK).JSON200.ParentID)
		assert.Equal(t, tree[:1], trashedTaskIDs(t, bob))
	})
	t.Run("so does one whose parent has no room left", func(t *testing.T) {
		cy := env.User("cy")
		tree, deep := createTaskChain(cy.Client, 2), createTaskChain(cy.Client, 4)
		tryTrashTask(t, cy.Client, tree[1]).Is(t, http.StatusOK)
		cy.Patch(tree[0], client.TaskPatch{ParentID: st.Value(deep[3])})
		assert.Nil(t, tryRestoreTask(t, cy.Client, tree[1]).Is(t, http.StatusOK).JSON200.ParentID)
	})
	t.Run("a permanent delete takes subtasks in and outside the trash", func(t *testing.T) {
		di := env.User("di")
		tree := createTaskChain(di.Client, 3)
		tryTrashTask(t, di.Client, tree[2]).Is(t, http.StatusOK)
		tryPurgeTask(t, di.Client, tree[0]).Is(t, http.StatusOK)
		for _, id := range tree {
			tryRestoreTask(t, di.Client, id).Fails(t, http.StatusNotFound, "NOT_FOUND")
		}
		assert.Greater(t, di.Create(client.TaskInput{}).ID, tree[2], "ids are never reused")
	})
}

func TestTheTrashIsSweptAfterThirtyDays(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	old, recent, kept := createTaskChain(ada.Client, 2), ada.Create(client.TaskInput{}), ada.Create(client.TaskInput{})
	ada.Patch(old[1], client.TaskPatch{IsPublic: new(true), Labels: st.Value([]string{"home"})})
	tryCommentOnTask(t, ada.Client, old[1], "Goes too").Is(t, http.StatusCreated)
	tryTrashTask(t, ada.Client, old[0]).Is(t, http.StatusOK)
	env.Clock.Advance(time.Second)
	tryTrashTask(t, ada.Client, recent.ID).Is(t, http.StatusOK)

	env.Clock.Advance(30*24*time.Hour - time.Second)
	require.NoError(t, env.Store.Sweep(t.Context()))

	assert.Equal(t, []int64{recent.ID}, trashedTaskIDs(t, ada))
	assert.Equal(t, kept, ada.Get(kept.ID))
}
