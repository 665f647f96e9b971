package main_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestRestoreAfterAKillCanBeUndone(t *testing.T) {
	t.Parallel()
	server, backup := binarytest.Serve(t, binarytest.Embedded(t)), filepath.Join(t.TempDir(), "my backup?.db")
	settings, ada := server.Settings, st.NewClient(t, server.URL).SignUp("ada")
	before := ada.Create(client.TaskInput{})
	succeeds(t, settings, "", "backup", backup)
	after := ada.Patch(before.ID, client.TaskPatch{Title: new("After the backup")})
	assert.Contains(t, fails(t, settings, "", "restore", backup), "stop the server")
	server.Kill()

	output := succeeds(t, settings, "", "restore", backup)
	server = binarytest.Serve(t, settings)
	assert.Equal(t, before, ada.Get(before.ID))
	server.Kill()

	replaced, err := filepath.Glob(filepath.Join(settings["DATA_DIR"], "*replaced*"))
	require.NoError(t, err)
	require.Len(t, replaced, 1)
	assert.Contains(t, output, replaced[0])
	succeeds(t, settings, "", "restore", replaced[0])
	binarytest.Serve(t, settings)
	assert.Equal(t, after, ada.Get(before.ID))
}

func TestRestoreChecksTheBackupAndNotTheDatabase(t *testing.T) {
	t.Parallel()
	settings, newer := binarytest.Embedded(t), binarytest.Embedded(t)
	succeeds(t, settings, "", "migrate")
	succeeds(t, newer, "", "migrate")
	_, err := storetest.SQL(t, store.Options{DataDir: newer["DATA_DIR"]}).Exec("INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, 1)")
	require.NoError(t, err)
	database := filepath.Join(settings["DATA_DIR"], store.SQLiteFile)
	good, err := os.ReadFile(database)
	require.NoError(t, err)
	holding := func(content []byte) string {
		path := filepath.Join(t.TempDir(), "backup.db")
		require.NoError(t, os.WriteFile(path, content, 0o600))
		return path
	}
	damaged := bytes.Clone(good)
	clear(damaged[4096:8192])

	for file, says := range map[string]string{
		"missing.db":                       "no such file",
		database:                           "database itself",
		holding(nil):                       "not a Taskwell database",
		holding([]byte("-- MySQL dump\n")): "not a database",
		holding(good[:len(good)/2]):        "malformed",
		holding(damaged):                   "damaged",

		filepath.Join(newer["DATA_DIR"], store.SQLiteFile): "version 9999",
	} {
		assert.Contains(t, fails(t, settings, "", "restore", file), says)
		kept, err := os.ReadFile(database)
		require.NoError(t, err)
		assert.True(t, bytes.Equal(good, kept), says)
	}
	onMySQL := settings.With(binarytest.Settings{"DATABASE_URL": "mysql://ada@127.0.0.1:" + binarytest.FreePort(t) + "/tasks"})
	assert.Contains(t, fails(t, onMySQL, "", "restore", holding(good)), "MySQL")

	require.NoError(t, os.WriteFile(database, []byte("ruined"), 0o600))
	succeeds(t, settings, "", "restore", holding(good))
	succeeds(t, settings, "", "migrate")
	assert.Contains(t, succeeds(t, binarytest.Settings{"DATA_DIR": filepath.Join(t.TempDir(), "new")}, "", "restore", holding(good)), "secrets.env")
}
