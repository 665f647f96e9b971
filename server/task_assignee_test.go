package server_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

func tryUnassign(t *testing.T, user *st.User, id int64) st.Result[*client.UnassignTaskReply] {
	return st.Call(user.UnassignTaskWithResponse(t.Context(), id, nil))
}

func TestAnAssigneeCanGetRidOfATask(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	unwanted := p.stranger.Create(client.TaskInput{AssignedTo: st.Value(p.viewer.ID)})
	r := newReplica(p.viewer)
	r.requireHolds(t, feedProject(p.id), feedTask(unwanted.ID))

	tryUnassign(t, p.editor, unwanted.ID).Fails(t, 404, "NOT_FOUND")
	st.Call(p.viewer.UnassignTaskWithResponse(t.Context(), unwanted.ID, &client.UnassignTaskParams{IfMatch: new(`"7"`)})).Fails(t, 412, "PRECONDITION_FAILED")
	tryUnassign(t, p.viewer, unwanted.ID).Is(t, 200)
	r.requireHolds(t, feedProject(p.id))
	tryUnassign(t, p.stranger, unwanted.ID).Is(t, 200)
	assert.Nil(t, p.stranger.Get(unwanted.ID).AssignedTo)
	assert.EqualValues(t, 2, p.stranger.Get(unwanted.ID).Version, "only the first changed it")

	shared := p.owner.Create(client.TaskInput{ProjectID: st.Value(p.id), AssignedTo: st.Value(p.owner.ID)})
	tryUnassign(t, p.viewer, shared.ID).Fails(t, 403, "FORBIDDEN")
	tryUnassign(t, p.editor, shared.ID).Is(t, 200)
	assert.Nil(t, p.owner.Get(shared.ID).AssignedTo)
}

func TestAnAssigneeMaySetTheStatusWhereAllowed(t *testing.T) {
	t.Parallel()
	strict := st.New(t)
	ada, bob, eve := strict.User("ada"), strict.User("bob"), strict.User("eve")
	app := strict.Another(st.With(func(cfg *server.Config) { cfg.AssigneeMaySetStatus = true }))
	task := ada.Create(client.TaskInput{
		AssignedTo: st.Value(bob.ID), DueDate: st.Value("2027-03-01T09:00Z"), Recurrence: st.Value("FREQ=DAILY"), IsPublic: new(true),
	})
	bob.TryPatch(task.ID, completeTaskPatch).Fails(t, 403, "FORBIDDEN")
	eve.At(app.URL).TryPatch(task.ID, completeTaskPatch).Fails(t, 403, "FORBIDDEN")

	assignee := bob.At(app.URL)
	assignee.TryPatch(task.ID, client.TaskPatch{Status: completeTaskPatch.Status, Title: new("Mine now")}).Fails(t, 403, "FORBIDDEN")
	assignee.TryPatch(task.ID, client.TaskPatch{}).Fails(t, 403, "FORBIDDEN")
	tryTrashTask(t, assignee, task.ID).Fails(t, 403, "FORBIDDEN")
	assignee.TryCreate(client.TaskInput{ParentID: st.Value(task.ID)}).Fails(t, 403, "FORBIDDEN")

	whole := strings.Replace(string(assignee.TryGet(task.ID).Is(t, 200).Body), `"pending"`, `"in_progress"`, 1)
	st.Call(assignee.Send("PUT", v2TaskPath(task.ID), whole)).Is(t, 200)
	st.Call(assignee.Send("PATCH", v2TaskPath(task.ID)+"/status", `{"status":"completed"}`)).Is(t, 200)
	successor := ada.Get(*ada.Get(task.ID).NextTaskID)
	assert.Equal(t, ada.ID, successor.OwnerID)
	assert.Equal(t, &bob.ID, successor.AssignedTo)
}

func TestTheHighPriorityFollowsTheAccountAndTheSetting(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	high := client.TaskInput{Priority: new(client.TaskPriorityHigh)}
	for role, status := range map[string]int{"admin": 201, "premium": 201, "user": 403} {
		user := env.UserWithRole(role, role)
		token := st.Call(user.CreateAPITokenWithResponse(t.Context(), client.APITokenInput{Name: "script", Scopes: []string{"tasks:write"}})).Is(t, 201)
		env.Anonymous.WithToken(*token.JSON201.Token).TryCreate(high).Is(t, status)
	}
	app := env.Another(st.With(func(cfg *server.Config) { cfg.EveryoneMaySetHigh = true }))
	app.User("ada").TryCreate(high).Is(t, 201)
}
