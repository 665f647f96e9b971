//go:build proxies

package proxies_test

import (
	"cmp"
	"fmt"
	"net"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/bcrypt"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

const (
	patience  = 30 * time.Second
	accessTTL = 15 * time.Minute
)

func TestMain(m *testing.M) { binarytest.Main(m) }

// proxy is one way to set up a proxy.
type proxy struct {
	program string
	prefix  string
	strips  bool
	// basicAuth makes it ask for basicUser and st.Password.
	basicAuth bool
}

// eachProxy runs a test for both programs and each prefix, passed on and stripped.
func eachProxy(t *testing.T, prefixes []string, test func(*testing.T, proxy)) {
	for _, program := range []string{"nginx", "caddy"} {
		for _, prefix := range prefixes {
			for way, strips := range map[string]bool{"passed on": false, "stripped": true} {
				if prefix == "" && strips {
					continue
				}
				t.Run(fmt.Sprint(program, " ", cmp.Or(strings.TrimPrefix(prefix, "/"), "root"), " ", way), func(t *testing.T) {
					test(t, proxy{program: program, prefix: prefix, strips: strips})
				})
			}
		}
	}
}

// site is a server behind a proxy.
type site struct {
	*st.Env
	origin, publicURL string
	// visitor goes through the proxy.
	visitor *st.Client
}

func (p proxy) newSite(t *testing.T) site {
	address := "127.0.0.1:" + binarytest.FreePort(t)
	s := site{origin: "http://" + address, publicURL: "http://" + address + p.prefix}
	s.Env = st.New(t, st.With(func(cfg *server.Config) {
		cfg.PublicURL, cfg.AccessTTL = s.publicURL, accessTTL
		cfg.TrustProxy.Networks = []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}
	}))
	p.start(t, address, s.URL)
	s.visitor = st.NewClient(t, s.publicURL)
	return s
}

// start runs the proxy until the test ends.
func (p proxy) start(t *testing.T, address, upstreamURL string) {
	folder, upstream := t.TempDir(), strings.TrimPrefix(upstreamURL, "http://")
	command := p.nginx
	if p.program == "caddy" {
		command = p.caddy
	}
	cmd := command(t, folder, address, upstream)
	var output strings.Builder
	cmd.Stdout, cmd.Stderr = &output, &output
	require.NoError(t, cmd.Start(), "install %s", p.program)
	t.Cleanup(func() {
		_ = cmd.Process.Kill() // each is a single process
		_ = cmd.Wait()
		if t.Failed() {
			t.Log(p.program, "printed:\n", output.String())
		}
	})
	require.Eventually(t, func() bool {
		conn, err := net.Dial("tcp", address)
		return err == nil && conn.Close() == nil
	}, patience, 10*time.Millisecond, "%s did not come up", p.program)
}

const basicUser = "team"

func (p proxy) nginx(t *testing.T, folder, address, upstream string) *exec.Cmd {
	if p.strips {
		upstream += "/"
	}
	location := edit(t, documented(t, "nginx"), "/tasks/", p.prefix+"/", "127.0.0.1:3000", upstream)
	if p.basicAuth {
		location += "auth_basic Team; auth_basic_user_file " + write(t, folder, "users", basicUser+":{PLAIN}"+st.Password+"\n") + ";"
	}
	config := write(t, folder, "nginx.conf", fmt.Sprintf(`
		daemon off; master_process off; pid nginx.pid; error_log stderr;
		events {}
		http {
			access_log off;
			client_body_temp_path body; proxy_temp_path proxy;
			fastcgi_temp_path unused; uwsgi_temp_path unused; scgi_temp_path unused;
			server { listen %s; %s }
		}`, address, location))
	program, err := exec.LookPath("nginx")
	if err != nil {
		program = "/usr/sbin/nginx" // on the PATH of root only
	}
	return exec.Command(program, "-p", folder, "-c", config)
}

func (p proxy) caddy(t *testing.T, folder, address, upstream string) *exec.Cmd {
	redirect, handle := "", "handle"
	if p.prefix != "" {
		redirect = "redir " + p.prefix + " " + p.prefix + "/"
	}
	if p.strips {
		handle = "handle_path"
	}
	opening := "http://" + address + " {\nbind 127.0.0.1"
	if p.basicAuth {
		hash, err := bcrypt.GenerateFromPassword([]byte(st.Password), bcrypt.MinCost)
		require.NoError(t, err)
		opening += fmt.Sprintf("\nbasicauth {\n%s %s\n}", basicUser, hash)
	}
	block := edit(t, documented(t, "caddyfile"), "example.com {", opening, "redir /tasks /tasks/", redirect,
		"handle /tasks/", handle+" "+p.prefix+"/", "127.0.0.1:3000", upstream)
	cmd := exec.Command("caddy", "run", "--config", write(t, folder, "Caddyfile", "{\nadmin off\nauto_https off\n}\n"+block))
	cmd.Env = []string{"HOME=" + folder}
	return cmd
}

// documented returns the block of code in a language from the manual.
func documented(t *testing.T, language string) string {
	manual, err := os.ReadFile("../../docs/production.md")
	require.NoError(t, err)
	blocks := regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllSubmatch(manual, -1)
	require.Len(t, blocks, 1, language)
	return string(blocks[0][1])
}

// edit takes pairs of old and new text. Each old one must be there, or the proxy might use the manual's addresses.
func edit(t *testing.T, text string, pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		require.Contains(t, text, pairs[i])
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

func write(t *testing.T, folder, name, content string) string {
	path := filepath.Join(folder, name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func succeed(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	printed, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s\n%s", cmd, printed)
	return string(printed)
}
