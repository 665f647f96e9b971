package settings

import (
	"os"
	"os/user"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
)

func TestDataDirInTheHomeFolder(t *testing.T) {
	home := t.TempDir()
	me, err := user.Current()
	require.NoError(t, err)
	for written, want := range map[string]string{
		"~":                          home,
		"~/taskwell":                 filepath.Join(home, "taskwell"),
		"$HOME/taskwell":             filepath.Join(home, "taskwell"),
		"'${HOME}/taskwell'":         filepath.Join(home, "taskwell"),
		"~" + me.Username + "/tasks": filepath.Join(me.HomeDir, "tasks"),
		"~no such user/tasks":        "~no such user/tasks",
		"./~/taskwell":               "./~/taskwell",
	} {
		s, err := Load([]string{"HOME=" + home}, writeDotenv(t, "DATA_DIR="+written))
		require.NoError(t, err)
		assert.Equal(t, want, s.DataDir)
		assert.Empty(t, s.Warnings)
	}
	assert.Equal(t, me.HomeDir, load(t, "DATA_DIR=~").DataDir, "without HOME")
}

func TestAStoreInAFolderNamedTildeIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	environ := []string{"HOME=" + t.TempDir(), "DATA_DIR=~/taskwell"}
	require.NoError(t, os.MkdirAll("~/taskwell", 0o700))
	assert.True(t, filepath.IsAbs(load(t, environ...).DataDir), "an empty folder is no store")

	require.NoError(t, os.WriteFile(filepath.Join("~/taskwell", store.SQLiteFile), nil, 0o600))
	s := load(t, environ...)
	assert.Equal(t, "~/taskwell", s.DataDir)
	require.Len(t, s.Warnings, 1)
	assert.Contains(t, s.Warnings[0], "already holds a store")
}
