package server_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestAReminderFiresOnceWithItsMailAndWebhook(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	env.Another()
	project, team := newTeam(t, env, "ada", "bob")
	ada, bob := team[0], team[1]
	setZoneOfTaskOwner(t, ada, "Europe/Berlin")
	task := ada.Create(client.TaskInput{Title: new("<b>Bins</b>"), ProjectID: st.Value(project), DueDate: st.Value("2027-01-15T11:00:00Z")})
	hook, bobsHook := newHookReceiver(t, ada, nil, "reminder.fired"), newHookReceiver(t, bob, nil, "reminder.fired")
	olderHook, feed := newHookReceiver(t, ada, nil, hookEvents...), newFullReplica(ada)
	reminder := remindBefore(t, ada, task.ID, 30)
	feed.requireCurrent(t)

	env.Clock.Advance(time.Hour - time.Millisecond)
	awaitReminders(t, env)
	assert.Empty(t, notificationsOf(t, ada, "").Items)
	env.Clock.Advance(time.Millisecond)
	awaitReminders(t, env)

	feed.requireCurrent(t)
	made := takeNotifications(t, ada)
	require.Len(t, made, 1)
	assert.Equal(t, client.Notification{ID: made[0].ID, Type: "reminder", TaskID: &task.ID, ProjectID: &project, CreatedAt: env.Clock.Now()}, made[0])
	assert.Equal(t, []string{""}, nextReminders(t, ada, task.ID))
	assert.Equal(t, []string{hookLine("reminder.fired", reminder.ID)}, hook.summary(t))
	var data struct{ Task client.Task }
	require.NoError(t, json.Unmarshal(hook.received()[0].Data, &data))
	assert.Equal(t, *task, data.Task)
	mails := notificationMails(env, ada)
	require.Len(t, mails, 1)
	assert.Contains(t, mails[0].Text, "Task: <b>Bins</b>\nDue: 15 January 2027, 12:00 CET")
	assert.NotContains(t, mails[0].HTML, "<b>Bins")
	assert.Empty(t, takeNotifications(t, bob))
	assert.Empty(t, append(bobsHook.deliveries(t), olderHook.deliveries(t)...))

	// Only a later time arms it again.
	for _, patch := range []string{`{"status":"completed"}`, `{"status":"pending"}`, `{"dueDate":"2027-01-15T10:45:00Z"}`} {
		st.Call(ada.Send(http.MethodPatch, v2TaskPath(task.ID), patch)).Is(t, 200)
		assert.Equal(t, []string{""}, nextReminders(t, ada, task.ID), patch)
	}
	ada.Patch(task.ID, client.TaskPatch{DueDate: st.Value("2027-01-16T11:00:00Z")})
	assert.Equal(t, []string{"2027-01-16 10:30"}, nextReminders(t, ada, task.ID))
}

