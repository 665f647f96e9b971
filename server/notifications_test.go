package server_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestWhoIsNotifiedOfWhat(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	project, team := newTeam(t, env, "ada", "bob", "Cy.d", "dee")
	_, strangers := newTeam(t, env, "eve")
	ada, bob, cy, dee, eve := team[0], team[1], team[2], team[3], strangers[0]
	// requireNotified takes the type that each of the five has got since, or "".
	requireNotified := func(want ...string) {
		t.Helper()
		var got []string
		for _, u := range append(team, eve) {
			got = append(got, strings.Join(typesOf(takeNotifications(t, u)), " "))
		}
		require.Equal(t, want, got)
	}

	task := ada.Create(client.TaskInput{
		ProjectID: st.Value(project), AssignedTo: st.Value(ada.ID), IsPublic: new(true),
		DueDate: st.Value("2027-03-01"), Recurrence: st.Value("FREQ=DAILY"),
	}).ID
	requireNotified("", "", "", "", "")
	ada.Patch(task, client.TaskPatch{AssignedTo: st.Value(bob.ID)})
	newest := notificationsOf(t, bob, "").Items[0]
	assert.Equal(t, client.Notification{ID: newest.ID, Type: "assigned", TaskID: &task, ProjectID: &project, ActorID: &ada.ID, CreatedAt: st.Start}, newest)
	requireNotified("", "assigned", "", "", "")
	ada.Patch(task, client.TaskPatch{AssignedTo: st.Value(bob.ID), Status: completeTaskPatch.Status})
	requireNotified("", "", "", "", "")

	tryCommentOnTask(t, cy.Client, task, "Write to me@dee.").Is(t, 201)
	requireNotified("comment", "comment", "", "", "")
	comment := tryCommentOnTask(t, ada.Client, task, "@ada asks @BOB, @bob and @eve.").Is(t, 201).JSON201
	requireNotified("", "mentioned", "comment", "", "")
	st.Call(ada.UpdateCommentWithResponse(t.Context(), task, comment.ID, client.CommentInput{Body: "@bob, @dee and @cy.D."})).Is(t, 200)
	requireNotified("", "", "mentioned", "mentioned", "")

	st.Call(ada.InviteMemberWithResponse(t.Context(), project, client.Invitation{UserID: &eve.ID, Role: "viewer"})).Is(t, 201)
	newest = notificationsOf(t, eve, "").Items[0]
	assert.Equal(t, client.Notification{ID: newest.ID, Type: "invited", ProjectID: &project, ActorID: &ada.ID, CreatedAt: st.Start}, newest)
	tryCommentOnTask(t, dee.Client, task, "@eve has not joined").Is(t, 201)
	requireNotified("comment", "comment", "comment", "", "invited")

	// Of a batch, only what is still true at its end counts.
	assign := func(to *st.User) *client.TaskPatch {
		return &client.TaskPatch{Title: new("x"), ProjectID: st.Value(project), AssignedTo: st.Value(to.ID)}
	}
	gone := ada.Create(client.TaskInput{}).ID
	operations := []client.BatchOperation{
		{Op: "update", ID: &gone, Task: assign(bob)}, {Op: "delete", ID: &gone},
		{Op: "update", ID: &task, Task: assign(cy)}, {Op: "update", ID: &task, Task: assign(dee)},
	}
	tryTaskBatch(t, ada.Client, "many", append(operations, slices.Repeat([]client.BatchOperation{{Op: "create", Task: assign(bob)}}, 50)...)...).Is(t, 200)
	requireNotified("", "assigned", "", "assigned", "")
	tryTaskBatch(t, ada.Client, "refused", client.BatchOperation{Op: "create", Task: assign(bob)}, operations[1]).Is(t, 404)
	requireNotified("", "", "", "", "")
}

