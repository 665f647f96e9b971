// Package sso finds out from an OpenID Connect provider, or from GitHub, who is at
// a browser. What an identity may do is for package accounts to say.
//
// A flow has three steps, which any instance can take:
//
//	Start: app → provider    Finish: provider → app, with a code    Redeem: code → Identity
package sso

import (
	"log/slog"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/store"
)

// Settings describe a provider. server.IdentityProvider explains them.
type Settings struct {
	Name, Label            string
	Issuer                 string
	ClientID, ClientSecret string
	GitHub                 bool
	TrustEmail             bool
}

// Options are what a Service works with.
type Options struct {
	Store *store.Store
	Vault *vault.Vault
	Log   *slog.Logger
	Now   func() time.Time

	PublicURL string
	Providers []Settings
	Redirects *Redirects
}

// Provider is a place to log in.
type Provider struct {
	Settings
	StartURL string
	protocol protocol
}

// Service is safe for concurrent use.
type Service struct {
	options   Options
	providers []Provider
}

// New asks no provider anything, so one that is down holds nothing up.
func New(options Options) *Service {
	s := &Service{options: options}
	client := &http.Client{
		Transport: boundedTransport{http.DefaultTransport},
		Timeout:   providerTimeout,
		// A redirect would take the client's secret to an address that nobody chose.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	for _, settings := range options.Providers {
		settings.Issuer = strings.TrimRight(settings.Issuer, "/")
		routes := options.PublicURL + Path + settings.Name
		provider := Provider{Settings: settings, StartURL: routes + "/start"}
		if settings.GitHub {
			provider.protocol = newGitHub(settings, routes+CallbackSuffix, client)
		} else {
			provider.protocol = &openID{Settings: settings, callbackURL: routes + CallbackSuffix, client: client, now: options.Now}
		}
		s.providers = append(s.providers, provider)
	}
	return s
}

// Providers lists them all.
func (s *Service) Providers() []Provider { return s.providers }

// Knows says whether an issuer is still one to log in at.
func (s *Service) Knows(issuer string) bool {
	return slices.ContainsFunc(s.providers, func(p Provider) bool { return p.Issuer == issuer })
}

func (s *Service) named(name string) (*Provider, error) {
	i := slices.IndexFunc(s.providers, func(p Provider) bool { return strings.EqualFold(p.Name, name) })
	if i < 0 {
		return nil, refusal.NoSuch("provider")
	}
	return &s.providers[i], nil
}
