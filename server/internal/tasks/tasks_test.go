package tasks_test

import (
	"crypto/rand"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/problem"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

func TestAnotherWayInMeetsTheSameRules(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	service := &tasks.Service{Store: env.Store, Now: env.Clock.Now}
	actor := tasks.Actor{Caller: policy.Caller{ID: ada.ID}, TimeZone: "UTC"}
	create := func(object string) (task api.Task, err error) {
		in, err := tasks.ParseTask([]byte(object))
		if err != nil {
			return task, err
		}
		err = env.Store.Write(t.Context(), func(db *store.Tx) error {
			task, err = service.Within(t.Context(), actor, db).CreateTask(in)
			assert.Equal(t, ada.ID, db.ActorID)
			return err
		})
		return task, err
	}

	task, err := create(`{"title": " Buy milk ", "id": 7, "dueDate": "2027-03-14T09:00:00+02:00"}`)
	require.NoError(t, err)
	assert.Equal(t, "Buy milk", ada.Get(task.ID).Title)
	assert.Equal(t, "2027-03-14T07:00:00.000Z", *ada.Get(task.ID).DueDate)

	for _, object := range []string{
		`{}`, `{"title": " "}`, `{"title": "x", "colour": 1}`, `{"title": "x", "status": "done"}`, `{"title": "x", "priority": "high"}`,
		`{"title": "x", "recurrence": "FREQ=DAILY"}`, `{"title": "x", "projectId": 9}`, `{"title": `,
	} {
		reply, err := ada.WithHeader("Idempotency-Key", rand.Text()).Send("POST", "/api/v2/tasks", object)
		require.NoError(t, err)
		byHTTP := st.Decode[client.Error](t, reply).Error

		_, err = create(object)
		var refused *problem.Error
		require.ErrorAs(t, err, &refused, object)
		assert.Equal(t, byHTTP.Code+": "+byHTTP.Message, string(refused.Code)+": "+refused.Message)
	}

	patch, err := tasks.ParsePatch([]byte(`{"dueDate": null}`))
	require.NoError(t, err)
	require.NoError(t, service.Write(t.Context(), actor, func(tx *tasks.Tx) error {
		_, err := tx.UpdateTask(task.ID, tasks.AtVersion(&task.Version), patch)
		return err
	}))
	assert.Nil(t, ada.Get(task.ID).DueDate)
}
