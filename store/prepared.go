package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

const preparedPerConnection = 64

// preparingConnector makes connections that keep their latest statements
// prepared. The cache sits below database/sql because there it needs no lock,
// works inside transactions and under GORM, and cannot close a statement that
// another goroutine is using.
type preparingConnector struct {
	driver.Connector
	setUp      sessionSetUp
	statements *atomic.Int64
}

// driverConn is what both drivers implement.
type driverConn interface {
	driver.Conn
	driver.ConnBeginTx
	driver.ConnPrepareContext
	driver.ExecerContext
	driver.QueryerContext
	driver.Pinger
	driver.SessionResetter
	driver.Validator
}

type driverStmt interface {
	driver.Stmt
	driver.StmtExecContext
	driver.StmtQueryContext
}

// sessionSetUp readies a new connection. It may be nil.
type sessionSetUp func(context.Context, driverConn) error

func connect(ctx context.Context, connector driver.Connector, setUp sessionSetUp) (driverConn, error) {
	raw, err := connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	conn, ok := raw.(driverConn)
	if !ok {
		return nil, errors.Join(fmt.Errorf("%T lacks context support", raw), raw.Close())
	}
	if setUp != nil {
		if err := setUp(ctx, conn); err != nil {
			return nil, errors.Join(err, conn.Close())
		}
	}
	return conn, nil
}

func execAll(ctx context.Context, conn driverConn, statements ...string) error {
	for _, statement := range statements {
		if _, err := conn.ExecContext(ctx, statement, nil); err != nil {
			return err
		}
	}
	return nil
}

func (c *preparingConnector) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := connect(ctx, c.Connector, c.setUp)
	if err != nil {
		return nil, err
	}
	prepared, err := simplelru.NewLRU(preparedPerConnection, func(_ string, stmt driverStmt) { _ = stmt.Close() })
	if err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	return &preparingConn{driverConn: conn, prepared: prepared, statements: c.statements}, nil
}

type preparingConn struct {
	driverConn
	prepared   *simplelru.LRU[string, driverStmt]
	statements *atomic.Int64
}

func (c *preparingConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	c.statements.Add(1)
	stmt, err := c.prepare(ctx, query)
	if err != nil {
		return nil, err
	}
	return stmt.QueryContext(ctx, args)
}

func (c *preparingConn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	c.statements.Add(1)
	if len(args) == 0 {
		// Schema changes and savepoints, not all of which can be prepared.
		return c.driverConn.ExecContext(ctx, query, nil)
	}
	stmt, err := c.prepare(ctx, query)
	if err != nil {
		return nil, err
	}
	return stmt.ExecContext(ctx, args)
}

func (c *preparingConn) prepare(ctx context.Context, query string) (driverStmt, error) {
	if stmt, ok := c.prepared.Get(query); ok {
		return stmt, nil
	}
	raw, err := c.PrepareContext(ctx, query)
	if err != nil {
		return nil, err
	}
	stmt, ok := raw.(driverStmt)
	if !ok {
		return nil, errors.Join(fmt.Errorf("%T lacks context support", raw), raw.Close())
	}
	c.prepared.Add(query, stmt)
	return stmt, nil
}

func (c *preparingConn) Close() error {
	c.prepared.Purge()
	return c.driverConn.Close()
}
