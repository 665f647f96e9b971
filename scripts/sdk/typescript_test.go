//go:build sdk

package sdk_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
)

func typescriptFolder(t *testing.T) string {
	t.Helper()
	folder := inCheckout(t, "gen/typescript")
	require.DirExists(t, filepath.Join(folder, "node_modules"), "run `npm ci` in gen/typescript")
	return folder
}

func TestTheTypeScriptTestsPass(t *testing.T) {
	t.Parallel()
	// The empty values hide any servers that the developer's shell names.
	settings := binarytest.Settings{"DATABASE_URL": "", "REDIS_URL": ""}.With(binarytest.Deployment(t))
	binary := binarytest.Command(t, settings)
	t.Log(run(t, typescriptFolder(t), append(binary.Env, "TASKWELL_BIN="+binary.Path), "npm", "test"))
}

func TestTypeScriptExamplesRunFromTheTarball(t *testing.T) {
	t.Parallel()
	source, packed, app := typescriptFolder(t), t.TempDir(), t.TempDir()
	tarball := strings.TrimSpace(run(t, source, nil, "npm", "pack", "--silent", "--pack-destination", packed))
	writeFile(t, app, "package.json", `{"type": "module"}`)
	run(t, app, nil, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", filepath.Join(packed, tarball))

	all := examples(t, "ts")
	compile := []string{
		filepath.Join(source, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022",
		"--types", "node", "--typeRoots", filepath.Join(source, "node_modules/@types"),
	}
	for _, example := range all {
		writeFile(t, app, example.name+".ts", example.code)
		compile = append(compile, example.name+".ts")
	}
	run(t, app, nil, compile...)
	for _, example := range all {
		t.Run(example.name, func(t *testing.T) { example.check(t, app, "node", example.name+".js") })
	}
}
