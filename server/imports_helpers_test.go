package server_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

const gardenFile = `id,Title,Project,Section,Parent ID,Due Date,Tags
1,Dig,Garden,Beds,,2027-03-01,outside
2,Find the spade,Garden,Beds,1,,
3,Shop,Errands,,,,
4,Think,,,,,
5,,Garden,,,,empty
`

func importText(u *st.User, text string) *client.Import { return u.Import("tasks", []byte(text), nil) }

func tryUndoImport(t *testing.T, u *st.User, id int64) st.Result[*client.DeleteImportReply] {
	return st.Call(u.DeleteImportWithResponse(t.Context(), id))
}

// undoImport takes either answer, since a busy machine may need longer than the server waits.
func undoImport(t *testing.T, u *st.User, id int64) {
	t.Helper()
	require.Contains(t, []int{http.StatusOK, http.StatusAccepted}, tryUndoImport(t, u, id).Status())
	require.Equal(t, "undone", u.AwaitImport(id).Status)
}

func importCounts(i *client.Import) string {
	return fmt.Sprintf("%d created and %d skipped of %d", i.Created, i.Skipped, i.Total)
}

func importWarnings(i *client.Import) string {
	var all strings.Builder
	for _, w := range i.Warnings {
		fmt.Fprintf(&all, "%d: %s\n", w.Line, w.Message)
	}
	return all.String()
}

func tasksByTitle(t *testing.T, u *st.User) map[string]client.Task {
	t.Helper()
	byTitle := map[string]client.Task{}
	for _, task := range queryTasks(t, u.Client, "limit=100").Items {
		require.NotContains(t, byTitle, task.Title)
		byTitle[task.Title] = task
	}
	return byTitle
}

func projectsByName(t *testing.T, u *st.User) map[string]client.Project {
	t.Helper()
	byName := map[string]client.Project{}
	for _, project := range projectsListedFor(t, u, false) {
		require.NotContains(t, byName, project.Name)
		byName[project.Name] = project
	}
	return byName
}

func sectionNamesByID(t *testing.T, u *st.User, projectID int64) map[int64]string {
	t.Helper()
	names := map[int64]string{}
	for _, s := range st.Call(u.ListSectionsWithResponse(t.Context(), projectID, nil)).Is(t, http.StatusOK).JSON200.Items {
		names[s.ID] = s.Name
	}
	return names
}

func numberedTasks(count int) []byte {
	file := []byte("title\n")
	for i := range count {
		file = fmt.Appendf(file, "Task %d\n", i)
	}
	return file
}

// zipOf takes names and contents in turn.
func zipOf(t *testing.T, files ...string) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		entry, err := archive.Create(files[i])
		require.NoError(t, err)
		_, err = entry.Write([]byte(files[i+1]))
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return out.Bytes()
}
