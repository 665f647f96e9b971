package server_test

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// loadTask hangs one of everything on a task and on a subtask of it.
func loadTask(t *testing.T, by, other *st.User, in client.TaskInput) int64 {
	t.Helper()
	in.AssignedTo, in.Labels, in.Metadata = st.Value(other.ID), st.Value([]string{"home"}), st.Value(json.RawMessage(`{"pinned":true}`))
	in.DueDate = st.Value("2028-03-01")
	var root int64
	for range 2 {
		in.ClientID = new(rand.Text())
		id := by.Create(in).ID
		by.Patch(id, client.TaskPatch{Title: new("Renamed")})
		for _, user := range []*st.User{by, other} {
			st.Call(user.CreateCommentWithResponse(t.Context(), id, nil, client.CommentInput{Body: "Hello", ClientID: in.ClientID})).Is(t, 201)
			remindBefore(t, user, id, 30)
		}
		by.Attach(id, "notes.txt", []byte("Notes"))
		root = cmp.Or(root, id)
		in.ParentID = st.Value(root)
	}
	return root
}

func loadProject(t *testing.T, by, other *st.User) (project, task int64) {
	t.Helper()
	project = st.Call(by.CreateProjectWithResponse(t.Context(), nil, client.ProjectInput{Name: new("Garden"), ClientID: new("garden")})).Is(t, 201).JSON201.ID
	by.Share(project, other, "editor")
	section := createSection(t, by, project, `{"name":"Beds","clientId":"beds"}`).ID
	return project, loadTask(t, by, other, client.TaskInput{ProjectID: st.Value(project), SectionID: st.Value(section)})
}

func TestADeletionLeavesNoRowBehind(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	kept := func() map[string]int {
		env.Mails("") // waits for the outbox
		rows := rowsByTable(t, env.Database)
		// These name nothing that a user can still reach, and go with age.
		delete(rows, "changes")
		delete(rows, "idempotency_records")
		return rows
	}
	sweepAMonthOn := func() {
		env.Clock.Advance(31 * 24 * time.Hour)
		require.NoError(t, env.Store.Sweep(t.Context()))
	}
	sweepAMonthOn() // or the mailed links would go with the old trash
	before := kept()

	for _, row := range []struct {
		deleted       string
		makeAndDelete func()
	}{
		{"a task", func() { tryPurgeTask(t, ada.Client, loadTask(t, ada, bob, client.TaskInput{})).Is(t, 200) }},
		{"a project with its trash", func() {
			project, task := loadProject(t, ada, bob)
			tryTrashTask(t, ada.Client, task).Is(t, 200)
			st.Call(ada.DeleteProjectWithResponse(t.Context(), project)).Is(t, 200)
		}},
		{"an account with its tasks and projects", func() {
			eve := env.User("eve")
			loadTask(t, eve, bob, client.TaskInput{})
			project, _ := loadProject(t, eve, bob)
			st.Call(bob.RemoveMemberWithResponse(t.Context(), project, bob.ID)).Is(t, 200)
			tryPatchLabel(eve, "home", `{"color": "#2f855a"}`).Is(t, 200)
			st.Call(eve.DeleteMeWithResponse(t.Context())).Is(t, 200)
			before["security_events"]++ // that it was deleted, by id alone
		}},
		{"old trash", func() {
			tryTrashTask(t, ada.Client, loadTask(t, ada, bob, client.TaskInput{})).Is(t, 200)
			sweepAMonthOn()
		}},
	} {
		row.makeAndDelete()
		awaitNoBytes(t, env)
		require.Equal(t, before, kept(), row.deleted)
	}
}
