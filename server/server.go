// Package server answers Taskwell's HTTP API.
//
// A request passes the pipeline in pipeline.go, which openapi.yaml drives, and
// then one handler: a method of Server that takes and returns generated types.
package server

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"runtime"
	"sync"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/outbox"
	"github.com/taskwell/taskwell/server/password"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/server/webhook"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

const sweepInterval = 5 * time.Minute

var _ api.StrictServerInterface = (*Server)(nil)

// A contract never changes, so every Server in a process shares one.
var loadContract = sync.OnceValues(func() (*contract.Contract, error) { return contract.Load(api.Spec) })

// Server is the API. It is an http.Handler; Run does its background work.
type Server struct {
	http.Handler

	cfg   Config
	store *store.Store
	cache cache.Cache
	log   *slog.Logger
	clock func() time.Time

	contract  *contract.Contract
	tokens    *token.Issuer
	vault     *vault.Vault
	passwords password.Hasher
	webhooks  *webhook.Sender
	courier   *outbox.Courier
	origins   *http.CrossOriginProtection
	metrics   *metrics
	streams   *streams

	// Gates keep floods of costly requests from starving the others.
	hashing, uploading, decoding, largeBodies *gate
}

// New makes a Server and registers it as the store's observer.
func New(cfg Config, deps Deps) (*Server, error) {
	s := &Server{
		cfg:         cfg,
		store:       deps.Store,
		cache:       deps.Cache,
		log:         deps.Log,
		clock:       deps.Now,
		passwords:   password.Hasher{Cost: cfg.BcryptCost},
		webhooks:    webhook.NewSender(webhook.Options{AllowPrivate: cfg.WebhookAllowPrivate}),
		streams:     newStreams(),
		hashing:     newGate(max(1, runtime.GOMAXPROCS(0)-1)),
		uploading:   newGate(concurrentUploads),
		decoding:    newGate(1),
		largeBodies: newGate(concurrentLargeBodies),
	}

	var err error
	if s.contract, err = loadContract(); err != nil {
		return nil, fmt.Errorf("load the contract: %w", err)
	}
	if s.tokens, err = token.NewIssuer(cfg.AccessSecret, cfg.RefreshSecret); err != nil {
		return nil, err
	}
	if s.vault, err = vault.New(cfg.DataSecret); err != nil {
		return nil, err
	}
	if s.origins, err = trustedOrigins(cfg); err != nil {
		return nil, err
	}
	if s.metrics, err = newMetrics(deps); err != nil {
		return nil, err
	}
	s.courier = outbox.New(outbox.Parts{
		Store: s.store, Vault: s.vault, Mailer: deps.Mailer, Webhooks: s.webhooks, Log: s.log, Now: s.clock,
	})
	s.store.Observe(observer{s})
	s.Handler = withCORS(cfg.CORSOrigins, s.routes())
	return s, nil
}

// Run delivers mail and webhooks and sweeps expired data, until ctx ends.
func (s *Server) Run(ctx context.Context) {
	var courier sync.WaitGroup
	defer courier.Wait()
	courier.Go(func() { s.courier.Run(ctx) })

	ticker := time.NewTicker(sweepInterval)
	defer ticker.Stop()
	for {
		if err := s.store.Sweep(ctx); err != nil && ctx.Err() == nil {
			s.log.Warn("expired data was not swept", "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

func (s *Server) now() store.Time { return store.TimeOf(s.clock()) }

// observer is what happens around every write, whichever handler made it.
type observer struct{ *Server }

func (o observer) Committed(ctx context.Context, effects store.Effects) {
	if len(effects.Access) > 0 {
		o.cache.Invalidate(ctx, effects.Access...)
		// Event streams check their credentials whenever they wake.
		o.cache.Wake(effects.Access...)
	}
	if len(effects.Feeds) > 0 {
		o.cache.Wake(effects.Feeds...)
	}
	if effects.Outbox {
		o.courier.Wake()
	}
}
