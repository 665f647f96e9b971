package main

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/spf13/cobra"

	"github.com/taskwell/taskwell/cmd/taskwell/settings"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// app is a server with the parts that the settings choose for it.
type app struct {
	settings *settings.Settings
	deps     server.Deps
	server   *server.Server
	metrics  *prometheus.Registry
	// cacheKind and mailKind describe those parts, without credentials.
	cacheKind, mailKind string
}

// loadSettings also sets up the default log, which the store and libraries write to.
func loadSettings(cmd *cobra.Command) (*settings.Settings, error) {
	s, err := settings.Load(os.Environ(), ".env")
	if err != nil {
		return nil, err
	}
	slog.SetDefault(slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: s.LogLevel})))
	for _, warning := range s.Warnings {
		slog.Warn(warning)
	}
	return s, nil
}

func storeOptions(s *settings.Settings) store.Options {
	return store.Options{DatabaseURL: s.DatabaseURL, DataDir: s.DataDir, MaxConnections: s.DatabaseMaxConnections}
}

// withApp wires everything up, runs fn, and closes what it opened.
func withApp(cmd *cobra.Command, fn func(*app) error) error {
	return withStoreFrom(cmd, store.Open, fn)
}

// openExisting leaves no empty store behind in the wrong folder, where a later backup would find it.
func openExisting(ctx context.Context, opts store.Options) (*store.Store, error) {
	path := filepath.Join(opts.DataDir, store.SQLiteFile)
	if _, err := os.Stat(path); opts.DatabaseURL == "" && err != nil {
		return nil, fmt.Errorf("found no database; run this in the server's folder, or set DATA_DIR or DATABASE_URL: %w", err)
	}
	return store.Open(ctx, opts)
}

// withStoreFrom is withApp with a choice of how the store is opened.
func withStoreFrom(cmd *cobra.Command, open func(context.Context, store.Options) (*store.Store, error), fn func(*app) error) (err error) {
	a := &app{metrics: prometheus.NewRegistry()}
	if a.settings, err = loadSettings(cmd); err != nil {
		return err
	}
	if err := a.settings.ResolveSecrets(); err != nil {
		return err
	}
	a.deps = server.Deps{Log: slog.Default(), Metrics: a.metrics, Now: time.Now}

	if err := a.chooseMailer(); err != nil {
		return err
	}
	if a.deps.Store, err = open(cmd.Context(), storeOptions(a.settings)); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, a.deps.Store.Close()) }()
	if err := a.chooseCache(); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, a.deps.Cache.Close()) }()

	if a.server, err = server.New(a.settings.Server, a.deps); err != nil {
		return err
	}
	return fn(a)
}

func (a *app) chooseMailer() (err error) {
	s := a.settings
	if s.SMTPURL != "" {
		a.mailKind = "SMTP"
		sender, err := mail.NewSMTP(s.SMTPURL, s.MailFrom)
		if err != nil {
			return fmt.Errorf("SMTP_URL or MAIL_FROM: %w", err)
		}
		sender.SetPublicURL(s.Server.PublicURL)
		a.deps.Mailer = sender
		return nil
	}
	dir, err := filepath.Abs(filepath.Join(s.DataDir, "mail"))
	if err != nil {
		return err
	}
	a.mailKind = "files in " + dir
	a.deps.Mailer, err = mail.NewDir(dir, s.MailFrom, a.deps.Log)
	return err
}

func (a *app) chooseCache() (err error) {
	s := a.settings
	// Instances that accept each other's tokens share their keys in Redis, and no others do.
	mac := hmac.New(sha256.New, s.Server.AccessSecret)
	mac.Write([]byte("cache namespace"))
	options := cache.Options{Namespace: "taskwell:" + hex.EncodeToString(mac.Sum(nil)[:4]), Now: a.deps.Now, Log: a.deps.Log}

	switch {
	case s.RedisURL != "":
		a.cacheKind = "Redis"
		a.deps.Cache, err = cache.NewRedis(s.RedisURL, options)
	case s.DatabaseURL != "":
		// Other instances may share the database, and could not reach a cache in here.
		a.cacheKind, a.deps.Cache = "none; rate limits in process", cache.NewUncached(options)
	default:
		a.cacheKind, a.deps.Cache = "in process", cache.NewLocal(options)
	}
	return err
}
