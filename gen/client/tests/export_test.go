package tests_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
)

func TestAnExportIsStreamedInEveryFormat(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, _ := signUp(t, env, impatient)
	create(t, taskwell, "Buy milk")
	for format, sign := range map[client.ExportFormat]string{"json": `"Buy milk"`, "csv": "Buy milk,", "ics": ":Buy milk", "todotxt": " Buy milk ", "zip": "taskwell.json"} {
		env.Clock.Advance(accessTTL)
		file, err := taskwell.Export(t.Context(), &client.ExportTasksParams{Format: &format})
		require.NoError(t, err)
		content, err := io.ReadAll(file)
		require.NoError(t, err)
		assert.Contains(t, string(content), sign)
		assert.NoError(t, file.Close())
	}
	_, err := taskwell.Export(t.Context(), &client.ExportTasksParams{ProjectID: new("999")})
	assert.Equal(t, "NOT_FOUND", client.CodeOf(err))

	_, err = taskwell.API.CreateCalendarLinkWithResponse(t.Context(), client.CalendarLinkInput{Name: "Tasks"})
	require.NoError(t, err)
	assert.Len(t, collect(t, taskwell.CalendarLinks(t.Context(), nil)), 1)
}
