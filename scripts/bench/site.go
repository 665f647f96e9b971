package main

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/store"
)

// site is a seeded installation with Taskwell running on it.
type site struct {
	kind     string
	dir      string
	database store.Options
	env      []string
	taskwell *process
	api      *client.ClientWithResponses
	users    []user
	admin    user
	cleanUps []func() error
}

// user is a caller. Its zero value is anonymous.
type user struct {
	id    int64
	token string
}

func (u user) signs(_ context.Context, r *http.Request) error {
	if u.token != "" {
		r.Header.Set("Authorization", "Bearer "+u.token)
	}
	return nil
}

// newSite returns a site that must be closed, even with an error.
func newSite(ctx context.Context, o options, users int64) (s *site, err error) {
	s = &site{kind: "Embedded"}
	if s.dir, err = os.MkdirTemp("", "taskwell-bench"); err != nil {
		return s, err
	}
	s.cleanUps = append(s.cleanUps, func() error { return os.RemoveAll(s.dir) })
	opts := store.Options{DataDir: s.dir}
	if o.mysqlURL != "" {
		s.kind = "MySQL and Redis"
		if opts.DatabaseURL, err = s.createDatabase(ctx, o.mysqlURL); err != nil {
			return s, err
		}
	}
	fmt.Fprintf(os.Stderr, "Seeding %d tasks\n", users*tasksPerUser)
	if err := seed(ctx, opts, users); err != nil {
		return s, err
	}

	s.database = opts
	s.env = []string{
		"DATA_DIR=" + s.dir, "DATABASE_URL=" + opts.DatabaseURL, "REDIS_URL=" + o.redisURL, "LOG_LEVEL=warn",
		"JWT_ACCESS_SECRET=" + rand.Text() + rand.Text(), "JWT_REFRESH_SECRET=" + rand.Text() + rand.Text(),
		"JWT_ACCESS_EXPIRES=1d", "LOGIN_ALERTS=off", fmt.Sprint("BCRYPT_COST=", seededCost),
	}
	for _, class := range []string{"ANONYMOUS", "USER", "PREMIUM", "ADMIN", "AUTH"} {
		s.env = append(s.env, "RATE_LIMIT_"+class+"=100000000/15m")
	}
	if s.taskwell, err = s.start(ctx, o.binary, "serve"); err != nil {
		return s, err
	}
	return s, s.signIn(ctx, users)
}

func (s *site) signIn(ctx context.Context, users int64) (err error) {
	if s.api, err = client.NewClientWithResponses(s.taskwell.url); err != nil {
		return err
	}
	for id := int64(1); id <= users+1; id++ {
		login, err := s.api.LoginWithResponse(ctx, client.Login{Email: new(seededEmail(id)), Password: seededPassword})
		if err := succeeded(login, err); err != nil {
			return err
		}
		s.users = append(s.users, user{id, login.JSON200.Tokens.AccessToken})
	}
	s.users, s.admin = s.users[:users], s.users[users]
	return nil
}

func openMySQL(databaseURL string) (*sql.DB, error) {
	cfg, err := store.MySQLConfig(databaseURL)
	if err != nil {
		return nil, err
	}
	connector, err := mysql.NewConnector(cfg)
	if err != nil {
		return nil, err
	}
	return sql.OpenDB(connector), nil
}

func (s *site) createDatabase(ctx context.Context, serverURL string) (string, error) {
	server, err := openMySQL(serverURL)
	if err != nil {
		return "", err
	}
	s.cleanUps = append(s.cleanUps, server.Close)
	name := "taskwell_bench_" + strings.ToLower(rand.Text())
	if _, err := server.ExecContext(ctx, "CREATE DATABASE "+name); err != nil {
		return "", err
	}
	s.cleanUps = append(s.cleanUps, func() error {
		_, err := server.ExecContext(context.WithoutCancel(ctx), "DROP DATABASE "+name)
		return err
	})
	u, err := url.Parse(serverURL)
	if err != nil {
		return "", err
	}
	u.Path = name
	return u.String(), nil
}

func (s *site) close() error {
	var errs []error
	for _, cleanUp := range slices.Backward(s.cleanUps) {
		errs = append(errs, cleanUp())
	}
	return errors.Join(errs...)
}

// process is a server on a loopback port.
type process struct {
	url string
	pid int
}

func (s *site) start(ctx context.Context, binary string, args ...string) (*process, error) {
	binary, err := filepath.Abs(binary)
	if err != nil {
		return nil, err
	}
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	address := free.Addr().(*net.TCPAddr)
	if err := free.Close(); err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, binary, args...)
	cmd.Dir, cmd.Stderr, cmd.Env = s.dir, os.Stderr, append(slices.Clone(s.env), fmt.Sprint("PORT=", address.Port))
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	s.cleanUps = append(s.cleanUps, func() error {
		_, _ = cmd.Process.Kill(), cmd.Wait() // its data is thrown away
		return nil
	})
	for range 300 {
		if conn, err := net.Dial("tcp", address.String()); err == nil {
			return &process{url: "http://" + address.String(), pid: cmd.Process.Pid}, conn.Close()
		}
		time.Sleep(100 * time.Millisecond)
	}
	return nil, fmt.Errorf("%s did not start", binary)
}

// peakMegabytes is the most memory that the process has had resident. It needs Linux.
func (p *process) peakMegabytes() (float64, error) {
	status, err := os.ReadFile("/proc/" + strconv.Itoa(p.pid) + "/status")
	if err != nil {
		return 0, err
	}
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, err = fmt.Sscan(line, &kibibytes)
	return kibibytes * 1024 / 1e6, err
}

// cpuSeconds is the processor time that the process has used since its start. It needs Linux.
func (p *process) cpuSeconds() (float64, error) {
	const firstTime, ticksPerSecond = 11, 100
	stat, err := os.ReadFile("/proc/" + strconv.Itoa(p.pid) + "/stat")
	if err != nil {
		return 0, err
	}
	_, afterName, _ := strings.Cut(string(stat), ") ")
	var user, system float64
	_, err = fmt.Sscan(strings.Join(strings.Fields(afterName)[firstTime:], " "), &user, &system)
	return (user + system) / ticksPerSecond, err
}
