//go:build caldav

package caldav_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// app does one thing on the server. The verbs "lists" and "open" return the names of the
// lists and the open tasks of Garden, and "make" makes a list. The others, "add", "schedule",
// "complete" and "delete", take the title of a task in Garden.
type app func(verb, argument string) []string

// device is a home folder and a login.
type device struct {
	t                      *testing.T
	home, url, user, token string
}

func (d device) run(stdin, program string, args ...string) []byte {
	d.t.Helper()
	cmd := exec.CommandContext(d.t.Context(), program, args...)
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "LANG=C.UTF-8", "HOME=" + d.home, "DAV_URL=" + d.url, "DAV_USER=" + d.user, "DAV_TOKEN=" + d.token}
	var complaints strings.Builder
	cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), &complaints
	output, err := cmd.Output()
	require.NoError(d.t, err, "%s %q printed:\n%s%s", program, args, output, &complaints)
	return output
}

func (d device) write(path, content string) {
	path = filepath.Join(d.home, path)
	require.NoError(d.t, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(d.t, os.WriteFile(path, []byte(content), 0o600))
}

func (d device) script(interpreter, file string) app {
	return func(verb, argument string) (answer []string) {
		d.t.Helper()
		require.NoError(d.t, json.Unmarshal(d.run("", interpreter, filepath.Join("testdata", file), verb, argument), &answer))
		return answer
	}
}

// Debian's packages are for Debian's own Python.
func python(d device) app { return d.script("/usr/bin/python3", "app.py") }
func tsdav(d device) app  { return d.script("node", "app.js") }

// todoman works on folders, which vdirsyncer keeps in step with the server. It also has the verb "move", to Tasks.
func todoman(d device) app {
	d.write(".config/vdirsyncer/config", fmt.Sprintf(vdirsyncerConfig, d.url, d.user, d.token))
	d.write(".config/todoman/config.py", "path = '~/lists/*'\ndate_format = '%Y-%m-%d'\ndefault_due = 0\n")
	d.write("lists/.keep", "")
	discover := func() {
		d.run(strings.Repeat("y\n", 5), "vdirsyncer", "discover")
		d.run("", "vdirsyncer", "metasync")
	}
	open := func() (titles []string, ids map[string]string) {
		var tasks []struct {
			ID      int
			Summary string
		}
		require.NoError(d.t, json.Unmarshal(d.run("", "todoman", "--porcelain", "list", "Garden"), &tasks))
		ids = map[string]string{}
		for _, task := range tasks {
			titles, ids[task.Summary] = append(titles, task.Summary), fmt.Sprint(task.ID)
		}
		return titles, ids
	}
	commands := map[string][]string{
		"schedule": {"edit", "--due", "2037-03-14"}, "complete": {"done"}, "delete": {"delete", "--yes"}, "move": {"move", "--list", "Tasks"},
	}

	return func(verb, argument string) []string {
		switch verb {
		case "lists":
			discover()
			return d.displayNames()
		case "make":
			d.write("lists/"+argument+"/.keep", "")
			discover()
			return nil
		case "open":
			d.run("", "vdirsyncer", "sync")
			titles, _ := open()
			return titles
		case "add":
			d.run("", "todoman", "new", "--list", "Garden", argument)
		default:
			_, ids := open()
			d.run("", "todoman", append(commands[verb], ids[argument])...)
		}
		d.run("", "vdirsyncer", "sync")
		return nil
	}
}

func (d device) displayNames() (names []string) {
	files, err := filepath.Glob(filepath.Join(d.home, "lists", "*", "displayname"))
	require.NoError(d.t, err)
	for _, file := range files {
		name, err := os.ReadFile(file)
		require.NoError(d.t, err)
		names = append(names, string(name))
	}
	return names
}

const vdirsyncerConfig = `
[general]
status_path = "~/status/"

[pair tasks]
a = "here"
b = "taskwell"
collections = ["from a", "from b"]
metadata = ["displayname", "color"]

[storage here]
type = "filesystem"
path = "~/lists/"
fileext = ".ics"

[storage taskwell]
type = "caldav"
url = %q
username = %q
password = %q
`
