package server_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestSkippingAndPostponing(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	ada := p.owner
	weekly := client.TaskInput{
		DueDate: st.Value("2027-03-01"), Recurrence: st.Value("FREQ=WEEKLY"), ProjectID: st.Value(p.id), AssignedTo: st.Value(p.viewer.ID),
	}
	reopen := client.TaskPatch{Status: new(client.TaskStatusPending)}
	taskIn := func(t *testing.T, result st.Result[*st.Raw]) client.Task {
		return st.Decode[client.Task](t, result.Is(t, 200))
	}

	t.Run("need the right to change the task and its version", func(t *testing.T) {
		assignee := p.viewer.At(p.env.Another(st.With(func(cfg *server.Config) { cfg.AssigneeMaySetStatus = true })).URL)
		for _, move := range []func(*st.Client, int64) st.Result[*st.Raw]{
			trySkipTask, func(c *st.Client, id int64) st.Result[*st.Raw] { return tryPostponeTask(c, id, "2027-03-03") },
		} {
			id := ada.Create(weekly).ID
			move(p.stranger.Client, id).Fails(t, 404, "NOT_FOUND")
			move(assignee, id).Fails(t, 403, "FORBIDDEN")
			assert.Equal(t, `"2"`, move(p.editor.WithHeader("If-Match", `"1"`), id).Is(t, 200).HTTPResponse.Header.Get("ETag"))
			move(p.editor.WithHeader("If-Match", `"1"`), id).Fails(t, 412, "PRECONDITION_FAILED")
			st.Call(ada.Send("POST", v2TaskPath(id)+"/postpone", `{"dueDate":"2027-03-04","version":1}`)).Fails(t, 412, "PRECONDITION_FAILED")

			whole := strings.Replace(string(assignee.TryGet(id).Is(t, 200).Body), `"pending"`, `"completed"`, 1)
			assert.NotNil(t, taskIn(t, st.Call(assignee.Send("PUT", v2TaskPath(id), whole))).NextTaskID)
			tryTrashTask(t, ada.Client, id).Is(t, 200)
			move(ada.Client, id).Fails(t, 404, "NOT_FOUND")
		}
	})

	t.Run("happen once per key", func(t *testing.T) {
		id := ada.Create(weekly).ID
		replies, statuses := raceTaskCalls(t, 4, func(int) (*client.SkipTaskReply, error) {
			return ada.SkipTaskWithResponse(t.Context(), id, &client.SkipTaskParams{IdempotencyKey: new("skip")})
		})
		require.Equal(t, map[int]int{200: 4}, statuses)
		replayed := ""
		for _, reply := range replies {
			assert.Equal(t, new("2027-03-08"), reply.JSON200.DueDate)
			replayed += reply.HTTPResponse.Header.Get("Idempotency-Replayed")
		}
		assert.Equal(t, strings.Repeat("true", 3), replayed)

		keyed := ada.WithHeader("Idempotency-Key", "postpone")
		tryPostponeTask(keyed, id, "2027-03-09T10:00+01").Is(t, 200)
		tryPostponeTask(ada.Client, id, "2027-03-10").Is(t, 200)
		tryPostponeTask(keyed, id, "2027-03-09T09:00Z").Is(t, 200)
		assert.Equal(t, new("2027-03-10"), ada.Get(id).DueDate)
	})

	t.Run("never fork a series", func(t *testing.T) {
		id := ada.Create(weekly).ID
		next := *ada.Patch(id, completeTaskPatch).NextTaskID
		trySkipTask(ada.Client, id).Fails(t, 409, "NO_NEXT_OCCURRENCE")
		ada.Patch(id, reopen)
		trySkipTask(ada.Client, id).Fails(t, 409, "NO_NEXT_OCCURRENCE")
		tryPurgeTask(t, ada.Client, next).Is(t, 200)
		assert.Nil(t, taskIn(t, trySkipTask(ada.Client, id)).NextTaskID)

		next = *ada.Patch(id, completeTaskPatch).NextTaskID
		assert.Equal(t, new("2027-03-15"), ada.Patch(next, completeTaskPatch).DueDate)
		tryPurgeTask(t, ada.Client, next).Is(t, 200)
		ada.Patch(id, reopen)
		trySkipTask(ada.Client, id).Fails(t, 409, "NO_NEXT_OCCURRENCE")
	})

	t.Run("show where the series had the task", func(t *testing.T) {
		id := ada.Create(weekly).ID
		tryPostponeTask(ada.Client, id, "2027-03-02").Is(t, 200)
		assert.Equal(t, new("2027-03-01"), taskIn(t, tryPostponeTask(ada.Client, id, "2027-03-03")).PostponedFrom)
		assert.Nil(t, taskIn(t, tryPostponeTask(ada.Client, id, "2027-03-01")).PostponedFrom)
		tryPostponeTask(ada.Client, id, "2027-03-02").Is(t, 200)
		assert.Nil(t, ada.Patch(id, client.TaskPatch{Recurrence: st.Null[string](), DueDate: st.Null[string]()}).PostponedFrom)
	})

	t.Run("on a task that does not repeat", func(t *testing.T) {
		id := ada.Create(client.TaskInput{StartDate: st.Value("2027-03-01")}).ID
		trySkipTask(ada.Client, id).Fails(t, 409, "NO_NEXT_OCCURRENCE")
		assert.Equal(t, "2027-03-01..2027-03-03", datesOfTask(t, new(taskIn(t, tryPostponeTask(ada.Client, id, "2027-03-03")))))
		task := taskIn(t, tryPostponeTask(ada.Client, id, "2027-03-05"))
		assert.Equal(t, "2027-03-03..2027-03-05", datesOfTask(t, &task))
		assert.Nil(t, task.PostponedFrom)
	})
}

func TestAReplyStoredWithoutRepeatFromIsReplayedWithIt(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	for path, body := range map[string]string{
		"/api/v2/tasks":       `{"title":"Once"}`,
		"/api/v2/tasks/batch": fmt.Sprintf(`{"operations":[{"op":"create","task":{"title":"Once"}},{"op":"delete","id":%d}]}`, ada.Create(client.TaskInput{}).ID),
	} {
		first, err := ada.WithHeader("Idempotency-Key", path).Send("POST", path, body)
		require.NoError(t, err)
		record, err := env.Store.IdempotencyRecord(t.Context(), ada.ID, []byte(path), 0)
		require.NoError(t, err)
		released := bytes.ReplaceAll(record.Reply, []byte(`"repeatFrom":"schedule",`), nil)
		require.NotEqual(t, record.Reply, released)
		_, err = storetest.SQL(t, env.Database).Exec("UPDATE idempotency_records SET reply = ? WHERE idempotency_key = ?", released, record.Key)
		require.NoError(t, err)

		assert.Equal(t, string(first.Body), string(postUnderKey(ada, path, path, body).Is(t, 200).Body))
	}
}
