package main_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestMain(m *testing.M) { binarytest.Main(m) }

// succeeds runs a command that must exit with 0, and returns its standard output.
func succeeds(t *testing.T, settings binarytest.Settings, stdin string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := binarytest.Command(t, settings, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), &stderr
	stdout, err := cmd.Output()
	require.NoError(t, err, stderr.String())
	return string(stdout)
}

// fails runs a command that must exit with 1, and returns its standard error.
func fails(t *testing.T, settings binarytest.Settings, stdin string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := binarytest.Command(t, settings, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), &stderr
	stdout, err := cmd.Output()
	require.EqualError(t, err, "exit status 1", "%s%s", stdout, &stderr)
	assert.Empty(t, string(stdout))
	return stderr.String()
}

func TestVersionAndHelpNeedNoValidSettings(t *testing.T) {
	t.Parallel()
	broken := binarytest.Settings{"PORT": "none"}

	assert.Regexp(t, `^taskwell \S+\n$`, succeeds(t, broken, "", "version"))
	assert.Regexp(t, `(?s)health.*migrate.*serve.*user.*version`, succeeds(t, broken, "", "--help"))
	assert.Contains(t, succeeds(t, broken, "", "user", "create", "--help"), "--role admin --password-stdin")
}

func TestMistypedCommandFails(t *testing.T) {
	t.Parallel()
	assert.Regexp(t, `(?s)unknown command.*serve`, fails(t, nil, "", "server"))
	assert.Contains(t, fails(t, nil, "", "user", "creat"), "unknown command")
}

func TestMigrateCanBeRepeatedAndNeedsNoSecrets(t *testing.T) {
	t.Parallel()
	settings := binarytest.Deployment(t).With(binarytest.Settings{"JWT_ACCESS_SECRET": "", "JWT_REFRESH_SECRET": ""})
	for range 2 {
		assert.Contains(t, succeeds(t, settings, "", "migrate"), "is up to date")
	}

	var users int
	database := storetest.SQL(t, store.Options{DatabaseURL: settings["DATABASE_URL"], DataDir: settings["DATA_DIR"]})
	require.NoError(t, database.QueryRowContext(t.Context(), "SELECT COUNT(*) FROM users").Scan(&users))
	assert.Zero(t, users, "there is no default account")
}
