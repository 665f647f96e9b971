package server_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestCommentsAreWrittenListedEditedAndDeleted(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ctx, ada := t.Context(), env.User("ada")
	task, other := ada.Create(client.TaskInput{}), ada.Create(client.TaskInput{})

	first := tryCommentOnTask(t, ada.Client, task.ID, " <b>😀</b>\n").Is(t, http.StatusCreated).JSON201
	second := tryCommentOnTask(t, ada.Client, task.ID, strings.Repeat("😀", 20_000)).Is(t, http.StatusCreated).JSON201
	assert.Equal(t, &client.Comment{
		ID: first.ID, TaskID: task.ID, AuthorID: &ada.ID, Body: " <b>😀</b>\n", CreatedAt: st.Start, UpdatedAt: st.Start,
	}, first)
	tryCommentOnTask(t, ada.Client, task.ID, " \n").Is(t, http.StatusBadRequest)
	tryCommentOnTask(t, ada.Client, task.ID, strings.Repeat("x", 20_001)).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")

	env.Clock.Advance(time.Minute)
	first.Body, first.UpdatedAt = "Edited", env.Clock.Now()
	assert.Equal(t, first, st.Call(ada.UpdateCommentWithResponse(ctx, task.ID, first.ID, client.CommentInput{Body: "Edited"})).Is(t, http.StatusOK).JSON200)

	page := st.Call(ada.ListCommentsWithResponse(ctx, task.ID, &client.ListCommentsParams{Limit: new(1)})).Is(t, http.StatusOK).JSON200
	rest := st.Call(ada.ListCommentsWithResponse(ctx, task.ID, &client.ListCommentsParams{Cursor: page.NextCursor})).Is(t, http.StatusOK).JSON200
	assert.Equal(t, new(int64(2)), page.Total)
	assert.Equal(t, []client.Comment{*first, *second}, append(page.Items, rest.Items...))

	st.Call(ada.DeleteCommentWithResponse(ctx, other.ID, second.ID)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	st.Call(ada.DeleteCommentWithResponse(ctx, task.ID, second.ID)).Is(t, http.StatusOK)
	assert.Equal(t, []client.Comment{*first}, commentsOnTask(t, ada.Client, task.ID))
	assert.Equal(t, task, ada.Get(task.ID), "comments do not change the task's version")
}

func TestWhoMayDiscussAPublicTask(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	const yes, refused, hidden = http.StatusOK, http.StatusForbidden, http.StatusNotFound
	personal, shared := p.publicTasks()

	for name, tc := range map[string]struct {
		task               int64
		author, user       *st.User
		read, edit, remove int
	}{
		"personal, author":           {personal, p.viewer, p.viewer, yes, yes, yes},
		"personal, owner":            {personal, p.viewer, p.owner, yes, refused, yes},
		"personal, assignee":         {personal, p.owner, p.viewer, yes, refused, refused},
		"personal, admin":            {personal, p.viewer, p.admin, yes, yes, yes},
		"personal, stranger":         {personal, p.viewer, p.stranger, hidden, hidden, hidden},
		"shared, viewer and author":  {shared, p.viewer, p.viewer, yes, yes, yes},
		"shared, the task's creator": {shared, p.viewer, p.editor, yes, refused, refused},
		"shared, owner":              {shared, p.viewer, p.owner, yes, refused, yes},
		"shared, invitee":            {shared, p.viewer, p.invitee, hidden, hidden, hidden},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, id := t.Context(), tryCommentOnTask(t, tc.author.Client, tc.task, "Hello").Is(t, http.StatusCreated).JSON201.ID
			st.Call(tc.user.ListCommentsWithResponse(ctx, tc.task, nil)).Is(t, tc.read)
			if tc.read == hidden {
				tryCommentOnTask(t, tc.user.Client, tc.task, "Me too").Is(t, hidden)
			}
			st.Call(tc.user.UpdateCommentWithResponse(ctx, tc.task, id, client.CommentInput{Body: "Edited"})).Is(t, tc.edit)
			st.Call(tc.user.DeleteCommentWithResponse(ctx, tc.task, id)).Is(t, tc.remove)
		})
	}
	st.Call(p.env.Anonymous.ListCommentsWithResponse(t.Context(), personal, nil)).Fails(t, http.StatusUnauthorized, "NO_TOKEN")
}
