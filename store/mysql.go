package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"sync/atomic"
	"time"

	"github.com/go-sql-driver/mysql"
	"github.com/pressly/goose/v3"

	"github.com/taskwell/taskwell/store/internal/mysqlurl"
)

const (
	// mysqlTimeout leaves time to answer 503 within five seconds.
	mysqlTimeout  = 4 * time.Second
	mysqlPoolSize = 20
)

// MySQLConfig reads a URL of the form mysql://user:password@host:3306/database,
// with the options ssl-mode, ssl-ca, ssl-cert, ssl-key and socket.
func MySQLConfig(databaseURL string) (*mysql.Config, error) {
	cfg, err := mysqlurl.Parse(databaseURL)
	if err != nil {
		return nil, err
	}
	cfg.Collation = "utf8mb4_bin"
	cfg.ClientFoundRows = true
	cfg.Timeout = mysqlTimeout
	cfg.Logger = &mysql.NopLogger{}
	return cfg, nil
}

func openMySQL(databaseURL string, maxConnections int, statements *atomic.Int64) (*engine, error) {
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

	sessions := &mysqlSessions{}
	pool := sql.OpenDB(&preparingConnector{Connector: withTimeouts, setUp: sessions.setUpForRequests, statements: statements})
	pool.SetConnMaxLifetime(10 * time.Minute)
	pool.SetConnMaxIdleTime(10 * time.Second) // before wait_timeout
	classify := func(err error) error {
		if connectionLost(err) {
			// The idle ones have probably gone the same way, and each would fail a request.
			pool.SetMaxIdleConns(0)
			pool.SetMaxIdleConns(maxConnections)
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
			return sessions.migrate(ctx, withoutTimeouts, func(db *sql.DB) (err error) {
				if maxConnections <= 0 {
					if maxConnections, err = poolSizeFor(ctx, db); err != nil {
						return err
					}
				}
				pool.SetMaxOpenConns(maxConnections)
				pool.SetMaxIdleConns(maxConnections)
				return fn(db)
			})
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

// poolSizeFor leaves room, under the limits of the server and the account, for an operator's command and a backup.
func poolSizeFor(ctx context.Context, db *sql.DB) (int, error) {
	var ofServer, ofAccount int
	err := db.QueryRowContext(ctx, "SELECT @@max_connections, @@max_user_connections").Scan(&ofServer, &ofAccount)
	allowed := ofServer
	if ofAccount > 0 {
		allowed = min(allowed, ofAccount)
	}
	const spare = 2
	return max(1, min(mysqlPoolSize, allowed-spare)), err
}
