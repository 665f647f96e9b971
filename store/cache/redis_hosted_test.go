//go:build faults

package cache

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store/cache/redistest"
	"github.com/taskwell/taskwell/store/internal/trust/trusttest"
	"github.com/taskwell/taskwell/store/storetest"
)

// requireSteady uses keys in many slots, on one unbroken link.
func requireSteady(t *testing.T, c Cache) {
	t.Helper()
	first, users := c.(*shared).readyLink(), manyUsers(30)
	for _, id := range users {
		remember(t, c, id, "phone", "x")
		require.Positive(t, c.Lookup(t.Context(), id, "phone", time.Minute).Usage.Count)
	}
	c.Invalidate(t.Context(), users...)
	for _, id := range users {
		require.Nil(t, cached(t, c, id, "phone"))
	}
	require.Same(t, first, c.(*shared).readyLink())
}

// requireCause opens a cache that cannot work, and finds the reason in its log.
func requireCause(t *testing.T, url, cause string) {
	t.Helper()
	o, _ := testOptions(t)
	log := captureLog(t, &o)
	require.Error(t, openRedis(t, url, o).Ping(t.Context()))
	eventually(t, "the failure is logged", func() bool { return log() != "" })
	require.Contains(t, log(), cause)
}

func withTLS(port string, ca, certificate *trusttest.Identity) []string {
	return []string{
		"--tls-port", port, "--tls-cert-file", certificate.CertFile, "--tls-key-file", certificate.KeyFile,
		"--tls-ca-cert-file", ca.CertFile, "--tls-auth-clients", "no",
	}
}

func TestClusterWithTLS(t *testing.T) {
	t.Parallel()
	ca := trusttest.NewCA(t)
	// Each node announces an IP address of its own.
	for name, c := range map[string]struct {
		seed, certifiedAs, fails string
	}{
		"a certificate for each node": {seed: "127.0.0.1"},
		"one certificate for all":     {seed: "localhost", certifiedAs: "localhost"},
		"a stranger's certificate":    {seed: "localhost", certifiedAs: "example.com", fails: "certificate is valid for example.com"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var nodes []*redistest.Server
			var ports []string
			for i, slots := range [][2]int{{0, 8000}, {8001, 16383}} {
				ip, port, bus := fmt.Sprint("127.0.0.", i+1), storetest.FreePort(t), storetest.FreePort(t)
				host := c.certifiedAs
				if host == "" {
					host = ip
				}
				node := redistest.Start(t, append(withTLS(port, ca, ca.Issue(t, host)), "--bind", "127.0.0.1", "127.0.0.2",
					"--cluster-enabled", "yes", "--tls-cluster", "yes", "--cluster-port", bus, "--cluster-announce-ip", ip)...)
				node.Do("cluster", "addslotsrange", slots[0], slots[1])
				for _, earlier := range nodes {
					earlier.Do("cluster", "meet", ip, port, bus)
				}
				nodes, ports = append(nodes, node), append(ports, port)
			}
			for _, node := range nodes {
				eventually(t, "the cluster forms", func() bool { return strings.Contains(node.Admin.ClusterInfo(t.Context()).Val(), "state:ok") })
			}

			url := fmt.Sprintf("rediss://:%s@%s:%s", nodes[0].Admin.Options().Password, c.seed, ports[0])
			requireCause(t, url, "unknown authority")
			if url += "?ssl-ca=" + ca.CertFile; c.fails != "" {
				requireCause(t, url, c.fails)
				return
			}
			o, _ := testOptions(t)
			requireSteady(t, openLiveRedis(t, url, o))
		})
	}
}

func TestIdleTLSConnectionThatTheServerCloses(t *testing.T) {
	t.Parallel()
	ca, port := trusttest.NewCA(t), storetest.FreePort(t)
	server := redistest.Start(t, withTLS(port, ca, ca.Issue(t, "127.0.0.1"))...)
	o, _ := testOptions(t)
	c := openLiveRedis(t, fmt.Sprintf("rediss://:%s@127.0.0.1:%s?ssl-ca=%s", server.Admin.Options().Password, port, ca.CertFile), o)
	remember(t, c, ada, "phone", "x")

	server.Do("config", "set", "timeout", 1)
	eventually(t, "only the subscription and the test's connection are left", func() bool {
		return strings.Count(server.Admin.ClientList(t.Context()).Val(), "\n") == 2
	})

	assert.Equal(t, []byte("x"), cached(t, c, ada, "phone"))
}

