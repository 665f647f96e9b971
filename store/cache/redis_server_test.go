//go:build faults

package cache

import (
	"net"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/require"
)

// redisServer is a redis-server process that belongs to one test.
type redisServer struct {
	t       *testing.T
	port    string
	args    []string
	process *exec.Cmd
	admin   *redis.Client
}

const serverPassword = "test-password"

// newRedisServer picks a port and a folder but starts nothing.
func newRedisServer(t *testing.T, args ...string) *redisServer {
	s := &redisServer{t: t, port: freePort(t)}
	s.args = append([]string{
		"--bind", "127.0.0.1", "--port", s.port, "--dir", t.TempDir(), "--save", "", "--requirepass", serverPassword,
	}, args...)
	s.admin = redis.NewClient(&redis.Options{Addr: s.addr(), Password: serverPassword})
	t.Cleanup(func() {
		s.admin.Close()
		s.kill()
	})
	return s
}

func startRedis(t *testing.T, args ...string) *redisServer {
	s := newRedisServer(t, args...)
	s.start()
	return s
}

func (s *redisServer) addr() string { return "127.0.0.1:" + s.port }
func (s *redisServer) url() string  { return "redis://:" + serverPassword + "@" + s.addr() }

func (s *redisServer) start() {
	process := exec.Command("redis-server", s.args...)
	require.NoError(s.t, process.Start(), "the fault tests need redis-server")
	s.process = process
	eventually(s.t, "redis-server starts", func() bool { return s.admin.Ping(s.t.Context()).Err() == nil })
}

func (s *redisServer) kill() {
	if s.process != nil {
		require.NoError(s.t, s.process.Process.Kill())
		require.Error(s.t, s.process.Wait())
		s.process = nil
	}
}

func (s *redisServer) freeze() { require.NoError(s.t, s.process.Process.Signal(syscall.SIGSTOP)) }
func (s *redisServer) thaw()   { require.NoError(s.t, s.process.Process.Signal(syscall.SIGCONT)) }

func (s *redisServer) do(args ...any) {
	s.t.Helper()
	require.NoError(s.t, s.admin.Do(s.t.Context(), args...).Err())
}

// startCluster returns three masters that share all the slots.
func startCluster(t *testing.T) []*redisServer {
	var nodes []*redisServer
	for _, slots := range [][2]int{{0, 5460}, {5461, 10922}, {10923, 16383}} {
		busPort := freePort(t)
		node := startRedis(t, "--cluster-enabled", "yes", "--cluster-port", busPort)
		node.do("cluster", "addslotsrange", slots[0], slots[1])
		for _, earlier := range nodes {
			earlier.do("cluster", "meet", "127.0.0.1", node.port, busPort)
		}
		nodes = append(nodes, node)
	}
	for _, node := range nodes {
		eventually(t, "the cluster forms", func() bool {
			return strings.Contains(node.admin.ClusterInfo(t.Context()).Val(), "cluster_state:ok")
		})
	}
	return nodes
}

func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}

func eventually(t *testing.T, what string, condition func() bool) {
	t.Helper()
	require.Eventually(t, condition, patience, 10*time.Millisecond, what)
}
