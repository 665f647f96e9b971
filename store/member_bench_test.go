package store_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

// Leaving hands over all of a member's tasks in one write, so its time must grow no faster than they do.
func BenchmarkLeavingAProject(b *testing.B) {
	for _, tasks := range []int{3000, 30_000} {
		b.Run(fmt.Sprint(tasks, " tasks"), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				s, ctx := storetest.Open(b, storetest.Options(b)), b.Context()
				projectID, leaverID := fillProject(b, s, tasks)
				b.StartTimer()
				require.NoError(b, s.Write(ctx, func(tx *store.Tx) error {
					team, err := tx.LockTeam(ctx, projectID)
					require.NoError(b, err)
					return tx.RemoveMember(ctx, team, team.Member(leaverID))
				}))
			}
		})
	}
}

// fillProject makes a project in which an editor has so many tasks.
func fillProject(b *testing.B, s *store.Store, tasks int) (projectID, editorID int64) {
	ctx, project := b.Context(), &store.Project{Name: "Shared"}
	owner, editor := &store.User{Email: "ada@example.com", Role: store.RoleUser}, &store.User{Email: "bob@example.com", Role: store.RoleUser}
	require.NoError(b, s.Write(ctx, func(tx *store.Tx) error {
		require.NoError(b, tx.InsertUser(ctx, owner))
		require.NoError(b, tx.InsertUser(ctx, editor))
		team, err := tx.InsertProject(ctx, project, owner.ID)
		require.NoError(b, err)
		member, err := tx.Invite(ctx, team, editor.ID, store.ProjectEditor)
		require.NoError(b, err)
		projectID = team.ID
		return tx.Accept(ctx, member)
	}))
	const perWrite = 100
	for range tasks / perWrite {
		require.NoError(b, s.Write(ctx, func(tx *store.Tx) error {
			for i := range perWrite {
				task := &store.Task{OwnerID: editor.ID, ProjectID: &projectID, Title: fmt.Sprint("Task ", i), TimeZone: "UTC"}
				require.NoError(b, tx.InsertTask(ctx, task))
			}
			return nil
		}))
	}
	return projectID, editor.ID
}
