// Package redistest runs redis-server processes that a test may flush, stop or hang.
package redistest

import (
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store/storetest"
)

const password = "test-password"

// Server is a redis-server process that belongs to one test.
type Server struct {
	Addr, URL string
	// Admin is a connection of the test's own.
	Admin *redis.Client

	t       testing.TB
	port    string
	args    []string
	process *exec.Cmd
}

// New picks a port and a folder but starts nothing.
func New(t testing.TB, args ...string) *Server {
	port := storetest.FreePort(t)
	s := &Server{t: t, port: port, Addr: "127.0.0.1:" + port}
	s.URL = "redis://:" + password + "@" + s.Addr
	s.args = append([]string{
		"--bind", "127.0.0.1", "--port", port, "--dir", t.TempDir(), "--save", "", "--requirepass", password,
	}, args...)
	s.Admin = redis.NewClient(&redis.Options{Addr: s.Addr, Password: password})
	t.Cleanup(func() {
		_ = s.Admin.Close()
		s.Kill()
	})
	return s
}

// Start runs a server until the test ends.
func Start(t testing.TB, args ...string) *Server {
	s := New(t, args...)
	s.Start()
	return s
}

// StartCluster returns three masters that share all the slots.
func StartCluster(t testing.TB) []*Server {
	var nodes []*Server
	for _, slots := range [][2]int{{0, 5460}, {5461, 10922}, {10923, 16383}} {
		busPort := storetest.FreePort(t)
		node := Start(t, "--cluster-enabled", "yes", "--cluster-port", busPort)
		node.Do("cluster", "addslotsrange", slots[0], slots[1])
		for _, earlier := range nodes {
			earlier.Do("cluster", "meet", "127.0.0.1", node.port, busPort)
		}
		nodes = append(nodes, node)
	}
	for _, node := range nodes {
		node.await("the cluster forms", func() bool {
			return strings.Contains(node.Admin.ClusterInfo(t.Context()).Val(), "cluster_state:ok")
		})
	}
	return nodes
}

// Start starts the process, with the data of its last SAVE, and waits until it answers.
func (s *Server) Start() {
	process := exec.Command("redis-server", s.args...)
	require.NoError(s.t, process.Start(), "the fault tests need redis-server")
	s.process = process
	s.await("redis-server starts", func() bool { return s.Admin.Ping(s.t.Context()).Err() == nil })
}

// Kill is kill -9.
func (s *Server) Kill() {
	if s.process != nil {
		require.NoError(s.t, s.process.Process.Kill())
		require.Error(s.t, s.process.Wait())
		s.process = nil
	}
}

// Do runs a command that must succeed.
func (s *Server) Do(args ...any) {
	s.t.Helper()
	require.NoError(s.t, s.Admin.Do(s.t.Context(), args...).Err())
}

func (s *Server) await(what string, condition func() bool) {
	s.t.Helper()
	require.Eventually(s.t, condition, 20*time.Second, 10*time.Millisecond, what)
}
