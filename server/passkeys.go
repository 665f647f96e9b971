package server

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/idna"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/passkey"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/store"
)

// relyingParty is nil where the app has only an IP address, for which browsers make no passkeys.
func relyingParty(cfg *Config) (*passkey.Party, error) {
	var hosts, origins []string
	for _, address := range append([]string{cfg.FrontendURL, cfg.PublicURL}, cfg.CORSOrigins...) {
		if u, err := url.Parse(address); err == nil && (u.Scheme == "https" || u.Scheme == "http") {
			host, _ := idna.ToASCII(strings.ToLower(u.Hostname())) // one that it refuses is no domain, as is found below
			origin := u.Scheme + "://" + strings.Replace(u.Host, u.Hostname(), host, 1)
			hosts, origins = append(hosts, host), append(origins, origin)
		}
	}
	if cfg.PasskeyRPID == "" {
		if len(hosts) == 0 || net.ParseIP(hosts[0]) != nil {
			return nil, nil
		}
	} else if !slices.ContainsFunc(hosts, func(host string) bool { return strings.HasSuffix("."+host, "."+cfg.PasskeyRPID) }) {
		return nil, fmt.Errorf("PASSKEY_RP_ID: %s must be the host of PUBLIC_URL, FRONTEND_URL or one of CORS_ORIGINS, or a domain above it", cfg.PasskeyRPID)
	}
	party, err := passkey.NewParty(cmp.Or(cfg.PasskeyRPID, hosts[0]), accounts.ProductName, origins)
	if err != nil && cfg.PasskeyRPID != "" {
		return nil, fmt.Errorf("PASSKEY_RP_ID: %w", err)
	}
	return party, nil // a host such as "nas" serves everything else
}

// BeginPasskeyLogin returns what a browser needs to ask for a passkey.
func (s *Server) BeginPasskeyLogin(context.Context, api.BeginPasskeyLoginRequestObject) (api.BeginPasskeyLoginResponseObject, error) {
	options, err := s.accounts.BeginPasskeyLogin()
	return api.BeginPasskeyLogin200JSONResponse(options), err
}

// LoginWithPasskey starts a sign-in for whoever holds a passkey.
func (s *Server) LoginWithPasskey(ctx context.Context, req api.LoginWithPasskeyRequestObject) (api.LoginWithPasskeyResponseObject, error) {
	c := pipeline.CallOf(ctx)
	signIn, err := s.accounts.LoginWithPasskey(c, c.Requester(), req.Body)
	return api.LoginWithPasskey200JSONResponse(byTransport(c, signIn, req.Body.Transport)), err
}

// ListPasskeys lists the caller's passkeys.
func (s *Server) ListPasskeys(ctx context.Context, _ api.ListPasskeysRequestObject) (api.ListPasskeysResponseObject, error) {
	c := pipeline.CallOf(ctx)
	keys, headers, err := listV1(ctx, s, accounts.PasskeyView, func(p store.Paging) (store.Page[store.Passkey], error) {
		return s.store.Passkeys(c, c.Caller.ID, p)
	})
	return api.ListPasskeys200JSONResponse{Body: keys, Headers: headers}, err
}

// BeginPasskey returns what a browser needs to make a passkey.
func (s *Server) BeginPasskey(ctx context.Context, req api.BeginPasskeyRequestObject) (api.BeginPasskeyResponseObject, error) {
	c := pipeline.CallOf(ctx)
	options, err := s.accounts.BeginPasskey(c, c.Requester(), req.Body)
	return api.BeginPasskey200JSONResponse(options), err
}

// CreatePasskey stores the passkey that a browser made.
func (s *Server) CreatePasskey(ctx context.Context, req api.CreatePasskeyRequestObject) (api.CreatePasskeyResponseObject, error) {
	c := pipeline.CallOf(ctx)
	key, err := s.accounts.AddPasskey(c, c.Requester(), req.Body)
	return api.CreatePasskey201JSONResponse(key), err
}

// UpdatePasskey renames one of the caller's passkeys.
func (s *Server) UpdatePasskey(ctx context.Context, req api.UpdatePasskeyRequestObject) (api.UpdatePasskeyResponseObject, error) {
	c := pipeline.CallOf(ctx)
	key, err := s.accounts.RenamePasskey(c, &c.Caller, req.ID, req.Body)
	return api.UpdatePasskey200JSONResponse(key), err
}

// DeletePasskey removes one of the caller's passkeys.
func (s *Server) DeletePasskey(ctx context.Context, req api.DeletePasskeyRequestObject) (api.DeletePasskeyResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.DeletePasskey200JSONResponse(okReply), s.accounts.DeletePasskey(c, c.Requester(), req.ID, req.Body)
}
