package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"log/slog"
	"slices"

	"github.com/pressly/goose/v3"

	"github.com/taskwell/taskwell/store/internal/charset"
)

// anySession is what every connection relies on, whatever the server's defaults and its init_connect.
const anySession = "SET SESSION autocommit = 1, completion_type = 'NO_CHAIN', foreign_key_checks = 1, unique_checks = 1, " +
	"sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', sql_safe_updates = 0, sql_auto_is_null = 0, sql_big_selects = 1, " +
	"sql_select_limit = 18446744073709551615, max_sort_length = 1024"

// In both sessions, MariaDB reads the first comment and MySQL the second.
var (
	requestSession = []string{
		anySession,
		// A read after taking a lock must see what the lock's last holder committed.
		"SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED",
		// The server gives up just before the client does, so that nothing abandoned runs on.
		"SET SESSION innodb_lock_wait_timeout = 3, lock_wait_timeout = 3 " +
			"/*M! , max_statement_time = 3.8 */ /*!80000 , max_execution_time = 3800 */, " +
			// An instance that vanishes in mid-transaction would otherwise keep its locks for hours.
			"wait_timeout = 15",
	}
	migrationSession = []string{
		anySession,
		// Requests queue behind a schema change that waits for a table, so it gives way soon and tries again.
		"SET SESSION lock_wait_timeout = 1, wait_timeout = 300 /*M! , max_statement_time = 0 */ /*!80000 , max_execution_time = 0 */",
	}
)

// mysqlSessions sets up the connections to one database.
type mysqlSessions struct {
	// charset is chosen by migrate, before there is a connection for requests.
	charset charset.Charset
}

func (s *mysqlSessions) setUp(ctx context.Context, conn driverConn, statements []string) error {
	if s.charset != "" {
		statements = append([]string{s.charset.Statement()}, statements...)
	}
	return execAll(ctx, conn, statements...)
}

func (s *mysqlSessions) setUpForRequests(ctx context.Context, conn driverConn) error {
	return s.setUp(ctx, conn, requestSession)
}

// migrate runs fn on one connection that holds a server-side lock, so that instances
// starting together migrate one after the other. The lock cannot end before the work does.
func (s *mysqlSessions) migrate(ctx context.Context, connector driver.Connector, fn func(*sql.DB) error) error {
	db := sql.OpenDB(lockingConnector{connector, s})
	defer func() { _ = db.Close() }()
	db.SetMaxOpenConns(1)

	recorded, err := charset.Recorded(ctx, db)
	if err != nil {
		return classifyMySQL(withTLSAdvice(err))
	}
	if s.charset = recorded; recorded == "" {
		if s.charset, err = detectCharset(ctx, db); err != nil {
			return classifyMySQL(err)
		}
	}
	if s.charset != charset.UTF8 {
		slog.Warn("this database's text was stored through a connection that was not UTF-8, so Taskwell keeps connecting that way; "+
			`other programs see it garbled, and long text may not fit. See "Text stored through latin1" in docs/production.md`,
			"charset", s.charset)
	}
	if _, err := db.ExecContext(ctx, s.charset.Statement()); err != nil {
		return classifyMySQL(err)
	}

	if err := fn(db); err != nil {
		return classifyMySQL(err)
	}
	// An account that may not change the schema can serve all the same.
	if recorded == "" {
		if err := s.charset.Record(ctx, db); err != nil {
			slog.Warn("the database's character set was not recorded, so the next start examines its text again", "error", err)
		}
	}
	return nil
}

func detectCharset(ctx context.Context, db *sql.DB) (found charset.Charset, err error) {
	tables, err := tablesOf(ctx, db, goose.DialectMySQL)
	// The rows of an unfinished copy are never read.
	if err != nil || slices.Contains(tables, unfinishedCopy) {
		return charset.UTF8, err
	}
	err = whileTablesAreHeld(ctx, func() (err error) {
		found, err = charset.Detect(ctx, db, tables, fold)
		return err
	})
	return found, err
}

// lockingConnector makes connections that hold the migration lock until they end.
type lockingConnector struct {
	driver.Connector
	sessions *mysqlSessions
}

func (c lockingConnector) Connect(ctx context.Context) (driver.Conn, error) {
	connecting, cancel := context.WithTimeout(ctx, mysqlTimeout)
	defer cancel()
	conn, err := connect(connecting, c.Connector, func(ctx context.Context, conn driverConn) error {
		return c.sessions.setUp(ctx, conn, migrationSession)
	})
	if err != nil {
		return nil, err
	}
	if err := takeMigrationLock(ctx, conn); err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	return conn, nil
}

func takeMigrationLock(ctx context.Context, conn driverConn) error {
	rows, err := conn.QueryContext(ctx, "SELECT GET_LOCK(LEFT(CONCAT('taskwell:', DATABASE()), 64), 3600)", nil)
	if err != nil {
		return err
	}
	locked := make([]driver.Value, 1)
	if err := errors.Join(rows.Next(locked), rows.Close()); err != nil {
		return err
	}
	if locked[0] != int64(1) {
		return errors.New("another instance has been migrating this database for an hour")
	}
	return nil
}
