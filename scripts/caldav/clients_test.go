//go:build caldav

package caldav_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestMain(m *testing.M) { binarytest.Main(m) }

// account is a user on a server of their own, with the project Garden.
type account struct {
	*st.User
	device
	garden int64
}

func newAccount(t *testing.T) account {
	t.Parallel()
	url := binarytest.Serve(t, binarytest.Deployment(t)).URL
	ada := st.NewClient(t, url).SignUp("ada")
	input := client.APITokenInput{Name: "app", Scopes: []client.Scope{"tasks:read", "tasks:write"}}
	token := *st.Call(ada.CreateAPITokenWithResponse(t.Context(), input)).Is(t, 201).JSON201.Token
	return account{ada, device{t, t.TempDir(), url, ada.Email, token}, ada.NewProject("Garden")}
}

func (a account) plant(title string, task client.TaskInput) *client.Task {
	task.Title, task.ProjectID = &title, st.Value(a.garden)
	return a.Create(task)
}

func (a account) tasks(query string) []client.Task {
	return st.Decode[client.TaskPage](a.t, st.Call(a.Send("GET", "/api/v2/tasks?"+query, "")).Is(a.t, 200)).Items
}

func TestEachClientWorksBesideREST(t *testing.T) {
	t.Parallel()
	for name, connect := range map[string]func(device) app{"vdirsyncer and todoman": todoman, "python3-caldav": python, "tsdav": tsdav} {
		t.Run(name, func(t *testing.T) {
			ada := newAccount(t)
			dig := ada.plant("Dig, then rake 🌱", client.TaskInput{Labels: st.Value([]string{"spring"}), AssignedTo: st.Value(ada.ID)})
			weed := ada.plant("Weed", client.TaskInput{})
			do := connect(ada.device)
			require.ElementsMatch(t, []string{"Tasks", "Garden"}, do("lists", ""))

			do("add", "Sow")
			added := ada.tasks("title=Sow")
			require.Len(t, added, 1)
			sow := added[0]
			assert.Equal(t, &ada.garden, sow.ProjectID)
			assert.ElementsMatch(t, []string{dig.Title, "Weed", "Sow"}, do("open", ""))

			ada.Patch(sow.ID, client.TaskPatch{Title: new("Sow beans")})
			st.Call(ada.Send("DELETE", fmt.Sprint("/api/v2/tasks/", weed.ID), "")).Is(t, 200)
			require.ElementsMatch(t, []string{dig.Title, "Sow beans"}, do("open", ""))

			do("schedule", dig.Title)
			scheduled := ada.Get(dig.ID)
			require.NotNil(t, scheduled.DueDate)
			assert.Contains(t, *scheduled.DueDate, "2037-03-14")
			assert.Equal(t, []any{dig.Title, dig.Labels, dig.AssignedTo}, []any{scheduled.Title, scheduled.Labels, scheduled.AssignedTo})

			ada.Patch(dig.ID, client.TaskPatch{Recurrence: st.Value("FREQ=WEEKLY")})
			do("open", "")
			do("complete", dig.Title)
			assert.EqualValues(t, "completed", ada.Get(dig.ID).Status)
			next := ada.tasks("status=pending&q=Dig")
			require.Len(t, next, 1, "the series goes on once, whether by the app or by the server")
			assert.Contains(t, *next[0].DueDate, "2037-03-21")

			do("delete", "Sow beans")
			assert.True(t, slices.ContainsFunc(ada.tasks("trashed=true"), func(task client.Task) bool { return task.ID == sow.ID }))
			assert.Equal(t, []string{dig.Title}, do("open", ""))

			do("make", "Shed")
			assert.Contains(t, string(st.Call(ada.Send("GET", "/api/v2/projects", "")).Is(t, 200).Body), `"name":"Shed"`)
		})
	}
}

func TestAMoveByTodomanKeepsTheTask(t *testing.T) {
	ada := newAccount(t)
	dig := ada.plant("Dig", client.TaskInput{})
	ada.Create(client.TaskInput{})
	ada.plant("Weed", client.TaskInput{}) // vdirsyncer will not empty a list
	do := todoman(ada.device)
	do("lists", "")
	do("open", "")
	do("move", "Dig")
	assert.Equal(t, []string{"Weed"}, do("open", ""))
	assert.Nil(t, ada.Get(dig.ID).ProjectID)
	assert.Len(t, ada.tasks(""), 3)
}
