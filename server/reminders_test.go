package server_test

import (
	"fmt"
	"math"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestRemindersAreTheirUsersAlone(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	task := p.owner.Create(client.TaskInput{ProjectID: st.Value(p.id), IsPublic: new(true), DueDate: st.Value("2027-03-01")})
	own, other := newReplicaOf(p.viewer, "reminder"), newReplicaOf(p.editor, "reminder")
	own.requireHolds(t)
	other.requireHolds(t)

	reminder := remindBefore(t, p.viewer, task.ID, 30)
	key, path := feedKey{"reminder", reminder.ID}, fmt.Sprint(v2TaskPath(task.ID), "/reminders/", reminder.ID)
	own.requireHolds(t, key)
	for _, u := range []*st.User{p.owner, p.editor} {
		assert.Empty(t, nextReminders(t, u, task.ID))
	}
	for _, u := range []*st.User{p.invitee, p.stranger, p.admin} {
		tryRemind(u, task.ID, `{"minutesBefore":5}`).Fails(t, 404, "NOT_FOUND")
		st.Call(u.ListRemindersWithResponse(t.Context(), task.ID, nil)).Fails(t, 404, "NOT_FOUND")
	}
	for _, u := range []*st.User{p.owner, p.admin, p.stranger} {
		st.Call(u.Send(http.MethodDelete, path, "")).Fails(t, 404, "NOT_FOUND")
	}

	tryTrashTask(t, p.owner.Client, task.ID).Is(t, 200)
	own.requireHolds(t)
	tryRestoreTask(t, p.owner.Client, task.ID).Is(t, 200)
	own.requireHolds(t, key)
	p.remove(t, p.owner, p.editor).Is(t, 200)
	p.remove(t, p.owner, p.viewer).Is(t, 200)
	own.requireHolds(t)
	p.owner.Patch(task.ID, client.TaskPatch{DueDate: st.Value("2027-03-02")})
	assert.Empty(t, own.catchUp(t, 100), "a lost task's changes are not announced")
	p.owner.Share(p.id, p.viewer, "viewer")
	own.requireHolds(t, key)
	assert.Equal(t, []string{"2027-03-02 08:30"}, nextReminders(t, p.viewer, task.ID))

	st.Call(p.viewer.Send(http.MethodDelete, path, "")).Is(t, 200)
	st.Call(p.viewer.Send(http.MethodDelete, path, "")).Fails(t, 404, "NOT_FOUND")
	own.requireHolds(t)
	assert.Empty(t, other.catchUp(t, 100), "not even as deleted")
	assert.Equal(t, task.Version+3, p.owner.Get(task.ID).Version, "a reminder is no change of its task")
}

func TestReminderInput(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	task := ada.Create(client.TaskInput{AssignedTo: st.Value(bob.ID)}).ID

	tryRemind(ada, task, `{}`).Fails(t, 400, "MISSING_FIELD")
	for _, body := range []string{`{"at":"2027-03-01T09:00:00Z","minutesBefore":1}`, `{"at":"2027-03-01"}`, `{"minutesBefore":-1}`} {
		tryRemind(ada, task, body).Fails(t, 400, "VALIDATION_ERROR")
	}

	keyed := &st.User{Client: ada.WithHeader("Idempotency-Key", "once")}
	first := tryRemind(keyed, task, `{"at":"2027-03-01T09:00:00+02:00"}`).Is(t, 201)
	assert.Equal(t, first.Body, tryRemind(keyed, task, `{"at":"2027-03-01T07:00:00Z"}`).Is(t, 200).Body)
	tryRemind(ada, task, string(first.Body)).Is(t, 201)
	assert.Equal(t, []string{"2027-03-01 07:00", "2027-03-01 07:00"}, nextReminders(t, ada, task))

	_, statuses := raceTaskCalls(t, 25, func(i int) (*client.CreateReminderReply, error) {
		return bob.CreateReminderWithResponse(t.Context(), task, nil, client.ReminderInput{MinutesBefore: st.Value(i)})
	})
	assert.Equal(t, map[int]int{201: 20, 409: 5}, statuses)
	tryRemind(bob, task, `{"minutesBefore":1}`).Fails(t, 409, "LIMIT_REACHED")
	remindBefore(t, ada, task, 1)
}

func TestRemindersFollowTheirTask(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	project, team := newTeam(t, env, "ada", "bob")
	ada, bob := team[0], team[1]
	setZoneOfTaskOwner(t, bob, "America/New_York")
	fixed := time.Date(2027, time.June, 1, 12, 0, 0, 0, time.UTC)

	t.Run("through its changes", func(t *testing.T) {
		task := ada.Create(client.TaskInput{ProjectID: st.Value(project)}).ID
		assert.Nil(t, remindBefore(t, bob, task, 60).NextAt)
		remindAt(t, bob, task, fixed)
		feed := newReplicaOf(bob, "reminder")
		for _, step := range []struct{ patch, relative, absolute string }{
			{`{"dueDate":"2027-03-01T10:00:00+01:00"}`, "2027-03-01 08:00", "2027-06-01 12:00"},
			{`{"dueDate":"2027-03-13"}`, "2027-03-13 13:00", "2027-06-01 12:00"},
			{`{"dueDate":"2027-03-14"}`, "2027-03-14 12:00", "2027-06-01 12:00"}, // the clocks have changed
			{`{"status":"completed"}`, "", ""},
			{`{"dueDate":"2027-03-15"}`, "", ""},
			{`{"status":"on_hold"}`, "2027-03-15 12:00", "2027-06-01 12:00"},
			{`{"status":"cancelled"}`, "", ""},
			{`{"status":"pending","dueDate":"2027-01-10"}`, "", "2027-06-01 12:00"},
			{`{"dueDate":null}`, "", "2027-06-01 12:00"},
			{`{"dueDate":"2027-03-15"}`, "2027-03-15 12:00", "2027-06-01 12:00"},
		} {
			st.Call(ada.Send(http.MethodPatch, v2TaskPath(task), step.patch)).Is(t, 200)
			assert.Equal(t, []string{step.relative, step.absolute}, nextReminders(t, bob, task), step.patch)
			feed.requireCurrent(t)
		}
		setZoneOfTaskOwner(t, bob, "Asia/Tokyo")
		assert.Equal(t, []string{"2027-03-14 23:00", "2027-06-01 12:00"}, nextReminders(t, bob, task))
		feed.requireCurrent(t)
	})

	t.Run("along its series", func(t *testing.T) {
		task := st.Decode[client.Task](t, postTaskJSON(ada.Client, fmt.Sprintf(
			`{"title":"Bins","projectId":%d,"dueDate":"2027-03-01","recurrence":"FREQ=WEEKLY","repeatSubtasks":true}`, project)).Is(t, 201)).ID
		subtask := ada.Create(client.TaskInput{ParentID: st.Value(task), DueDate: st.Value("2027-03-01T07:00:00Z")}).ID
		remindBefore(t, ada, task, 0)
		remindAt(t, ada, task, fixed)
		remindBefore(t, bob, task, 10)
		remindBefore(t, bob, subtask, 15)

		st.Call(ada.Send(http.MethodPost, v2TaskPath(task)+"/skip", "")).Is(t, 200)
		assert.Equal(t, "2027-03-08 09:00", nextReminders(t, ada, task)[0])
		st.Call(ada.Send(http.MethodPost, v2TaskPath(task)+"/postpone", `{"dueDate":"2027-03-10"}`)).Is(t, 200)
		assert.Equal(t, "2027-03-10 09:00", nextReminders(t, ada, task)[0])

		successor := *ada.Patch(task, completeTaskPatch).NextTaskID
		ada.Patch(task, client.TaskPatch{Status: new(client.TaskStatusPending)})
		ada.Patch(task, completeTaskPatch)
		assert.Equal(t, []string{"2027-03-15 09:00"}, nextReminders(t, ada, successor))
		assert.Equal(t, []string{"2027-03-14 23:50"}, nextReminders(t, bob, successor))
		copied := queryTasks(t, bob.Client, fmt.Sprint("parentId=", successor)).Items[0].ID
		assert.Equal(t, []string{"2027-03-15 06:45"}, nextReminders(t, bob, copied))

		third := *ada.Patch(successor, completeTaskPatch).NextTaskID
		assert.Equal(t, []string{"2027-03-22 09:00"}, nextReminders(t, ada, third))
	})
}

func TestAWriteOfATaskWithoutRemindersDoesNotLookForThem(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	task, day := ada.Create(client.TaskInput{}).ID, 0
	// Background work only adds, so the least of a few tries is the write's own.
	statements := func() int64 {
		least := int64(math.MaxInt64)
		for range 6 {
			before := env.Store.Statements()
			day++
			ada.Patch(task, client.TaskPatch{DueDate: st.Value(fmt.Sprintf("2027-03-%02d", day))})
			least = min(least, env.Store.Statements()-before)
		}
		return least
	}

	without := statements()
	reminder := remindBefore(t, ada, task, 5)
	assert.Greater(t, statements(), without)
	st.Call(ada.DeleteReminderWithResponse(t.Context(), task, reminder.ID)).Is(t, 200)
	assert.Equal(t, without, statements())
}
