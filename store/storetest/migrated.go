package storetest

import (
	"context"
	"database/sql"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
)

// Migrated is Options for a test that leaves the schema alone. The database has
// its tables already, since making them takes longer than most tests do.
func Migrated(t testing.TB) store.Options {
	t.Helper()
	opts := store.Options{DataDir: t.TempDir()}
	if serverURL := os.Getenv("TEST_DATABASE_URL"); serverURL != "" {
		opts.DatabaseURL = databases.lend(t, serverURL)
		return opts
	}
	file, err := emptyStoreFile()
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(opts.DataDir, store.SQLiteFile), file, 0o600))
	return opts
}

var emptyStoreFile = sync.OnceValues(func() ([]byte, error) {
	dir, err := os.MkdirTemp("", "taskwell-test-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	opened, err := store.Open(context.Background(), store.Options{DataDir: dir})
	if err == nil {
		err = opened.Close()
	}
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(dir, store.SQLiteFile))
})

var databases databasePool

// databasePool passes emptied databases on to the next test. It drops them
// whenever none is lent, so the last test leaves nothing behind.
type databasePool struct {
	mu   sync.Mutex
	lent int
	idle []string
}

func (p *databasePool) lend(t testing.TB, serverURL string) string {
	server := connectToServer(t, serverURL)
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) == 0 {
		p.idle = []string{createDatabase(t, server)}
	}
	name := p.idle[0]
	p.idle, p.lent = p.idle[1:], p.lent+1

	t.Cleanup(func() {
		defer p.takeBack(t, server, name)
		emptyDatabase(t, server, name)
	})
	return withDatabase(t, serverURL, name)
}

func (p *databasePool) takeBack(t testing.TB, server *sql.DB, name string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle, p.lent = append(p.idle, name), p.lent-1
	for ; p.lent == 0 && len(p.idle) > 0; p.idle = p.idle[1:] {
		dropDatabase(t, server, p.idle[0])
	}
}

func emptyDatabase(t testing.TB, server *sql.DB, name string) {
	tx, err := server.BeginTx(context.Background(), nil)
	require.NoError(t, err)
	defer func() { _ = tx.Rollback() }()
	_, err = tx.Exec("SET foreign_key_checks = 0, group_concat_max_len = 100000")
	require.NoError(t, err)
	var tables sql.NullString
	require.NoError(t, tx.QueryRow(`SELECT GROUP_CONCAT(table_name SEPARATOR ' ') FROM information_schema.tables
		WHERE table_schema = ? AND table_name NOT LIKE 'goose%'`, name).Scan(&tables))
	for table := range strings.FieldsSeq(tables.String) {
		_, err := tx.Exec("DELETE FROM " + name + ".`" + table + "`")
		require.NoError(t, err)
	}
	require.NoError(t, tx.Commit())
}
