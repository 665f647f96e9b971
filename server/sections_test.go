package server_test

import (
	"cmp"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func sectionsPath(projectID int64) string {
	return fmt.Sprintf("/api/v2/projects/%d/sections", projectID)
}

func createSection(t *testing.T, u *st.User, projectID int64, body string) client.Section {
	t.Helper()
	return st.Decode[client.Section](t, st.Call(u.Send("POST", sectionsPath(projectID), body)).Is(t, 201))
}

func TestSectionsAreListedByRankUpToTheirLimit(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	project := ada.NewProject("Garden")
	for _, body := range []string{`{"name":"d"}`, `{"name":"b","rank":7}`, `{"name":"e"}`, `{"name":"c","rank":7}`} {
		createSection(t, ada, project, body)
	}
	moved := createSection(t, ada, project, `{"name":"z"}`)
	st.Call(ada.UpdateSectionWithResponse(t.Context(), project, moved.ID, client.SectionPatch{Name: new(" a "), Rank: st.Value[int64](-1)})).Is(t, 200)

	var names string
	for params := (client.ListSectionsParams{Limit: new(1), Cursor: new("")}); params.Cursor != nil; {
		page := st.Call(ada.ListSectionsWithResponse(t.Context(), project, &params)).Is(t, 200).JSON200
		names, params.Cursor = names+page.Items[0].Name, page.NextCursor
	}
	assert.Equal(t, "abcde", names)

	for range 195 {
		createSection(t, ada, project, `{"name":"More"}`)
	}
	st.Call(ada.Send("POST", sectionsPath(project), `{"name":"More"}`)).Fails(t, 409, "LIMIT_REACHED")
	assert.EqualValues(t, 200, *st.Call(ada.ListSectionsWithResponse(t.Context(), project, nil)).Is(t, 200).JSON200.Total)
}

func TestWhoMayReadAndChangeSections(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	try := func(who *st.User, read, write int) {
		one := fmt.Sprint(sectionsPath(p.id), "/", createSection(t, p.owner, p.id, `{"name":"Doing"}`).ID)
		st.Call(who.Send("GET", sectionsPath(p.id), "")).Is(t, read)
		st.Call(who.Send("PATCH", one, `{"name":"Done"}`)).Is(t, write)
		st.Call(who.Send("DELETE", one, "")).Is(t, write)
		st.Call(who.Send("POST", sectionsPath(p.id), `{"name":"New"}`)).Is(t, cmp.Or(map[int]int{200: 201}[write], write))
	}
	for who, statuses := range map[*st.User][2]int{
		p.owner: {200, 200}, p.editor: {200, 200}, p.admin: {200, 200}, p.viewer: {200, 403}, p.invitee: {404, 404}, p.stranger: {404, 404},
	} {
		try(who, statuses[0], statuses[1])
	}

	foreign := createSection(t, p.stranger, p.stranger.NewProject("Other"), `{"name":"Theirs"}`)
	st.Call(p.owner.DeleteSectionWithResponse(t.Context(), p.id, foreign.ID)).Fails(t, 404, "NOT_FOUND")
	p.update(t, p.owner, client.ProjectPatch{Archived: new(true)}).Is(t, 200)
	st.Call(p.owner.Send("POST", sectionsPath(p.id), `{"name":"New"}`)).Fails(t, 403, "FORBIDDEN")

	replica := newReplicaOf(p.viewer, "section")
	replica.requireCurrent(t)
	require.NotEmpty(t, replica.keys())
	st.Call(p.owner.DeleteProjectWithResponse(t.Context(), p.id)).Is(t, 200)
	replica.requireHolds(t)
}

func TestATaskIsOnlyEverInASectionOfItsProject(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	garden, house := ada.NewProject("Garden"), ada.NewProject("House")
	beds, attic := createSection(t, ada, garden, `{"name":"Beds"}`).ID, createSection(t, ada, house, `{"name":"Attic"}`).ID
	inBeds := client.TaskInput{Title: new("Dig"), ProjectID: st.Value(garden), SectionID: st.Value(beds)}

	ada.TryCreate(client.TaskInput{SectionID: st.Value(beds)}).Fails(t, 400, "VALIDATION_ERROR")
	ada.TryCreate(client.TaskInput{ProjectID: st.Value(house), SectionID: st.Value(beds)}).Fails(t, 400, "VALIDATION_ERROR")
	task := ada.Create(inBeds)
	ada.TryPatch(task.ID, client.TaskPatch{ID: new(1), SectionID: st.Value(attic)}).Fails(t, 400, "VALIDATION_ERROR")
	assert.Nil(t, ada.Patch(task.ID, client.TaskPatch{ProjectID: st.Value(house), SectionID: st.Value(beds)}).SectionID)
	assert.Equal(t, &beds, ada.Patch(task.ID, inBeds).SectionID)

	copied := inBeds
	copied.ID = new(1)
	assert.Equal(t, &beds, ada.Create(copied).SectionID)
	copied.ProjectID = st.Value(house)
	assert.Nil(t, ada.Create(copied).SectionID)

	done := ada.Patch(task.ID, client.TaskPatch{DueDate: st.Value("2027-03-01"), Recurrence: st.Value("FREQ=DAILY"), Status: completeTaskPatch.Status})
	assert.Equal(t, &beds, ada.Get(*done.NextTaskID).SectionID)

	// More than one transaction takes out.
	createTasksInBatches(t, ada.Client, 260, inBeds)
	tryTrashTask(t, ada.Client, task.ID).Is(t, 200)
	st.Call(ada.DeleteSectionWithResponse(t.Context(), garden, beds)).Is(t, 200)
	assert.Nil(t, tryRestoreTask(t, ada.Client, task.ID).Is(t, 200).JSON200.SectionID)
	assert.EqualValues(t, 263, *queryTasks(t, ada.Client, fmt.Sprint("sectionId=none&projectId=", garden)).Total)
}
