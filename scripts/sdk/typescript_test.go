//go:build sdk

package sdk_test

import (
	"path/filepath"
	"strings"
	"sync"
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
	runTypeScriptTests(t, typescriptFolder(t))
}

// runTypeScriptTests runs the tests of the SDK in source against today's server.
func runTypeScriptTests(t *testing.T, source string) {
	// The empty values hide any servers that the developer's shell names.
	settings := binarytest.Settings{"DATABASE_URL": "", "REDIS_URL": ""}.With(binarytest.Deployment(t))
	binary := binarytest.Command(t, settings)
	t.Log(run(t, source, append(binary.Env, "TASKWELL_BIN="+binary.Path), "npm", "test"))
}

func TestTypeScriptExamplesRunFromTheTarball(t *testing.T) {
	t.Parallel()
	runTypeScriptExamples(t, typescriptFolder(t), examples(t, inCheckout(t, "."), "ts"))
}

// packing keeps one test from packing dist/ while another's build rewrites it.
var packing sync.Mutex

func pack(t *testing.T, source string) (tarball string) {
	packing.Lock()
	defer packing.Unlock()
	folder := t.TempDir()
	return filepath.Join(folder, strings.TrimSpace(run(t, source, nil, "npm", "pack", "--silent", "--pack-destination", folder)))
}

// runTypeScriptExamples builds them with the SDK in source, and runs them against today's server.
func runTypeScriptExamples(t *testing.T, source string, all []example) {
	app := t.TempDir()
	writeFile(t, app, "package.json", `{"type": "module"}`)
	run(t, app, nil, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", pack(t, source))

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
