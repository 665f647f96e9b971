package tasks_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/policy"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAnImportSetsRemindersAndNotifiesNobody(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	service := &tasks.Service{Store: env.Store, Now: env.Clock.Now}
	actor := tasks.Actor{Caller: policy.Caller{ID: ada.ID}, TimeZone: "UTC"}
	own, foreign := ada.Create(client.TaskInput{DueDate: st.Value("2027-01-16")}).ID, bob.Create(client.TaskInput{}).ID
	set := func(taskID int64, wanted ...api.ReminderInput) error {
		return service.Write(t.Context(), actor, func(tx *tasks.Tx) error { return tx.SetReminders(taskID, wanted) })
	}
	list := func() []api.Reminder {
		byTask, err := service.Read(t.Context(), actor).RemindersOn([]int64{own, foreign})
		require.NoError(t, err)
		require.NotContains(t, byTask, foreign)
		return byTask[own]
	}
	before := func(minutes int) api.ReminderInput { return api.ReminderInput{MinutesBefore: st.Value(minutes)} }

	require.NoError(t, set(own, before(60), before(7*24*60), api.ReminderInput{At: st.Value("2026-01-01T00:00:00.000Z")}))
	first := list()
	require.Len(t, first, 3)
	assert.Equal(t, []*string{new("2027-01-16T08:00:00.000Z"), nil, nil}, []*string{first[0].NextAt, first[1].NextAt, first[2].NextAt})

	require.NoError(t, set(own, before(5), before(60)))
	assert.ErrorContains(t, set(foreign, before(5)), "no such task")
	assert.ErrorContains(t, set(own, slices.Repeat([]api.ReminderInput{before(5)}, 21)...), "at most 20")
	assert.ErrorContains(t, set(own, api.ReminderInput{}), "minutesBefore")
	second := list()
	require.Len(t, second, 2)
	assert.Equal(t, first[0], second[0])
	assert.Equal(t, new(5), second[1].MinutesBefore)

	require.NoError(t, service.Write(t.Context(), actor, func(tx *tasks.Tx) error {
		tx.Silence()
		_, err := tx.CreateTask(&api.TaskInput{Title: new("Imported"), AssignedTo: st.Value(bob.ID)})
		return err
	}))
	assert.Empty(t, st.Call(bob.ListNotificationsWithResponse(t.Context(), nil)).Is(t, 200).JSON200.Items)
}
