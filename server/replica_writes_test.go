package server_test

import (
	"fmt"
	"net/http"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

// queuedBy is the user's client for the writes that place names, such as "phone:7-9".
func queuedBy(u *st.User, place string) *st.Client {
	return u.WithHeader("Replica-Write", fmt.Sprintf("%d:%s", u.ID, place))
}

func lastWriteIn[R st.Reply](t *testing.T, repeat st.Result[R]) int64 {
	t.Helper()
	return *repeat.Fails(t, http.StatusConflict, "WRITE_REPEATED").LastWrite
}

func TestQueuedWritesTakeEffectOnce(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	titled := func(title string) client.TaskPatch { return client.TaskPatch{Title: &title} }
	create := func(title string) client.BatchOperation {
		return client.BatchOperation{Op: client.BatchOpCreate, Task: new(titled(title))}
	}

	t.Run("a repeated update leaves a later change alone", func(t *testing.T) {
		task := ada.Create(client.TaskInput{})
		queuedBy(ada, "phone:1").Patch(task.ID, titled("Queued"))
		ada.Patch(task.ID, titled("Later"))
		assert.EqualValues(t, 1, lastWriteIn(t, queuedBy(ada, "phone:1").TryPatch(task.ID, titled("Queued"))))
		assert.Equal(t, "Later", ada.Get(task.ID).Title)

		queuedBy(ada, "Phone:1").Patch(task.ID, titled("Another replica"))
		queuedBy(bob, "phone:1").Create(client.TaskInput{})
	})

	t.Run("one of simultaneous copies wins", func(t *testing.T) {
		task := ada.Create(client.TaskInput{})
		for _, place := range []string{"race:1", "race:2"} {
			_, statuses := raceTaskCalls(t, 8, func(i int) (*st.Raw, error) {
				return queuedBy(ada, place).Send("PATCH", v2TaskPath(task.ID), fmt.Sprintf(`{"rank": %d}`, i))
			})
			assert.Equal(t, map[int]int{http.StatusOK: 1, http.StatusConflict: 7}, statuses)
		}
	})

	t.Run("a batch that has grown is told where to go on", func(t *testing.T) {
		tryTaskBatch(t, queuedBy(ada, "grown:1-2"), "k", create("grown"), create("grown")).Is(t, http.StatusOK)
		again := tryTaskBatch(t, queuedBy(ada, "grown:1-3"), "k", create("grown"), create("grown"), create("grown"))
		assert.EqualValues(t, 2, lastWriteIn(t, again))
		tryTaskBatch(t, queuedBy(ada, "grown:3"), "k", create("grown")).Is(t, http.StatusOK)
		assert.Len(t, queryTaskTitles(t, ada.Client, "title=grown"), 3)
	})

	t.Run("a refusal is final, unless it is a batch's", func(t *testing.T) {
		task := ada.Create(client.TaskInput{})
		tryTrashTask(t, ada.Client, task.ID).Is(t, http.StatusOK)
		batch := []client.BatchOperation{create("before"), {Op: client.BatchOpUpdate, ID: &task.ID, Task: new(titled("Refused"))}}
		tryTaskBatch(t, queuedBy(ada, "late:1-2"), "k", batch...).Fails(t, http.StatusNotFound, "NOT_FOUND")
		tryTaskBatch(t, queuedBy(ada, "late:1"), "k", batch[0]).Is(t, http.StatusOK)
		first := queuedBy(ada, "late:2").TryPatch(task.ID, titled("Refused")).Fails(t, http.StatusNotFound, "NOT_FOUND")

		tryRestoreTask(t, ada.Client, task.ID).Is(t, http.StatusOK)
		late := queuedBy(ada, "late:2").TryPatch(task.ID, titled("Refused")).Fails(t, http.StatusNotFound, "NOT_FOUND")
		assert.Equal(t, first.Message, late.Message)
		assert.EqualValues(t, 1, lastWriteIn(t, tryTaskBatch(t, queuedBy(ada, "late:1-2"), "k", batch...)))
		assert.Equal(t, task.Title, ada.Get(task.ID).Title)

		queuedBy(ada, "late:3").Patch(task.ID, titled("Next"))
		assert.EqualValues(t, 3, lastWriteIn(t, queuedBy(ada, "late:3").TryPatch(task.ID, titled("Next"))))
	})

	t.Run("a section that takes several transactions to delete", func(t *testing.T) {
		project := ada.NewProject("Large")
		sections := fmt.Sprintf("/api/v2/projects/%d/sections", project)
		section := st.Decode[client.Section](t, st.Call(ada.Send("POST", sections, `{"name": "Full"}`)).Is(t, http.StatusCreated))
		createTasksInBatches(t, ada.Client, 300, client.TaskInput{Title: new("In it"), ProjectID: st.Value(project), SectionID: st.Value(section.ID)})
		path := fmt.Sprintf("%s/%d", sections, section.ID)
		st.Call(queuedBy(ada, "steps:1").Send("DELETE", path, "")).Is(t, http.StatusOK)
		assert.EqualValues(t, 1, lastWriteIn(t, st.Call(queuedBy(ada, "steps:1").Send("DELETE", path, ""))))
		st.Call(ada.Send("DELETE", path, "")).Fails(t, http.StatusNotFound, "NOT_FOUND")
	})

	t.Run("a bad header changes nothing", func(t *testing.T) {
		in := client.TaskInput{Title: new("Never")}
		queuedBy(ada, "bad:1").WithToken(bob.AccessToken).TryCreate(in).Fails(t, http.StatusConflict, "WRONG_USER")
		for _, place := range []string{"bad", "bad:0", "bad:2-1", "b d:1", "bad:1:1", "bad:9999999999999999999"} {
			failure := queuedBy(ada, place).TryCreate(in).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
			assert.Equal(t, []string{"Replica-Write"}, st.Fields(failure), place)
		}
		assert.Empty(t, queryTaskTitles(t, ada.Client, "title=Never"))
		assert.Empty(t, queryTaskTitles(t, bob.Client, "title=Never"))
	})

	t.Run("a route that does not declare the header ignores it", func(t *testing.T) {
		task := ada.Create(client.TaskInput{})
		st.Call(queuedBy(ada, "unchecked").Send("PUT", v2TaskPath(task.ID), `{"title": "Put"}`)).Is(t, http.StatusOK)
	})
}

func TestReplicasAreForgottenWhenIdle(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	tryWrite := func(replica string) st.Result[*client.CreateTaskReply] {
		return queuedBy(ada, replica+":1").TryCreate(client.TaskInput{})
	}
	idle := func(days int) {
		env.Clock.Advance(time.Duration(days) * 24 * time.Hour)
		require.NoError(t, env.Store.Sweep(t.Context()))
		ada = env.Anonymous.SignIn(ada.Email)
	}

	tryWrite("old").Is(t, http.StatusCreated)
	idle(399)
	lastWriteIn(t, tryWrite("old"))
	idle(2)
	assert.Zero(t, rowsByTable(t, env.Database)["replicas"])

	require.NoError(t, env.Store.Write(t.Context(), func(tx *store.Tx) error {
		for i := range 1000 {
			replica, err := tx.LockReplica(t.Context(), ada.ID, strconv.Itoa(i))
			require.NoError(t, err)
			require.NoError(t, tx.AdvanceReplica(t.Context(), replica, 1, nil))
		}
		return nil
	}))
	tryWrite("new").Is(t, http.StatusCreated)
	assert.Equal(t, 1000, rowsByTable(t, env.Database)["replicas"])
	lastWriteIn(t, tryWrite("1"))
	tryWrite("0").Is(t, http.StatusCreated)
}
