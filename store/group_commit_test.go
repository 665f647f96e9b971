package store

import (
	"context"
	"database/sql"
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"modernc.org/sqlite"
)

// writerQueue has writes reach a groupCommitter in a known order.
type writerQueue struct {
	*groupCommitter
	t *testing.T
}

func newWriterQueue(t *testing.T) writerQueue {
	connector, err := sqlite.NewConnector(sqliteDSN(t.TempDir() + "/test.db"))
	require.NoError(t, err)
	pool := sql.OpenDB(connector)
	t.Cleanup(func() { _ = pool.Close() })
	_, err = pool.ExecContext(t.Context(), "CREATE TABLE notes (author TEXT)")
	require.NoError(t, err)
	q := writerQueue{newGroupCommitter(pool), t}
	q.turn <- struct{}{}
	return q
}

// add queues a write, and returns where its outcome will be.
func (q writerQueue) add(fn func(connection) error) <-chan error {
	outcome, ahead := make(chan error, 1), q.waiting.Load()
	go func() {
		defer func() {
			if recover() != nil {
				outcome <- errPanicked
			}
		}()
		outcome <- q.transact(context.Background(), fn)
	}()
	require.Eventually(q.t, func() bool { return q.waiting.Load() > ahead }, 10*time.Second, time.Millisecond)
	return outcome
}

func (q writerQueue) start() { <-q.turn }

func (q writerQueue) notesBy(author string) (count int) {
	require.NoError(q.t, q.pool.QueryRowContext(q.t.Context(), "SELECT COUNT(*) FROM notes WHERE author = ?", author).Scan(&count))
	return count
}

func writeNotes(author string, count int, then func() error) func(connection) error {
	return func(conn connection) error {
		for range count {
			if _, err := conn.ExecContext(context.Background(), "INSERT INTO notes VALUES (?)", author); err != nil {
				return errors.New("an error that hides its cause")
			}
		}
		return then()
	}
}

func succeed() error { return nil }

func TestTheFirstWriteOfAGroupFailsAlone(t *testing.T) {
	t.Parallel()
	q, errRefused := newWriterQueue(t), errors.New("refused")
	refused := q.add(writeNotes("refused", 1, func() error { return errRefused }))
	panicked := q.add(writeNotes("panicked", 1, func() error { panic("a bug") }))
	last := q.add(writeNotes("last", 1, succeed))
	q.start()

	require.ErrorIs(t, <-refused, errRefused)
	require.ErrorIs(t, <-panicked, errPanicked)
	require.NoError(t, <-last)
	assert.Equal(t, []int{0, 0, 1}, []int{q.notesBy("refused"), q.notesBy("panicked"), q.notesBy("last")})
}

func TestALongWriteStartsAGroupOfItsOwn(t *testing.T) {
	t.Parallel()
	const notes = maxChangesInSavepoint + 1
	for outcome, kept := range map[error]int{nil: notes, errors.New("refused"): 0} {
		q := newWriterQueue(t)
		before := q.add(writeNotes("before", 1, succeed))
		long := q.add(writeNotes("long", notes, func() error {
			select {
			case err := <-before:
				assert.NoError(t, err)
			case <-time.After(10 * time.Second):
				t.Error("the write before the long one is still waiting for it")
			}
			return outcome
		}))
		after := q.add(writeNotes("after", 1, succeed))
		q.start()

		require.Equal(t, outcome, <-long)
		require.NoError(t, <-after)
		assert.Equal(t, []int{1, kept, 1}, []int{q.notesBy("before"), q.notesBy("long"), q.notesBy("after")})
	}
}
