// Package servertest runs the real server for a test and talks to it through the
// generated client. Every reply is checked against the contract.
//
// It uses MySQL and Redis when TEST_DATABASE_URL and TEST_REDIS_URL are set, and
// otherwise the embedded stores. Tests share nothing and may run in parallel.
package servertest

import (
	"bytes"
	"context"
	"crypto/rand"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/bcrypt"

	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
	"github.com/taskwell/taskwell/store/storetest"
)

// Start is the time on a new Env's clock.
var Start = time.Date(2027, time.January, 15, 9, 30, 0, 0, time.UTC)

// Clock stands still until a test moves it.
type Clock struct{ elapsed atomic.Int64 }

// Now returns the time.
func (c *Clock) Now() time.Time { return Start.Add(time.Duration(c.elapsed.Load())) }

// Advance moves the time on.
func (c *Clock) Advance(d time.Duration) { c.elapsed.Add(int64(d)) }

// Env is one running instance.
type Env struct {
	*installation
	URL    string
	Config server.Config
	Server *server.Server
	Store  *store.Store
	// Metrics holds what the instance would serve on METRICS_ADDR.
	Metrics *prometheus.Registry
	// Anonymous sends no token.
	Anonymous *Client
}

// installation is what the instances of one test share.
type installation struct {
	t     testing.TB
	Clock *Clock
	// Database says where the data is, for storetest.SQL.
	Database  store.Options
	namespace string
	local     cache.Cache
	mailbox   *mailbox
	log       *logBuffer
}

// Option changes an instance before it starts.
type Option func(*server.Config, *server.Deps)

// With is an Option that changes only the configuration.
func With(change func(*server.Config)) Option {
	return func(cfg *server.Config, _ *server.Deps) { change(cfg) }
}

// New starts an instance on an empty database. Unlike a real one it has no rate
// limits, hashes cheaply, lets webhooks reach loopback, and issues tokens that
// outlast any jump of the clock.
func New(t testing.TB, options ...Option) *Env {
	t.Helper()
	shared := &installation{t: t, Clock: &Clock{}, Database: storetest.Migrated(t), namespace: "test:" + rand.Text(), log: &logBuffer{}}
	shared.Database.Now = shared.Clock.Now
	shared.mailbox = newMailbox(t)
	t.Cleanup(func() {
		if t.Failed() {
			t.Log("the server's warnings and errors:\n" + shared.log.problems())
		}
	})

	const ages = 10 * 365 * 24 * time.Hour
	return shared.start(server.Config{
		CookieSameSite: http.SameSiteLaxMode,
		AccessSecret:   []byte(rand.Text() + rand.Text()),
		RefreshSecret:  []byte(rand.Text() + rand.Text()),
		DataSecret:     []byte(rand.Text() + rand.Text()),
		AccessTTL:      ages, RefreshTTL: ages, RefreshReuseWindow: 30 * time.Second,
		ResetTTL: 15 * time.Minute, IdempotencyTTL: 24 * time.Hour,
		BcryptCost: bcrypt.MinCost, LoginAlerts: server.AlertNewDevice, WebhookAllowPrivate: true,
	}, options)
}

// Another starts a further instance with the same data, cache, clock, mailbox and log.
func (e *Env) Another(options ...Option) *Env {
	e.t.Helper()
	return e.start(e.Config, options)
}

func (shared *installation) start(cfg server.Config, options []Option) *Env {
	t := shared.t
	listener := httptest.NewUnstartedServer(nil)
	e := &Env{installation: shared, URL: "http://" + listener.Listener.Addr().String(), Metrics: prometheus.NewRegistry()}
	e.Store = storetest.Open(t, shared.Database)
	log := slog.New(slog.NewTextHandler(shared.log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	deps := server.Deps{
		Store: e.Store, Cache: shared.openCache(log), Mailer: shared.mailbox, Log: log, Metrics: e.Metrics, Now: shared.Clock.Now,
	}
	cfg.PublicURL = e.URL
	for _, option := range options {
		option(&cfg, &deps)
	}

	var err error
	e.Config = cfg
	e.Server, err = server.New(cfg, deps)
	require.NoError(t, err)
	listener.Config.Handler = e.Server
	listener.Start()

	ctx, stop := context.WithCancel(context.Background())
	var background sync.WaitGroup
	background.Go(func() { e.Server.Run(ctx) })
	t.Cleanup(func() {
		e.Server.EndStreams()
		listener.Close()
		stop()
		background.Wait()
	})
	e.Anonymous = NewClient(t, e.URL)
	return e
}

func (shared *installation) openCache(log *slog.Logger) cache.Cache {
	if shared.local != nil {
		return shared.local
	}
	options := cache.Options{Namespace: shared.namespace, Now: shared.Clock.Now, Log: log}
	var opened cache.Cache
	if url := os.Getenv("TEST_REDIS_URL"); url != "" {
		var err error
		opened, err = cache.NewRedis(url, options)
		require.NoError(shared.t, err)
		require.NoError(shared.t, opened.Ping(shared.t.Context()), "TEST_REDIS_URL")
	} else {
		opened = cache.NewLocal(options)
		shared.local = opened
	}
	shared.t.Cleanup(func() { require.NoError(shared.t, opened.Close()) })
	return opened
}

// Log returns all that the instances have logged.
func (e *Env) Log() string { return e.log.String() }

type logBuffer struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (b *logBuffer) Write(line []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(line)
}

func (b *logBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}

func (b *logBuffer) problems() string {
	var kept strings.Builder
	for line := range strings.Lines(b.String()) {
		if strings.Contains(line, " level=WARN ") || strings.Contains(line, " level=ERROR ") {
			kept.WriteString(line)
		}
	}
	return kept.String()
}
