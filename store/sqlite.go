package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"github.com/pressly/goose/v3"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/taskwell/taskwell/store/internal/wal"
)

// SQLiteFile is the name of the embedded database in the data directory.
const SQLiteFile = "taskwell.db"

const (
	sqliteMigrations = "migrations/sqlite"
	// lockPatience is how long a write waits for another process, which leaves time to answer 503 within five seconds.
	lockPatience = 4 * time.Second
)

func openSQLite(ctx context.Context, dataDir string, statements *atomic.Int64) (*engine, error) {
	path, err := createPrivately(dataDir, SQLiteFile)
	if err != nil {
		return nil, fmt.Errorf("prepare the data directory: %w", err)
	}
	if err := checkLog(ctx, path); err != nil {
		return nil, err
	}
	// A reader drops its page cache after every write, so a large one only costs memory.
	readers, err := sqlite.NewConnector(sqliteDSN(path, "query_only(1)", "cache_size(-400)"))
	if err != nil {
		return nil, err
	}
	writer, err := sqlite.NewConnector(sqliteDSN(path,
		"journal_mode(WAL)", "synchronous(FULL)", "foreign_keys(1)", "cache_size(-2500)",
		"wal_autocheckpoint(4000)", "journal_size_limit(33554432)"))
	if err != nil {
		return nil, err
	}

	readPool := sql.OpenDB(&preparingConnector{Connector: readers, statements: statements})
	size := max(4, runtime.GOMAXPROCS(0))
	readPool.SetMaxOpenConns(size)
	readPool.SetMaxIdleConns(size)
	// SQLite would give each write in the queue the whole timeout anew, so whileLocked does the waiting.
	neverWait := func(ctx context.Context, conn driverConn) error { return execAll(ctx, conn, "PRAGMA busy_timeout = 0") }
	writePool := sql.OpenDB(&preparingConnector{Connector: writer, setUp: neverWait, statements: statements})
	writePool.SetMaxOpenConns(1)

	return &engine{
		description: "SQLite (" + path + ")",
		dialect:     goose.DialectSQLite3,
		migrations:  sqliteMigrations,
		pool:        readPool,
		transact:    newGroupCommitter(writePool).transact,
		migrate: func(ctx context.Context, fn func(*sql.DB) error) error {
			return whileLocked(time.Now().Add(lockPatience), func() error {
				return wal.Stamped(ctx, writePool, func() error { return fn(writePool) })
			})
		},
		// The writer closes last, so that it folds the log back into the database file.
		close:     func() error { return errors.Join(readPool.Close(), writePool.Close()) },
		classify:  classifySQLite,
		indexHint: "INDEXED BY %s",
		byID:      "NOT INDEXED",
		// With a bare placeholder SQLite plans the statement again on every run.
		rowCount: "CAST(? AS INTEGER)",
	}, nil
}

// whileLocked repeats step until the deadline, and at least once, while another process holds the write lock.
func whileLocked(deadline time.Time, step func() error) error {
	for pause := time.Millisecond; ; pause = min(2*pause, 20*time.Millisecond) {
		err := step()
		if !isBusy(err) {
			return err
		}
		if time.Now().After(deadline) {
			return markAs(ErrUnavailable, fmt.Errorf("another process holds the write lock: %w", err))
		}
		time.Sleep(pause)
	}
}

// checkLog comes before the database at path is opened, since that applies the log.
func checkLog(ctx context.Context, path string) error {
	err := wal.Check(ctx, path, sqliteDSN(path)+"&mode=ro&immutable=1")
	if errors.Is(err, wal.ErrForeign) {
		return fmt.Errorf("%[1]s-wal was not written for the %[2]s beside it, and would undo or damage that; "+
			`if that is a backup which you want to serve, delete %[2]s-wal and %[2]s-shm, or use "taskwell restore"`, path, filepath.Base(path))
	}
	return err
}

// createPrivately makes sure that dir/name exists, and that only its owner can
// read it if it is new. SQLite gives its side files the same permissions.
func createPrivately(dir, name string) (string, error) {
	path, err := filepath.Abs(filepath.Join(dir, name))
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	// O_EXCL, because closing any descriptor of a file drops the process's locks on it.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if errors.Is(err, os.ErrExist) {
		return path, nil
	}
	if err != nil {
		return "", err
	}
	return path, file.Close()
}

func sqliteDSN(path string, pragmas ...string) string {
	query := url.Values{
		"_txlock": {"immediate"},
		"_pragma": append([]string{"busy_timeout(4000)", "temp_store(MEMORY)"}, pragmas...),
	}
	// A Windows path starts with its drive, and a URI's path with a slash.
	uriPath := "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")
	return (&url.URL{Scheme: "file", Path: uriPath, RawQuery: query.Encode()}).String()
}

// primaryCode masks the extended part of a result code.
const primaryCode = 0xff

func isBusy(err error) bool {
	failure, ok := errors.AsType[*sqlite.Error](err)
	return ok && failure.Code()&primaryCode == sqlite3.SQLITE_BUSY
}

func classifySQLite(err error) error {
	failure, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return err
	}
	switch failure.Code() {
	case sqlite3.SQLITE_CONSTRAINT_UNIQUE, sqlite3.SQLITE_CONSTRAINT_PRIMARYKEY:
		return markAs(ErrDuplicate, err)
	case sqlite3.SQLITE_CONSTRAINT_FOREIGNKEY:
		return markAs(ErrNotFound, err)
	case sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_SHMSIZE:
		return markAs(ErrFull, err)
	}
	switch failure.Code() & primaryCode {
	case sqlite3.SQLITE_BUSY, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY:
		return markAs(ErrUnavailable, err)
	}
	return err
}
