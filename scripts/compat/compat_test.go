//go:build compat

package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/scripts/internal/release"
)

// edit changes a copy of the small project in testdata.
type edit func(t *testing.T, tree string)

func replace(file, old, with string) edit {
	return func(t *testing.T, tree string) {
		text, err := os.ReadFile(filepath.Join(tree, file))
		require.NoError(t, err)
		require.Contains(t, string(text), old)
		write(file, strings.Replace(string(text), old, with, 1))(t, tree)
	}
}

func write(file, text string) edit {
	return func(t *testing.T, tree string) {
		require.NoError(t, os.WriteFile(filepath.Join(tree, file), []byte(text), 0o600))
	}
}

func remove(path string) edit {
	return func(t *testing.T, tree string) { require.NoError(t, os.RemoveAll(filepath.Join(tree, path))) }
}

func breaksAfter(t *testing.T, edits ...edit) ([]string, error) {
	released, err := filepath.Abs("testdata/released")
	require.NoError(t, err)
	current := t.TempDir()
	require.NoError(t, os.CopyFS(current, os.DirFS(released)))
	for _, edit := range edits {
		edit(t, current)
	}
	return allBreaks(released, current)
}

const (
	handWritten = "shop/shop.go"
	generated   = "shop/client.gen.go"
	contract    = "openapi.yaml"
	migrations  = "store/migrations/sqlite/"
)

func TestEachBreakIsReported(t *testing.T) {
	t.Parallel()
	for report, edit := range map[string]edit{
		"Open: removed":               replace(handWritten, "func Open", "func open"),
		"Price: changed":              replace(handWritten, "item Item", "item Item, count int"),
		"Currency: value changed":     replace(handWritten, "EUR", "USD"),
		"Item: old is comparable":     replace(handWritten, "Name string", "Name string; Tags []string"),
		"Shelf.Empty: added":          replace(handWritten, "Count() int", "Count() int; Empty()"),
		"Client.ListItems: changed":   replace(generated, "ListItems()", "ListItems(limit int)"),
		"Client.ListItems: removed":   replace(generated, "ListItems()", "FindItems()"),
		"receipt: package removed":    remove("receipt"),
		"path removed":                replace(contract, "/items", "/goods"),
		"deleted the `query` request": replace(contract, "name: limit", "name: size"),
		"became required":             replace(contract, "in: query", "in: query, required: true"),
		"max was decreased":           replace(contract, "maximum: 100", "maximum: 50"),
		"`name` became optional":      replace(contract, "required: [name]", ""),
		"migration was edited":        replace(migrations+"00002_items.sql", "TEXT", "BLOB"),
		"migration was removed":       remove(migrations + "00002_items.sql"),
		"needs a number above 2":      write(migrations+"00001_early.sql", ""),
	} {
		t.Run(report, func(t *testing.T) {
			t.Parallel()
			breaks, err := breaksAfter(t, edit)
			require.NoError(t, err)
			require.Len(t, breaks, 1)
			assert.Contains(t, breaks[0], report)
		})
	}
}

func TestAdditionsAndPrivateChangesPass(t *testing.T) {
	t.Parallel()
	breaks, err := breaksAfter(t,
		replace(generated, "ListItems()", "ListItems(); AddItem()"),
		replace(handWritten, "func Open() {}", "func Open() {}\nfunc Close() {}"),
		replace(handWritten, "Name string", "Name string; Weight int"),
		remove("internal"),
		replace("cmd/till/main.go", "Ring", "ring"),
		replace(contract, "parameters:", "parameters:\n        - {name: q, in: query, schema: {type: string}}"),
		replace(contract, "properties:", "properties:\n                  weight: {type: integer}"),
		write(migrations+"00003_weights.sql", ""),
	)
	require.NoError(t, err)
	assert.Empty(t, breaks)
}

func TestWhatCannotBeComparedIsAnError(t *testing.T) {
	t.Parallel()
	_, err := breaksAfter(t, replace(handWritten, "return 0", "return"))
	assert.ErrorContains(t, err, "shop does not build")
	_, err = breaksAfter(t, remove(contract))
	assert.ErrorContains(t, err, "oasdiff")
	err = compare(io.Discard, []release.Release{{Commit: strings.Repeat("1", 40)}}, ".")
	assert.ErrorContains(t, err, "git fetch --unshallow")
}

func TestABreakOfARealReleaseFailsTheRun(t *testing.T) {
	t.Parallel()
	unrelated, err := filepath.Abs("testdata/released")
	require.NoError(t, err)
	var report strings.Builder
	assert.ErrorContains(t, compare(&report, release.All, unrelated), "breaking changes")
	for _, broken := range []string{"POST /api/v2/tasks", "gen/client: package removed", "mysql/00001_accounts.sql"} {
		assert.Contains(t, report.String(), broken)
	}
}
