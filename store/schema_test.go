//go:build faults

package store_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestBothEnginesHaveTheSameSchema(t *testing.T) {
	t.Parallel()
	require.NotEmpty(t, os.Getenv("TEST_DATABASE_URL"), "this test needs TEST_DATABASE_URL")
	describe := func(opts store.Options, query string) (lines []string) {
		storetest.Open(t, opts)
		rows, err := storetest.SQL(t, opts).Query("SELECT line FROM (" + query + ") described WHERE line NOT LIKE 'goose%'")
		require.NoError(t, err)
		defer rows.Close()
		for rows.Next() {
			lines = append(lines, "")
			require.NoError(t, rows.Scan(&lines[len(lines)-1]))
		}
		require.NoError(t, rows.Err())
		return lines
	}

	embedded := describe(store.Options{DataDir: t.TempDir()}, `
		SELECT t.name || '.' || c.name || IIF(c."notnull" OR c.pk, '', ' null') AS line
			FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND t.name <> 'sqlite_sequence'
		UNION SELECT tbl_name || ' index ' || name || IIF(sql LIKE 'CREATE UNIQUE%', ' unique', '')
			FROM sqlite_schema WHERE type = 'index' AND sql IS NOT NULL
		UNION SELECT i.name || ' ' || (c.seqno + 1) || ' ' || c.name
			FROM sqlite_schema i, pragma_index_info(i.name) c WHERE i.type = 'index' AND i.sql IS NOT NULL`)
	onMySQL := describe(storetest.Options(t), `
		SELECT CONCAT(table_name, '.', column_name, IF(is_nullable = 'YES', ' null', '')) AS line
			FROM information_schema.columns WHERE table_schema = DATABASE()
		UNION SELECT CONCAT(table_name, ' index ', index_name, IF(non_unique, '', ' unique'))
			FROM information_schema.statistics WHERE table_schema = DATABASE() AND index_name <> 'PRIMARY'
		UNION SELECT CONCAT(index_name, ' ', seq_in_index, ' ', column_name)
			FROM information_schema.statistics WHERE table_schema = DATABASE() AND index_name <> 'PRIMARY'`)
	assert.Contains(t, embedded, "users index users_by_email unique")
	assert.ElementsMatch(t, embedded, onMySQL)
}
