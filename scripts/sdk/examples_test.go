//go:build sdk

package sdk_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
)

func TestMain(m *testing.M) { binarytest.Main(m) }

var (
	codeBlock = regexp.MustCompile("(?ms)^```(\\w*)[^\n]*\n(.*?)^```")
	// programMarks tell a complete program from a fragment.
	programMarks = map[string]*regexp.Regexp{
		"go": regexp.MustCompile(`(?m)^package main$`),
		"ts": regexp.MustCompile(`(?m)^import `),
	}
	commentMark = regexp.MustCompile(`(?m)^// ?`)
)

// example is a complete program in the docs.
type example struct {
	// name is the page and line, as in "sdks-md-12".
	name, code string
}

// examples returns the programs in the docs of a tree: the checkout, or a release.
func examples(t *testing.T, tree, language string) []example {
	t.Helper()
	pages, err := filepath.Glob(filepath.Join(tree, "docs/*.md"))
	require.NoError(t, err)

	var found []example
	for _, page := range append(pages, filepath.Join(tree, "README.md")) {
		text := readFile(t, page)
		for _, at := range codeBlock.FindAllStringSubmatchIndex(text, -1) {
			tag, code := text[at[2]:at[3]], text[at[4]:at[5]]
			if strings.Replace(tag, "typescript", "ts", 1) == language && programMarks[language].MatchString(code) {
				line := strings.Count(text[:at[0]], "\n") + 1
				found = append(found, example{fmt.Sprintf("%s-%d", strings.ReplaceAll(filepath.Base(page), ".", "-"), line), code})
			}
		}
	}
	require.NotEmpty(t, found, "the docs have no %s program", language)
	return found
}

// check runs a built example against a new server. It must succeed, and print
// what follows "// Output:" if it ends with such a comment.
func (e example) check(t *testing.T, folder string, command ...string) {
	t.Helper()
	server := binarytest.Serve(t, binarytest.Deployment(t).With(binarytest.Settings{"WEBHOOK_ALLOW_PRIVATE": "true"}))
	printed := run(t, folder, []string{"TASKWELL_URL=" + server.URL}, command...)
	if _, expected, ok := strings.Cut(e.code, "\n// Output:\n"); ok {
		assert.Equal(t, commentMark.ReplaceAllString(expected, ""), printed)
	}
}

// run requires a command to succeed with these further variables, and returns its standard output.
func run(t *testing.T, folder string, variables []string, command ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	var complaints strings.Builder
	cmd.Dir, cmd.Stderr, cmd.WaitDelay = folder, &complaints, time.Second
	cmd.Env = append(cmd.Environ(), variables...)
	printed, err := cmd.Output()
	require.NoError(t, err, "%s\n%s%s", cmd, printed, &complaints)
	return string(printed)
}

func inCheckout(t *testing.T, path string) string {
	t.Helper()
	absolute, err := filepath.Abs(filepath.Join("../..", path))
	require.NoError(t, err)
	return absolute
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func writeFile(t *testing.T, folder, name, text string) {
	t.Helper()
	require.NoError(t, os.MkdirAll(folder, 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
}
