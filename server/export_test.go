package server_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/internal/importer"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

var exportFormats = []string{"json", "zip", "csv", "ics", "todotxt"}

func tryExport(c *st.Client, query string) st.Result[*st.Raw] {
	return st.Call(c.Send("GET", "/api/v2/export?"+query, ""))
}

func exported(t *testing.T, u *st.User, query string) string {
	t.Helper()
	return string(tryExport(u.Client, query).Is(t, http.StatusOK).Body)
}

type exportedTask struct {
	client.Task
	Comments    []client.Comment
	Reminders   []client.Reminder
	Attachments []client.Attachment
}

type exportedNames []struct{ Name string }

type exportDocument struct {
	Tasks                                       []exportedTask
	Projects, Sections, Labels, Members, People exportedNames
}

func exportedDocument(t *testing.T, u *st.User, query string) (document exportDocument, titles []string) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(exported(t, u, query)), &document))
	for _, task := range document.Tasks {
		titles = append(titles, task.Title)
	}
	return document, titles
}

func createTaskJSON(t *testing.T, u *st.User, format string, args ...any) client.Task {
	t.Helper()
	return st.Decode[client.Task](t, postTaskJSON(u.Client, fmt.Sprintf(format, args...)).Is(t, http.StatusCreated))
}

func TestAnExportCoversTheFeedOrOneListOfIt(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.UserWithRole("ada", "admin"), env.User("bob")
	garden, home, foreign := bob.NewProject("Garden"), ada.NewProject("Home"), bob.NewProject("Foreign")
	bob.Share(garden, ada, "viewer")
	st.Call(ada.Send("POST", sectionsPath(home), `{"name": "Attic"}`)).Is(t, http.StatusCreated)
	createTaskJSON(t, ada, `{"title": "Own", "labels": ["private"]}`)
	shared := createTaskJSON(t, bob, `{"title": "Shared", "projectId": %d, "labels": ["outside"]}`, garden)
	createTaskJSON(t, bob, `{"title": "Assigned", "assignedTo": %d}`, ada.ID)
	createTaskJSON(t, bob, `{"title": "Public", "isPublic": true}`)
	createTaskJSON(t, bob, `{"title": "Foreign", "projectId": %d}`, foreign)
	tryTrashTask(t, ada.Client, ada.Create(client.TaskInput{}).ID).Is(t, http.StatusOK)
	for _, label := range []string{"private", "outside"} {
		tryPatchLabel(ada, label, `{"color": "#2f855a"}`).Is(t, http.StatusOK)
	}
	remindBefore(t, bob, shared.ID, 5)
	own := remindBefore(t, ada, shared.ID, 0)

	all, titles := exportedDocument(t, ada, "")
	assert.Equal(t, []string{"Own", "Shared", "Assigned"}, titles)
	assert.Equal(t, *ada.Get(shared.ID), all.Tasks[1].Task)
	assert.Equal(t, []client.Reminder{own}, all.Tasks[1].Reminders)
	assert.Equal(t, exportedNames{{"Garden"}, {"Home"}}, all.Projects)
	assert.Equal(t, exportedNames{{"Attic"}}, all.Sections)
	assert.Len(t, all.People, 2)

	one, titles := exportedDocument(t, ada, fmt.Sprint("projectId=", garden))
	assert.Equal(t, []string{"Shared"}, titles)
	assert.Equal(t, exportedNames{{"Garden"}}, one.Projects)
	assert.Equal(t, exportedNames{{"outside"}}, one.Labels)
	assert.Len(t, one.Members, 2)
	assert.Empty(t, append(one.Sections, one.People...))

	_, titles = exportedDocument(t, ada, "projectId=none")
	assert.Equal(t, []string{"Own", "Assigned"}, titles)
	tryExport(ada.Client, fmt.Sprint("projectId=", foreign)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	assert.Contains(t, tryExport(ada.Client, "format=xlsx").Fails(t, http.StatusBadRequest, "VALIDATION_ERROR").Message, "todotxt")
}

func TestAnExportHasEveryCommentOnItsOwnTask(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	createTasksInBatches(t, ada.Client, 200, client.TaskInput{Title: new("A task")})
	before, _ := exportedDocument(t, ada, "")
	require.Len(t, before.Tasks, 200)
	want := map[int64][]int64{}
	for i := range 120 {
		id := before.Tasks[[]int{99, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 100}[i%12]].ID
		want[id] = append(want[id], feedRemark(t, ada, id))
	}

	after, _ := exportedDocument(t, ada, "")
	got := map[int64][]int64{}
	for _, task := range after.Tasks {
		for _, comment := range task.Comments {
			got[task.ID] = append(got[task.ID], comment.ID)
		}
	}
	assert.Equal(t, want, got)
}

// smallAccount has a task of each kind that the formats treat differently.
func smallAccount(t *testing.T) *st.User {
	ada := st.New(t).UserWithRole("ada", "premium")
	rent := createTaskJSON(t, ada, `{"title": "Pay rent, café", "description": "One\nTwo \"2\"", "projectId": %d, "labels": ["big bills", "a,b"],
		"priority": "high", "dueDate": "2027-03-01T23:30:00Z", "timeZone": "Europe/Berlin", "recurrence": "FREQ=WEEKLY;INTERVAL=2"}`, ada.NewProject("Our home"))
	remindBefore(t, ada, rent.ID, 15)
	ada.Patch(rent.ID, completeTaskPatch)
	createTaskJSON(t, ada, `{"title": "=1+1", "description": "-dash", "labels": ["@home"], "rank": -5, "status": "on_hold", "startDate": "2027-02-01"}`)
	return ada
}

func TestACSVExportIsMadeForSpreadsheets(t *testing.T) {
	t.Parallel()
	reply := tryExport(smallAccount(t).Client, "format=csv").Is(t, http.StatusOK)
	assert.Contains(t, reply.HTTPResponse.Header.Get("Content-Disposition"), `attachment; filename="taskwell-2027-01-15.csv"`)
	text, marked := strings.CutPrefix(string(reply.Body), "\ufeff")
	assert.True(t, marked, "Excel needs the byte-order mark")
	assert.Equal(t, 4, strings.Count(text, "\r\n"))

	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, []string{"title", "description", "status", "priority", "dueDate", "startDate", "labels", "project"}, rows[0][:8])
	assert.Equal(t, []string{"Pay rent, café", "One\nTwo \"2\"", "completed", "high", "2027-03-01T23:30:00.000Z", "", `["big bills","a,b"]`, "Our home"}, rows[1][:8])
	assert.Equal(t, []string{"'=1+1", "'-dash", "on_hold", "medium", "", "2027-02-01", "'@home", ""}, rows[3][:8])
	for _, row := range rows {
		for _, cell := range row {
			assert.NotRegexp(t, `^[-=+@]`, cell)
		}
	}
}

