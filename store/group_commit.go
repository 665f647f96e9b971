package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"sync/atomic"
	"time"
)

const (
	// maxGroupSize bounds how many writes the first of a group waits for.
	maxGroupSize = 64
	// maxChangesInSavepoint counts statements. SQLite keeps every page that a savepoint has changed in
	// a list, and walks that after each statement, so the time grows with the square of their number.
	maxChangesInSavepoint = 2000
)

var (
	errTooLongToShare = errors.New("the write must be the first of its group")
	errPanicked       = errors.New("the write panicked")
)

// groupCommitter is SQLite's one writer. Writes take turns, and those that were
// waiting together share one commit and so one fsync. Nobody is answered before
// that commit. Each but the first runs in a savepoint, so that it can fail alone.
type groupCommitter struct {
	pool *sql.DB
	// turn is a lock that is handed on first come, first served.
	turn    chan struct{}
	waiting atomic.Int64
	open    *commitGroup // guarded by turn
}

type commitGroup struct {
	tx       *sql.Tx
	size     int
	err      error
	finished chan struct{}
}

func newGroupCommitter(pool *sql.DB) *groupCommitter {
	return &groupCommitter{pool: pool, turn: make(chan struct{}, 1)}
}

func (c *groupCommitter) transact(ctx context.Context, fn func(connection) error) error {
	// A waiter never leaves the queue, because the write before it leaves the commit to it.
	// Those before it have earlier deadlines, so another process's lock cannot hold it past its own.
	deadline := time.Now().Add(lockPatience)
	c.waiting.Add(1)
	c.turn <- struct{}{}
	c.waiting.Add(-1)

	group, err := c.takeTurn(context.WithoutCancel(ctx), deadline, fn)
	if group == nil {
		return err
	}
	// A refusal waits too: it may rest on what an earlier write of the group did.
	<-group.finished
	return cmp.Or(group.err, err)
}

func (c *groupCommitter) takeTurn(ctx context.Context, deadline time.Time, fn func(connection) error) (*commitGroup, error) {
	defer func() { <-c.turn }()

	group, err := c.join(ctx, deadline, fn)
	if errors.Is(err, errTooLongToShare) {
		c.finishGroup()
		return c.join(ctx, deadline, fn)
	}
	return group, err
}

// join runs fn in the open group or a new one, and finishes that unless another write will.
func (c *groupCommitter) join(ctx context.Context, deadline time.Time, fn func(connection) error) (*commitGroup, error) {
	if c.open == nil {
		var tx *sql.Tx
		err := whileLocked(deadline, func() (err error) {
			tx, err = c.pool.BeginTx(ctx, nil)
			return err
		})
		if err != nil {
			return nil, classifySQLite(err)
		}
		c.open = &commitGroup{tx: tx, finished: make(chan struct{})}
	}
	group := c.open
	group.size++
	defer func() {
		if group.err != nil || group.size >= maxGroupSize || c.waiting.Load() == 0 {
			c.finishGroup()
		}
	}()
	if group.size == 1 {
		return group, group.runFirst(fn)
	}
	return group, group.runInSavepoint(ctx, fn)
}

func (c *groupCommitter) finishGroup() {
	if group := c.open; group != nil {
		c.open = nil
		group.finish()
	}
}

// runFirst fails the whole group with fn, since nothing else is in it yet.
func (g *commitGroup) runFirst(fn func(connection) error) error {
	g.err = errPanicked // unless fn returns
	g.err = fn(g.tx)
	return g.err
}

// runInSavepoint undoes fn alone when it fails, panics or turns out too long.
func (g *commitGroup) runInSavepoint(ctx context.Context, fn func(connection) error) (err error) {
	if _, err := g.tx.ExecContext(ctx, "SAVEPOINT one_write"); err != nil {
		g.err = classifySQLite(err)
		return g.err
	}
	ending := "ROLLBACK TO one_write; RELEASE one_write"
	defer func() {
		// After some failures, such as a full disk, SQLite has undone the whole group.
		if _, endErr := g.tx.ExecContext(ctx, ending); endErr != nil {
			g.err = markAs(ErrUnavailable, endErr)
			if errors.Is(err, ErrFull) {
				g.err = err
			}
		}
	}()
	short := &shortWrite{connection: g.tx}
	err = fn(short)
	if short.tooLong() {
		return errTooLongToShare // whatever fn made of that error
	}
	if err == nil {
		ending = "RELEASE one_write"
	}
	return err
}

func (g *commitGroup) finish() {
	defer close(g.finished)
	if g.err != nil {
		_ = g.tx.Rollback() // fails only when SQLite has rolled back already
		return
	}
	g.err = classifySQLite(g.tx.Commit())
}

// shortWrite refuses any change beyond what a savepoint can bear.
type shortWrite struct {
	connection
	changes int
}

func (w *shortWrite) tooLong() bool { return w.changes > maxChangesInSavepoint }

func (w *shortWrite) ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error) {
	if w.changes++; w.tooLong() {
		return nil, errTooLongToShare
	}
	return w.connection.ExecContext(ctx, query, args...)
}
