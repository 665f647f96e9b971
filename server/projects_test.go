package server_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestProjectsAreCreatedListedAndChanged(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ctx, ada := t.Context(), env.User("ada")

	created := st.Call(ada.CreateProjectWithResponse(ctx, nil, client.ProjectInput{Name: new(" Garden 🌱"), Description: st.Value("Beds")})).Is(t, http.StatusCreated)
	want := client.Project{
		ID: created.JSON201.ID, Name: "Garden 🌱", Description: new("Beds"), Role: new("owner"), Accepted: true,
		Metadata: noMetadata, CreatedAt: &st.Start, UpdatedAt: &st.Start,
	}
	assert.Equal(t, &want, created.JSON201)
	st.Call(ada.CreateProjectWithResponse(ctx, nil, client.ProjectInput{})).Fails(t, http.StatusBadRequest, "MISSING_FIELD")

	env.Clock.Advance(time.Minute)
	location := created.HTTPResponse.Header.Get("Location")
	st.Call(ada.Send(http.MethodPatch, location, string(created.Body))).Is(t, http.StatusOK)
	st.Call(ada.UpdateProjectWithResponse(ctx, want.ID, client.ProjectPatch{Description: st.Null[string]()})).Is(t, http.StatusOK)
	want.Description, want.UpdatedAt = nil, new(env.Clock.Now())
	assert.Equal(t, &want, st.Call(ada.GetProjectWithResponse(ctx, want.ID)).Is(t, http.StatusOK).JSON200)

	newer := ada.NewProject("Newer")
	first := st.Call(ada.ListProjectsWithResponse(ctx, &client.ListProjectsParams{Limit: new(1)})).Is(t, http.StatusOK).JSON200
	rest := st.Call(ada.ListProjectsWithResponse(ctx, &client.ListProjectsParams{Cursor: first.NextCursor})).Is(t, http.StatusOK).JSON200
	assert.Equal(t, newer, first.Items[0].ID)
	assert.Equal(t, new(int64(2)), first.Total)
	assert.Equal(t, []client.Project{want}, rest.Items)
}

func TestOnlyOwnersAndAdminsManageAProject(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	ctx, before := t.Context(), p.members(t)
	const yes, refused, hidden = http.StatusOK, http.StatusForbidden, http.StatusNotFound

	for _, tc := range []struct {
		user                      *st.User
		read, readMembers, manage int
	}{
		{p.editor, yes, yes, refused},
		{p.viewer, yes, yes, refused},
		{p.invitee, yes, hidden, refused},
		{p.stranger, hidden, hidden, hidden},
	} {
		t.Run(tc.user.Email, func(t *testing.T) {
			st.Call(tc.user.GetProjectWithResponse(ctx, p.id)).Is(t, tc.read)
			st.Call(tc.user.ListMembersWithResponse(ctx, p.id, nil)).Is(t, tc.readMembers)
			assert.Equal(t, tc.readMembers == yes, len(projectsListedFor(t, tc.user, false)) == 1)
			p.update(t, tc.user, client.ProjectPatch{Name: new("Mine")}).Is(t, tc.manage)
			p.invite(t, tc.user, client.Invitation{UserID: &p.stranger.ID, Role: "owner"}).Is(t, tc.manage)
			p.setRole(t, tc.user, tc.user, "owner").Is(t, tc.manage)
			p.remove(t, tc.user, p.owner).Is(t, tc.manage)
			st.Call(tc.user.DeleteProjectWithResponse(ctx, p.id)).Is(t, tc.manage)
		})
	}
	assert.Equal(t, before, p.members(t))

	renamed := p.update(t, p.admin, client.ProjectPatch{Name: new("Renamed")}).Is(t, http.StatusOK).JSON200
	assert.Nil(t, renamed.Role)
	assert.Equal(t, []client.Project{*renamed}, projectsListedFor(t, p.admin, false))
}