func TestATodoTxtExport(t *testing.T) {
	t.Parallel()
	assert.Equal(t, `x 2027-01-15 2027-01-15 Pay rent, café +Our_home @big_bills @a,b due:2027-03-02 pri:A export:start
(A) 2027-01-15 Pay rent, café +Our_home @big_bills @a,b due:2027-03-16 rec:+2w
(B) 2027-01-15 =1+1 @@home t:2027-02-01 status:on_hold export:end
`, exported(t, smallAccount(t), "format=todotxt"))
}

func TestAnICalendarExportHasTheRuleOnlyOnTheOpenTask(t *testing.T) {
	t.Parallel()
	todos := strings.Split(exported(t, smallAccount(t), "format=ics"), "BEGIN:VTODO")
	require.Len(t, todos, 4)
	assert.Contains(t, todos[0], "TZID:Europe/Berlin")
	assert.Contains(t, todos[1], "STATUS:COMPLETED")
	assert.NotContains(t, todos[1], "RRULE")
	for _, line := range []string{`SUMMARY:Pay rent\, café`, "DUE;TZID=Europe/Berlin:20270316T003000", "RRULE:FREQ=WEEKLY;INTERVAL=2", "TRIGGER;RELATED=END:-PT15M"} {
		assert.Contains(t, todos[2], line+"\r\n")
	}
}

