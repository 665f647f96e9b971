package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"sync/atomic"
	"time"
)

// maxGroupSize bounds how many writes the first of a group waits for.
const maxGroupSize = 64

// groupCommitter is SQLite's one writer. Writes take turns, each in a savepoint
// of its own, and those that were waiting together share one commit and so one
// fsync. Nobody is answered before that commit.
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
			c.open = nil
			group.finish()
		}
	}()
	return group, group.run(ctx, fn)
}

// run undoes fn alone when it fails or panics.
func (g *commitGroup) run(ctx context.Context, fn func(connection) error) (err error) {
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
	if err = fn(g.tx); err == nil {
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
