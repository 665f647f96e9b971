package server_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// assertTaskAccess checks the status that a user gets from every route that reads or changes a task.
func assertTaskAccess(t *testing.T, user *st.User, task *client.Task, read, change int) {
	t.Helper()
	for _, version := range []string{"v1", "v2"} {
		path := fmt.Sprintf("/api/%s/tasks/%d", version, task.ID)
		st.Call(user.Send(http.MethodGet, path, "")).Is(t, read)
		st.Call(user.Send(http.MethodPut, path, `{"title":"Changed"}`)).Is(t, change)
		st.Call(user.Send(http.MethodPatch, path+"/status", `{"status":"on_hold"}`)).Is(t, change)
		st.Call(user.Send(http.MethodDelete, path, "")).Is(t, change)
		tryRestoreTask(t, user.Client, task.ID).Is(t, change)
	}
	user.TryPatch(task.ID, client.TaskPatch{Title: new("Patched")}).Is(t, change)
	if read == http.StatusOK {
		assert.Contains(t, idsOfTasks(queryTasks(t, user.Client, "limit=100").Items), task.ID)
	} else {
		assert.NotContains(t, idsOfTasks(queryTasks(t, user.Client, "limit=100").Items), task.ID)
	}
	tryPurgeTask(t, user.Client, task.ID).Is(t, change)
}

func TestWhoMayReadAndChangeATask(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	const yes, readOnly, hidden = http.StatusOK, http.StatusForbidden, http.StatusNotFound
	personal := client.TaskInput{AssignedTo: st.Value(p.viewer.ID)}
	public := client.TaskInput{IsPublic: new(true)}
	shared := client.TaskInput{ProjectID: st.Value(p.id), AssignedTo: st.Value(p.viewer.ID)}
	published := client.TaskInput{ProjectID: st.Value(p.id), IsPublic: new(true)}

	for name, tc := range map[string]struct {
		task         client.TaskInput
		user         *st.User
		read, change int
	}{
		"personal, owner":         {personal, p.owner, yes, yes},
		"personal, admin":         {personal, p.admin, yes, yes},
		"personal, assignee":      {personal, p.viewer, yes, readOnly},
		"personal, teammate":      {personal, p.editor, hidden, hidden},
		"public, stranger":        {public, p.stranger, yes, readOnly},
		"shared, owner":           {shared, p.owner, yes, yes},
		"shared, editor":          {shared, p.editor, yes, yes},
		"shared, admin":           {shared, p.admin, yes, yes},
		"shared, assigned viewer": {shared, p.viewer, yes, readOnly},
		"shared, invitee":         {shared, p.invitee, hidden, hidden},
		"shared, stranger":        {shared, p.stranger, hidden, hidden},
		"published, stranger":     {published, p.stranger, yes, readOnly},
	} {
		t.Run(name, func(t *testing.T) {
			task := p.owner.Create(tc.task)
			assertTaskAccess(t, tc.user, task, tc.read, tc.change)
			if tc.change != yes {
				assert.Equal(t, task, p.owner.Get(task.ID))
			}
		})
	}

	t.Run("the role decides, whoever created the task", func(t *testing.T) {
		task := p.task(p.editor)
		p.setRole(t, p.owner, p.editor, "viewer").Is(t, http.StatusOK)
		assertTaskAccess(t, p.editor, task, yes, readOnly)
	})
}

func TestVisitorsReadOnlyPublicTasks(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, visitor := env.User("ada"), env.Anonymous
	public, private := ada.Create(client.TaskInput{IsPublic: new(true)}), ada.Create(client.TaskInput{})

	assert.Equal(t, public, visitor.Get(public.ID))
	assert.Equal(t, []client.Task{*public}, queryTasks(t, visitor, "").Items)
	assert.Empty(t, queryTasks(t, visitor, "isPublic=false").Items)
	assert.Equal(t, visitor.TryGet(noSuchTaskID).Fails(t, http.StatusNotFound, "NOT_FOUND").Message,
		visitor.TryGet(private.ID).Fails(t, http.StatusNotFound, "NOT_FOUND").Message)
	visitor.WithHeader("If-None-Match", "*").TryGet(private.ID).Fails(t, http.StatusNotFound, "NOT_FOUND")

	visitor.TryPatch(public.ID, client.TaskPatch{}).Fails(t, http.StatusUnauthorized, "NO_TOKEN")
	visitor.WithToken("nonsense").TryGet(public.ID).Fails(t, http.StatusUnauthorized, "INVALID_TOKEN")
	for _, query := range []string{"ownerId=me", "assignedTo=me", "trashed=true"} {
		tryQueryTasks(visitor, query).Fails(t, http.StatusUnauthorized, "NO_TOKEN")
	}
}
