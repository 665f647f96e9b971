package server_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestCountsShowWhatTheCallerMayReadAtOneQueryAPage(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	setZoneOfTaskOwner(t, p.viewer, "Pacific/Honolulu") // where it is still the 14th
	parent := p.owner.Create(client.TaskInput{Title: new("Parent"), ProjectID: st.Value(p.id), IsPublic: new(true), DueDate: st.Value("2027-01-14")})
	below := func(id int64, status client.TaskStatus, public bool) int64 {
		return p.owner.Create(client.TaskInput{ParentID: st.Value(id), Status: &status, IsPublic: &public}).ID
	}
	below(below(parent.ID, "pending", true), "on_hold", false)
	below(parent.ID, "completed", false)
	below(parent.ID, "cancelled", false)
	tryTrashTask(t, p.owner.Client, below(parent.ID, "completed", true)).Is(t, 200)
	feedRemark(t, p.viewer, parent.ID)
	feedRemark(t, p.owner, parent.ID)

	all, public := client.TaskCounts{Subtasks: 3, CompletedSubtasks: 1, Comments: 2}, client.TaskCounts{Subtasks: 1}
	for who, want := range map[*st.Client]client.TaskCounts{p.viewer.Client: all, p.admin.Client: all, p.invitee.Client: public, p.env.Anonymous: public} {
		assert.Equal(t, &want, queryTasks(t, who, "include=counts&title=Parent").Items[0].Counts)
	}
	assert.Nil(t, queryTasks(t, p.owner.Client, "").Items[0].Counts)
	fetched := st.Decode[struct{ Items []json.RawMessage }](t, tryQueryTasks(p.owner.Client, "include=counts&title=Parent").Is(t, 200)).Items[0]
	st.Call(p.owner.Send("PUT", v2TaskPath(parent.ID), string(fetched))).Is(t, 200)

	projectCounts := func(who *st.User, invited bool) *client.ProjectCounts {
		params := client.ListProjectsParams{Include: &client.Include{"counts"}, Invited: &invited}
		return st.Call(who.ListProjectsWithResponse(t.Context(), &params)).Is(t, 200).JSON200.Items[0].Counts
	}
	assert.Equal(t, &client.ProjectCounts{Open: 3, Completed: 1, Overdue: 1}, projectCounts(p.owner, false))
	assert.Equal(t, &client.ProjectCounts{Open: 3, Completed: 1}, projectCounts(p.viewer, false))
	assert.Nil(t, projectCounts(p.invitee, true))

	// The least of several tries, since background work runs statements too.
	statements := func(path string) int64 {
		least := int64(math.MaxInt64)
		for range 10 {
			before := p.env.Store.Statements()
			st.Call(p.owner.Send("GET", path, "")).Is(t, 200)
			least = min(least, p.env.Store.Statements()-before)
		}
		return least
	}
	p.owner.NewProject("House")
	for _, path := range []string{"/api/v2/tasks", "/api/v2/projects"} {
		assert.Equal(t, statements(path)+1, statements(path+"?include=counts"), path)
	}
}

func TestAProjectHasAColour(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	assert.Equal(t, new("#2f855A"), p.update(t, p.owner, client.ProjectPatch{Color: st.Value("#2f855A")}).Is(t, 200).JSON200.Color)
	for _, bad := range []string{"red", "#fff", "2f855a", "#2f855a00", ""} {
		p.update(t, p.owner, client.ProjectPatch{Color: st.Value(bad)}).Fails(t, 400, "VALIDATION_ERROR")
	}
	assert.Equal(t, new("#2f855A"), projectsListedFor(t, p.viewer, false)[0].Color)
	assert.Nil(t, p.update(t, p.owner, client.ProjectPatch{Color: st.Null[string]()}).Is(t, 200).JSON200.Color)
}
