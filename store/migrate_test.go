package store_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestANewerSchemaIsRefused(t *testing.T) {
	t.Parallel()
	opts := storetest.Options(t)
	storetest.Open(t, opts)
	_, err := storetest.SQL(t, opts).Exec("INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, 1)")
	require.NoError(t, err)

	_, err = store.Open(t.Context(), opts)
	assert.ErrorContains(t, err, "version 9999")
}

func TestMigrationsRunAgainAfterBeingCutOff(t *testing.T) {
	t.Parallel()
	opts := storetest.Options(t)
	id, err := addAccount(t, storetest.Open(t, opts), "ada", nil)
	require.NoError(t, err)
	db := storetest.SQL(t, opts)

	// MySQL commits each schema change at once, before its migration is recorded.
	cuts := []string{"DELETE FROM goose_db_version WHERE version_id > 0"}
	if opts.DatabaseURL != "" {
		cuts = append(cuts, "DELETE FROM goose_db_version")
	}
	for _, cut := range cuts {
		for _, statement := range []string{cut, "DROP TABLE deliveries"} {
			_, err := db.Exec(statement)
			require.NoError(t, err)
		}
		s := storetest.Open(t, opts)
		_, _, err = s.Backlog(t.Context())
		require.NoError(t, err, "the missing table is there")
		_, err = s.User(t.Context(), id)
		require.NoError(t, err, "the others have kept their rows")
	}
}
