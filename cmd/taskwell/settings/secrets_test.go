package settings

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const onMySQL = "DATABASE_URL=mysql://u@db/tasks"

var (
	secretA = strings.Repeat("a", minSecretBytes)
	secretB = strings.Repeat("b", minSecretBytes)
)

func resolve(t *testing.T, dir string, environ ...string) *Settings {
	t.Helper()
	s := load(t, append(environ, "DATA_DIR="+dir)...)
	require.NoError(t, s.ResolveSecrets())
	return s
}

func newDataDir(t *testing.T) string { return filepath.Join(t.TempDir(), "data") }

func TestSecretsAreGeneratedOnceAndKeptPrivate(t *testing.T) {
	dir := newDataDir(t)
	starts := make([]*Settings, 16)
	var wg sync.WaitGroup
	for i := range starts {
		starts[i] = load(t, "DATA_DIR="+dir)
		wg.Go(func() { assert.NoError(t, starts[i].ResolveSecrets()) })
	}
	wg.Wait()

	later := resolve(t, dir)
	for _, s := range starts {
		assert.Equal(t, later, s)
	}
	assert.Equal(t, later.Server.RefreshSecret, later.Server.DataSecret)
	assert.NotEqual(t, later.Server.AccessSecret, resolve(t, newDataDir(t)).Server.AccessSecret)

	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1, "no draft is left")
	if runtime.GOOS != "windows" {
		for path, mode := range map[string]os.FileMode{dir: 0o700, filepath.Join(dir, SecretsFile): 0o600} {
			info, err := os.Stat(path)
			require.NoError(t, err)
			assert.Equal(t, mode, info.Mode().Perm(), path)
		}
	}
}

func TestDraftLeftByACrashIsIgnored(t *testing.T) {
	dir := t.TempDir()
	draft := filepath.Join(dir, SecretsFile+".1.tmp")
	require.NoError(t, os.WriteFile(draft, []byte("JWT_ACCESS_SECRET="+secretA), 0o600))
	assert.NotEqual(t, secretA, string(resolve(t, dir).Server.AccessSecret))
}

func TestSecretsFileServesAsDotenvOnMySQL(t *testing.T) {
	dir := newDataDir(t)
	embedded := resolve(t, dir)

	moved, err := Load([]string{onMySQL}, filepath.Join(dir, SecretsFile))
	require.NoError(t, err)
	require.NoError(t, moved.ResolveSecrets())
	assert.Equal(t, embedded.Server, moved.Server)

	err = load(t, onMySQL, "DATA_DIR="+dir).ResolveSecrets()
	assert.ErrorContains(t, err, "required with DATABASE_URL", "the file is not read unasked")
}

func TestGivenSecretsWin(t *testing.T) {
	dir := newDataDir(t)
	resolve(t, dir, "JWT_ACCESS_SECRET="+secretA, "JWT_REFRESH_SECRET="+secretB)
	assert.NoDirExists(t, dir)

	before := resolve(t, dir).Server
	rotated := resolve(t, dir, "JWT_REFRESH_SECRET="+secretB, "DATA_SECRET="+string(before.RefreshSecret)).Server
	assert.Equal(t, before.AccessSecret, rotated.AccessSecret)
	assert.Equal(t, secretB, string(rotated.RefreshSecret))
	assert.Equal(t, before.DataSecret, rotated.DataSecret)
}

func TestBadSecretsAreNamedButNotEchoed(t *testing.T) {
	short := secretA[1:]
	for _, c := range []struct{ environ, want []string }{
		{nil, []string{"JWT_ACCESS_SECRET: is required", "JWT_REFRESH_SECRET: is required"}},
		{
			[]string{"JWT_ACCESS_SECRET=" + short, "JWT_REFRESH_SECRET=" + secretB, "DATA_SECRET=" + short},
			[]string{"JWT_ACCESS_SECRET: must be at least 32", "DATA_SECRET: must be at least 32"},
		},
		{
			[]string{"JWT_ACCESS_SECRET=" + secretA, "JWT_REFRESH_SECRET=" + secretA},
			[]string{"JWT_REFRESH_SECRET: must differ"},
		},
	} {
		dir := newDataDir(t)
		err := load(t, append([]string{onMySQL, "DATA_DIR=" + dir}, c.environ...)...).ResolveSecrets()
		for _, want := range c.want {
			require.ErrorContains(t, err, want)
		}
		assert.Len(t, strings.Split(err.Error(), "\n"), len(c.want))
		assert.NotContains(t, err.Error(), short)
		assert.NoDirExists(t, dir)
	}
}

func TestDamagedSecretsFileIsNotReplaced(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, SecretsFile)
	require.NoError(t, os.WriteFile(path, []byte("JWT_ACCESS_SECRET="+secretA), 0o600))

	err := load(t, "DATA_DIR="+dir).ResolveSecrets()
	assert.ErrorContains(t, err, "JWT_REFRESH_SECRET: is neither set nor in "+path)
}

func TestUnusableDataDirIsNamed(t *testing.T) {
	file := writeDotenv(t, "")
	assert.ErrorContains(t, load(t, "DATA_DIR="+file).ResolveSecrets(), "fix DATA_DIR")
}

func TestDataSecretIsKeptAsTheRefreshSecretWas(t *testing.T) {
	generated := "JWT_ACCESS_SECRET=" + secretA + "\r\nJWT_REFRESH_SECRET=" + secretB
	odd := "'$" + secretB + " # \\"
	for name, c := range map[string]struct {
		file    string
		environ []string
	}{
		"new":               {},
		"from the file":     {file: generated},
		"set over the file": {file: generated, environ: []string{"JWT_REFRESH_SECRET=" + odd}},
		"both set":          {environ: []string{"JWT_ACCESS_SECRET=" + secretA, "JWT_REFRESH_SECRET=" + secretB}},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, SecretsFile)
		if c.file != "" {
			require.NoError(t, os.WriteFile(path, []byte(c.file), 0o600))
		}
		before := resolve(t, dir, c.environ...)
		require.NoError(t, before.KeepDataSecret(), name)
		assert.Equal(t, before, resolve(t, dir, c.environ...), name)

		after := resolve(t, dir, "JWT_REFRESH_SECRET="+strings.Repeat("c", minSecretBytes))
		require.NoError(t, after.KeepDataSecret(), name)
		assert.Equal(t, before.Server.RefreshSecret, after.Server.DataSecret, name)
		assert.Equal(t, before.Server.RefreshSecret, resolve(t, dir).Server.DataSecret, name)
	}
}

func TestDataSecretThatIsSetStaysOffTheDisk(t *testing.T) {
	dir := newDataDir(t)
	given := []string{"JWT_ACCESS_SECRET=" + secretA, "JWT_REFRESH_SECRET=" + secretB}
	require.NoError(t, resolve(t, dir, append(given, "DATA_SECRET="+secretA)...).KeepDataSecret())
	require.NoError(t, resolve(t, dir, append(given, onMySQL)...).KeepDataSecret())
	assert.NoDirExists(t, dir)
}
