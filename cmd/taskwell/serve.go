package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"runtime/debug"
	"strconv"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/taskwell/taskwell/store"
)

// databasePatience covers a database that starts along with Taskwell.
const databasePatience = 30 * time.Second

func newServeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "serve",
		Short: "Serve the API",
		Long: `Serve the API and its documentation, after bringing the database schema up to date.
It waits up to 30 seconds for a database that cannot be reached yet, or is locked.

SIGINT or SIGTERM lets requests under way finish, and then stops.`,
		Example: `  taskwell serve
  HOST=0.0.0.0 PORT=8080 taskwell serve`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return withStoreFrom(cmd, awaitStore, func(a *app) error { return a.serve(cmd) })
		},
	}
}

// awaitStore is store.Open, repeated for a while if the database cannot be reached.
func awaitStore(ctx context.Context, options store.Options) (*store.Store, error) {
	deadline := time.Now().Add(databasePatience)
	for {
		opened, err := store.Open(ctx, options)
		if !errors.Is(err, store.ErrUnavailable) || time.Now().After(deadline) {
			return opened, err
		}
		slog.Warn("waiting for the database", "error", err)
		select {
		case <-ctx.Done():
			return nil, err
		case <-time.After(time.Second):
		}
	}
}

func (a *app) serve(cmd *cobra.Command) error {
	s := a.settings
	if err := s.KeepDataSecret(); err != nil {
		slog.Warn("DATA_SECRET could not be kept; before you change JWT_REFRESH_SECRET, set DATA_SECRET to its old value", "error", err)
	}
	if s.Server.SignWithKeyPair {
		if err := a.server.Operator().PrepareSigningKeys(cmd.Context()); err != nil {
			return fmt.Errorf("JWT_ALGORITHM: %w", err)
		}
	}
	debug.FreeOSMemory() // reading the contract has left several times its size behind
	paceCollector()
	limit := connectionLimit(s.MaxConnections)
	api := a.httpServer(a.server)
	listener, err := net.Listen("tcp", net.JoinHostPort(s.Host, strconv.Itoa(s.Port)))
	if err != nil {
		return fmt.Errorf("HOST and PORT: %w", err)
	}
	servers := map[*http.Server]net.Listener{api: listener}
	if s.MetricsAddr != "" {
		if servers[a.metricsServer()], err = net.Listen("tcp", s.MetricsAddr); err != nil {
			return errors.Join(fmt.Errorf("METRICS_ADDR: %w", err), listener.Close())
		}
	}

	// Background work outlasts the requests, so that their mail still leaves.
	background, stopBackground := context.WithCancel(context.WithoutCancel(cmd.Context()))
	var working sync.WaitGroup
	working.Go(func() { a.server.Run(background) })
	defer working.Wait()
	defer stopBackground()

	group, ctx := errgroup.WithContext(cmd.Context())
	context.AfterFunc(ctx, a.server.EndStreams)
	for server, listener := range servers {
		group.Go(func() error { return serveUntil(ctx, server, listener, limit) })
	}
	group.Go(func() error {
		var appLine string
		if s.Server.StaticDir != "" {
			appLine = "\n  App:    " + s.Server.PublicURL + "/"
		}
		return say(cmd, "Taskwell %s listens on %s%s\n  Docs:   %s/docs\n  Data:   %s\n  Cache:  %s\n  Mail:   %s\n  Limit:  %d connections",
			currentVersion(), listener.Addr(), appLine, s.Server.PublicURL, a.deps.Store, a.cacheKind, a.mailKind, limit)
	})
	return group.Wait()
}

func (a *app) httpServer(handler http.Handler) *http.Server {
	return &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 5 * time.Second,
		ReadTimeout:       10 * time.Second,
		WriteTimeout:      time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(a.deps.Log.Handler(), slog.LevelWarn),
	}
}

func (a *app) metricsServer() *http.Server {
	a.metrics.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(a.metrics, promhttp.HandlerOpts{}))
	return a.httpServer(mux)
}
