package server_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestANewTaskHasDefaults(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")

	reply := ada.TryCreate(client.TaskInput{Title: new("  Buy milk\n")}).Is(t, http.StatusCreated)

	task := reply.JSON201
	assert.Equal(t, &client.Task{
		ID: task.ID, Title: "Buy milk", Status: "pending", Priority: "medium", OwnerID: ada.ID,
		Labels: []string{}, Metadata: noMetadata, RepeatFrom: "schedule", TimeZone: "UTC", Version: 1, CreatedAt: st.Start, UpdatedAt: st.Start,
	}, task)
	assert.Equal(t, v2TaskPath(task.ID), reply.HTTPResponse.Header.Get("Location"))
	assert.Equal(t, task, ada.Get(task.ID))
}

func TestTaskTextIsKeptExactly(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	var mostLabels []string
	for i := range 20 {
		mostLabels = append(mostLabels, strings.Repeat(string('😀'+rune(i)), 50))
	}

	for _, tc := range []struct {
		title, description string
		labels             []string
	}{
		{"買い物 👨‍👩‍👧 مرحبا", " <b>'; DROP TABLE tasks; --</b>\r\n\\ ", []string{"a,b", "É", "é", "e", `"`}},
		{strings.Repeat("😀", 255), strings.Repeat("😀", 20_000), mostLabels},
		// This ligature grows 18-fold when it is folded for searching and sorting.
		{strings.Repeat("ﷺ", 255), strings.Repeat("ﷺ", 20_000), []string{}},
		{"Empty is not null", "", []string{}},
	} {
		id := ada.Create(client.TaskInput{Title: &tc.title, Description: st.Value(tc.description), Labels: st.Value(tc.labels)}).ID
		task := ada.Get(id)
		assert.Equal(t, tc.title, task.Title)
		assert.Equal(t, &tc.description, task.Description)
		assert.Equal(t, tc.labels, task.Labels)
	}
}

func TestBadTaskInputIsRefusedByField(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	task := ada.Create(client.TaskInput{})
	const invalid = "VALIDATION_ERROR"
	titled := func(fields string) string { return `{"title":"x",` + fields + `}` }

	for _, tc := range []struct{ body, code, field string }{
		{`{}`, "MISSING_FIELD", "title"},
		{`{"title":" \t"}`, invalid, "title"},
		{`{"title":7}`, invalid, "title"},
		{`{"title":"` + strings.Repeat("x", 256) + `"}`, invalid, "title"},
		{titled(`"description":"` + strings.Repeat("x", 20_001) + `"`), invalid, "description"},
		{titled(`"status":"done"`), "INVALID_STATUS", "status"},
		{titled(`"status":null`), "INVALID_STATUS", "status"},
		{titled(`"priority":"urgent"`), "INVALID_PRIORITY", "priority"},
		{titled(`"isPublic":"yes"`), invalid, "isPublic"},
		{titled(`"assignedTo":999999`), invalid, "assignedTo"},
		{titled(`"rank":1.5`), invalid, "rank"},
		{titled(`"labels":[` + strings.Repeat(`"a",`, 20) + `"a"]`), invalid, "labels"},
		{titled(`"labels":["` + strings.Repeat("x", 51) + `"]`), invalid, "labels[0]"},
		{titled(`"labels":["a"," "]`), invalid, "labels[1]"},
		{titled(`"timeZone":"Mars/Olympus"`), invalid, "timeZone"},
		{titled(`"due_date":"2027-03-14"`), invalid, "due_date"},
	} {
		t.Run(fmt.Sprintf("%.40s", tc.body), func(t *testing.T) {
			created := postTaskJSON(ada.Client, tc.body).Fails(t, http.StatusBadRequest, tc.code)
			assert.Equal(t, []string{tc.field}, st.Fields(created))
			updated := st.Call(ada.Send(http.MethodPut, v2TaskPath(task.ID), tc.body)).Fails(t, http.StatusBadRequest, tc.code)
			assert.Equal(t, []string{tc.field}, st.Fields(updated))
		})
	}
	assert.Equal(t, []client.Task{*task}, queryTasks(t, ada.Client, "").Items)
	st.Call(ada.Send(http.MethodGet, "/api/v2/tasks/abc", "")).Fails(t, http.StatusBadRequest, "INVALID_ID")
}

