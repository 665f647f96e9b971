package store

import (
	"cmp"
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/pressly/goose/v3"
)

//go:embed migrations
var migrations embed.FS

const progressInterval = 10 * time.Second

func (s *Store) migrate(ctx context.Context) error {
	return s.engine.migrate(ctx, func(db *sql.DB) error {
		tables, err := tablesOf(ctx, db, s.engine.dialect)
		if err != nil {
			return err
		}
		if slices.Contains(tables, unfinishedCopy) {
			return errUnfinishedCopy
		}
		return upgrade(ctx, db, s.engine.dialect, s.engine.migrations)
	})
}

// upgrade applies those of the migrations in folder that db lacks.
func upgrade(ctx context.Context, db *sql.DB, dialect goose.Dialect, folder string) (err error) {
	if dialect == goose.DialectSQLite3 {
		// A new index is sorted first, which must not need its whole size in memory.
		if _, err := db.ExecContext(ctx, "PRAGMA temp_store = FILE"); err != nil {
			return err
		}
		defer func() {
			_, resetErr := db.ExecContext(context.WithoutCancel(ctx), "PRAGMA temp_store = MEMORY")
			err = cmp.Or(err, resetErr)
		}()
	}
	return whileTablesAreHeld(ctx, func() error {
		if dialect == goose.DialectMySQL {
			if err := dropEmptyVersionTable(ctx, db); err != nil {
				return err
			}
		}
		provider, err := migrator(ctx, db, dialect, folder)
		if err != nil {
			return err
		}
		return applyPending(ctx, db, provider)
	})
}

// applyPending logs its progress, unless the database is new and so has nothing that could take long.
func applyPending(ctx context.Context, db *sql.DB, provider *goose.Provider) error {
	current, known, err := provider.GetVersions(ctx)
	if err != nil {
		return err
	}
	if current == 0 {
		_, err = provider.Up(ctx)
		return err
	}
	for version := current + 1; version <= known; version++ {
		// Goose cannot run this: a migration without a transaction would need a second connection.
		if version == indexesSignatures {
			if err := signTasks(ctx, db); err != nil {
				return err
			}
		}
		stop := logUntilStopped("migrating the database", "version", version, "of", known)
		_, err := provider.UpTo(ctx, version)
		if stop(); err != nil {
			return err
		}
	}
	return nil
}

// logUntilStopped logs a message now, and again at intervals with the time since.
func logUntilStopped(message string, attributes ...any) (stop func()) {
	log, started, stopped := slog.With(attributes...), time.Now(), make(chan struct{})
	log.Info(message)
	go func() {
		for {
			select {
			case <-stopped:
				return
			case <-time.After(progressInterval):
				log.Info(message, "elapsed", time.Since(started).Round(time.Second).String())
			}
		}
	}()
	return func() { close(stopped) }
}

// migrator returns what applies the migrations in folder, unless db is ahead of them.
func migrator(ctx context.Context, db *sql.DB, dialect goose.Dialect, folder string) (*goose.Provider, error) {
	files, err := migrationFilesFor(ctx, db, dialect, folder)
	if err != nil {
		return nil, err
	}
	provider, err := goose.NewProvider(dialect, db, files, goose.WithDisableGlobalRegistry(true), goose.WithGoMigrations(labelKeysMigration()))
	if err != nil {
		return nil, err
	}
	current, known, err := provider.GetVersions(ctx)
	if err != nil {
		return nil, err
	}
	if current > known {
		return nil, fmt.Errorf("its schema has version %d and this Taskwell knows only %d; run a newer release", current, known)
	}
	return provider, nil
}

// whileTablesAreHeld repeats a step of the migration for as long as MySQL refuses
// it a lock. In the pauses, the requests of other instances go through.
func whileTablesAreHeld(ctx context.Context, step func() error) error {
	for {
		err := step()
		if mysqlNumber(err) != mysqlLockWaitTimeout && !errors.Is(classifyMySQL(err), errDeadlock) {
			return err
		}
		slog.Warn("the migration waits for a table that a long transaction or a backup holds", "error", err)
		select {
		case <-ctx.Done():
			return err
		case <-time.After(3 * time.Second):
		}
	}
}

// dropEmptyVersionTable undoes a first start that was cut off after MySQL had
// committed goose's table and before its first row. Goose cannot go on from there.
func dropEmptyVersionTable(ctx context.Context, db *sql.DB) error {
	tables, err := tablesOf(ctx, db, goose.DialectMySQL)
	if err != nil || !slices.Contains(tables, goose.DefaultTablename) {
		return err
	}
	versions, err := countRows(ctx, db, goose.DefaultTablename)
	if err == nil && versions == 0 {
		_, err = db.ExecContext(ctx, "DROP TABLE "+goose.DefaultTablename)
	}
	return err
}

// tablesOf lists a database's tables by name, without the engine's own.
func tablesOf(ctx context.Context, db *sql.DB, dialect goose.Dialect) ([]string, error) {
	query := "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' ORDER BY 1"
	if dialect == goose.DialectMySQL {
		query = "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() ORDER BY 1"
	}
	rows, err := db.QueryContext(ctx, query)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	var tables []string
	for rows.Next() {
		var name string
		if err := rows.Scan(&name); err != nil {
			return nil, err
		}
		tables = append(tables, name)
	}
	return tables, rows.Err()
}

func countRows(ctx context.Context, db *sql.DB, table string) (count int64, err error) {
	err = db.QueryRowContext(ctx, "SELECT COUNT(*) FROM "+quoted(table)).Scan(&count)
	return count, err
}

// quoted is a table's or column's name as both engines read it.
func quoted(name string) string { return "`" + name + "`" }
