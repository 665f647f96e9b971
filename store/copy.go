package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/pressly/goose/v3"
)

const (
	// unfinishedCopy is a table that exists from before a copy's first row until
	// after its last check. While it does, Open refuses the database.
	unfinishedCopy = "unfinished_copy"

	// A batch ends with the row that reaches either limit. With a blob's chunk as that
	// row, it fits a max_allowed_packet of 1 MiB.
	copyBatchRows  = 500
	copyBatchBytes = 512 << 10
)

var errUnfinishedCopy = errors.New(`it holds an unfinished copy; run "taskwell copy" again`)

// CopyProgress says how far Copy is with a table.
type CopyProgress struct {
	Table         string
	Copied, Total int64
}

// Copy fills an empty MySQL database with all that the embedded one in dataDir
// holds. It keeps the source to itself meanwhile, so it fails while a server
// uses that, and no write can be left behind. After a failure it can run again.
func Copy(ctx context.Context, dataDir, databaseURL string, report func(CopyProgress)) error {
	target, err := openMySQL(databaseURL, 1, new(atomic.Int64))
	if err != nil {
		return err
	}
	defer func() { _ = target.close() }()

	source, err := openExisting(ctx, dataDir, "locking_mode(EXCLUSIVE)", "foreign_keys(1)")
	if isBusy(err) {
		return errors.New("the embedded database is in use; stop the server first, or what it writes from now on would be lost")
	}
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	if err := upgrade(ctx, source, goose.DialectSQLite3, sqliteMigrations); err != nil {
		return fmt.Errorf("open the embedded database: %w", err)
	}

	// The migration lock keeps out other copies, and servers that start meanwhile.
	err = target.migrate(ctx, func(db *sql.DB) error {
		c := copier{source: source, target: db, report: report}
		return c.run(ctx, target.migrations)
	})
	if err != nil {
		return fmt.Errorf("copy to %s: %w", target.description, err)
	}
	return nil
}

// copier takes tables and columns from the source's schema, so it cannot miss one.
type copier struct {
	source, target *sql.DB
	report         func(CopyProgress)
}

func (c copier) run(ctx context.Context, migrations string) error {
	tables, err := tablesOf(ctx, c.source, goose.DialectSQLite3)
	if err != nil {
		return err
	}
	tables = slices.DeleteFunc(tables, func(table string) bool { return table == goose.DefaultTablename })
	if err := c.claimTarget(ctx, tables); err != nil {
		return err
	}
	if err := upgrade(ctx, c.target, goose.DialectMySQL, migrations); err != nil {
		return err
	}

	if err := c.copyTables(ctx, tables); err != nil {
		return err
	}
	for _, table := range tables {
		if err := c.compareCounts(ctx, table); err != nil {
			return fmt.Errorf("table %s: %w", table, err)
		}
	}
	_, err = c.target.ExecContext(ctx, "DROP TABLE "+unfinishedCopy)
	return err
}

func (c copier) copyTables(ctx context.Context, tables []string) error {
	conn, err := c.target.Conn(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	// The source has checked the keys, so tables can go in any order. No request
	// is served from the target, so none is held up by a wait for a table.
	if _, err := conn.ExecContext(ctx, "SET SESSION foreign_key_checks = 0, lock_wait_timeout = 3600"); err != nil {
		return err
	}
	for _, table := range tables {
		if err := c.copyTable(ctx, conn, table); err != nil {
			return fmt.Errorf("table %s: %w", table, err)
		}
	}
	return nil
}

// claimTarget marks the target as an unfinished copy. It must be one already, or
// hold nothing but Taskwell's tables without rows.
func (c copier) claimTarget(ctx context.Context, ours []string) error {
	found, err := tablesOf(ctx, c.target, goose.DialectMySQL)
	if err != nil || slices.Contains(found, unfinishedCopy) {
		return err
	}
	for _, table := range found {
		if table == goose.DefaultTablename {
			continue
		}
		if !slices.Contains(ours, table) {
			return fmt.Errorf("it is not empty: it has the table %s", table)
		}
		rows, err := countRows(ctx, c.target, table)
		if err != nil {
			return err
		}
		if rows > 0 {
			return fmt.Errorf("it is not empty: the table %s has rows", table)
		}
	}
	_, err = c.target.ExecContext(ctx, "CREATE TABLE "+unfinishedCopy+" (id INT PRIMARY KEY)")
	return err
}

func (c copier) copyTable(ctx context.Context, conn *sql.Conn, table string) error {
	// An earlier attempt may have left rows.
	if _, err := conn.ExecContext(ctx, "TRUNCATE TABLE "+quoted(table)); err != nil {
		return err
	}
	if err := c.copyRows(ctx, conn, table); err != nil {
		return err
	}

	// The highest ids ever given out may belong to rows that are gone.
	var last int64
	err := c.source.QueryRowContext(ctx, "SELECT COALESCE(MAX(seq), 0) FROM sqlite_sequence WHERE name = ?", table).Scan(&last)
	if err == nil && last > 0 {
		_, err = conn.ExecContext(ctx, fmt.Sprintf("ALTER TABLE %s AUTO_INCREMENT = %d", quoted(table), last+1))
	}
	return err
}

func (c copier) copyRows(ctx context.Context, conn *sql.Conn, table string) (err error) {
	progress := CopyProgress{Table: table}
	if progress.Total, err = countRows(ctx, c.source, table); err != nil {
		return err
	}
	rows, err := c.source.QueryContext(ctx, "SELECT * FROM "+quoted(table))
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	columns, err := rows.Columns()
	if err != nil {
		return err
	}
	for i := range columns {
		columns[i] = quoted(columns[i])
	}
	insert := "INSERT INTO " + quoted(table) + " (" + strings.Join(columns, ", ") + ") VALUES "
	oneRow := "(" + repeated("?", len(columns)) + ")"

	for {
		values, count, err := readBatch(rows, len(columns))
		if err != nil || count == 0 {
			return errors.Join(err, rows.Err())
		}
		if _, err := conn.ExecContext(ctx, insert+repeated(oneRow, count), values...); err != nil {
			return err
		}
		progress.Copied += int64(count)
		c.report(progress)
	}
}

// readBatch returns the values of the next rows, one row after the other.
func readBatch(rows *sql.Rows, width int) (values []any, count int, err error) {
	row, targets := make([]any, width), make([]any, width)
	for i := range row {
		targets[i] = &row[i]
	}
	for size := 0; count < copyBatchRows && size < copyBatchBytes && rows.Next(); count++ {
		if err := rows.Scan(targets...); err != nil {
			return nil, 0, err
		}
		for i, value := range row {
			switch value := value.(type) {
			case string:
				size += len(value)
			case []byte:
				size += len(value)
				if value == nil {
					row[i] = []byte{} // an empty blob, which MySQL's driver would take for NULL
				}
			}
		}
		values = append(values, row...)
	}
	return values, count, nil
}

func (c copier) compareCounts(ctx context.Context, table string) error {
	want, err := countRows(ctx, c.source, table)
	if err != nil {
		return err
	}
	got, err := countRows(ctx, c.target, table)
	if err == nil && got != want {
		return fmt.Errorf("the copy has %d rows and the source %d; stop whatever else uses the target, and copy again", got, want)
	}
	return err
}
