package store

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAWalkGivesEachTaskOnceWhileTasksChangeHands(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	s, err := Open(ctx, Options{DataDir: t.TempDir()})
	require.NoError(t, err)
	defer s.Close()
	ada, bob := &User{Email: "ada@example.com", Role: RoleUser}, &User{Email: "bob@example.com", Role: RoleUser}
	var ids []int64
	require.NoError(t, s.Write(ctx, func(tx *Tx) error {
		require.NoError(t, tx.InsertUser(ctx, ada))
		require.NoError(t, tx.InsertUser(ctx, bob))
		for i := range 9 {
			task := &Task{OwnerID: []int64{ada.ID, bob.ID}[i%2], AssignedTo: &ada.ID, Title: "A task"}
			require.NoError(t, tx.InsertTask(ctx, task))
			ids = append(ids, task.ID)
		}
		return nil
	}))

	var walked []int64
	require.NoError(t, s.walkFeedTasks(ctx, ada.ID, TaskFilter{}, 3, func(tasks []Task) error {
		for _, task := range tasks {
			walked = append(walked, task.ID)
		}
		return s.Write(ctx, func(tx *Tx) error {
			_, err := tx.exec(ctx, "UPDATE tasks SET owner_id = ? - owner_id", ada.ID+bob.ID)
			return err
		})
	}))
	assert.Equal(t, ids, walked)
}