func TestNotificationsGoWithWhatTheyAreAbout(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	project, team := newTeam(t, env, "ada", "bob", "cy")
	ada, bob, cy := team[0], team[1], team[2]
	feed := newReplicaOf(bob, "notification")
	requireLeft := func(types ...string) []client.Notification {
		t.Helper()
		feed.requireCurrent(t)
		left := notificationsOf(t, bob, "").Items
		require.Equal(t, types, typesOf(left))
		return left
	}
	assigned := func(in client.TaskInput) int64 {
		in.AssignedTo = st.Value(bob.ID)
		task := ada.Create(in).ID
		requireLeft("assigned", "invited")
		return task
	}

	tryTrashTask(t, ada.Client, assigned(client.TaskInput{})).Is(t, 200)
	tryPurgeTask(t, ada.Client, assigned(client.TaskInput{})).Is(t, 200)
	ada.Patch(assigned(client.TaskInput{}), client.TaskPatch{AssignedTo: st.Null[int64]()})
	task := assigned(client.TaskInput{})
	ada.Patch(task, client.TaskPatch{ProjectID: st.Value(project)})
	assert.Equal(t, &project, requireLeft("assigned", "invited")[0].ProjectID)

	feedRemark(t, cy, task)
	comment := feedRemark(t, ada, task)
	requireLeft("comment", "comment", "assigned", "invited")
	st.Call(ada.DeleteCommentWithResponse(t.Context(), task, comment)).Is(t, 200)
	assert.Equal(t, &cy.ID, requireLeft("comment", "assigned", "invited")[0].ActorID)
	st.Call(cy.DeleteMeWithResponse(t.Context())).Is(t, 200)
	assert.Nil(t, requireLeft("comment", "assigned", "invited")[0].ActorID)
	st.Call(ada.RemoveMemberWithResponse(t.Context(), project, bob.ID)).Is(t, 200)
	requireLeft()

	invite := func() int64 {
		project := ada.NewProject("Another")
		st.Call(ada.InviteMemberWithResponse(t.Context(), project, client.Invitation{UserID: &bob.ID, Role: "viewer"})).Is(t, 201)
		requireLeft("invited")
		return project
	}
	st.Call(ada.RemoveMemberWithResponse(t.Context(), invite(), bob.ID)).Is(t, 200)
	st.Call(ada.DeleteProjectWithResponse(t.Context(), invite())).Is(t, 200)

	invite()
	for range 3 {
		requireLeft("invited")
		env.Clock.Advance(30*24*time.Hour - time.Second)
		require.NoError(t, env.Store.Sweep(t.Context()))
	}
	requireLeft("invited")
	env.Clock.Advance(3 * time.Second)
	require.NoError(t, env.Store.Sweep(t.Context()))
	requireLeft()
}

func TestMarkingNotificationsRead(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	for range 3 {
		ada.Create(client.TaskInput{AssignedTo: st.Value(bob.ID)})
	}
	all, feed := notificationsOf(t, bob, "").Items, newReplicaOf(bob, "notification")
	feed.requireCurrent(t)
	mark := func(u *st.User, body string) st.Result[*st.Raw] {
		return st.Call(u.Send(http.MethodPost, "/api/v2/notifications/read", body))
	}

	mark(bob, `{}`).Fails(t, 400, "MISSING_FIELD")
	mark(bob, `{"all":false}`).Fails(t, 400, "MISSING_FIELD")
	mark(bob, `{"all":true,"ids":[1]}`).Fails(t, 400, "VALIDATION_ERROR")
	mark(bob, `{"ids":[]}`).Is(t, 200)
	mark(ada, fmt.Sprintf(`{"ids":[%d]}`, all[0].ID)).Is(t, 200)
	mark(ada, `{"all":true}`).Is(t, 200)
	assert.Equal(t, all, notificationsOf(t, bob, "unread=true").Items)
	assert.Greater(t, all[0].ID, all[1].ID)

	mark(bob, fmt.Sprintf(`{"ids":[%d,%d]}`, all[0].ID, noSuchTaskID)).Is(t, 200)
	assert.Equal(t, all[1:], notificationsOf(t, bob, "unread=true").Items)
	assert.Len(t, notificationsOf(t, bob, "unread=false").Items, 1)
	feed.requireCurrent(t)

	env.Clock.Advance(time.Minute)
	mark(bob, `{"all":true}`).Is(t, 200)
	all[0].ReadAt, all[1].ReadAt, all[2].ReadAt = &st.Start, new(env.Clock.Now()), new(env.Clock.Now())
	assert.Equal(t, all, notificationsOf(t, bob, "").Items)
	feed.requireCurrent(t)
}

func TestAStrangerPushesOutOnlyStrangersNotifications(t *testing.T) {
	t.Parallel()
	const kept = 200
	env := st.New(t)
	_, team := newTeam(t, env, "ada", "bob")
	bob, stranger := team[1], env.User("stranger")
	team[0].Create(client.TaskInput{AssignedTo: st.Value(bob.ID)})
	task, feed := stranger.Create(client.TaskInput{AssignedTo: st.Value(bob.ID)}).ID, newReplicaOf(bob, "notification")
	feed.requireCurrent(t)

	for range kept + 3 {
		feedRemark(t, stranger, task)
	}

	oldest := notificationsOf(t, bob, "page=3").Items
	require.Equal(t, []string{"assigned"}, typesOf(oldest), "the invitation too came from a stranger, at the time")
	feed.requireCurrent(t)
	assert.Equal(t, &team[0].ID, oldest[0].ActorID)
}
