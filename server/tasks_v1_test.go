package server_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestV1IsANarrowViewOfTheSameTasks(t *testing.T) {
	t.Parallel()
	ctx, ada := t.Context(), st.New(t).User("ada")

	created := st.Call(ada.CreateTaskV1WithResponse(ctx, &client.CreateTaskV1Params{IdempotencyKey: "k"},
		client.TaskInput{Title: new("Milk"), Description: st.Value("Oat")})).Is(t, http.StatusCreated)
	id := created.JSON201.ID
	assertView := func(reply st.Reply, title, status string) {
		t.Helper()
		assert.JSONEq(t, fmt.Sprintf(`{"id":%d,"title":%q,"status":%q}`, id, title, status), string(reply.GetBody()))
	}
	assertView(created, "Milk", "pending")
	assert.Equal(t, fmt.Sprintf("/api/v1/tasks/%d", id), created.HTTPResponse.Header.Get("Location"))

	assertView(st.Call(ada.PutTaskV1WithResponse(ctx, id, nil, client.TaskInput{Title: new("Tea")})).Is(t, http.StatusOK), "Tea", "pending")
	assertView(st.Call(ada.SetTaskStatusV1WithResponse(ctx, id, nil, client.StatusInput{Status: "on_hold"})).Is(t, http.StatusOK), "Tea", "on_hold")
	assertView(st.Call(ada.GetTaskV1WithResponse(ctx, id, nil)).Is(t, http.StatusOK), "Tea", "on_hold")
	assert.Equal(t, new("Oat"), ada.Get(id).Description)

	assert.JSONEq(t, `{"ok":true}`, string(st.Call(ada.DeleteTaskV1WithResponse(ctx, id, nil)).Is(t, http.StatusOK).Body))
	st.Call(ada.GetTaskV1WithResponse(ctx, id, nil)).Fails(t, http.StatusNotFound, "NOT_FOUND")
	assert.JSONEq(t, `[]`, string(st.Call(ada.ListTasksV1WithResponse(ctx, nil)).Is(t, http.StatusOK).Body))
	assert.Equal(t, []string{"Tea"}, queryTaskTitles(t, ada.Client, "trashed=true"))
}

func TestV1ListsTasksAsABareArray(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	createTasksInBatches(t, ada.Client, 101, client.TaskInput{Title: new("Many")})
	theirs := bob.Create(client.TaskInput{
		AssignedTo: st.Value(ada.ID), IsPublic: new(true), Status: new(client.TaskStatus("on_hold")), Priority: new(client.TaskPriority("low")),
	})

	first := st.Call(ada.ListTasksV1WithResponse(t.Context(), nil)).Is(t, http.StatusOK)
	assert.Len(t, *first.JSON200, 100)
	assert.Equal(t, "102", first.HTTPResponse.Header.Get("X-Total-Count"))

	middle := st.Call(ada.ListTasksV1WithResponse(t.Context(), &client.ListTasksV1Params{OwnerID: new("me"), Page: new(2), Limit: new(40)})).Is(t, http.StatusOK)
	const page = "</api/v1/tasks?limit=40&ownerId=me&page="
	assert.Equal(t, page+`1>; rel="first", `+page+`1>; rel="prev", `+page+`3>; rel="next", `+page+`3>; rel="last"`,
		middle.HTTPResponse.Header.Get("Link"))

	for _, query := range []string{
		"status=on_hold", "priority=low", "assignedTo=me", fmt.Sprint("ownerId=", bob.ID), "isPublic=true", "sort=title&limit=1",
	} {
		reply := st.Call(ada.Send(http.MethodGet, "/api/v1/tasks?"+query, "")).Is(t, http.StatusOK)
		assert.Equal(t, []client.TaskSummary{{ID: theirs.ID, Title: theirs.Title, Status: "on_hold"}},
			st.Decode[[]client.TaskSummary](t, reply), query)
	}
	st.Call(env.Anonymous.ListTasksV1WithResponse(t.Context(), nil)).Fails(t, http.StatusUnauthorized, "NO_TOKEN")
	st.Call(env.Anonymous.GetTaskV1WithResponse(t.Context(), theirs.ID, nil)).Fails(t, http.StatusUnauthorized, "NO_TOKEN")
}
