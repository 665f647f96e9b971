package mail

import (
	"bytes"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/mail/mailtest"
)

func newTestDir(t *testing.T) (*Dir, *bytes.Buffer) {
	t.Helper()
	var logged bytes.Buffer
	sender, err := NewDir(filepath.Join(t.TempDir(), "data", "mail"), testFrom, slog.New(slog.NewTextHandler(&logged, nil)))
	require.NoError(t, err)
	return sender, &logged
}

func fileNames(t *testing.T, dir string) []string {
	t.Helper()
	names, err := fs.Glob(os.DirFS(dir), "*")
	require.NoError(t, err)
	return names
}

func TestDirWritesOneFilePerID(t *testing.T) {
	sender, logged := newTestDir(t)
	assert.NoDirExists(t, sender.dir)

	require.NoError(t, sender.Send(t.Context(), testID, welcome))
	require.NoError(t, sender.Send(t.Context(), testID, welcome))

	require.Equal(t, []string{testID + ".eml"}, fileNames(t, sender.dir))
	raw, err := fs.ReadFile(os.DirFS(sender.dir), testID+".eml")
	require.NoError(t, err)
	assert.Contains(t, string(raw), "\r\n"+testLink+"\r\n")
	got, err := mailtest.Parse(raw)
	require.NoError(t, err)
	assert.Equal(t, welcome.Text, got.Text)

	assert.Contains(t, logged.String(), filepath.Join(sender.dir, testID+".eml"))
	assert.NotContains(t, logged.String(), got.Token())
	assert.NotContains(t, logged.String(), "="+testCode)
}

func TestDirIsOwnerOnly(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no permission bits")
	}
	sender, _ := newTestDir(t)

	require.NoError(t, sender.Send(t.Context(), testID, welcome))

	for path, want := range map[string]fs.FileMode{sender.dir: 0o700, filepath.Join(sender.dir, testID+".eml"): 0o600} {
		info, err := os.Stat(path)
		require.NoError(t, err)
		assert.Equal(t, want, info.Mode().Perm(), path)
	}
}

func TestDirTakesOnlyUUIDsAsFileNames(t *testing.T) {
	sender, _ := newTestDir(t)

	err := sender.Send(t.Context(), "../outside", welcome)

	require.ErrorContains(t, err, "not a UUID")
	assert.NoDirExists(t, filepath.Dir(sender.dir))
}

func TestDirFailureLeavesNothingAndCanBeRetried(t *testing.T) {
	sender, logged := newTestDir(t)
	obstacle := filepath.Join(sender.dir, testID+".eml")
	require.NoError(t, os.MkdirAll(obstacle, 0o700))

	err := sender.Send(t.Context(), testID, welcome)

	require.Error(t, err)
	require.NotErrorIs(t, err, ErrRejected)
	assert.Empty(t, logged.String())
	require.NoError(t, os.Remove(obstacle))
	assert.Empty(t, fileNames(t, sender.dir))
	require.NoError(t, sender.Send(t.Context(), testID, welcome))
}
