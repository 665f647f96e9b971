package server_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAStaleVersionStopsEveryTaskWrite(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")

	for _, tc := range []struct{ method, path, fields string }{
		{http.MethodPut, "/api/v1/tasks/%d", `"title":"x"`},
		{http.MethodPatch, "/api/v1/tasks/%d/status", `"status":"completed"`},
		{http.MethodDelete, "/api/v1/tasks/%d", ""},
		{http.MethodPut, "/api/v2/tasks/%d", `"title":"x"`},
		{http.MethodPatch, "/api/v2/tasks/%d", `"title":"x"`},
		{http.MethodPatch, "/api/v2/tasks/%d/status", `"status":"completed"`},
		{http.MethodDelete, "/api/v2/tasks/%d", ""},
		{http.MethodDelete, "/api/v2/tasks/%d?permanent=true", ""},
		{http.MethodPost, "/api/v2/tasks/%d/restore", ""},
	} {
		t.Run(tc.method+tc.path, func(t *testing.T) {
			old := ada.TryCreate(client.TaskInput{}).Is(t, http.StatusCreated)
			current := ada.TryPatch(old.JSON201.ID, client.TaskPatch{Title: new("Newer")}).Is(t, http.StatusOK)
			path, body := fmt.Sprintf(tc.path, old.JSON201.ID), ""
			stale := ada.WithHeader("If-Match", old.HTTPResponse.Header.Get("ETag"))
			fresh := ada.WithHeader("If-Match", current.HTTPResponse.Header.Get("ETag"))

			if tc.fields != "" {
				st.Call(ada.Send(tc.method, path, `{"version":1,`+tc.fields+`}`)).Fails(t, http.StatusPreconditionFailed, "PRECONDITION_FAILED")
				body = `{"version":2,` + tc.fields + `}`
			} else {
				refusal := st.Call(ada.Send(tc.method, path, `{"version":1}`)).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
				assert.Contains(t, refusal.Message, "If-Match")
			}
			st.Call(stale.Send(tc.method, path, body)).Fails(t, http.StatusPreconditionFailed, "PRECONDITION_FAILED")
			assert.Equal(t, current.JSON200, ada.Get(old.JSON201.ID))
			st.Call(fresh.Send(tc.method, path, body)).Is(t, http.StatusOK)
		})
	}
}

func TestAnUnchangedTaskIsNotSentAgain(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	id := ada.Create(client.TaskInput{}).ID
	tag := ada.TryGet(id).Is(t, http.StatusOK).HTTPResponse.Header.Get("ETag")

	for _, header := range []string{tag, "W/" + tag, `"other", ` + tag, "*"} {
		reply := ada.WithHeader("If-None-Match", header).TryGet(id).Is(t, http.StatusNotModified)
		assert.Equal(t, tag, reply.HTTPResponse.Header.Get("ETag"))
	}
	st.Call(ada.GetTaskV1WithResponse(t.Context(), id, &client.GetTaskV1Params{IfNoneMatch: &tag})).Is(t, http.StatusNotModified)

	ada.Patch(id, client.TaskPatch{Labels: st.Value([]string{"new"})})
	ada.WithHeader("If-None-Match", tag).TryGet(id).Is(t, http.StatusOK)
}

func TestSimultaneousPatchesOfDifferentFieldsSurvive(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	want := ada.Create(client.TaskInput{})
	patches := []client.TaskPatch{
		{Title: new("New")}, {Description: st.Value("Text")}, {Rank: st.Value[int64](4)},
		{IsPublic: new(true)}, {Labels: st.Value([]string{"home"})}, {DueDate: st.Value("2027-03-14")},
	}

	_, statuses := raceTaskCalls(t, len(patches), func(i int) (*client.UpdateTaskReply, error) {
		return ada.UpdateTaskWithResponse(t.Context(), want.ID, nil, patches[i])
	})

	assert.Equal(t, map[int]int{http.StatusOK: len(patches)}, statuses)
	want.Title, want.Description, want.Rank = "New", new("Text"), new(int64(4))
	want.IsPublic, want.Labels, want.DueDate, want.Version = true, []string{"home"}, new("2027-03-14"), 7
	assert.Equal(t, want, ada.Get(want.ID))
}

func TestOneOfSimultaneousWritesToAVersionWins(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	task := ada.Create(client.TaskInput{})

	_, statuses := raceTaskCalls(t, 10, func(i int) (*client.UpdateTaskReply, error) {
		return ada.UpdateTaskWithResponse(t.Context(), task.ID, nil, client.TaskPatch{Rank: st.Value(int64(i)), Version: &task.Version})
	})

	assert.Equal(t, map[int]int{http.StatusOK: 1, http.StatusPreconditionFailed: 9}, statuses)
}
