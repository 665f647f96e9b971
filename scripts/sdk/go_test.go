//go:build sdk

package sdk_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const module = "github.com/taskwell/taskwell"

func TestGoExamplesRunInAnotherModule(t *testing.T) {
	t.Parallel()
	checkout := inCheckout(t, ".")
	runGoExamples(t, checkout, examples(t, checkout, "go"))
}

// runGoExamples builds them with the SDK of a tree, and runs them against today's server.
func runGoExamples(t *testing.T, tree string, all []example) {
	app := t.TempDir()
	run(t, app, nil, "go", "mod", "init", "example.com/app")
	run(t, app, nil, "go", "mod", "edit", "-require", module+"@v0.0.0", "-replace", module+"="+tree)
	// Known checksums spare the build a trip to the checksum database.
	writeFile(t, app, "go.sum", readFile(t, filepath.Join(tree, "go.sum")))

	for _, example := range all {
		t.Run(example.name, func(t *testing.T) {
			folder := filepath.Join(app, example.name)
			writeFile(t, folder, "main.go", example.code)
			run(t, folder, []string{"GOWORK=off"}, "go", "build", "-mod=mod", "-o", "example")
			example.check(t, folder, filepath.Join(folder, "example"))
		})
	}
}

func TestTheGoClientLeavesTheServerBehind(t *testing.T) {
	t.Parallel()
	packages := strings.Fields(run(t, inCheckout(t, "."), nil, "go", "list", "-deps", "./gen/client"))
	assert.Contains(t, packages, "net/http")
	for _, path := range packages {
		if path != module+"/gen/client" {
			assert.NotRegexp(t, `gin-gonic|gorm|kin-openapi|redis|sqlite|mysql|^`+module, path)
		}
	}
}
