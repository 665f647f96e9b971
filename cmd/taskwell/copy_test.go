//go:build faults

package main_test

import (
	"bufio"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func newCopyTarget(t *testing.T) string {
	t.Helper()
	require.NotEmpty(t, os.Getenv("TEST_DATABASE_URL"), "this test needs TEST_DATABASE_URL")
	return storetest.NewDatabase(t, os.Getenv("TEST_DATABASE_URL"))
}

// alterSource runs SQL and disconnects, since a copy wants the source to itself.
func alterSource(t *testing.T, source binarytest.Settings, statements string) {
	t.Helper()
	db := storetest.SQL(t, store.Options{DataDir: source["DATA_DIR"]})
	_, err := db.Exec(statements)
	require.NoError(t, err)
	require.NoError(t, db.Close())
}

func TestCopyToMySQLLosesNothing(t *testing.T) {
	t.Parallel()
	require.NotEmpty(t, os.Getenv("TEST_REDIS_URL"), "this test needs TEST_REDIS_URL")
	target, b := newCopyTarget(t), gatherBelongings(t)
	source := b.server.Settings
	assert.Contains(t, fails(t, source, "", "copy", "--to", target), "stop the server")
	require.NoError(t, b.server.Stop())

	output := succeeds(t, source, "", "copy", "--to", target)
	secretsPath := filepath.Join(source["DATA_DIR"], "secrets.env")
	assert.Contains(t, output, secretsPath)
	assert.Contains(t, fails(t, source, "", "copy", "--to", target), "not empty")

	production := binarytest.Settings{"DATABASE_URL": target, "REDIS_URL": os.Getenv("TEST_REDIS_URL"), "DATA_DIR": t.TempDir()}
	secrets, err := os.ReadFile(secretsPath)
	require.NoError(t, err)
	for line := range strings.Lines(string(secrets)) {
		if name, value, ok := strings.Cut(strings.TrimSpace(line), "="); ok {
			assert.Contains(t, output, name)
			assert.NotContains(t, output, value)
			production[name] = value
		}
	}
	b.requireIntact(t, production)
}

func TestInterruptedCopyIsNotServedAndCanRunAgain(t *testing.T) {
	t.Parallel()
	source, target := binarytest.Embedded(t), newCopyTarget(t)
	onTarget := binarytest.Settings{"DATABASE_URL": target}
	succeeds(t, source, "", "migrate")
	succeeds(t, onTarget, "", "migrate")
	// More rows than one batch takes, and a row with an empty blob.
	alterSource(t, source, `
		WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1201)
		INSERT INTO changes (user_id, kind, object_id, created_at) SELECT 1, 'task', i, i FROM n;
		INSERT INTO deliveries (public_id, event, attempts, created_at, sealed) VALUES ('a', 'mail', 0, 0, x'')`)

	// A lock on a later table holds the copy up until it is killed.
	db := storetest.SQL(t, store.Options{DatabaseURL: target})
	db.SetMaxOpenConns(1)
	_, err := db.Exec("LOCK TABLES webhooks READ")
	require.NoError(t, err)
	cmd := binarytest.Command(t, source, "copy", "--to", target)
	progress, err := cmd.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	line, _ := bufio.NewReader(progress).ReadString('\n')
	assert.Contains(t, line, "of 1201 rows")
	assert.Contains(t, fails(t, source, "", "migrate"), "locked", "nothing can write to the source meanwhile")
	require.NoError(t, cmd.Process.Kill())
	require.Error(t, cmd.Wait())
	_, err = db.Exec("UNLOCK TABLES")
	require.NoError(t, err)

	assert.Contains(t, fails(t, onTarget, "", "migrate"), "unfinished copy")
	succeeds(t, source, "", "copy", "--to", target)
	succeeds(t, onTarget, "", "migrate")
	var changes, emptyBlobs int
	require.NoError(t, db.QueryRow("SELECT (SELECT COUNT(*) FROM changes), (SELECT COUNT(*) FROM deliveries WHERE sealed = '')").
		Scan(&changes, &emptyBlobs))
	assert.Equal(t, []int{1201, 1}, []int{changes, emptyBlobs})
}

func TestCopyRefusesWhatItCannotCarryWhole(t *testing.T) {
	t.Parallel()
	source, target := binarytest.Embedded(t), newCopyTarget(t)
	assert.Contains(t, fails(t, source, "", "copy", "--to", target), "no Taskwell database")
	succeeds(t, source, "", "migrate")
	assert.Contains(t, fails(t, source, "", "copy", "--to", "postgres://elsewhere"), "must look like mysql://")

	db := storetest.SQL(t, store.Options{DatabaseURL: target})
	_, err := db.Exec("CREATE TABLE invoices (id INT PRIMARY KEY)")
	require.NoError(t, err)
	assert.Contains(t, fails(t, source, "", "copy", "--to", target), "it has the table invoices")
	var tables int
	require.NoError(t, db.QueryRow("SELECT COUNT(*) FROM information_schema.tables WHERE table_schema = DATABASE()").Scan(&tables))
	assert.Equal(t, 1, tables, "a refused target is left alone")

	alterSource(t, source, "CREATE TABLE postcards (id INTEGER PRIMARY KEY)")
	_, err = db.Exec("DROP TABLE invoices")
	require.NoError(t, err)
	assert.Contains(t, fails(t, source, "", "copy", "--to", target), "table postcards")
}
