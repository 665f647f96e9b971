package server_test

import (
	"fmt"
	"maps"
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

func TestAnImportMakesProjectsSectionsAndTreesOnce(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")

	dry := ada.Import("", []byte(gardenFile), &client.CreateImportParams{DryRun: new(true)})
	assert.Equal(t, "4 created and 1 skipped of 5", importCounts(dry))
	assert.Empty(t, tasksByTitle(t, ada))
	assert.Empty(t, projectsByName(t, ada))

	first := importText(ada, gardenFile)
	assert.Equal(t, "csv", first.Format)
	assert.Equal(t, importCounts(dry), importCounts(first))
	assert.Equal(t, "6: Skipped: it has no title.\n", importWarnings(first))
	tasks, garden := tasksByTitle(t, ada), projectsByName(t, ada)["Garden"].ID
	dig := tasks["Dig"]
	assert.Equal(t, garden, *dig.ProjectID)
	assert.Equal(t, map[int64]string{*dig.SectionID: "Beds"}, sectionNamesByID(t, ada, garden))
	assert.Equal(t, dig.ID, *tasks["Find the spade"].ParentID)
	assert.Equal(t, "2027-03-01", *dig.DueDate)
	assert.Equal(t, []string{"outside"}, dig.Labels)
	assert.Nil(t, tasks["Think"].ProjectID)
	assert.Equal(t, []string{"Dig", "Find the spade", "Shop", "Think"}, queryTaskTitles(t, ada.Client, "sort=rank:asc"))

	tryTrashTask(t, ada.Client, tasks["Think"].ID).Is(t, http.StatusOK)
	resaved := "\ufeff" + strings.NewReplacer(",", ";", "\n", "\r\n").Replace(gardenFile)
	assert.Equal(t, "0 created and 5 skipped of 5", importCounts(importText(ada, resaved)))
	assert.Zero(t, ada.Import("", []byte(gardenFile), &client.CreateImportParams{DryRun: new(true)}).Created)
	assert.Equal(t, 1, importText(ada, gardenFile+"6,Oil it,Garden,Beds,2,,\n").Created)
	oil := tasksByTitle(t, ada)["Oil it"]
	assert.Equal(t, []int64{tasks["Find the spade"].ID, *dig.SectionID}, []int64{*oil.ParentID, *oil.SectionID})
	assert.Len(t, projectsByName(t, ada), 2)

	assert.Equal(t, 4, importText(bob, gardenFile).Created)
	st.Call(bob.GetImportWithResponse(t.Context(), first.ID)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	tryUndoImport(t, bob, first.ID).Fails(t, http.StatusNotFound, "NOT_FOUND")
	listed := st.Call(ada.ListImportsWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200.Items
	require.Len(t, listed, 3)
	assert.Equal(t, *first, listed[2])
	awaitNoBytes(t, env)

	env.Clock.Advance(8 * 24 * time.Hour)
	require.NoError(t, env.Store.Sweep(t.Context()))
	awaitRows(t, env, "imports", 3) // those with something to take back
}

func TestAnImportKeepsThePastWithoutRepeatingIt(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	project, users := newTeam(t, env, "ada", "bob")
	ada, bob := users[0], users[1]
	takeNotifications(t, bob)
	todo := func(lines ...string) string { return "BEGIN:VTODO\n" + strings.Join(lines, "\n") + "\nEND:VTODO\n" }
	alarm := func(trigger string) string { return "BEGIN:VALARM\nTRIGGER" + trigger + "\nEND:VALARM" }
	done := ada.Import("", []byte("BEGIN:VCALENDAR\n"+
		todo("UID:a", "SUMMARY:Done", "CREATED:20200101T080000Z", "COMPLETED:20200203T090000Z", "DUE;VALUE=DATE:20200203", "RRULE:FREQ=DAILY")+
		todo("UID:b", "SUMMARY:Late", "PRIORITY:1", "DUE:20270115T100000Z", "COMMENT:Ask @bob", alarm(":-PT2H"), alarm(";VALUE=DATE-TIME:20200101T000000Z"), alarm(":-PT10M"))+
		todo("UID:c", "SUMMARY:Weekly", "DUE:20270322T090000", "RRULE:FREQ=WEEKLY", "CREATED:20990101T000000Z")+
		"END:VCALENDAR\n"), &client.CreateImportParams{ProjectID: &project, TimeZone: new("Europe/Berlin")})
	assert.Contains(t, importWarnings(done), "high became medium")

	tasks := tasksByTitle(t, ada)
	require.Len(t, tasks, 3)
	assert.Equal(t, time.Date(2020, 1, 1, 8, 0, 0, 0, time.UTC), tasks["Done"].CreatedAt)
	assert.Equal(t, time.Date(2020, 2, 3, 9, 0, 0, 0, time.UTC), *tasks["Done"].CompletedAt)
	assert.Nil(t, tasks["Done"].NextTaskID)
	assert.Equal(t, st.Start, tasks["Weekly"].CreatedAt)
	assert.EqualValues(t, "medium", tasks["Late"].Priority)
	comments := commentsOnTask(t, bob.Client, tasks["Late"].ID)
	require.Len(t, comments, 1)
	assert.Equal(t, ada.ID, *comments[0].AuthorID)

	awaitReminders(t, env)
	assert.Empty(t, takeNotifications(t, ada))
	assert.Empty(t, takeNotifications(t, bob))
	env.Clock.Advance(21 * time.Minute)
	awaitReminders(t, env)
	assert.Len(t, takeNotifications(t, ada), 1)

	next := ada.Patch(tasks["Weekly"].ID, completeTaskPatch).NextTaskID
	assert.Equal(t, "2027-03-29T07:00:00.000Z", *ada.Get(*next).DueDate, "09:00 in Berlin, after the clocks change")
}

func TestAnImportIntoAChosenProject(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, viewer, admin := env.User("ada"), env.User("viewer"), env.UserWithRole("admin", "admin")
	project := ada.NewProject("All")
	ada.Share(project, viewer, "viewer")
	into := &client.CreateImportParams{ProjectID: &project}
	st.Call(ada.Send("POST", fmt.Sprintf("/api/v2/projects/%d/sections", project), `{"name": "Errands"}`)).Is(t, http.StatusCreated)

	viewer.TryImport("", []byte(gardenFile), into).Fails(t, http.StatusForbidden, "FORBIDDEN")
	admin.TryImport("", []byte(gardenFile), into).Fails(t, http.StatusNotFound, "NOT_FOUND")
	assert.Contains(t, importWarnings(ada.Import("", []byte(gardenFile), into)), "2 projects became sections")
	assert.Len(t, projectsByName(t, ada), 1)
	sections, tasks := sectionNamesByID(t, ada, project), tasksByTitle(t, viewer)
	assert.ElementsMatch(t, []string{"Errands", "Garden / Beds"}, slices.Collect(maps.Values(sections)))
	assert.Len(t, tasks, 4)
	assert.Equal(t, "Errands", sections[*tasks["Shop"].SectionID])
	assert.Equal(t, "Garden / Beds", sections[*tasks["Dig"].SectionID])

	assert.Zero(t, ada.Import("", []byte(gardenFile), into).Created)
	assert.Equal(t, 4, ada.Import("", []byte(gardenFile), &client.CreateImportParams{ProjectID: new(ada.NewProject("Other"))}).Created)
}

func TestALaterFileGivesWayToWhatHasChanged(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	importText(ada, gardenFile)
	tasks, projects := tasksByTitle(t, ada), projectsByName(t, ada)
	tryTrashTask(t, ada.Client, tasks["Dig"].ID).Is(t, http.StatusOK)
	st.Call(ada.UpdateProjectWithResponse(t.Context(), projects["Errands"].ID, client.ProjectPatch{Archived: new(true)})).Is(t, http.StatusOK)

	later := importText(ada, gardenFile+"6,Rake,Garden,Beds,1,,\n7,Post,Errands,,,,\n")
	assert.Equal(t, 2, later.Created)
	assert.Contains(t, importWarnings(later), "7: The task has no parent")
	assert.Contains(t, importWarnings(later), "8: The task is in no project")
	tasks = tasksByTitle(t, ada)
	assert.Nil(t, tasks["Rake"].ParentID)
	assert.Equal(t, projects["Garden"].ID, *tasks["Rake"].ProjectID)
	assert.Nil(t, tasks["Post"].ProjectID)
}

func TestAnImportStoresAttachmentsWithinTheQuota(t *testing.T) {
	t.Parallel()
	env := st.New(t, withAttachmentLimits(100, 150))
	ada, bob := env.User("ada"), env.User("bob")
	file := zipOf(t, "VERSION", "1", "files/1", strings.Repeat("a", 100), "files/2", strings.Repeat("b", 101), "data.json",
		`[{"id":1,"title":"Old","is_archived":true,"hex_color":"00aaff","tasks":[{"id":1,"title":"Menu","labels":[{"title":"fun","hex_color":"ff0000"}],
		"attachments":[{"file":{"id":1,"name":"fits.txt"}},{"file":{"id":2,"name":"large.txt"}}]}]}]`)

	done := ada.Import("export.zip", file, nil)
	assert.Contains(t, importWarnings(done), `"large.txt" was left out`)
	attachments := st.Call(ada.ListAttachmentsWithResponse(t.Context(), tasksByTitle(t, ada)["Menu"].ID, nil)).Is(t, http.StatusOK).JSON200.Items
	require.Len(t, attachments, 1)
	ada.RequireContent(&attachments[0], []byte(strings.Repeat("a", 100)))
	old := projectsByName(t, ada)["Old"]
	assert.True(t, old.Archived)
	assert.Equal(t, "#00aaff", *old.Color)
	assert.Contains(t, string(st.Call(ada.Send("GET", "/api/v2/labels", "")).Is(t, http.StatusOK).Body), "#ff0000")
	assert.Zero(t, ada.Import("export.zip", file, nil).Created, "it needs no more room")

	bob.Attach(bob.Create(client.TaskInput{}).ID, "a", make([]byte, 51))
	bob.TryImport("export.zip", file, nil).Fails(t, http.StatusConflict, "LIMIT_REACHED")
	assert.Empty(t, projectsByName(t, bob))

	undoImport(t, ada, done.ID)
	assert.Empty(t, tasksByTitle(t, ada), "also from an archived project")
}

func TestABadFileIsRefusedBeforeAnyWrite(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	for name, c := range map[string]struct {
		file        string
		params      client.CreateImportParams
		field, says string
	}{
		"an open quote":   {file: "title,notes\nGood,\nBad,\"never closed\n", field: "file", says: "line 3"},
		"an unclear date": {file: "title,due\nGood,2027-01-01\nUnclear,03/04/2027\n", field: "dateOrder", says: "line 3"},
		"cut off":         {file: `[{"uuid":"a","description":"Good","status":"pending"},` + "\n" + `{"uuid":`, field: "file", says: "line 2"},
		"empty":           {field: "file", says: "empty"},
		"no such format":  {file: gardenFile, params: client.CreateImportParams{Format: new("xlsx")}, field: "format", says: "todoist"},
		"no such order":   {file: gardenFile, params: client.CreateImportParams{DateOrder: new("ymd")}, field: "dateOrder", says: "dmy"},
	} {
		failure := ada.TryImport("", []byte(c.file), &c.params).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
		assert.Equal(t, []string{c.field}, st.Fields(failure), name)
		assert.Contains(t, failure.Message, c.says, name)
	}
	bomb := zipOf(t, "a.csv", "title\n"+strings.Repeat("\n", 50<<20))
	assert.Contains(t, ada.TryImport("", bomb, nil).Fails(t, http.StatusRequestEntityTooLarge, "PAYLOAD_TOO_LARGE").Message, "50 MiB")
	awaitRows(t, env, "imports", 0)
	awaitRows(t, env, "tasks", 0)
	awaitNoBytes(t, env)

	ada.Import("", []byte("title,due\nUnclear,03/04/2027\n"), &client.CreateImportParams{DateOrder: new("dmy")})
	assert.Equal(t, "2027-04-03", *tasksByTitle(t, ada)["Unclear"].DueDate)
}

func TestAnImportStopsAtTheSizeOfATree(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	tree := func(subtasks int) string {
		return "title,parent task\nRoot,\n" + strings.Repeat("Leaf,Root\n", subtasks)
	}
	importText(ada, tree(0))
	root := tasksByTitle(t, ada)["Root"].ID
	ada.Create(client.TaskInput{ParentID: st.Value(root)})

	full := importText(ada, tree(999))
	assert.Equal(t, 999, full.Created)
	require.Len(t, full.Warnings, 1)
	assert.Contains(t, importWarnings(full), "1001: The task has no parent")
	assert.EqualValues(t, 999, *queryTasks(t, ada.Client, fmt.Sprint("parentId=", root)).Total)
}

func TestAnImportKeepsUIDsThatAreFreeInTheirList(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	file := []byte("BEGIN:VCALENDAR\nBEGIN:VTODO\nUID:from-a-phone\nSUMMARY:Dig\nEND:VTODO\nEND:VCALENDAR\n")
	uids := func() (all []string) {
		for _, listed := range queryTasks(t, ada.Client, "").Items {
			task, err := env.Store.Task(t.Context(), listed.ID)
			require.NoError(t, err)
			item, err := env.Store.CalendarItemOf(t.Context(), task)
			require.NoError(t, err)
			all = append(all, item.UID)
		}
		return all
	}
	first := ada.Import("", file, nil)
	assert.Equal(t, []string{"from-a-phone"}, uids())

	project := ada.NewProject("Garden")
	ada.Patch(tasksByTitle(t, ada)["Dig"].ID, client.TaskPatch{ProjectID: st.Value(project)})
	ada.Import("", file, &client.CreateImportParams{ProjectID: &project})
	undoImport(t, ada, first.ID)
	require.Len(t, uids(), 1)
	assert.NotEqual(t, "from-a-phone", uids()[0])
}
