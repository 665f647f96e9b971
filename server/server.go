// Package server answers Taskwell's HTTP API.
//
// A request passes internal/pipeline, which openapi.yaml drives, and then one
// handler: a method of Server that takes and returns generated types, and leaves
// the rules to internal/accounts and internal/tasks.
package server

import (
	"cmp"
	"context"
	"log/slog"
	"net/http"
	"sync"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/blobs"
	"github.com/taskwell/taskwell/server/internal/imports"
	"github.com/taskwell/taskwell/server/internal/keyring"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/internal/sso"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/server/internal/webhooks"
	"github.com/taskwell/taskwell/server/outbox"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/server/webhook"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

const sweepInterval = 5 * time.Minute

var _ api.StrictServerInterface = (*Server)(nil)

// okReply is that of an action with nothing to return.
var okReply = api.Ok{Ok: true}

// Server is the API. It is an http.Handler; Run does its background work.
type Server struct {
	http.Handler

	cfg   Config
	store *store.Store
	cache cache.Cache
	log   *slog.Logger
	clock func() time.Time

	accounts *accounts.Service
	signOn   *sso.Service
	tasks    *tasks.Service
	blobs    *blobs.Service
	imports  *imports.Service
	vault    *vault.Vault
	webhooks webhooks.Service
	courier  *outbox.Courier
	streams  *streams

	keys        *keyring.Ring
	securityLog securitylog.Archive

	photoUploads, photoDecodes *throttle.Gate
	uploads, downloads         *throttle.Gate
	exports                    *throttle.Gate
	importUploads              *throttle.Gate
}

// New makes a Server and registers it as the store's observer.
func New(cfg Config, deps Deps) (*Server, error) {
	s := &Server{
		cfg: cfg, store: deps.Store, cache: deps.Cache, log: deps.Log, clock: deps.Now,
		photoUploads: throttle.NewGate(concurrentUploads),
		photoDecodes: throttle.NewGate(1),
		uploads:      throttle.NewWideGate(concurrentTransfers, transfersPerUser),
		downloads:    throttle.NewWideGate(concurrentTransfers, transfersPerUser),
		exports:      throttle.NewWideGate(concurrentExports, exportsPerUser),
	}
	tokens, err := token.NewIssuer(cfg.AccessSecret, cfg.RefreshSecret)
	if err != nil {
		return nil, err
	}
	if s.vault, err = vault.New(cfg.DataSecret); err != nil {
		return nil, err
	}
	s.keys, err = keyring.New(keyring.Options{
		Store: s.store, Vault: s.vault, Now: s.clock,
		Issuer: cfg.PublicURL, Audience: cmp.Or(cfg.TokenAudience, defaultAudience), TokenTTL: cfg.AccessTTL,
	})
	if err != nil {
		return nil, err
	}
	s.securityLog = securitylog.Archive{Store: s.store, Now: s.clock, Retention: cfg.SecurityLogRetention}
	s.blobs, err = blobs.New(blobs.Options{
		Store: s.store, Log: s.log, Now: s.clock, S3URL: cfg.S3URL, MaxSize: cfg.AttachmentMaxSize, Quota: cfg.AttachmentQuota,
	})
	if err != nil {
		return nil, err
	}
	sender := webhook.NewSender(webhook.Options{AllowPrivate: cfg.WebhookAllowPrivate})
	s.webhooks = webhooks.Service{Store: s.store, Vault: s.vault, Sender: sender}
	s.courier = outbox.New(outbox.Parts{
		Store: s.store, Vault: s.vault, Mailer: deps.Mailer, Webhooks: sender, Log: s.log, Now: s.clock,
	})
	if s.signOn, err = s.newSignOn(); err != nil {
		return nil, err
	}
	s.accounts = s.newAccounts(tokens)
	s.streams = newStreams(s)
	if s.accounts.Passkeys, err = relyingParty(&cfg); err != nil {
		return nil, err
	}
	s.tasks = &tasks.Service{
		Accounts: s.accounts, Store: s.store, Cache: s.cache, Vault: s.vault, Courier: s.courier, Blobs: s.blobs, Now: s.clock,
		PublicURL: cfg.PublicURL, MailAllNotifications: cfg.MailAllNotifications, ActivityRetention: cfg.ActivityRetention,
	}
	s.imports, s.importUploads = imports.New(s.tasks, s.log), throttle.NewWideGate(concurrentImports, importsPerUser)
	if s.Handler, err = s.routes(deps.Metrics); err != nil {
		return nil, err
	}
	if err := registerStoreMetrics(deps); err != nil {
		return nil, err
	}
	s.store.Observe(observer{s})
	return s, nil
}

func (s *Server) newAccounts(tokens *token.Issuer) *accounts.Service {
	cfg := &s.cfg
	return accounts.New(accounts.Options{
		Store: s.store, Cache: s.cache, Tokens: tokens, Vault: s.vault, Courier: s.courier, Log: s.log, Now: s.clock,
		Keys: s.keys, SignWithKeyPair: cfg.SignWithKeyPair,
		PublicURL: cfg.PublicURL, LinkBase: cmp.Or(cfg.FrontendURL, cfg.PublicURL),
		AccessTTL: cfg.AccessTTL, RefreshTTL: cfg.RefreshTTL, RefreshReuseWindow: cfg.RefreshReuseWindow, ResetTTL: cfg.ResetTTL,
		SignOn: s.signOn, PasswordLoginOff: cfg.PasswordLoginOff, AllowedDomains: cfg.AllowedEmailDomains,
		BcryptCost: cfg.BcryptCost, ComplexPasswords: cfg.ComplexPasswords,
		RegistrationClosed: cfg.RegistrationClosed, RegistrationByInvitation: cfg.RegistrationByInvitation,
		SecondFactorForAdmins: cfg.SecondFactorForAdmins, SecondFactorForAll: cfg.SecondFactorForAll,
		AlertOnNewDevice: cfg.LoginAlerts == AlertNewDevice, AlertAlways: cfg.LoginAlerts == AlertAlways,
		EveryoneMaySetHigh: cfg.EveryoneMaySetHigh, AssigneeMaySetStatus: cfg.AssigneeMaySetStatus,
		MailBudget: cfg.Limits.Mail, WrongPasswordBudget: cfg.Limits.LoginFailures,
	})
}

// Run fires reminders, delivers mail and webhooks, imports files, records when credentials were
// used and sweeps expired data, until ctx ends.
func (s *Server) Run(ctx context.Context) {
	var workers sync.WaitGroup
	defer workers.Wait()
	workers.Go(func() { s.courier.Run(ctx) })
	workers.Go(func() { s.accounts.RecordUses(ctx) })
	workers.Go(func() { s.blobs.Run(ctx) })
	workers.Go(func() { s.imports.Run(ctx) })
	workers.Go(func() { s.repeat(ctx, reminderPoll, s.tasks.FireReminders, "reminders are held up") })
	workers.Go(func() { s.repeat(ctx, sweepInterval, s.tasks.SweepActivity, "old history was not swept") })
	workers.Go(func() { s.repeat(ctx, sweepInterval, s.securityLog.Sweep, "old security events were not swept") })
	s.repeat(ctx, sweepInterval, s.store.Sweep, "expired data was not swept")
}

// repeat does some work now and at every interval, until ctx ends.
func (s *Server) repeat(ctx context.Context, interval time.Duration, work func(context.Context) error, warning string) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		if err := work(ctx); err != nil && ctx.Err() == nil {
			s.log.Warn(warning, "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

func (s *Server) now() store.Time { return store.TimeOf(s.clock()) }
