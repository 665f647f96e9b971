package server

import (
	"bytes"
	"fmt"
	"net/http"
	"strconv"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/caldav"
	"github.com/taskwell/taskwell/server/internal/imports"
	"github.com/taskwell/taskwell/server/internal/mcp"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/schema"
	"github.com/taskwell/taskwell/server/internal/sso"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/pages"
)

// routes mounts the contract and the pages on a new pipeline.
func (s *Server) routes(metrics prometheus.Registerer) (http.Handler, error) {
	spec, err := schema.Contract()
	if err != nil {
		return nil, fmt.Errorf("load the contract: %w", err)
	}
	cfg, limits := &s.cfg, &s.cfg.Limits
	p, err := pipeline.New(pipeline.Options{
		Contract: spec, Accounts: s.accounts, Cache: s.cache, Log: s.log, Metrics: metrics, Now: s.clock,
		PublicURL: cfg.PublicURL, CORSOrigins: cfg.CORSOrigins, CookieSameSite: cfg.CookieSameSite, CookieLifetime: cfg.RefreshTTL,
		Proxies: pipeline.TrustedProxies(cfg.TrustProxy), RequireVerifiedEmail: cfg.RequireVerifiedEmail,
		BodyLimits: map[string]pipeline.BodyLimit{
			"createAttachment": {Bytes: s.blobs.MaxSize + formOverhead, Refusal: s.blobs.TooLarge()},
			"createImport":     {Bytes: s.imports.MaxBytes() + formOverhead, Refusal: imports.ErrTooLarge},
		},
		Budgets: pipeline.Budgets{
			Anonymous: limits.Anonymous, User: limits.User, Premium: limits.Premium, Admin: limits.Admin,
			Auth: limits.Auth, Mail: limits.Mail, LoginFailures: limits.LoginFailures, CalDAV: limits.CalDAV,
		},
	})
	if err != nil {
		return nil, err
	}
	p.MountContract(s)
	caldav.Mount(p, s.tasks, actorOf)
	p.Mount(http.MethodGet, sso.Path+":name"+sso.CallbackSuffix, signOnCallback, s.finishSignOn)
	p.MountRelay("/mcp", "mcp", mcp.Handler(spec.JSON))

	all := pages.Docs()
	all["/"] = http.RedirectHandler(p.Prefix()+"/docs", http.StatusFound)
	if p.Prefix() == "/docs" {
		all["/docs/"] = all["/"] // it is also the root, if the proxy leaves the prefix on
	}
	all["/openapi.yaml"] = fixedContent("application/yaml; charset=utf-8", withServer(api.Spec, "\nservers:\n  - url: ", "/", p.Prefix()))
	all["/openapi.json"] = fixedContent("application/json", withServer(spec.JSON, `"servers":[{"url":`, `"/"`, p.Prefix()))
	all[accounts.VerifyEmailPath+":token"] = pages.VerifyEmail()
	all[accounts.ResetPasswordPath+":token"] = pages.ResetPassword()
	all[tasks.UnsubscribePath+":token"] = pages.Unsubscribe()
	p.Mount(http.MethodPost, tasks.UnsubscribePath+":token", pipeline.Page, s.unsubscribe)
	all[tasks.AcceptInvitationPath+":token"] = pages.AcceptInvitation(!cfg.RegistrationClosed)
	if err := s.addApp(p, all); err != nil {
		return nil, err
	}
	for pattern, page := range all {
		p.Mount(http.MethodGet, pattern, pipeline.Page, func(c *pipeline.Call) error {
			page.ServeHTTP(c.Writer(), c.Request)
			return nil
		})
	}
	return p.Handler(), nil
}

// withServer puts a prefix in the place of root, the contract's server, which follows
// lead. It edits the text, so that comments and the order of keys stay.
func withServer(contract []byte, lead, root, prefix string) []byte {
	if prefix == "" {
		return contract
	}
	// An escaped path is ASCII, which Go, JSON and YAML quote alike.
	return bytes.Replace(contract, []byte(lead+root), []byte(lead+strconv.Quote(prefix)), 1)
}

func fixedContent(mediaType string, content []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", mediaType)
		w.Header().Set("Content-Length", strconv.Itoa(len(content)))
		_, _ = w.Write(content) // fails only if the client has gone
	}
}