func TestNarrowACLs(t *testing.T) {
	t.Parallel()
	single, cluster := []*redistest.Server{redistest.Start(t)}, redistest.StartCluster(t)
	account := func(nodes []*redistest.Server, rules string) string {
		name, args := fmt.Sprint("user", time.Now().UnixNano()), []any{"on", ">hunter2"}
		for rule := range strings.FieldsSeq(rules) {
			args = append(args, rule)
		}
		for _, node := range nodes {
			node.Do(append([]any{"acl", "setuser", name}, args...)...)
		}
		return "redis://" + name + ":hunter2@" + nodes[0].Addr
	}
	const least = "~test-* &test-* " + neededCommands
	for _, url := range []string{
		account(single, least), account(cluster, least), account(cluster, least+" +cluster|slots"),
		account(cluster, "~* &* +@all -cluster|info"),
	} {
		o, _ := testOptions(t)
		requireSteady(t, openLiveRedis(t, url, o))
	}

	requireCause(t, account(single, "~* +@all resetchannels"), "an ACL must allow")
	for _, command := range []string{"ping", "del", "hget", "hmget", "hset", "hincrby", "pexpire", "publish", "subscribe"} {
		requireCause(t, account(single, least+" -"+command), "an ACL must allow")
	}
}

func startSentinel(t *testing.T, master *redistest.Server, password string) *redis.SentinelClient {
	dir, port := t.TempDir(), storetest.FreePort(t)
	config := filepath.Join(dir, "sentinel.conf")
	require.NoError(t, os.WriteFile(config, fmt.Appendf(nil,
		"bind 127.0.0.1\nport %s\ndir %q\nrequirepass %q\nsentinel monitor tasks %s 1\nsentinel auth-pass tasks %s\nsentinel down-after-milliseconds tasks 2000\n",
		port, dir, password, strings.Replace(master.Addr, ":", " ", 1), master.Admin.Options().Password), 0o600))
	process := exec.Command("redis-server", config, "--sentinel")
	require.NoError(t, process.Start())
	sentinel := redis.NewSentinelClient(&redis.Options{Addr: "127.0.0.1:" + port, Password: password})
	t.Cleanup(func() {
		sentinel.Close()
		require.NoError(t, process.Process.Kill())
		require.Error(t, process.Wait())
	})
	eventually(t, "the Sentinel starts", func() bool { return sentinel.Ping(t.Context()).Err() == nil })
	return sentinel
}

func urlThrough(sentinel *redis.SentinelClient, master *redistest.Server) string {
	addr, _, _ := strings.Cut(strings.TrimPrefix(sentinel.String(), "Redis<"), " ")
	return strings.Replace(master.URL, master.Addr, addr, 1)
}

func TestSentinelCredentials(t *testing.T) {
	t.Parallel()
	master := redistest.Start(t)
	open, guarded := urlThrough(startSentinel(t, master, ""), master), urlThrough(startSentinel(t, master, "own"), master)
	alike := urlThrough(startSentinel(t, master, master.Admin.Options().Password), master)
	for _, url := range []string{open, open + "/2", open + "?master_name=tasks", alike, guarded + "?sentinel_password=own"} {
		o, _ := testOptions(t)
		requireSteady(t, openLiveRedis(t, url, o))
	}
	requireCause(t, open+"?master_name=typo", "does not know the master_name")
	requireCause(t, guarded+"?master_name=tasks", "sentinel_password")
}

func TestSentinelFailover(t *testing.T) {
	t.Parallel()
	master := redistest.Start(t, "--repl-diskless-sync-delay", "0")
	host, port, _ := strings.Cut(master.Addr, ":")
	replica := redistest.Start(t, "--replicaof", host, port, "--masterauth", master.Admin.Options().Password)
	eventually(t, "the replica is in step", func() bool {
		return strings.Contains(replica.Admin.Info(t.Context(), "replication").Val(), "master_link_status:up")
	})
	sentinel := startSentinel(t, master, "")
	eventually(t, "the Sentinel knows the replica", func() bool { return len(sentinel.Replicas(t.Context(), "tasks").Val()) == 1 })
	o, _ := testOptions(t)
	c := openLiveRedis(t, urlThrough(sentinel, master), o)

	master.Kill()

	require.Error(t, c.Ping(t.Context()))
	awaitRecovery(t, c)
	requireSteady(t, c)
}