func TestAZipHasEachFileUnderANameThatUnpacksAnywhere(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	task, want := ada.Create(client.TaskInput{}), map[string]string{}
	for name, inZip := range map[string]string{
		"予定.txt": "予定.txt", `What? "A:B".`: "What_ _A_B__", "aux.txt": "_aux.txt", strings.Repeat("語", 250) + ".pdf": strings.Repeat("語", 38) + ".pdf",
	} {
		content := st.RandomBytes(100)
		want[fmt.Sprintf("attachments/%d/%s", ada.Attach(task.ID, name, content).ID, inZip)] = string(content)
	}
	want["taskwell.json"] = exported(t, ada, "")

	file := exported(t, ada, "format=zip")
	archive, err := zip.NewReader(strings.NewReader(file), int64(len(file)))
	require.NoError(t, err)
	got := map[string]string{}
	for _, entry := range archive.File {
		in, err := entry.Open()
		require.NoError(t, err)
		content, err := io.ReadAll(in)
		require.NoError(t, err)
		got[entry.Name] = string(content)
	}
	assert.Equal(t, want, got)
}

func TestNoPieceOfAnExportIsImported(t *testing.T) {
	t.Parallel()
	ada := smallAccount(t)
	for _, format := range exportFormats {
		file := exported(t, ada, "format="+format)
		read := func(size int) (int, error) {
			plan, err := importer.Read(t.Context(), strings.NewReader(file[:size]), int64(size), importer.Options{})
			if err != nil {
				return 0, err
			}
			return plan.Total, nil
		}
		total, err := read(len(file))
		require.NoError(t, err, format)
		require.Equal(t, 3, total, format)

		// Every end of a line, and some of the places between. A zip may have no line at all.
		for size := max(1, strings.Index(file, "\n")+1); size < len(strings.TrimRight(file, "\r\n")); size++ {
			if file[size-1] == '\n' || size%23 == 0 {
				total, _ := read(size)
				require.Zero(t, total, "%s, cut after %q", format, file[max(0, size-40):size])
			}
		}
	}
}

func TestAnExportThatFailsOnTheWayBreaksTheConnection(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	createTasksInBatches(t, ada.Client, 100, client.TaskInput{Title: new(strings.Repeat("語", 255))})
	last := ada.Create(client.TaskInput{})
	ada.Attach(last.ID, "first", st.RandomBytes(300_000))
	lost := ada.Attach(last.ID, "second", []byte("Lost"))
	db := storetest.SQL(t, env.Database)
	breaksOff := func(format string) {
		reply, err := ada.Send("GET", "/api/v2/export?format="+format, "")
		require.ErrorIs(t, err, io.ErrUnexpectedEOF, format)
		assert.NotEmpty(t, reply.Body, format)
		assert.False(t, bytes.Contains(reply.Body, []byte("PK\x05\x06\x00\x00\x00\x00")), "the zip has its directory")
	}

	_, err := db.Exec("DELETE FROM blobs WHERE attachment_id = ?", lost.ID)
	require.NoError(t, err)
	breaksOff("zip")
	_, err = db.Exec("UPDATE tasks SET labels = 'damaged' WHERE id = ?", last.ID)
	require.NoError(t, err)
	for _, format := range []string{"json", "csv", "ics", "todotxt"} {
		breaksOff(format)
	}
	assert.Contains(t, env.Log(), `level=WARN msg="the reply broke off"`)
}

func TestAnICalendarOfManyListsTellsEqualUIDsApart(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	// Each makes a list of their own, or the second would be a move.
	garden, home := ada.NewProject("Garden"), bob.NewProject("Home")
	for user, project := range map[*st.User]int64{ada: garden, bob: home} {
		app, list := calendarApp(t, user), fmt.Sprintf("/dav/lists/%d/project-%d/", user.ID, project)
		st.Call(app.Send("PUT", list+"a.ics", calendarOf("UID:a", "SUMMARY:A"))).Is(t, http.StatusCreated)
		st.Call(app.Send("PUT", list+"b.ics", calendarOf("UID:b", "SUMMARY:B", "RELATED-TO:a"))).Is(t, http.StatusCreated)
	}
	bob.Share(home, ada, "viewer")

	eve := env.User("eve")
	assert.Equal(t, "4 created and 0 skipped of 4", importCounts(importText(eve, exported(t, ada, "format=ics"))))
	assert.Equal(t, []string{"A", "A"}, queryTaskTitles(t, eve.Client, "parentId=none"))
}
