package importer_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/recurrence"
)

func FuzzTables(f *testing.F) {
	fuzz(f, todoistFile, tickTickFile, plainFile, zipped(f, "a.csv", todoistFile))
}

func FuzzJSON(f *testing.F) {
	fuzz(f, taskwarriorFile, trelloFile, googleFile, vikunjaFile, zipped(f, "VERSION", "1", "data.json", vikunjaFile, "files/5", "a"))
}

func FuzzOurOwn(f *testing.F) {
	fuzz(f, taskwellFile, zipped(f, "taskwell.json", taskwellFile, "attachments/5/a", "a"))
}

func FuzzLines(f *testing.F) { fuzz(f, todoTxtFile, calendarFile) }

// fuzz checks that a file is either refused with a cause, or always gives the same plan, which can be written.
func fuzz(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) {
		p, err := try(t, file)
		if err != nil {
			var refused *fault.Error
			require.ErrorAs(t, err, &refused)
			return
		}
		r, again := collect(t, p), read(t, file)
		assert.Equal(t, r.lines(), again.lines())
		assert.Equal(t, r.keys(), again.keys())
		assert.Equal(t, r.Warnings, again.Warnings)

		seen := map[string]bool{"": true}
		for _, task := range r.tasks {
			require.True(t, seen[task.ParentKey] && !seen[task.Key])
			seen[task.Key] = true
			assert.NotEmpty(t, strings.TrimSpace(task.Title))
			assert.LessOrEqual(t, utf8.RuneCountInString(task.Title), 255)
			assert.NotContains(t, task.Title+task.Description, "\x00")
			if task.Recurrence != "" {
				assert.False(t, task.Due.IsZero())
				assert.True(t, recurrence.SameRule(task.Recurrence, task.Recurrence))
			}
		}
	})
}
