package main_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestImportWorksWithAndWithoutAServer(t *testing.T) {
	t.Parallel()
	settings := binarytest.Deployment(t)
	succeeds(t, settings, st.Password, strings.Fields("user create --email ada@example.com --password-stdin")...)
	args := func(more ...string) []string {
		return append([]string{"import", "--email", "Ada@Example.com"}, more...)
	}
	path := filepath.Join(t.TempDir(), "Garden.csv")
	require.NoError(t, os.WriteFile(path, []byte("TYPE,CONTENT,PRIORITY\ntask,Dig,1\ntask,Rake,4\n"), 0o600))

	assert.Equal(t, "Dry run (todoist): 2 would be created, 0 skipped\n", succeeds(t, settings, "", args("--dry-run", path)...))
	output, err := binarytest.Command(t, settings, args(path)...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Regexp(t, `(?s)100%.*\(2/2\).*Warning: line 2: The priority high.*\(todoist\): 2 created, 0 skipped`, string(output))

	const unclear = "title,due\nSow,03/04/2027\n"
	assert.Contains(t, fails(t, settings, unclear, args("-")...), "line 2")
	assert.Contains(t, fails(t, settings, unclear, args("--date-order", "ymd", "-")...), "dmy or mdy")
	assert.Contains(t, fails(t, settings, unclear, args("--time-zone", "Mars", "-")...), "IANA")
	assert.Contains(t, fails(t, settings, unclear, "import", "--email", "bob@example.com", "-"), "no account")

	ada := st.NewClient(t, binarytest.Serve(t, settings).URL).SignIn("ada@example.com")
	assert.Contains(t, succeeds(t, settings, unclear, args("--date-order", "dmy", "-")...), "1 created")
	assert.Len(t, st.Call(ada.ListTasksWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200.Items, 3)
	assert.Equal(t, "Garden", st.Call(ada.ListProjectsWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200.Items[0].Name)
}
