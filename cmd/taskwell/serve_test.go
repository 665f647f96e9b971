package main_test

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestServeNeedsNothingButAnEmptyFolder(t *testing.T) {
	t.Parallel()
	instance := binarytest.Serve(t, nil)
	ada := st.NewClient(t, instance.URL).SignUp("ada")
	task := ada.Create(client.TaskInput{})

	list := st.Call(ada.ListTasksWithResponse(t.Context(), nil)).Is(t, http.StatusOK)
	assert.Equal(t, []client.Task{*task}, list.JSON200.Items)
	assert.Equal(t, "100", list.HTTPResponse.Header.Get("X-RateLimit-Limit"))
	require.NoError(t, instance.Stop())

	port, output := instance.Settings["PORT"], instance.Output()
	assert.Contains(t, output, "listens on 127.0.0.1:"+port)
	assert.Contains(t, output, "http://localhost:"+port+"/docs")
	assert.Regexp(t, `Data: +SQLite.*/data/.*\n +Cache: +in process\n +Mail: +files in .*/data/mail\n`, output)
	assert.NotRegexp(t, `level=(WARN|ERROR)|`+st.Password, output)
}

func TestRestartKeepsDataAndSignIns(t *testing.T) {
	t.Parallel()
	first := binarytest.Serve(t, binarytest.Deployment(t))
	ada := st.NewClient(t, first.URL).SignUp("ada")
	task := ada.Create(client.TaskInput{})
	require.NoError(t, first.Stop())

	second := binarytest.Serve(t, first.Settings)

	assert.Equal(t, task, ada.At(second.URL).Get(task.ID))
}

func TestDataIsReadableByItsOwnerOnly(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "new", "data")
	instance := binarytest.Serve(t, binarytest.Embedded(t).With(binarytest.Settings{"DATA_DIR": dir}))
	st.NewClient(t, instance.URL).SignUp("ada")
	require.NoError(t, instance.Stop())

	require.NoError(t, filepath.Walk(dir, func(path string, info fs.FileInfo, err error) error {
		require.NoError(t, err)
		assert.Zero(t, info.Mode().Perm()&0o077, "%s is %s", path, info.Mode())
		return nil
	}))
	secrets, err := os.ReadFile(filepath.Join(dir, "secrets.env"))
	require.NoError(t, err)
	for line := range strings.Lines(string(secrets)) {
		if _, secret, ok := strings.Cut(strings.TrimSpace(line), "="); ok {
			assert.NotContains(t, instance.Output(), secret)
		}
	}
}

func TestBadSettingStopsStartUpByName(t *testing.T) {
	t.Parallel()
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer taken.Close()
	_, takenPort, err := net.SplitHostPort(taken.Addr().String())
	require.NoError(t, err)

	for want, bad := range map[string]binarytest.Settings{
		`RATE_LIMIT_USER.*\d+/\d+m`:    {"RATE_LIMIT_USER": "100"},
		`(?s)LOG_LEVEL.*TRUST_PROXY`:   {"LOG_LEVEL": "loud", "TRUST_PROXY": "maybe"},
		`JWT_ACCESS_SECRET.*32 bytes`:  {"JWT_ACCESS_SECRET": "hush"},
		`JWT_REFRESH_SECRET.*required`: {"DATABASE_URL": "mysql://app:hush@" + taken.Addr().String() + "/app"},
		`DATABASE_URL.*mysql://`:       {"DATABASE_URL": "postgres://app:hush@" + taken.Addr().String() + "/app"},
		`PORT.*address already in use`: {"PORT": takenPort},
		`METRICS_ADDR.*already in use`: {"METRICS_ADDR": taken.Addr().String()},
	} {
		message := fails(t, binarytest.Settings{"PORT": binarytest.FreePort(t)}.With(bad), "", "serve")
		assert.Regexp(t, want, message)
		assert.NotContains(t, message, "hush")
	}
}

func TestDotenvInTheWorkingFolderIsRead(t *testing.T) {
	t.Parallel()
	cmd := binarytest.Command(t, nil, "migrate")
	savedOnWindows := "\ufeff# Where to keep it\r\nexport DATA_DIR=\"my tasks\"\r\n"
	require.NoError(t, os.WriteFile(filepath.Join(cmd.Dir, ".env"), []byte(savedOnWindows), 0o600))

	require.NoError(t, cmd.Run())

	assert.DirExists(t, filepath.Join(cmd.Dir, "my tasks"))
	assert.NoDirExists(t, filepath.Join(cmd.Dir, "data"))
}

func TestMetricsHaveAnAddressOfTheirOwn(t *testing.T) {
	t.Parallel()
	address := "127.0.0.1:" + binarytest.FreePort(t)
	instance := binarytest.Serve(t, binarytest.Deployment(t).With(binarytest.Settings{"METRICS_ADDR": address}))
	public, private := st.NewClient(t, instance.URL), st.NewClient(t, "http://"+address)

	metrics := string(st.Call(private.Send("GET", "/metrics", "")).Is(t, http.StatusOK).Body)

	assert.Contains(t, metrics, `taskwell_requests_total{operation="health",status="200"}`)
	assert.Contains(t, metrics, "go_goroutines")
	st.Call(public.Send("GET", "/metrics", "")).Is(t, http.StatusNotFound)
	st.Call(private.Send("GET", "/docs", "")).Is(t, http.StatusNotFound)
}

func TestStopFinishesRequestsAndEndsStreams(t *testing.T) {
	t.Parallel()
	instance := binarytest.Serve(t, binarytest.Deployment(t))
	ada := st.NewClient(t, instance.URL).SignUp("ada")
	stream, err := ada.StreamEvents(t.Context(), nil)
	require.NoError(t, err)
	defer stream.Body.Close()
	require.Equal(t, http.StatusOK, stream.StatusCode)

	// "100 Continue" shows that the request is under way, and waits for its body.
	conn, err := net.Dial("tcp", strings.TrimPrefix(instance.URL, "http://"))
	require.NoError(t, err)
	defer conn.Close()
	require.NoError(t, conn.SetDeadline(time.Now().Add(time.Minute)))
	replies := bufio.NewReader(conn)
	exchange := func(text string) int {
		_, err := io.WriteString(conn, text)
		require.NoError(t, err)
		reply, err := http.ReadResponse(replies, nil)
		require.NoError(t, err)
		require.NoError(t, reply.Body.Close())
		return reply.StatusCode
	}
	const body = `{"name":"Launch"}`
	require.Equal(t, http.StatusContinue, exchange(fmt.Sprintf("POST /api/v2/projects HTTP/1.1\r\nHost: localhost\r\n"+
		"Authorization: Bearer %s\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n", ada.AccessToken, len(body))))

	stopped := make(chan error, 1)
	go func() { stopped <- instance.Stop() }()
	_, err = io.Copy(io.Discard, stream.Body)
	require.NoError(t, err, "the stream ends cleanly")

	assert.Equal(t, http.StatusCreated, exchange(body))
	assert.NoError(t, <-stopped)
}
