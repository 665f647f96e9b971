//go:build faults

package faults_test

import (
	"bufio"
	"context"
	"fmt"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

const (
	// promptly is how soon a request must be answered, whatever is broken.
	promptly = 5 * time.Second
	// patience only ends a test that has failed.
	patience = 40 * time.Second

	mebibyte = 1 << 20
)

func TestMain(m *testing.M) { binarytest.Main(m) }

func onServers(t *testing.T, redisURL string) binarytest.Settings {
	t.Helper()
	mysqlURL := os.Getenv("TEST_DATABASE_URL")
	require.NotEmpty(t, mysqlURL, "set TEST_DATABASE_URL, as in mysql://root@127.0.0.1:3306/")
	return binarytest.OnServers(t, mysqlURL, redisURL)
}

func mailingTo(addr string) binarytest.Settings {
	return binarytest.Settings{"SMTP_URL": "smtp://" + addr, "MAIL_FROM": "tasks@example.com", "LOGIN_ALERTS": "off"}
}

func visitor(t *testing.T, instance *binarytest.Instance) *st.Client {
	return st.NewClient(t, instance.URL)
}

// eventually waits for a condition, and returns how long that took.
func eventually(t *testing.T, what string, condition func() bool) time.Duration {
	t.Helper()
	started := time.Now()
	for !condition() {
		require.Less(t, time.Since(started), patience, what)
		time.Sleep(20 * time.Millisecond)
	}
	return time.Since(started).Round(time.Millisecond)
}

// statusOf is the status of a reply, or 0 without one.
func statusOf[R st.Reply](reply R, err error) int {
	if err != nil {
		return 0
	}
	return reply.StatusCode()
}

// together runs n calls at once and waits for them.
func together(n int, call func(i int)) {
	var calls sync.WaitGroup
	for i := range n {
		calls.Go(func() { call(i) })
	}
	calls.Wait()
}

// keepDoing has n workers repeat a step, each until its step returns false or stop is called.
func keepDoing(t *testing.T, n int, step func() bool) (stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	var workers sync.WaitGroup
	for range n {
		workers.Go(func() {
			for more := true; more; {
				more = ctx.Err() == nil && step()
			}
		})
	}
	stop = func() {
		cancel()
		workers.Wait()
	}
	t.Cleanup(stop)
	return stop
}

// openStream opens the caller's event stream, which fails if it outlasts the test's patience.
func openStream(t *testing.T, c *st.Client) *bufio.Scanner {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*patience)
	reply, err := c.StreamEvents(ctx, nil)
	t.Cleanup(cancel)
	require.NoError(t, err)
	t.Cleanup(func() { reply.Body.Close() })
	require.Equal(t, http.StatusOK, reply.StatusCode)
	return bufio.NewScanner(reply.Body)
}

func awaitEvent(t *testing.T, stream *bufio.Scanner, containing string) {
	t.Helper()
	for stream.Scan() {
		if strings.Contains(stream.Text(), containing) {
			return
		}
	}
	require.FailNow(t, "the stream ended without the event", "%v", stream.Err())
}

// The measures of memory in /proc/PID/status.
const (
	resident     = "VmRSS"
	peakResident = "VmHWM"
)

func memoryMiB(t *testing.T, instance *binarytest.Instance, measure string) int {
	t.Helper()
	size, running := memoryOf(instance.Process, measure)
	require.True(t, running)
	return size
}

func memoryOf(process *os.Process, measure string) (mebibytes int, running bool) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", process.Pid)) // without it, nothing matches
	match := regexp.MustCompile(measure + `:\s+(\d+) kB`).FindSubmatch(status)
	if match == nil {
		return 0, false
	}
	kibibytes, err := strconv.Atoi(string(match[1]))
	return kibibytes >> 10, err == nil
}

func awaitEmptyOutbox(t *testing.T, settings binarytest.Settings) {
	t.Helper()
	db := storetest.SQL(t, store.Options{DatabaseURL: settings["DATABASE_URL"], DataDir: settings["DATA_DIR"]})
	eventually(t, "all mail leaves", func() bool {
		var queued int
		require.NoError(t, db.QueryRowContext(t.Context(), "SELECT COUNT(*) FROM deliveries").Scan(&queued))
		return queued == 0
	})
}
