package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strings"
	"time"

	gormmysql "gorm.io/driver/mysql"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"
)

// connection is a pool or a transaction.
type connection = gorm.ConnPool

// Queries holds the reads. They work alike inside and outside a transaction.
type Queries struct {
	engine  *engine
	gorm    *gorm.DB
	conn    connection
	timeout time.Duration
	sizes   *projectSizes
}

// statementContext drops cancellation. A statement is never cancelled from
// outside: that would cost MySQL the connection, and SQLite the transaction.
func statementContext(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	ctx = context.WithoutCancel(ctx)
	if timeout == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, timeout)
}

// orm starts a GORM statement. End it with Find rather than Scan or Rows, which
// bypass the timeout and the error mapping.
func (q *Queries) orm(ctx context.Context) *gorm.DB {
	db := q.gorm.WithContext(ctx)
	db.Statement.ConnPool = q.conn
	return db
}

// openGORM uses the MySQL dialect for both engines. SQLite accepts all that it
// writes for this package, so both run the same SQL.
func openGORM(e *engine) (*gorm.DB, error) {
	db, err := gorm.Open(
		gormmysql.New(gormmysql.Config{Conn: e.pool, SkipInitializeWithVersion: true}),
		&gorm.Config{Logger: logger.Discard, SkipDefaultTransaction: true, DisableAutomaticPing: true},
	)
	if err != nil {
		return nil, err
	}
	guard := func(run func(*gorm.DB)) func(*gorm.DB) {
		return func(db *gorm.DB) {
			var timeout time.Duration
			if db.Statement.ConnPool == e.pool {
				timeout = e.readTimeout
			}
			ctx, cancel := statementContext(db.Statement.Context, timeout)
			defer cancel()
			db.Statement.Context = ctx

			run(db)
			if errors.Is(db.Error, gorm.ErrRecordNotFound) {
				db.Error = ErrNotFound
			}
			db.Error = e.classify(db.Error)
		}
	}
	c := db.Callback()
	return db, errors.Join(
		c.Query().Replace("gorm:query", guard(c.Query().Get("gorm:query"))),
		c.Create().Replace("gorm:create", guard(c.Create().Get("gorm:create"))),
		c.Update().Replace("gorm:update", guard(c.Update().Get("gorm:update"))),
		c.Delete().Replace("gorm:delete", guard(c.Delete().Get("gorm:delete"))),
	)
}

// findOne returns the one row that matches, or ErrNotFound.
func findOne[T any](ctx context.Context, q *Queries, where string, args ...any) (*T, error) {
	var row T
	if err := q.orm(ctx).Where(where, args...).Take(&row).Error; err != nil {
		return nil, err
	}
	return &row, nil
}

// updateRow writes every column of row, zero values included.
func updateRow[T any](ctx context.Context, tx *Tx, row *T) error {
	return notFoundIfNoRow(tx.orm(ctx).Model(row).Select("*").Omit("id").UpdateColumns(row))
}

func notFoundIfNoRow(result *gorm.DB) error {
	if result.Error == nil && result.RowsAffected == 0 {
		return ErrNotFound
	}
	return result.Error
}

// eachRow runs hand-written SQL and calls scan for every row, which must not run
// statements of its own.
func (q *Queries) eachRow(ctx context.Context, query string, args []any, scan func(*sql.Rows) error) error {
	ctx, cancel := statementContext(ctx, q.timeout)
	defer cancel()
	rows, err := q.conn.QueryContext(ctx, query, args...)
	if err != nil {
		return q.engine.classify(err)
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		if err := scan(rows); err != nil {
			return q.engine.classify(err)
		}
	}
	return q.engine.classify(rows.Err())
}

// queryInts runs a query for one column of integers.
func (q *Queries) queryInts(ctx context.Context, query string, args ...any) ([]int64, error) {
	var all []int64
	err := q.eachRow(ctx, query, args, func(rows *sql.Rows) error {
		all = append(all, 0)
		return rows.Scan(&all[len(all)-1])
	})
	return all, err
}

// queryInt runs a query for one integer.
func (q *Queries) queryInt(ctx context.Context, query string, args ...any) (int64, error) {
	all, err := q.queryInts(ctx, query, args...)
	if err != nil {
		return 0, err
	}
	if len(all) == 0 {
		return 0, ErrNotFound
	}
	return all[0], nil
}

func (q *Queries) useIndex(name string) string {
	return fmt.Sprintf(q.engine.indexHint, name)
}

// fragment is a piece of SQL with the values of its placeholders.
type fragment struct {
	sql  string
	args []any
}

func sqlf(text string, args ...any) fragment { return fragment{text, args} }

// join puts separator between the parts that are not empty.
func join(separator string, parts ...fragment) fragment {
	var text strings.Builder
	var args []any
	for _, part := range parts {
		if part.sql == "" {
			continue
		}
		if text.Len() > 0 {
			text.WriteString(separator)
		}
		text.WriteString(part.sql)
		args = append(args, part.args...)
	}
	return fragment{text.String(), args}
}

func allOf(conditions ...fragment) fragment { return join(" AND ", conditions...) }

func anyOf(conditions ...fragment) fragment { return join(" OR ", conditions...).within("(", ")") }

func (f fragment) within(before, after string) fragment {
	return fragment{before + f.sql + after, f.args}
}

// isIn matches any of values, of which there must be at least one.
func isIn[T any](column string, values []T) fragment {
	args := make([]any, len(values))
	for i, value := range values {
		args[i] = value
	}
	return fragment{column + " IN (" + repeated("?", len(values)) + ")", args}
}

func repeated(item string, n int) string {
	return strings.Repeat(item+", ", n-1) + item
}
