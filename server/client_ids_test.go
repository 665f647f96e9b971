package server_test

import (
	"crypto/rand"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAClientIDIsUniquePerCreatorAndNeverChanges(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	for path, fields := range map[string]string{
		"/api/v2/tasks":    fmt.Sprintf(`"title":"Dig","projectId":%d`, p.id),
		"/api/v2/projects": `"name":"House"`,
		sectionsPath(p.id): `"name":"Beds"`,
		v2TaskPath(p.task(p.owner).ID) + "/comments": `"body":"Where?"`,
	} {
		send := func(who *st.User, method, path, body string) st.Result[*st.Raw] {
			return st.Call(who.WithHeader("Idempotency-Key", rand.Text()).Send(method, path, body))
		}
		named := func(clientID string) string { return `{"clientId":"` + clientID + `",` + fields + `}` }
		find := func(who *st.User) string {
			return rawField(t, send(who, "GET", path+"?clientId=a", "").Is(t, 200), "items")
		}

		first := send(p.editor, "POST", path, named("a")).Is(t, 201)
		one := path + "/" + rawField(t, first, "id")
		assert.Equal(t, `"a"`, rawField(t, first, "clientId"))
		assert.Equal(t, []string{"clientId"}, st.Fields(send(p.editor, "POST", path, named("a")).Fails(t, 409, "CLIENT_ID_TAKEN")))
		for _, other := range []string{"A", "a ", "á", strings.Repeat("😀", 255)} {
			send(p.editor, "POST", path, named(other)).Is(t, 201)
		}
		assert.Equal(t, "[]", find(p.owner), path)
		send(p.owner, "POST", path, named("a")).Is(t, 201)
		assert.JSONEq(t, "["+string(first.Body)+"]", find(p.editor), path)

		send(p.editor, "PATCH", one, named("b")).Fails(t, 400, "VALIDATION_ERROR")
		assert.Equal(t, `"a"`, rawField(t, send(p.editor, "PATCH", one, string(first.Body)).Is(t, 200), "clientId"))
		send(p.editor, "PATCH", one, named("a")).Is(t, 200)
		assert.Equal(t, "null", rawField(t, send(p.editor, "POST", path, string(first.Body)).Is(t, 201), "clientId"), "a copy")

		_, statuses := raceTaskCalls(t, 4, func(int) (*st.Raw, error) {
			return p.editor.WithHeader("Idempotency-Key", rand.Text()).Send("POST", path, named("raced"))
		})
		assert.Equal(t, map[int]int{201: 1, 409: 3}, statuses, path)
	}

	// The task passes to the owner, and its name stays its creator's.
	p.remove(t, p.owner, p.editor).Is(t, 200)
	assert.Empty(t, queryTasks(t, p.editor.Client, "clientId=a").Items)
	assert.Len(t, queryTasks(t, p.owner.Client, "clientId=a").Items, 1)
	p.editor.TryCreate(client.TaskInput{ClientID: new("a")}).Fails(t, 409, "CLIENT_ID_TAKEN")
	tryQueryTasks(p.env.Anonymous, "clientId=a").Fails(t, 401, "NO_TOKEN")

	task := p.owner.Create(client.TaskInput{
		ClientID: new("daily"), DueDate: st.Value("2027-03-01"), Recurrence: st.Value("FREQ=DAILY"), Status: completeTaskPatch.Status,
	})
	assert.Nil(t, p.owner.Get(*task.NextTaskID).ClientID)
	tryTrashTask(t, p.owner.Client, task.ID).Is(t, 200)
	assert.Len(t, queryTasks(t, p.owner.Client, "clientId=daily&trashed=true").Items, 1)
	tryPurgeTask(t, p.owner.Client, task.ID).Is(t, 200)
	p.owner.Create(client.TaskInput{ClientID: new("daily")})
}

func TestATreeMadeOfflineGoesUpInOneBatch(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	project := ada.NewProject("Garden")
	batch := func(who *st.User, key, operations string) st.Result[*st.Raw] {
		return st.Call(who.WithHeader("Idempotency-Key", key).Send("POST", "/api/v2/tasks/batch", `{"operations":[`+operations+`]}`))
	}
	tree := fmt.Sprintf(`{"op":"create","clientId":"root","task":{"title":"Root","projectId":%d}},
		{"op":"create","parentClientId":"root","task":{"title":"Child","clientId":"child"}},
		{"op":"create","clientId":"leaf","parentClientId":"root","task":{"title":"Leaf","parentId":null}},
		{"op":"update","clientId":"leaf","parentClientId":"child"},
		{"op":"update","clientId":"root","task":{"title":"Renamed"}},
		{"op":"create","clientId":"gone","task":{"title":"Gone"}},
		{"op":"delete","clientId":"gone"}`, project)
	first := batch(ada, "tree", tree).Is(t, 200)
	results := st.Decode[client.BatchResults](t, first).Results
	root, child, leaf := ada.Get(results[0].ID), ada.Get(results[1].ID), ada.Get(results[2].ID)
	assert.Equal(t, []any{"Renamed", &root.ID, &child.ID, &project}, []any{root.Title, child.ParentID, leaf.ParentID, leaf.ProjectID})
	ada.TryGet(results[6].ID).Is(t, 404)
	assert.Equal(t, first.Body, batch(ada, "tree", tree).Is(t, 200).Body)
	batch(ada, "again", tree).Fails(t, 409, "CLIENT_ID_TAKEN")

	ada.Share(project, bob, "editor")
	for operation, want := range map[string]string{
		`{"op":"delete","clientId":"root"}`:                                      "404 clientId",
		`{"op":"create","parentClientId":"root","task":{"title":"x"}}`:           "404 parentClientId",
		`{"op":"delete","id":1,"clientId":"root"}`:                               "400 clientId",
		`{"op":"delete","id":1,"parentClientId":"root"}`:                         "400 parentClientId",
		`{"op":"create","clientId":"a","task":{"title":"x","clientId":"b"}}`:     "400 task.clientId",
		`{"op":"create","parentClientId":"a","task":{"title":"x","parentId":1}}`: "400 parentClientId",
		`{"op":"create","parentClientId":"a"}`:                                   "400 task",
	} {
		status, field, _ := strings.Cut(want, " ")
		reply := batch(bob, rand.Text(), operation).Is(t, map[string]int{"400": 400, "404": 404}[status])
		assert.Equal(t, []string{"operations[0]." + field}, st.Fields(st.Decode[client.Error](t, reply).Error), operation)
	}
}
