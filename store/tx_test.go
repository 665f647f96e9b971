package store_test

import (
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

// addAccount inserts a user and, in the same write, runs then if there is one.
func addAccount(t *testing.T, s *store.Store, name string, then func() error) (int64, error) {
	user := &store.User{Email: name + "@example.com", Role: store.RoleUser, TimeZone: "UTC"}
	err := s.Write(t.Context(), func(tx *store.Tx) error {
		if err := tx.InsertUser(t.Context(), user); err != nil || then == nil {
			return err
		}
		return then()
	})
	return user.ID, err
}

func TestAFailingOrPanickingWriteUndoesOnlyItself(t *testing.T) {
	t.Parallel()
	s, errRefused := storetest.Open(t, storetest.Options(t)), errors.New("refused")
	const writes = 12
	var started, finished sync.WaitGroup
	started.Add(writes)
	// Whichever write is first waits for the others to queue, so that on SQLite they share its commit.
	queued := sync.OnceFunc(func() {
		started.Wait()
		time.Sleep(50 * time.Millisecond)
	})
	for i := range writes {
		finished.Go(func() {
			started.Done()
			write := func(outcome func() error) error {
				_, err := addAccount(t, s, fmt.Sprint(i), func() error { queued(); return outcome() })
				return err
			}
			switch i % 3 {
			case 0:
				assert.NoError(t, write(func() error { return nil }))
			case 1:
				assert.ErrorIs(t, write(func() error { return errRefused }), errRefused)
			case 2:
				assert.PanicsWithValue(t, "a bug", func() { _ = write(func() error { panic("a bug") }) })
			}
		})
	}
	finished.Wait()

	for i := range writes {
		if _, err := s.UserByEmail(t.Context(), fmt.Sprint(i, "@example.com")); i%3 == 0 {
			assert.NoError(t, err, "write %d", i)
		} else {
			assert.ErrorIs(t, err, store.ErrNotFound, "write %d", i)
		}
	}
}

func TestIDsAreNotReused(t *testing.T) {
	t.Parallel()
	opts, ctx := storetest.Options(t), t.Context()
	// Each round opens the store, creates one of everything and deletes it all.
	round := func() (ids []int64) {
		s, err := store.Open(ctx, opts)
		require.NoError(t, err)
		defer func() { require.NoError(t, s.Close()) }()
		user, err := addAccount(t, s, "ada", nil)
		require.NoError(t, err)
		require.NoError(t, s.Write(ctx, func(tx *store.Tx) error {
			task, comment := &store.Task{OwnerID: user, Title: "A task"}, &store.Comment{}
			hook := &store.Webhook{UserID: user, SealedSecret: []byte("sealed")}
			team, err := tx.InsertProject(ctx, &store.Project{}, user)
			require.NoError(t, err)
			require.NoError(t, errors.Join(tx.InsertTask(ctx, task), tx.InsertComment(ctx, task, comment), tx.InsertWebhook(ctx, hook)))
			ids = []int64{user, team.ID, task.ID, comment.ID, hook.ID}
			return errors.Join(tx.DeleteProject(ctx, team), tx.DeleteUser(ctx, user))
		}))
		return ids
	}
	first := round()
	for i, id := range round() {
		assert.Greater(t, id, first[i])
	}
}
