package server_test

import (
	"encoding/json"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

var noMetadata = new(json.RawMessage("{}"))

func rawField(t *testing.T, reply *st.Raw, name string) string {
	t.Helper()
	return string(st.Decode[map[string]json.RawMessage](t, reply)[name])
}

func TestMetadataMergesByKeyAndKeepsEveryDigit(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	for _, path := range []string{
		v2TaskPath(ada.Create(client.TaskInput{}).ID), fmt.Sprint("/api/v2/projects/", ada.NewProject("Garden")), "/api/v1/users/me",
	} {
		patch := func(metadata string) st.Result[*st.Raw] {
			return st.Call(ada.Send("PATCH", path, `{"metadata":`+metadata+`}`))
		}
		stored := func() string { return rawField(t, st.Call(ada.Send("GET", path, "")).Is(t, 200), "metadata") }
		require.Equal(t, `{}`, stored(), path)

		const numbers = `[12345678901234567890123,1.10,1e999,-0,0.1000000000000000055]`
		for _, step := range []struct{ patch, want string }{
			{`{"n": ` + numbers + `}`, `{"n":` + numbers + `}`},
			{`{"n": null, "b": {"z": null, "a": "\u00e9\u0000😀"}}`, `{"b":{"z":null,"a":"é\u0000😀"}}`},
			{`{"dueDate": "soon", "id": 0, "b": {"metadata": {}}}`, `{"b":{"metadata":{}},"dueDate":"soon","id":0}`},
			{`{}`, `{"b":{"metadata":{}},"dueDate":"soon","id":0}`},
			{`null`, `{}`},
		} {
			assert.Equal(t, step.want, rawField(t, patch(step.patch).Is(t, 200), "metadata"), path)
			assert.Equal(t, step.want, stored(), path)
		}

		patch(`{"a":"`+strings.Repeat("<", 16384-len(`{"a":""}`))+`"}`).Is(t, 200)
		full := st.Call(ada.Send("GET", path, "")).Is(t, 200)
		st.Call(ada.Send("PATCH", path, string(full.Body))).Is(t, 200)
		for _, refused := range []string{`{"b":1}`, `[]`, `"text"`, `1`} {
			assert.Equal(t, []string{"metadata"}, st.Fields(patch(refused).Fails(t, 400, "VALIDATION_ERROR")), refused)
		}
		patch(`{"a":1,"a":2}`).Fails(t, 400, "VALIDATION_ERROR")
		patch(`{"a":`+strings.Repeat("[", 40)+strings.Repeat("]", 40)+`}`).Fails(t, 400, "VALIDATION_ERROR")
		assert.Equal(t, rawField(t, full, "metadata"), stored())

		patch(`null`).Is(t, 200)
		_, statuses := raceTaskCalls(t, 8, func(i int) (*st.Raw, error) {
			return ada.Send("PATCH", path, fmt.Sprintf(`{"metadata":{"%d":0}}`, i))
		})
		assert.Equal(t, map[int]int{200: 8}, statuses)
		assert.Equal(t, `{"0":0,"1":0,"2":0,"3":0,"4":0,"5":0,"6":0,"7":0}`, stored())
	}
}

func TestMetadataIsShownOnlyToThoseItIsFor(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	const secret = `{"metadata":{"secret":1}}`
	st.Call(p.owner.Send("PATCH", "/api/v1/users/me", secret)).Is(t, 200)
	st.Call(p.owner.Send("PATCH", fmt.Sprint("/api/v2/projects/", p.id), secret)).Is(t, 200)

	login := st.Call(p.env.Anonymous.Send("POST", "/api/v1/auth/login", `{"email":"`+p.owner.Email+`","password":"`+st.Password+`"}`))
	assert.Contains(t, string(login.Is(t, 200).Body), `"secret"`)
	for path, reader := range map[string]*st.User{
		"/api/v1/users": p.admin, fmt.Sprint("/api/v1/users/", p.owner.ID): p.admin, fmt.Sprint("/api/v2/projects/", p.id): p.invitee,
	} {
		assert.NotContains(t, string(st.Call(reader.Send("GET", path, "")).Is(t, 200).Body), `"secret"`, path)
	}
}

func TestTasksAreFoundByTheirMetadata(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	ids := map[string]int64{}
	for title, metadata := range map[string]string{
		"text": `{"k":"1","url":"https://example.com/?a=1"}`, "number": `{"k":1,"big":9007199254740993}`, "float": `{"k":1.0}`,
		"case": `{"K":"É","k":"1 "}`, "nested": `{"o":{"k":1},"k":[1]}`, "flag": `{"k":true,"empty":"","app:k":"\"%"}`,
	} {
		ids[title] = st.Decode[client.Task](t, postTaskJSON(ada.Client, `{"title":"`+title+`","metadata":`+metadata+`}`).Is(t, 201)).ID
	}
	found := func(pairs ...string) []string {
		return queryTaskTitles(t, ada.Client, url.Values{"meta": pairs}.Encode())
	}
	for pair, want := range map[string][]string{
		"k:1": {"text", "number"}, "k:1.0": {"float"}, "k:true": {"flag"}, "empty:": {"flag"}, `app:k:"%`: {"flag"},
		"K:É": {"case"}, "K:é": nil, "K:E": nil, "k:[1]": nil, "k:null": nil, "url:https://example.com/?a=1": {"text"},
		"big:9007199254740993": {"number"}, "big:9007199254740992": nil,
	} {
		assert.ElementsMatch(t, want, found(pair), pair)
	}
	assert.Equal(t, []string{"case"}, found("k:1 "), "a trailing space counts")
	assert.Equal(t, []string{"number"}, found("k:1", "big:9007199254740993"))
	assert.Equal(t, []string{"meta"}, st.Fields(tryQueryTasks(ada.Client, "meta=k").Fails(t, 400, "VALIDATION_ERROR")))

	st.Call(ada.Send("PATCH", v2TaskPath(ids["number"]), `{"metadata":{"k":2},"dueDate":"2027-03-01","recurrence":"FREQ=DAILY"}`)).Is(t, 200)
	assert.Equal(t, []string{"text"}, found("k:1"))
	done := ada.Patch(ids["number"], completeTaskPatch)
	assert.Equal(t, done.Metadata, ada.Get(*done.NextTaskID).Metadata)
	assert.Equal(t, []string{"number", "number"}, found("k:2", "big:9007199254740993"))

	// Its values do not count towards those that a body may hold.
	many := json.RawMessage(`{"many":[` + strings.Repeat("0,", 4000) + `0]}`)
	createTasksInBatches(t, ada.Client, 10, client.TaskInput{Title: new("many"), Metadata: st.Value(many)})
}
