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

func TestLabelsStoredAsTypedBecomeOne(t *testing.T) {
	t.Parallel()
	opts := storetest.Options(t)
	s, db := storetest.Open(t, opts), storetest.SQL(t, opts)
	owner, err := addAccount(t, s, "ada", nil)
	require.NoError(t, err)
	for _, typed := range [][]string{{"cafe\u0301"}, {"caf\u00e9", "cafe\u0301"}} {
		task := &store.Task{OwnerID: owner}
		require.NoError(t, s.Write(t.Context(), func(tx *store.Tx) error { return tx.InsertTask(t.Context(), task) }))
		for _, label := range typed {
			_, err := db.Exec("INSERT INTO task_labels (task_id, label) VALUES (?, ?)", task.ID, []byte(label))
			require.NoError(t, err)
		}
	}
	_, err = db.Exec("DELETE FROM goose_db_version WHERE version_id > 3")
	require.NoError(t, err)

	labels, err := storetest.Open(t, opts).Labels(t.Context(), owner, store.Paging{Limit: 10})

	require.NoError(t, err)
	assert.Equal(t, []store.Label{{Name: "caf\u00e9", Count: 2}}, labels.Items)
}
