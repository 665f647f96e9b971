package tests_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
)

func TestAFileIsImportedAndAwaited(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, _ := signUp(t, env, impatient)
	env.Clock.Advance(accessTTL) // so that the file is sent twice
	params := &client.CreateImportParams{DateOrder: new("dmy")}
	begun, err := taskwell.Import(t.Context(), "tasks.csv", strings.NewReader("title,due\nDig,03/04/2027\n"), params)
	require.NoError(t, err)

	var latest *client.Import
	done, err := taskwell.AwaitImport(t.Context(), begun.ID, func(state *client.Import) { latest = state })
	require.NoError(t, err)
	assert.Equal(t, []any{"done", 1, latest}, []any{done.Status, done.Created, done})

	var listed []client.Import
	for each, err := range taskwell.Imports(t.Context(), nil) {
		require.NoError(t, err)
		listed = append(listed, each)
	}
	assert.Equal(t, []client.Import{*done}, listed)
}