func TestWhichRemindersFire(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	project, team := newTeam(t, env, "ada", "bob")
	ada, bob := team[0], team[1]
	soon := st.Start.Add(time.Hour)
	assigned := func(due string) int64 {
		return ada.Create(client.TaskInput{AssignedTo: st.Value(bob.ID), DueDate: st.Value(due)}).ID
	}
	reminded := func(then func(task int64)) int64 {
		task := assigned("2027-03-01")
		remindAt(t, bob, task, soon)
		then(task)
		return task
	}
	patch := func(bodies ...string) func(int64) {
		return func(task int64) {
			for _, body := range bodies {
				st.Call(ada.Send(http.MethodPatch, v2TaskPath(task), body)).Is(t, 200)
			}
		}
	}
	assignToBob := fmt.Sprintf(`{"assignedTo":%d}`, bob.ID)

	completed, lost := reminded(patch(`{"status":"completed"}`)), reminded(patch(`{"assignedTo":null}`))
	reminded(patch(`{"status":"cancelled"}`))
	trashed := reminded(func(task int64) { tryTrashTask(t, ada.Client, task).Is(t, 200) })
	reminded(func(task int64) { tryPurgeTask(t, ada.Client, task).Is(t, 200) })
	remindAt(t, bob, ada.Create(client.TaskInput{ProjectID: st.Value(project)}).ID, soon)
	st.Call(bob.RemoveMemberWithResponse(t.Context(), project, bob.ID)).Is(t, 200)
	assert.Nil(t, remindBefore(t, bob, assigned("2027-01-14"), 0).NextAt, "the task is overdue")

	late, imminent, today := assigned("2027-03-01"), assigned("2027-01-15T09:40:00Z"), assigned("2027-01-15")
	remindAt(t, bob, late, st.Start.Add(-time.Hour))
	remindBefore(t, bob, imminent, 30)
	remindBefore(t, bob, today, 0)
	want := []int64{
		late, imminent, today,
		reminded(patch(`{"status":"completed"}`, `{"status":"pending"}`)),
		reminded(patch(`{"assignedTo":null}`, assignToBob)),
		reminded(func(task int64) {
			tryTrashTask(t, ada.Client, task).Is(t, 200)
			tryRestoreTask(t, ada.Client, task).Is(t, 200)
		}),
	}

	env.Clock.Advance(48 * time.Hour) // as after downtime
	awaitReminders(t, env)
	var fired []int64
	for _, n := range takeNotifications(t, bob) {
		if n.Type == "reminder" {
			fired = append(fired, *n.TaskID)
		}
	}
	assert.ElementsMatch(t, want, fired)
	assert.Len(t, notificationMails(env, bob), len(want))

	patch(`{"status":"pending"}`)(completed)
	patch(assignToBob)(lost)
	tryRestoreTask(t, ada.Client, trashed).Is(t, 200)
	for _, task := range []int64{completed, lost, trashed} {
		assert.Equal(t, []string{""}, nextReminders(t, bob, task), "its time passed meanwhile")
	}
}

func TestInstancesFireEachOfManyRemindersOnce(t *testing.T) {
	t.Parallel()
	const tasks, each = 6, 20
	env := st.New(t)
	env.Another()
	env.Another()
	ada := env.User("ada")
	for range tasks {
		task := ada.Create(client.TaskInput{DueDate: st.Value("2027-01-16")}).ID
		for i := range each {
			remindBefore(t, ada, task, i)
		}
	}

	env.Clock.Advance(24 * time.Hour)
	awaitReminders(t, env)

	assert.EqualValues(t, tasks*each, *notificationsOf(t, ada, "").Total)
	assert.Empty(t, notificationMails(env, ada), "the address is not verified")
}

func TestRemindersThatFailHoldUpNoOthers(t *testing.T) {
	t.Parallel()
	const tasks, each = 3, 20 // more than are fired at once
	env := st.New(t)
	ada, bob, db := env.User("ada"), env.User("bob"), storetest.SQL(t, env.Database)
	for range tasks {
		task := ada.Create(client.TaskInput{DueDate: st.Value("2027-01-16")}).ID
		for i := range each {
			remindBefore(t, ada, task, 1+i)
		}
	}
	remindBefore(t, bob, bob.Create(client.TaskInput{DueDate: st.Value("2027-01-16")}).ID, 0)
	newHookReceiver(t, ada, nil, "task.deleted")
	setEventsOfWebhook := func(events string) {
		_, err := db.ExecContext(t.Context(), "UPDATE webhooks SET events = ?", events)
		require.NoError(t, err)
	}

	setEventsOfWebhook(`{"unreadable":true}`)
	env.Clock.Advance(24 * time.Hour)
	awaitRows(t, env, "notifications", 1)
	assert.Equal(t, []string{"reminder"}, typesOf(takeNotifications(t, bob)))

	setEventsOfWebhook(`[]`)
	awaitReminders(t, env)
	assert.EqualValues(t, tasks*each, *notificationsOf(t, ada, "").Total)
}
