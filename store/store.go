// Package store keeps Taskwell's data in SQLite or MySQL. It knows nothing of
// HTTP or of who may do what, apart from which tasks a list may show.
//
// Reads are methods of Queries, which both Store and Tx embed. Writes are
// methods of Tx, and Store.Write is the only way to get one.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"github.com/pressly/goose/v3"
)

// Options say where the data lives.
type Options struct {
	// DatabaseURL selects MySQL. Without it the data is in SQLite, in DataDir.
	DatabaseURL string
	DataDir     string
	// MaxConnections caps the connections to MySQL. Zero is 20, or fewer where the server allows fewer.
	MaxConnections int
	// Now defaults to time.Now.
	Now func() time.Time
}

// Store is an open database. It is safe for concurrent use.
type Store struct {
	Queries
	now        func() time.Time
	observer   Observer
	statements atomic.Int64
}

// engine is all that differs between SQLite and MySQL.
type engine struct {
	description string
	dialect     goose.Dialect
	migrations  string

	// pool serves the reads.
	pool *sql.DB
	// readTimeout bounds a read, the wait for a connection included. Zero is unbounded.
	readTimeout time.Duration
	// transact runs fn in a transaction, and returns once that is durable or undone.
	transact func(ctx context.Context, fn func(connection) error) error
	// migrate runs fn on one connection without timeouts, while no other instance does.
	// It comes before any other use of the engine.
	migrate func(ctx context.Context, fn func(*sql.DB) error) error
	close   func() error
	// classify turns a driver's error into one of this package's.
	classify func(error) error

	// rowLocks is false where there is only one writer at a time.
	rowLocks bool
	// indexHint formats an index name as the hint that makes a query use it.
	indexHint string
	// byID is the hint that makes a query look rows up by their id.
	byID string
	// rowCount is the placeholder for the number in a LIMIT or OFFSET.
	rowCount string
}

// Open connects to the database and brings its schema up to date.
func Open(ctx context.Context, opts Options) (*Store, error) {
	s := &Store{now: opts.Now, observer: noObserver{}}
	if s.now == nil {
		s.now = time.Now
	}

	var err error
	if s.sizes, err = lru.New[int64, measuredProjects](projectSizesUsers); err != nil {
		return nil, err
	}
	if opts.DatabaseURL != "" {
		s.engine, err = openMySQL(opts.DatabaseURL, opts.MaxConnections, &s.statements)
	} else {
		s.engine, err = openSQLite(ctx, opts.DataDir, &s.statements)
	}
	if err != nil {
		return nil, err
	}
	s.conn, s.timeout = s.engine.pool, s.engine.readTimeout

	if s.gorm, err = openGORM(s.engine); err == nil {
		err = s.migrate(ctx)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("open %s: %w", s, err), s.Close())
	}
	return s, nil
}

// Close closes the database. Writes must have finished.
func (s *Store) Close() error { return s.engine.close() }

// String names the engine and the database, without credentials.
func (s *Store) String() string { return s.engine.description }

// Ping checks that the database answers a query.
func (s *Store) Ping(ctx context.Context) error {
	_, err := s.queryInt(ctx, "SELECT COALESCE(MAX(id), 0) FROM users")
	return err
}

// Pool is the connection pool, for its statistics.
func (s *Store) Pool() *sql.DB { return s.engine.pool }

// Statements is how many SQL statements have run since Open.
func (s *Store) Statements() int64 { return s.statements.Load() }
