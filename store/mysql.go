package store

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/go-sql-driver/mysql"
	"github.com/pressly/goose/v3"
)

const (
	// mysqlTimeout leaves time to answer 503 within five seconds.
	mysqlTimeout  = 4 * time.Second
	mysqlPoolSize = 20
)

var mysqlSession = []string{
	// A read after taking a lock must see what the lock's last holder committed.
	"SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED",
	// The server gives up just before the client does, so that nothing abandoned runs on.
	// MariaDB reads the first comment and MySQL the second.
	"SET SESSION innodb_lock_wait_timeout = 3 /*M! , max_statement_time = 3.8 */ /*!80000 , max_execution_time = 3800 */",
	// An instance that vanishes in mid-transaction would otherwise keep its locks for hours.
	"SET SESSION wait_timeout = 15",
}

// MySQLConfig reads a URL of the form mysql://user:password@host:3306/database.
func MySQLConfig(databaseURL string) (*mysql.Config, error) {
	u, err := url.Parse(databaseURL)
	if err != nil || (u.Scheme != "mysql" && u.Scheme != "mariadb") || u.Hostname() == "" {
		// The parser's own error would repeat the password.
		return nil, errors.New("the database URL must look like mysql://user:password@host:3306/database, " +
			"with special characters in the password percent-encoded")
	}
	cfg := mysql.NewConfig()
	cfg.Net = "tcp"
	cfg.Addr = net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), "3306"))
	cfg.User = u.User.Username()
	cfg.Passwd, _ = u.User.Password()
	cfg.DBName = strings.TrimPrefix(u.Path, "/")
	cfg.Collation = "utf8mb4_bin"
	cfg.ClientFoundRows = true
	cfg.Timeout = mysqlTimeout
	cfg.Logger = &mysql.NopLogger{}
	for name, values := range u.Query() {
		if name != "tls" {
			return nil, fmt.Errorf("the database URL has the unknown option %q; the only one is tls", name)
		}
		cfg.TLSConfig = values[0]
	}
	return cfg, nil
}

func openMySQL(databaseURL string, statements *atomic.Int64) (*engine, error) {
	cfg, err := MySQLConfig(databaseURL)
	if err != nil {
		return nil, err
	}
	if cfg.DBName == "" {
		return nil, errors.New("the database URL must end in the name of a database, as in mysql://user:password@host:3306/taskwell")
	}
	withoutTimeouts, err := mysql.NewConnector(cfg)
	if err != nil {
		return nil, err
	}
	cfg.ReadTimeout, cfg.WriteTimeout = mysqlTimeout, mysqlTimeout
	cfg.RejectReadOnly = true // after a failover, a new connection finds the new primary
	withTimeouts, err := mysql.NewConnector(cfg)
	if err != nil {
		return nil, err
	}

	pool := sql.OpenDB(&preparingConnector{Connector: withTimeouts, setUp: mysqlSession, statements: statements})
	pool.SetMaxOpenConns(mysqlPoolSize)
	pool.SetMaxIdleConns(mysqlPoolSize)
	pool.SetConnMaxLifetime(10 * time.Minute)
	pool.SetConnMaxIdleTime(10 * time.Second) // before wait_timeout
	classify := func(err error) error {
		if connectionLost(err) {
			// The idle ones have probably gone the same way, and each would fail a request.
			pool.SetMaxIdleConns(0)
			pool.SetMaxIdleConns(mysqlPoolSize)
		}
		return classifyMySQL(err)
	}

	return &engine{
		description: "MySQL (" + cfg.Addr + "/" + cfg.DBName + ")",
		dialect:     goose.DialectMySQL,
		migrations:  "migrations/mysql",
		pool:        pool,
		readTimeout: mysqlTimeout,
		transact: func(ctx context.Context, fn func(connection) error) error {
			return transactMySQL(ctx, pool, classify, fn)
		},
		migrate: func(ctx context.Context, fn func(*sql.DB) error) error {
			return withMigrationLock(ctx, withoutTimeouts, fn)
		},
		close:     pool.Close,
		classify:  classify,
		rowLocks:  true,
		indexHint: "FORCE INDEX (%s)",
		byID:      "FORCE INDEX (PRIMARY)",
		rowCount:  "?",
	}, nil
}

func transactMySQL(ctx context.Context, pool *sql.DB, classify func(error) error, fn func(connection) error) error {
	// The deadline covers only getting started. After that the driver bounds each
	// statement, so that a long transaction that makes progress may finish.
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	deadline := time.AfterFunc(mysqlTimeout, cancel)
	tx, err := pool.BeginTx(ctx, nil)
	deadline.Stop()
	if err != nil {
		// A connection that fails to start one, for whatever reason, is no use.
		return classify(markAs(driver.ErrBadConn, err))
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit

	if err := fn(tx); err != nil {
		return err
	}
	return classify(tx.Commit())
}

// withMigrationLock holds a server-side lock, which ends with its connection,
// so that instances starting together migrate one after the other.
func withMigrationLock(ctx context.Context, connector driver.Connector, fn func(*sql.DB) error) error {
	pool := sql.OpenDB(connector)
	defer func() { _ = pool.Close() }()

	connecting, cancel := context.WithTimeout(ctx, mysqlTimeout)
	defer cancel()
	holder, err := pool.Conn(connecting)
	if err != nil {
		return classifyMySQL(err)
	}
	defer func() { _ = holder.Close() }()

	var locked bool
	const lock = "SELECT COALESCE(GET_LOCK(LEFT(CONCAT('taskwell:', DATABASE()), 64), 3600), 0)"
	if err := holder.QueryRowContext(ctx, lock).Scan(&locked); err != nil {
		return err
	}
	if !locked {
		return errors.New("another instance has been migrating this database for an hour")
	}
	return fn(pool)
}

// mysqlErrors gives the meaning of the server's error numbers.
var mysqlErrors = map[uint16]error{
	1062: ErrDuplicate,
	1452: ErrNotFound, // a foreign key has no target
	1213: errDeadlock,
	1021: ErrFull,        // disk full
	1114: ErrFull,        // table full
	1040: ErrUnavailable, // too many connections
	1053: ErrUnavailable, // shutting down
	1203: ErrUnavailable, // too many connections for this user
	1205: ErrUnavailable, // lock wait timeout
	1290: ErrUnavailable, // read-only, as during a failover
	1317: ErrUnavailable, // interrupted
	1461: ErrUnavailable, // too many prepared statements
	1836: ErrUnavailable, // read-only mode
	1927: ErrUnavailable, // connection killed
	1969: ErrTooSlow,     // statement timeout, MariaDB
	3024: ErrTooSlow,     // statement timeout, MySQL
}

func classifyMySQL(err error) error {
	if connectionLost(err) {
		return markAs(ErrUnavailable, err)
	}
	if failure, ok := errors.AsType[*mysql.MySQLError](err); ok && mysqlErrors[failure.Number] != nil {
		return markAs(mysqlErrors[failure.Number], err)
	}
	return err
}

// connectionLost counts a deadline that has passed too: that is a net.Error.
func connectionLost(err error) bool {
	if err == nil {
		return false
	}
	if _, ok := errors.AsType[net.Error](err); ok {
		return true
	}
	for _, lost := range []error{driver.ErrBadConn, mysql.ErrInvalidConn, sql.ErrTxDone, io.EOF, io.ErrUnexpectedEOF} {
		if errors.Is(err, lost) {
			return true
		}
	}
	return false
}