func TestTaskUpdatesKeepWhatTheyOmit(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	want := ada.Create(client.TaskInput{
		Description: st.Value("Oat"), Status: new(client.TaskStatus("on_hold")), Priority: new(client.TaskPriority("low")),
		IsPublic: new(true), AssignedTo: st.Value(bob.ID), DueDate: st.Value("2027-03-14"), Rank: st.Value[int64](3),
		Labels: st.Value([]string{"home", " shop", "home"}),
	})
	require.Equal(t, []string{"home", "shop"}, want.Labels)
	env.Clock.Advance(time.Minute)

	put := st.Call(ada.PutTaskWithResponse(t.Context(), want.ID, nil, client.TaskInput{Title: new("Renamed")})).Is(t, http.StatusOK)
	want.Title, want.Version, want.UpdatedAt = "Renamed", 2, env.Clock.Now()
	assert.Equal(t, want, put.JSON200)

	ada.Patch(want.ID, client.TaskPatch{IsPublic: new(false), Rank: st.Value[int64](0), Description: st.Value("")})
	want.IsPublic, want.Rank, want.Description, want.Version = false, new(int64(0)), new(""), 3
	assert.Equal(t, want, ada.Get(want.ID), "false, 0 and the empty string are values")

	nulls := `{"description":null,"assignedTo":null,"dueDate":null,"rank":null,"labels":null}`
	st.Call(ada.Send(http.MethodPatch, v2TaskPath(want.ID), nulls)).Is(t, http.StatusOK)
	want.Description, want.AssignedTo, want.DueDate, want.Rank, want.Labels, want.Version = nil, nil, nil, nil, []string{}, 4
	assert.Equal(t, want, ada.Get(want.ID), "null clears")
}

func TestAFetchedTaskCanBeSentBack(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	want := ada.Create(client.TaskInput{DueDate: st.Value("2027-03-14T09:00:00Z"), Recurrence: st.Value("FREQ=DAILY")})

	fetched := string(ada.TryGet(want.ID).Is(t, http.StatusOK).Body)
	st.Call(ada.Send(http.MethodPut, v2TaskPath(want.ID), fetched)).Is(t, http.StatusOK)
	readOnly := fmt.Sprintf(`{"id":77,"ownerId":%d,"nextTaskId":5,"completedAt":"2020-01-01T00:00:00.000Z"}`, bob.ID)
	st.Call(ada.Send(http.MethodPatch, v2TaskPath(want.ID), readOnly)).Is(t, http.StatusOK)

	want.Version = 3
	assert.Equal(t, want, ada.Get(want.ID))
}

func TestCompletedAtFollowsTheStatus(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	id := ada.Create(client.TaskInput{}).ID
	completedAt := func(status client.TaskStatus) *time.Time {
		env.Clock.Advance(time.Hour)
		return st.Call(ada.SetTaskStatusWithResponse(t.Context(), id, nil, client.StatusInput{Status: status})).Is(t, http.StatusOK).JSON200.CompletedAt
	}

	assert.Equal(t, new(st.Start.Add(time.Hour)), completedAt("completed"))
	assert.Equal(t, new(st.Start.Add(time.Hour)), completedAt("completed"))
	assert.Nil(t, completedAt("cancelled"))
	st.Call(ada.Send(http.MethodPatch, v2TaskPath(id)+"/status", `{}`)).Fails(t, http.StatusBadRequest, "MISSING_FIELD")
	st.Call(ada.Send(http.MethodPatch, v2TaskPath(id)+"/status", `{"status":"done"}`)).Fails(t, http.StatusBadRequest, "INVALID_STATUS")
}

func TestRaisingATaskToHighNeedsPremium(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, admin := env.User("ada"), env.UserWithRole("admin", "admin")
	high := client.TaskPatch{Priority: new(client.TaskPriority("high"))}
	plain := ada.Create(client.TaskInput{})

	ada.TryCreate(high).Fails(t, http.StatusForbidden, "FORBIDDEN_HIGH_PRIORITY")
	ada.TryPatch(plain.ID, high).Fails(t, http.StatusForbidden, "FORBIDDEN_HIGH_PRIORITY_UPDATE")
	assert.Equal(t, []client.Task{*plain}, queryTasks(t, ada.Client, "").Items)
	admin.Create(high)
	env.UserWithRole("paying", "premium").Create(high)

	subscription := `{"isPremium":true,"subscriptionExpiry":"` + st.Start.Add(time.Hour).Format(time.RFC3339) + `"}`
	st.Call(admin.Send(http.MethodPatch, fmt.Sprintf("/api/v1/users/%d", ada.ID), subscription)).Is(t, http.StatusOK)
	raised := ada.Create(high)

	env.Clock.Advance(time.Hour)
	ada.TryCreate(high).Fails(t, http.StatusForbidden, "FORBIDDEN_HIGH_PRIORITY")
	ada.Patch(raised.ID, client.TaskPatch{Title: new("Already high"), Priority: high.Priority})
}

func TestParallelCreatesWithCrossAssignmentsAllSucceed(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	users := []*st.User{env.User("ada"), env.User("bob"), env.User("cy")}

	_, statuses := raceTaskCalls(t, 50, func(i int) (*client.CreateTaskReply, error) {
		assignee := users[(i+1+i%2)%3]
		return users[i%3].CreateTaskWithResponse(t.Context(), &client.CreateTaskParams{IdempotencyKey: fmt.Sprint(i)},
			client.TaskInput{Title: new("Yours"), IsPublic: new(true), AssignedTo: st.Value(assignee.ID)})
	})

	assert.Equal(t, map[int]int{http.StatusCreated: 50}, statuses)
	assert.Len(t, queryTaskTitles(t, env.Anonymous, ""), 50)
}
