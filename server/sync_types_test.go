package server_test

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAFeedCoversTheTypesAskedFor(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	unnamed := newReplica(env.User("early"))
	unnamed.catchUp(t, 100)
	users := fillEveryTable(t, env)

	t.Run("each type alone is its share of the whole", func(t *testing.T) {
		for _, name := range allFeedTypes() {
			var held int
			for _, user := range users {
				r := newReplicaOf(user, name)
				r.catchUp(t, 1)
				r.requireCurrent(t)
				held += len(r.keys())
			}
			assert.Positive(t, held, "fillEveryTable makes no %s", name)
		}
		for _, user := range users {
			newFullReplica(user).requireCurrent(t)
		}
	})

	t.Run("without types it is tasks, projects and comments", func(t *testing.T) {
		project := users[0].NewProject("Shared")
		users[0].Share(project, unnamed.user, "owner")
		task := users[0].Create(client.TaskInput{ProjectID: st.Value(project)}).ID
		want := []feedKey{feedProject(project), feedTask(task), feedComment(feedRemark(t, users[0], task))}
		for _, r := range []*replica{unnamed, newReplica(unnamed.user)} {
			for _, change := range r.catchUp(t, 1) {
				assert.Contains(t, want, feedKey{change.Type, change.ID})
			}
			r.requireHolds(t, want...)
		}
	})
}

func TestACursorRemembersItsTypes(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	ada.NewProject("Garden")
	ada.Create(client.TaskInput{})
	ask := func(route, query string) st.Result[*st.Raw] {
		return st.Call(ada.Send(http.MethodGet, "/api/v2/"+route+"?"+query, ""))
	}

	for _, tc := range []struct {
		from        string
		same, other []string
	}{
		{"", []string{"", "types=comment,task,project"}, []string{"types=task", "types=task,project"}},
		{
			"types=task,project",
			[]string{"types=project,task", "types=task,project,task", "types=task&types=project"},
			[]string{"", "types=task", "types=task,project,comment"},
		},
	} {
		// The first is a cursor in the middle of the snapshot.
		for _, limit := range []string{"&limit=1", ""} {
			page := st.Decode[client.ChangePage](t, ask("sync", tc.from+limit).Is(t, http.StatusOK))
			cursor := "&cursor=" + url.QueryEscape(page.Cursor)
			for _, types := range tc.same {
				ask("sync", types+cursor).Is(t, http.StatusOK)
			}
			for _, types := range tc.other {
				ask("sync", types+cursor).Fails(t, http.StatusGone, "CURSOR_EXPIRED")
				ask("events", types+cursor).Fails(t, http.StatusGone, "CURSOR_EXPIRED")
			}
		}
	}

	for _, route := range []string{"sync", "events"} {
		for _, types := range []string{"hologram", "task,tasks", "Task"} {
			failure := ask(route, "types="+types).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
			assert.Equal(t, []string{"types"}, st.Fields(failure), types)
		}
	}
}

func TestEventsCoverTheTypesAskedFor(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	ada.Create(client.TaskInput{})
	first, types := ada.NewProject("First"), &client.FeedTypes{"project"}

	stream := openEvents(t, ada.Client, &client.StreamEventsParams{Types: types})
	stream.expect(t, feedProject(first))
	ada.Create(client.TaskInput{})
	second := ada.NewProject("Second")
	cursor := stream.expect(t, feedProject(second))

	ada.Create(client.TaskInput{})
	third := ada.NewProject("Third")
	openEvents(t, ada.Client, &client.StreamEventsParams{Types: types, LastEventID: &cursor}).expect(t, feedProject(third))
	syncFrom(t, ada, &cursor).Fails(t, http.StatusGone, "CURSOR_EXPIRED")
}

func TestACursorMovesPastChangesOfOtherTypes(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	r := newReplicaOf(ada, "project")
	r.requireHolds(t)

	for range 3 {
		createTasksInBatches(t, ada.Client, 3, client.TaskInput{Title: new("Other")})
		env.Clock.Advance(20 * feedDay)
		page, err := r.pull(t.Context(), 1)
		require.NoError(t, err)
		assert.Empty(t, page.Changes)
		assert.False(t, page.HasMore)
	}
	r.requireHolds(t, feedProject(ada.NewProject("Garden")))
}
