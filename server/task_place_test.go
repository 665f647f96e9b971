package server_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func belowTask(parentID int64) client.TaskPatch {
	return client.TaskPatch{ParentID: st.Value(parentID)}
}

func TestATaskTreeHasFiveLevelsAndNoCycle(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	five, two := createTaskChain(ada.Client, 5), createTaskChain(ada.Client, 2)

	ada.TryCreate(belowTask(five[4])).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	for _, move := range [][2]int64{{two[0], five[3]}, {two[0], two[0]}, {two[0], two[1]}} {
		failure := ada.TryPatch(move[0], belowTask(move[1])).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
		assert.Equal(t, []string{"parentId"}, st.Fields(failure))
	}
	assert.Equal(t, &five[2], ada.Patch(two[0], belowTask(five[2])).ParentID)
	assert.Nil(t, ada.Patch(two[0], client.TaskPatch{ParentID: st.Null[int64]()}).ParentID)
}

func TestAParentMustBeTheCallersToChange(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	personal := p.owner.Create(client.TaskInput{AssignedTo: st.Value(p.viewer.ID)})
	shared, trashed := p.task(p.owner), p.task(p.owner)
	tryTrashTask(t, p.owner.Client, trashed.ID).Is(t, http.StatusOK)

	p.viewer.TryCreate(belowTask(personal.ID)).Fails(t, http.StatusForbidden, "FORBIDDEN")
	p.viewer.TryCreate(belowTask(shared.ID)).Fails(t, http.StatusForbidden, "FORBIDDEN")
	for _, unseen := range []int64{personal.ID, trashed.ID, noSuchTaskID} {
		assert.Equal(t, []string{"parentId"}, st.Fields(p.editor.TryCreate(belowTask(unseen)).Fails(t, http.StatusNotFound, "NOT_FOUND")))
	}

	assert.Equal(t, &p.id, p.editor.Create(belowTask(shared.ID)).ProjectID, "a subtask is in its parent's project")
	p.owner.TryCreate(client.TaskInput{ParentID: st.Value(personal.ID), ProjectID: st.Value(p.id)}).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	p.owner.TryPatch(personal.ID, belowTask(shared.ID)).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")

	assert.Equal(t, p.owner.ID, p.admin.Create(belowTask(personal.ID)).OwnerID, "a personal tree has one owner")
	p.admin.TryPatch(p.admin.Create(client.TaskInput{}).ID, belowTask(personal.ID)).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
}

func TestSimultaneousMovesMakeNoCycle(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	race := func(users [2]*st.User, ids [2]int64) {
		_, statuses := raceTaskCalls(t, 2, func(i int) (*client.UpdateTaskReply, error) {
			return users[i].UpdateTaskWithResponse(t.Context(), ids[i], nil, belowTask(ids[1-i]))
		})
		require.Equal(t, map[int]int{http.StatusOK: 1, http.StatusBadRequest: 1}, statuses)
	}

	for range 5 {
		race([2]*st.User{p.owner, p.editor}, [2]int64{p.task(p.owner).ID, p.task(p.editor).ID})
		race([2]*st.User{p.owner, p.admin}, [2]int64{p.owner.Create(client.TaskInput{}).ID, p.owner.Create(client.TaskInput{}).ID})
	}
}

func TestMovingTasksInAndOutOfAProject(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	in, out := client.TaskPatch{ProjectID: st.Value(p.id)}, client.TaskPatch{ProjectID: st.Null[int64]()}

	for user, status := range map[*st.User]int{p.viewer: http.StatusForbidden, p.invitee: http.StatusNotFound, p.stranger: http.StatusNotFound} {
		user.TryCreate(in).Is(t, status)
		user.TryPatch(user.Create(client.TaskInput{}).ID, in).Is(t, status)
	}
	assert.Equal(t, p.owner.ID, p.task(p.admin).OwnerID, "a project's tasks belong to its members")

	tree := createTaskChain(p.editor.Client, 3)
	p.editor.TryPatch(tree[1], in).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	p.editor.Patch(tree[0], in)
	assert.Equal(t, &p.id, p.viewer.Get(tree[2]).ProjectID, "subtasks move along")

	p.editor.TryPatch(tree[0], out).Fails(t, http.StatusForbidden, "FORBIDDEN")
	p.editor.TryPatch(tree[0], client.TaskPatch{ProjectID: st.Value(p.editor.NewProject("Mine"))}).Fails(t, http.StatusForbidden, "FORBIDDEN")
	p.owner.Patch(tree[0], out)
	for _, id := range tree {
		assert.Equal(t, p.owner.ID, p.owner.Get(id).OwnerID)
		p.editor.TryGet(id).Fails(t, http.StatusNotFound, "NOT_FOUND")
	}
}

func TestOnlyAProjectsOwnerPublishesItsTasks(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	task, public := p.task(p.editor), client.TaskPatch{IsPublic: new(true)}

	p.editor.TryPatch(task.ID, public).Fails(t, http.StatusForbidden, "FORBIDDEN")
	p.editor.TryCreate(client.TaskInput{ProjectID: st.Value(p.id), IsPublic: new(true)}).Fails(t, http.StatusForbidden, "FORBIDDEN")
	for level := range 2 {
		tree := createTaskChain(p.editor.Client, 2)
		p.editor.Patch(tree[level], public)
		p.editor.TryPatch(tree[0], client.TaskPatch{ProjectID: st.Value(p.id)}).Fails(t, http.StatusForbidden, "FORBIDDEN")
	}

	p.owner.Patch(task.ID, public)
	p.editor.Patch(task.ID, public)
	p.editor.Patch(task.ID, client.TaskPatch{IsPublic: new(false)})
}

func TestAPublicSubtaskInTheTrashFollowsAnEditorsMoveAsPrivate(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	tree, move := createTaskChain(p.editor.Client, 2), client.TaskPatch{ProjectID: st.Value(p.id)}
	p.editor.Patch(tree[1], client.TaskPatch{IsPublic: new(true)})
	assert.Contains(t, p.editor.TryPatch(tree[0], move).Fails(t, http.StatusForbidden, "FORBIDDEN").Message, fmt.Sprint("subtask ", tree[1]))

	st.Call(p.editor.DeleteTaskWithResponse(t.Context(), tree[1], nil)).Is(t, http.StatusOK)
	p.editor.Patch(tree[0], move)

	restored := st.Call(p.editor.RestoreTaskWithResponse(t.Context(), tree[1], nil)).Is(t, http.StatusOK).JSON200
	assert.Equal(t, &p.id, restored.ProjectID)
	assert.False(t, restored.IsPublic)
}

func TestAssigneesInAProjectAreMembers(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	task := p.task(p.editor)

	p.editor.Patch(task.ID, client.TaskPatch{AssignedTo: st.Value(p.viewer.ID)})
	for level, outsider := range []*st.User{p.stranger, p.invitee} {
		assign := client.TaskPatch{AssignedTo: st.Value(outsider.ID)}
		assert.Equal(t, []string{"assignedTo"}, st.Fields(p.editor.TryPatch(task.ID, assign).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")))

		tree := createTaskChain(p.editor.Client, 2)
		p.editor.Patch(tree[level], assign)
		p.editor.TryPatch(tree[0], client.TaskPatch{ProjectID: st.Value(p.id)}).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	}
}
