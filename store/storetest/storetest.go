// Package storetest gives each test a database of its own: on the server that
// TEST_DATABASE_URL names or, without that, an embedded one.
package storetest

import (
	"context"
	"crypto/rand"
	"database/sql"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/go-sql-driver/mysql"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
)

// Options points to a new, empty database that goes away with the test.
func Options(t testing.TB) store.Options {
	t.Helper()
	opts := store.Options{DataDir: t.TempDir()}
	if serverURL := os.Getenv("TEST_DATABASE_URL"); serverURL != "" {
		opts.DatabaseURL = NewDatabase(t, serverURL)
	}
	return opts
}

// Open opens a store and closes it when the test ends.
func Open(t testing.TB, opts store.Options) *store.Store {
	t.Helper()
	s, err := store.Open(t.Context(), opts)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, s.Close()) })
	if first := os.Getenv("TEST_FIRST_ID"); first != "" {
		startIDsAt(t, opts, first)
	}
	return s
}

var startedDatabases sync.Map

// startIDsAt makes a new database give out ids as an old and busy one does.
func startIDsAt(t testing.TB, opts store.Options, first string) {
	t.Helper()
	db := SQL(t, opts)
	db.SetMaxIdleConns(0)
	if opts.DatabaseURL == "" {
		var started bool
		require.NoError(t, db.QueryRowContext(t.Context(), "SELECT COUNT(*) > 0 FROM sqlite_sequence WHERE name = 'users'").Scan(&started))
		if started {
			return
		}
		_, err := db.ExecContext(t.Context(), `INSERT INTO sqlite_sequence SELECT name, ? - 1 FROM sqlite_schema
			WHERE sql LIKE '%AUTOINCREMENT%' AND name NOT IN (SELECT name FROM sqlite_sequence)`, first)
		require.NoError(t, err)
		return
	}
	if _, started := startedDatabases.LoadOrStore(opts.DatabaseURL, true); started {
		return
	}
	var tables string
	require.NoError(t, db.QueryRowContext(t.Context(), `SELECT GROUP_CONCAT(table_name) FROM information_schema.columns
		WHERE table_schema = DATABASE() AND extra = 'auto_increment' AND table_name NOT LIKE 'goose%'`).Scan(&tables))
	for table := range strings.SplitSeq(tables, ",") {
		_, err := db.ExecContext(t.Context(), "ALTER TABLE `"+table+"` AUTO_INCREMENT = "+first)
		require.NoError(t, err)
	}
}

// NewDatabase creates a database on a MySQL server and returns its URL.
func NewDatabase(t testing.TB, serverURL string) string {
	t.Helper()
	server := connectToServer(t, serverURL)
	name := createDatabase(t, server)
	t.Cleanup(func() { dropDatabase(t, server, name) })
	return withDatabase(t, serverURL, name)
}

func connectToServer(t testing.TB, serverURL string) *sql.DB {
	server := SQL(t, store.Options{DatabaseURL: withDatabase(t, serverURL, "")})
	server.SetMaxIdleConns(0)
	return server
}

// createDatabase chooses latin1, so that every test also shows that the tables do not depend on that.
func createDatabase(t testing.TB, server *sql.DB) (name string) {
	name = "taskwell_test_" + strings.ToLower(rand.Text())
	_, err := server.ExecContext(t.Context(), "CREATE DATABASE "+name+" CHARACTER SET latin1")
	require.NoError(t, err)
	return name
}

func dropDatabase(t testing.TB, server *sql.DB, name string) {
	_, err := server.ExecContext(context.Background(), "DROP DATABASE "+name)
	require.NoError(t, err)
}

func withDatabase(t testing.TB, serverURL, name string) string {
	u, err := url.Parse(serverURL)
	require.NoError(t, err)
	u.Path = "/" + name
	return u.String()
}

// SQL connects to the database directly, to see what a copy of it would show.
func SQL(t testing.TB, opts store.Options) *sql.DB {
	t.Helper()
	var db *sql.DB
	if opts.DatabaseURL == "" {
		var err error
		db, err = sql.Open("sqlite", opts.DataDir+"/"+store.SQLiteFile+"?_pragma=busy_timeout(5000)")
		require.NoError(t, err)
	} else {
		cfg, err := store.MySQLConfig(opts.DatabaseURL)
		require.NoError(t, err)
		connector, err := mysql.NewConnector(cfg)
		require.NoError(t, err)
		db = sql.OpenDB(connector)
	}
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	return db
}
