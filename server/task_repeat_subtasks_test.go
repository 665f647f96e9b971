package server_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

// outlineBelow lists all that is below a task as "parent/title status dates".
func outlineBelow(t *testing.T, user *st.User, id int64) (lines []string) {
	t.Helper()
	for _, task := range queryTasks(t, user.Client, fmt.Sprint("limit=100&sort=createdAt&parentId=", id)).Items {
		lines = append(lines, strings.TrimSpace(fmt.Sprint(task.Title, " ", task.Status, " ", datesOfTask(t, &task))))
		for _, line := range outlineBelow(t, user, task.ID) {
			lines = append(lines, task.Title+"/"+line)
		}
	}
	return lines
}

func TestRepeatingSubtasks(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.AssigneeMaySetStatus = true }))
	ada, bob := env.User("ada"), env.User("bob")
	setZoneOfTaskOwner(t, ada, "Europe/Berlin")
	weekly := client.TaskInput{DueDate: st.Value("2027-03-22"), Recurrence: st.Value("FREQ=WEEKLY"), RepeatSubtasks: new(true)}
	add := func(parent int64, title string, in client.TaskInput) int64 {
		in.Title, in.ParentID = &title, st.Value(parent)
		return ada.Create(in).ID
	}
	complete := func(id int64) int64 { return *ada.Patch(id, completeTaskPatch).NextTaskID }

	t.Run("are copied fresh, once", func(t *testing.T) {
		root := ada.Patch(ada.Create(weekly).ID, client.TaskPatch{AssignedTo: st.Value(bob.ID)}).ID
		pack := add(root, "pack", client.TaskInput{StartDate: st.Value("2027-03-20"), DueDate: st.Value("2027-03-21T18:00+01"), Status: completeTaskPatch.Status})
		add(pack, "socks", client.TaskInput{Status: new(client.TaskStatusCancelled)})
		tryTrashTask(t, ada.Client, add(root, "dropped", client.TaskInput{})).Is(t, 200)
		before := outlineBelow(t, ada, root)
		tryPostponeTask(ada.Client, root, "2027-03-24").Is(t, 200)

		next := *bob.Patch(root, completeTaskPatch).NextTaskID
		want := []string{"pack pending 2027-03-27..2027-03-28 18:00", "pack/socks pending"}
		assert.Equal(t, want, outlineBelow(t, ada, next))
		assert.Equal(t, before, outlineBelow(t, ada, root))
		assert.Empty(t, outlineBelow(t, bob, next), "the copies are their owner's")

		for _, remove := range []func(*testing.T, *st.Client, int64) st.Result[*client.DeleteTaskReply]{nil, tryTrashTask, tryPurgeTask} {
			if remove != nil {
				remove(t, ada.Client, next).Is(t, 200)
			}
			ada.Patch(root, client.TaskPatch{Status: new(client.TaskStatusPending)})
			assert.Equal(t, want, outlineBelow(t, ada, complete(root)))
		}
	})

	t.Run("only on request", func(t *testing.T) {
		root := ada.Patch(ada.Create(weekly).ID, client.TaskPatch{RepeatSubtasks: new(false)}).ID
		add(root, "once", client.TaskInput{DueDate: st.Value("2027-03-21")})
		trySkipTask(ada.Client, root).Is(t, 200)
		assert.Equal(t, []string{"once pending 2027-03-21"}, outlineBelow(t, ada, root))
		assert.Empty(t, outlineBelow(t, ada, complete(root)))
	})

	t.Run("start their own series over", func(t *testing.T) {
		root := ada.Create(weekly).ID
		first := add(root, "water", client.TaskInput{DueDate: st.Value("2027-03-16"), Recurrence: st.Value("FREQ=DAILY;INTERVAL=2;COUNT=3")})
		tryPostponeTask(ada.Client, first, "2027-03-17").Is(t, 200)
		second := complete(first)
		complete(second)
		tryTrashTask(t, ada.Client, second).Is(t, 200)

		next := complete(root)
		require.Equal(t, []string{"water pending 2027-03-23"}, outlineBelow(t, ada, next))
		last := ada.Patch(complete(complete(queryTasks(t, ada.Client, fmt.Sprint("parentId=", next)).Items[0].ID)), completeTaskPatch)
		assert.Equal(t, new("2027-03-27"), last.DueDate)
		assert.Nil(t, last.NextTaskID)
	})

	t.Run("follow a skip and a move", func(t *testing.T) {
		root, project := ada.Create(weekly).ID, ada.NewProject("Trips")
		add(root, "pack", client.TaskInput{DueDate: st.Value("2027-03-21"), Status: completeTaskPatch.Status})
		trySkipTask(ada.Client, root).Is(t, 200)
		assert.Equal(t, []string{"pack completed 2027-03-28"}, outlineBelow(t, ada, root))

		next := *ada.Patch(root, client.TaskPatch{ProjectID: st.Value(project), Status: completeTaskPatch.Status}).NextTaskID
		assert.Equal(t, []string{"pack pending 2027-04-04"}, outlineBelow(t, ada, next))
		assert.Len(t, queryTasks(t, ada.Client, fmt.Sprint("projectId=", project)).Items, 4)
	})

	t.Run("respect the limits of trees and batches", func(t *testing.T) {
		top := ada.Create(client.TaskInput{}).ID
		root := add(top, "large", weekly)
		require.NoError(t, env.Store.Write(t.Context(), func(tx *store.Tx) (err error) {
			for i := 0; i < 499 && err == nil; i++ {
				err = tx.InsertTask(t.Context(), &store.Task{OwnerID: ada.ID, ParentID: &root, Title: "x", TimeZone: "UTC"})
			}
			return err
		}))
		ada.TryPatch(root, completeTaskPatch).Fails(t, 409, "LIMIT_REACHED")
		assert.Nil(t, ada.Get(root).NextTaskID)

		// Three moves of 500 tasks and 499 copies leave no room for more.
		moveTo := func(project int64) client.BatchOperation {
			return client.BatchOperation{Op: "update", ID: &root, Task: &client.TaskPatch{ParentID: st.Null[int64](), ProjectID: st.Value(project)}}
		}
		here, there := moveTo(ada.NewProject("Here")), moveTo(ada.NewProject("There"))
		done := client.BatchOperation{Op: "update", ID: &root, Task: &completeTaskPatch}
		refusal := tryTaskBatch(t, ada.Client, "large", here, there, here, done, done, done).Fails(t, 409, "LIMIT_REACHED")
		assert.Equal(t, []string{"operations[5]"}, st.Fields(refusal))
	})
}
