//go:build upgrade

package upgrade_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

var pathParameter = regexp.MustCompile(`\{\w+\}`)

// exemptReads show no stored data, or have a subject that compares them in its own way.
var exemptReads = []string{"health", "ready", "listLabels", "sync", "streamEvents"}

// requireEveryOperationRead fails for a release that can show something which no subject reads.
func requireEveryOperationRead(t *testing.T, r builtRelease, replies []recordedRead) {
	contract, err := openapi3.NewLoader().LoadFromFile(filepath.Join(r.tree, "openapi.yaml"))
	require.NoError(t, err)
	var unread []string
	for template, item := range contract.Paths.Map() {
		if item.Get == nil || slices.Contains(exemptReads, item.Get.OperationID) {
			continue
		}
		route := regexp.MustCompile("^" + pathParameter.ReplaceAllString(template, `[^/?]*\d[^/?]*`) + `(\?|$)`)
		if !slices.ContainsFunc(replies, func(r recordedRead) bool { return r.reply.status == 200 && route.MatchString(r.path) }) {
			unread = append(unread, template)
		}
	}
	require.Empty(t, unread, "no subject reads these")
}

// requireEveryTableFilled fails for a release that can store something which no subject makes.
func requireEveryTableFilled(t *testing.T, s *site) {
	db := storetest.SQL(t, store.Options{DataDir: s.settings["DATA_DIR"], DatabaseURL: s.settings["DATABASE_URL"]})
	var version int
	require.NoError(t, db.QueryRow("SELECT MAX(version_id) FROM goose_db_version").Scan(&version))
	require.Equal(t, s.release.SchemaVersion, version, "the schema version in the list of releases")

	query := "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'"
	if s.settings["DATABASE_URL"] != "" {
		query = "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE()"
	}
	tables, err := db.Query(query)
	require.NoError(t, err)
	defer tables.Close()
	for tables.Next() {
		var table string
		var rows int
		require.NoError(t, tables.Scan(&table))
		require.NoError(t, db.QueryRow("SELECT COUNT(*) FROM `"+table+"`").Scan(&rows))
		require.Positive(t, rows, "no subject fills the table %s", table)
	}
	require.NoError(t, tables.Err())
	// An open connection would make the embedded store look in use.
	require.NoError(t, db.Close())
}
