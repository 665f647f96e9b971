// Package binarytest builds the real binary and runs it for a test.
package binarytest

import (
	"crypto/rand"
	"fmt"
	"maps"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store/storetest"
)

var buildDir string

// Main is the TestMain of a package that runs the binary. It removes the binary afterwards.
func Main(m *testing.M) {
	var err error
	if buildDir, err = os.MkdirTemp("", "taskwell-binary"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(buildDir) }()
	m.Run()
}

var build = sync.OnceValues(func() (string, error) {
	path := filepath.Join(buildDir, "taskwell")
	cmd := exec.Command("go", "build", "-tags", "nomsgpack", "-o", path, "github.com/taskwell/taskwell/cmd/taskwell")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, output)
	}
	return path, nil
})

// Settings are environment variables.
type Settings map[string]string

// With returns a copy with more settings.
func (s Settings) With(more Settings) Settings {
	all := maps.Clone(s)
	maps.Copy(all, more)
	return all
}

// Embedded is an empty embedded installation without rate limits, and with cheap hashing.
func Embedded(t testing.TB) Settings {
	settings := Settings{"DATA_DIR": t.TempDir(), "BCRYPT_COST": "4"}
	for _, limit := range []string{"ANONYMOUS", "USER", "PREMIUM", "ADMIN", "AUTH", "MAIL", "LOGIN_FAILURES"} {
		settings["RATE_LIMIT_"+limit] = "off"
	}
	return settings
}

// OnServers is like Embedded, with a new database on a MySQL server, and Redis.
func OnServers(t testing.TB, mysqlURL, redisURL string) Settings {
	t.Helper()
	return Embedded(t).With(Settings{
		"DATABASE_URL": storetest.NewDatabase(t, mysqlURL), "REDIS_URL": redisURL,
		"JWT_ACCESS_SECRET": rand.Text() + rand.Text(), "JWT_REFRESH_SECRET": rand.Text() + rand.Text(),
	})
}

// Deployment is OnServers when TEST_DATABASE_URL is set, and otherwise Embedded.
func Deployment(t testing.TB) Settings {
	t.Helper()
	if mysqlURL := os.Getenv("TEST_DATABASE_URL"); mysqlURL != "" {
		return OnServers(t, mysqlURL, os.Getenv("TEST_REDIS_URL"))
	}
	return Embedded(t)
}

// Command is the binary in an empty folder, with only these settings in its environment.
func Command(t testing.TB, settings Settings, args ...string) *exec.Cmd {
	t.Helper()
	return command(t, current(t), settings, args...)
}

// current is the path of the binary that the working tree gives.
func current(t testing.TB) string {
	t.Helper()
	require.NotEmpty(t, buildDir, "call binarytest.Main from TestMain")
	path, err := build()
	require.NoError(t, err)
	return path
}

func command(t testing.TB, binary string, settings Settings, args ...string) *exec.Cmd {
	cmd := exec.Command(binary, args...)
	cmd.Dir, cmd.Env = t.TempDir(), []string{}
	for name, value := range settings {
		cmd.Env = append(cmd.Env, name+"="+value)
	}
	return cmd
}

// FreePort returns a loopback port that nothing listens on.
func FreePort(t testing.TB) string {
	t.Helper()
	return storetest.FreePort(t)
}

// Instance is a running "taskwell serve". It is killed when the test ends.
type Instance struct {
	URL string
	// Settings include the PORT, so that Serve can restart it at the same address.
	Settings Settings
	Process  *os.Process

	t       testing.TB
	output  string
	exited  chan struct{}
	exitErr error
}

// Serve starts an instance and waits until it answers.
func Serve(t testing.TB, settings Settings) *Instance {
	t.Helper()
	return ServeBinary(t, current(t), settings)
}

// ServeBinary is Serve for the binary at a path, such as that of an earlier release.
func ServeBinary(t testing.TB, binary string, settings Settings) *Instance {
	t.Helper()
	instance := start(t, binary, settings)
	instance.WaitUntilUp()
	return instance
}

// Start starts an instance without waiting for it.
func Start(t testing.TB, settings Settings) *Instance {
	t.Helper()
	return start(t, current(t), settings)
}

func start(t testing.TB, binary string, settings Settings) *Instance {
	t.Helper()
	settings = Settings{"PORT": FreePort(t)}.With(settings)
	cmd := command(t, binary, settings, "serve")
	output, err := os.Create(filepath.Join(t.TempDir(), "output"))
	require.NoError(t, err)
	cmd.Stdout, cmd.Stderr = output, output
	require.NoError(t, cmd.Start())
	require.NoError(t, output.Close())

	i := &Instance{
		URL: "http://127.0.0.1:" + settings["PORT"], Settings: settings, Process: cmd.Process,
		t: t, output: output.Name(), exited: make(chan struct{}),
	}
	go func() {
		i.exitErr = cmd.Wait()
		close(i.exited)
	}()
	t.Cleanup(func() {
		i.Kill()
		if printed := i.Output(); t.Failed() {
			t.Logf("the end of the output of %s:\n%s", i.URL, printed[max(0, len(printed)-3000):])
		}
	})
	return i
}

// WaitUntilUp waits until /health answers.
func (i *Instance) WaitUntilUp() {
	i.t.Helper()
	client := &http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: 5 * time.Second}
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); {
		if reply, err := client.Get(i.URL + "/health"); err == nil {
			require.NoError(i.t, reply.Body.Close())
			return
		}
		select {
		case <-i.exited:
			require.FailNow(i.t, "the server exited", "%v", i.exitErr)
		case <-time.After(10 * time.Millisecond):
		}
	}
	require.FailNow(i.t, "the server did not come up")
}

// Output returns all that the instance has printed.
func (i *Instance) Output() string {
	printed, err := os.ReadFile(i.output)
	require.NoError(i.t, err)
	return string(printed)
}

// Kill is kill -9.
func (i *Instance) Kill() {
	_ = i.Process.Kill() // fails only if it has exited
	<-i.exited
}

// Stop sends SIGTERM and returns how the process exited.
func (i *Instance) Stop() error {
	if err := i.Process.Signal(syscall.SIGTERM); err != nil {
		return err
	}
	<-i.exited
	return i.exitErr
}