func TestAnArchivedProjectIsReadOnly(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	ctx, task, trashed := t.Context(), p.task(p.owner), p.task(p.owner)
	comment := tryCommentOnTask(t, p.owner.Client, task.ID, "Hello").Is(t, http.StatusCreated).JSON201
	tryTrashTask(t, p.owner.Client, trashed.ID).Is(t, http.StatusOK)
	in := client.TaskPatch{ProjectID: st.Value(p.id)}

	p.update(t, p.owner, client.ProjectPatch{Archived: new(true)}).Is(t, http.StatusOK)

	for _, u := range []*st.User{p.owner, p.admin} {
		u.TryCreate(in).Fails(t, http.StatusForbidden, "FORBIDDEN")
		u.TryCreate(client.TaskInput{ParentID: st.Value(task.ID)}).Fails(t, http.StatusForbidden, "FORBIDDEN")
		u.TryPatch(u.Create(client.TaskInput{}).ID, in).Fails(t, http.StatusForbidden, "FORBIDDEN")
		u.TryPatch(task.ID, client.TaskPatch{ProjectID: st.Null[int64]()}).Fails(t, http.StatusForbidden, "FORBIDDEN")
		tryTrashTask(t, u.Client, task.ID).Fails(t, http.StatusForbidden, "FORBIDDEN")
		tryRestoreTask(t, u.Client, trashed.ID).Fails(t, http.StatusForbidden, "FORBIDDEN")
		tryCommentOnTask(t, u.Client, task.ID, "Late").Fails(t, http.StatusForbidden, "FORBIDDEN")
		st.Call(u.DeleteCommentWithResponse(ctx, task.ID, comment.ID)).Fails(t, http.StatusForbidden, "FORBIDDEN")
		p.update(t, u, client.ProjectPatch{Name: new("Renamed")}).Fails(t, http.StatusForbidden, "FORBIDDEN")
		p.update(t, u, client.ProjectPatch{Description: st.Value("")}).Fails(t, http.StatusForbidden, "FORBIDDEN")
		p.invite(t, u, client.Invitation{UserID: &p.stranger.ID, Role: "viewer"}).Fails(t, http.StatusForbidden, "FORBIDDEN")
	}
	assert.Equal(t, task, p.viewer.Get(task.ID))
	assert.Len(t, commentsOnTask(t, p.viewer.Client, task.ID), 1)

	p.setRole(t, p.owner, p.editor, "owner").Is(t, http.StatusOK)
	p.remove(t, p.owner, p.owner).Is(t, http.StatusOK)
	p.update(t, p.editor, client.ProjectPatch{Archived: new(false), Name: new("Back")}).Is(t, http.StatusOK)
	p.task(p.editor)
}

func TestAProjectIsDeletedOnceItsTasksAreInTheTrash(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	task := p.task(p.editor)

	st.Call(p.owner.DeleteProjectWithResponse(t.Context(), p.id)).Fails(t, http.StatusConflict, "PROJECT_NOT_EMPTY")
	tryTrashTask(t, p.editor.Client, task.ID).Is(t, http.StatusOK)
	st.Call(p.owner.DeleteProjectWithResponse(t.Context(), p.id)).Is(t, http.StatusOK)

	st.Call(p.admin.GetProjectWithResponse(t.Context(), p.id)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	tryRestoreTask(t, p.admin.Client, task.ID).Fails(t, http.StatusNotFound, "NOT_FOUND")
	assert.Empty(t, projectsListedFor(t, p.invitee, true))
}

func TestDeletingAProjectLosesNoTaskThatArrivesMeanwhile(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")

	for range 8 {
		project, task := ada.NewProject("Brief"), ada.Create(client.TaskInput{})
		_, statuses := raceTaskCalls(t, 2, func(i int) (st.Reply, error) {
			if i == 0 {
				return ada.DeleteProjectWithResponse(t.Context(), project)
			}
			return ada.UpdateTaskWithResponse(t.Context(), task.ID, nil, client.TaskPatch{ProjectID: st.Value(project)})
		})
		assert.Equal(t, 1, statuses[http.StatusOK], statuses)
		ada.Get(task.ID)
	}
}
