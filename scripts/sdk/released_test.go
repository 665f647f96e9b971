//go:build sdk

package sdk_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/scripts/internal/release"
)

func forEachRelease(t *testing.T, test func(t *testing.T, tree string)) {
	t.Parallel()
	for _, r := range release.All {
		t.Run(r.Commit, func(t *testing.T) {
			tree, err := r.Tree()
			require.NoError(t, err)
			test(t, tree)
		})
	}
}

func TestReleasedExamplesRunWithTodaysSDKs(t *testing.T) {
	forEachRelease(t, func(t *testing.T, tree string) {
		t.Run("go", func(t *testing.T) { runGoExamples(t, inCheckout(t, "."), examples(t, tree, "go")) })
		t.Run("ts", func(t *testing.T) { runTypeScriptExamples(t, typescriptFolder(t), examples(t, tree, "ts")) })
	})
}

func TestReleasedTypeScriptSDKsWorkWithTodaysServer(t *testing.T) {
	forEachRelease(t, func(t *testing.T, tree string) {
		source := t.TempDir()
		require.NoError(t, os.CopyFS(source, os.DirFS(filepath.Join(tree, "gen/typescript"))))
		run(t, source, nil, "npm", "ci", "--prefer-offline", "--no-audit", "--no-fund")
		t.Run("examples", func(t *testing.T) { runTypeScriptExamples(t, source, examples(t, tree, "ts")) })
		t.Run("tests", func(t *testing.T) { runTypeScriptTests(t, source) })
	})
}

func TestReleasedGoSDKsWorkWithTodaysServer(t *testing.T) {
	forEachRelease(t, func(t *testing.T, tree string) {
		t.Run("examples", func(t *testing.T) { runGoExamples(t, tree, examples(t, tree, "go")) })
		t.Run("tests", func(t *testing.T) {
			// These tests run the server in their own process. Their helpers are written against the client, so both go back.
			overlay := overlayOf(t, tree, "gen/client", "server/servertest")
			const folder = "gen/client/tests"
			tests := filepath.Join(t.TempDir(), "tests")
			run(t, inCheckout(t, "."), nil, "go", "test", "-tags", "nomsgpack", "-overlay", overlay, "-vet=off", "-c", "-o", tests, "./"+folder)
			// They read the contract from their tree, which has only the operations that their SDK knows.
			t.Log(run(t, filepath.Join(tree, folder), nil, tests))
		})
	})
}

// overlayOf writes a file for go's -overlay flag, which replaces these folders of the checkout with those of a tree.
func overlayOf(t *testing.T, tree string, folders ...string) string {
	checkout, replace := inCheckout(t, "."), map[string]string{}
	for _, folder := range folders {
		for _, file := range filesIn(t, checkout, folder) {
			replace[filepath.Join(checkout, file)] = "" // hides it
		}
		for _, file := range filesIn(t, tree, folder) {
			replace[filepath.Join(checkout, file)] = filepath.Join(tree, file)
		}
	}
	encoded, err := json.Marshal(map[string]map[string]string{"Replace": replace})
	require.NoError(t, err)
	folder := t.TempDir()
	writeFile(t, folder, "overlay.json", string(encoded))
	return filepath.Join(folder, "overlay.json")
}

func filesIn(t *testing.T, tree, folder string) (files []string) {
	require.NoError(t, fs.WalkDir(os.DirFS(tree), folder, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files = append(files, path)
		}
		return err
	}))
	return files
}
