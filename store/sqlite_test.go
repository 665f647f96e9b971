package store_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"modernc.org/sqlite"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestAForeignWriteLockHoldsNoWriteBeyondItsOwnDeadline(t *testing.T) {
	t.Parallel()
	opts := store.Options{DataDir: t.TempDir()}
	s := storetest.Open(t, opts)
	foreign, err := storetest.SQL(t, opts).Conn(t.Context())
	require.NoError(t, err)
	defer foreign.Close()
	_, err = foreign.ExecContext(t.Context(), "BEGIN IMMEDIATE")
	require.NoError(t, err)

	var queued sync.WaitGroup
	for i := range 100 {
		queued.Go(func() {
			started := time.Now()
			_, err := addAccount(t, s, fmt.Sprint(i), nil)
			assert.ErrorIs(t, err, store.ErrUnavailable)
			assert.Less(t, time.Since(started), 5*time.Second)
		})
	}
	assert.NoError(t, s.Ping(t.Context()), "reads go on")
	assert.NoError(t, storetest.Open(t, opts).Ping(t.Context()), "and so does a start")
	assert.NoError(t, store.Backup(t.Context(), opts.DataDir, filepath.Join(t.TempDir(), "backup.db")), "and a backup")

	time.Sleep(2 * time.Second)
	late := make(chan error)
	go func() {
		_, err := addAccount(t, s, "late", nil)
		late <- err
	}()
	queued.Wait()
	_, err = foreign.ExecContext(t.Context(), "ROLLBACK")
	require.NoError(t, err)
	assert.NoError(t, <-late, "a write that came later still had time")
}

func copyFile(t *testing.T, from, to string) {
	t.Helper()
	content, err := os.ReadFile(from)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(to, content, 0o600))
}

func databaseIn(opts store.Options) string { return filepath.Join(opts.DataDir, store.SQLiteFile) }

// asIfKilled copies the files of a store that is open.
func asIfKilled(t *testing.T, open store.Options) store.Options {
	t.Helper()
	left := store.Options{DataDir: t.TempDir()}
	for _, suffix := range []string{"", "-wal"} {
		copyFile(t, databaseIn(open)+suffix, databaseIn(left)+suffix)
	}
	return left
}

func addLongTask(t *testing.T, s *store.Store, owner int64, length int) {
	t.Helper()
	require.NoError(t, s.Write(t.Context(), func(tx *store.Tx) error {
		return tx.InsertTask(t.Context(), &store.Task{OwnerID: owner, Title: "A task", Description: new(strings.Repeat("x", length))})
	}))
}

func countTasks(t *testing.T, opts store.Options) (count int) {
	t.Helper()
	s, err := store.Open(t.Context(), opts)
	require.NoError(t, err)
	require.NoError(t, s.Pool().QueryRow("SELECT COUNT(*) FROM tasks").Scan(&count))
	require.NoError(t, s.Close())
	return count
}

// backUpAsSQLiteDoes is the .backup command of SQLite's shell.
func backUpAsSQLiteDoes(t *testing.T, opts store.Options, to string) {
	conn, err := storetest.SQL(t, opts).Conn(t.Context())
	require.NoError(t, err)
	defer conn.Close()
	require.NoError(t, conn.Raw(func(raw any) error {
		backup, err := raw.(interface {
			NewBackup(string) (*sqlite.Backup, error)
		}).NewBackup(to)
		require.NoError(t, err)
		_, err = backup.Step(-1)
		require.NoError(t, err)
		return backup.Finish()
	}))
}

func TestALogIsNotAppliedToABackup(t *testing.T) {
	t.Parallel()
	live, backups, ctx := store.Options{DataDir: t.TempDir()}, t.TempDir(), t.Context()
	s, err := store.Open(ctx, live)
	require.NoError(t, err)
	owner, err := addAccount(t, s, "ada", nil)
	require.NoError(t, err)
	addLongTask(t, s, owner, 1)
	require.NoError(t, s.Close())
	copyFile(t, databaseIn(live), filepath.Join(backups, "copied while stopped"))

	s = storetest.Open(t, live)
	require.NoError(t, store.Backup(ctx, live.DataDir, filepath.Join(backups, "by Taskwell")))
	backUpAsSQLiteDoes(t, live, filepath.Join(backups, "by SQLite"))
	copyFile(t, databaseIn(live), filepath.Join(backups, "copied while serving"))
	addLongTask(t, s, owner, 50_000)
	early := asIfKilled(t, live)
	_, err = storetest.SQL(t, live).Exec("PRAGMA wal_checkpoint(RESTART)")
	require.NoError(t, err)
	addLongTask(t, s, owner, 1)
	late := asIfKilled(t, live)

	for name, killed := range map[string]store.Options{
		"copied while stopped": early, "by Taskwell": early, "by SQLite": early, "copied while serving": late,
	} {
		left, backup := asIfKilled(t, killed), filepath.Join(backups, name)
		copyFile(t, backup, databaseIn(left))
		_, err := store.Open(ctx, left)
		require.ErrorContains(t, err, databaseIn(left)+"-wal", name)
		require.ErrorContains(t, store.Backup(ctx, left.DataDir, filepath.Join(t.TempDir(), "new.db")), "-wal", name)

		restored := asIfKilled(t, left)
		_, err = store.Restore(ctx, restored.DataDir, backup)
		require.NoError(t, err, name)
		assert.Equal(t, 1, countTasks(t, restored), name)
		require.NoError(t, os.Remove(databaseIn(left)+"-wal"))
		assert.Equal(t, 1, countTasks(t, left), "the refusal changed nothing")
	}
}

func TestAKilledServersOwnLogIsAlwaysApplied(t *testing.T) {
	t.Parallel()
	live, random := store.Options{DataDir: t.TempDir()}, rand.New(rand.NewPCG(1, 2))
	s, direct := storetest.Open(t, live), storetest.SQL(t, live)
	owner, err := addAccount(t, s, "ada", nil)
	require.NoError(t, err)
	for step := range 60 {
		switch statements := []string{
			"PRAGMA wal_checkpoint(PASSIVE)", "DELETE FROM tasks WHERE id % 2 = 0", "VACUUM", "ANALYZE",
			fmt.Sprintf("CREATE INDEX own_%d ON tasks (title)", step),
		}; random.IntN(4) {
		case 0:
			countTasks(t, live) // a command starts and ends
		case 1:
			addLongTask(t, s, owner, random.IntN(20_000))
		default:
			_, err := direct.Exec(statements[random.IntN(len(statements))])
			require.NoError(t, err)
		}
		var want int
		require.NoError(t, direct.QueryRow("SELECT COUNT(*) FROM tasks").Scan(&want))
		left := asIfKilled(t, live)
		log, err := os.OpenFile(databaseIn(left)+"-wal", os.O_APPEND|os.O_WRONLY, 0)
		require.NoError(t, err)
		_, err = log.WriteString(strings.Repeat("torn", random.IntN(2000)))
		require.NoError(t, err)
		require.NoError(t, log.Close())
		require.Equal(t, want, countTasks(t, left), "step %d", step)
	}
}
