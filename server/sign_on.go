package server

import (
	"context"
	"net/http"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/sso"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// signOnCallback is outside the contract, which would refuse the parameters that each provider adds.
var signOnCallback = contract.Operation{ID: "finishSignOn", Auth: contract.AuthNone, Rules: contract.Rules{RateClass: contract.RateAuth}}

func (s *Server) newSignOn() (*sso.Service, error) {
	cfg := &s.cfg
	redirects, err := sso.NewRedirects(cfg.PublicURL, tasks.AcceptInvitationPath, append([]string{cfg.FrontendURL}, cfg.CORSOrigins...), cfg.SSORedirectURLs)
	if err != nil {
		return nil, err
	}
	return sso.New(sso.Options{
		Store: s.store, Vault: s.vault, Log: s.log, Now: s.clock, PublicURL: cfg.PublicURL, Redirects: redirects,
		Providers: fields.Mapped(cfg.IdentityProviders, func(p *IdentityProvider) sso.Settings { return sso.Settings(*p) }),
	}), nil
}

// ListProviders tells a login page what to offer.
func (s *Server) ListProviders(context.Context, api.ListProvidersRequestObject) (api.ListProvidersResponseObject, error) {
	providers := fields.Mapped(s.signOn.Providers(), func(p *sso.Provider) api.IdentityProvider {
		return api.IdentityProvider{Name: p.Name, Label: p.Label, StartURL: p.StartURL}
	})
	return api.ListProviders200JSONResponse{Providers: providers, PasswordLogin: !s.cfg.PasswordLoginOff}, nil
}

// StartSignOn sends a browser to a provider.
func (s *Server) StartSignOn(ctx context.Context, req api.StartSignOnRequestObject) (api.StartSignOnResponseObject, error) {
	c := pipeline.CallOf(ctx)
	location, err := s.signOn.Start(c, sso.Request{
		Provider: req.Name, Redirect: req.Params.Redirect, Challenge: fields.ValueOf(req.Params.CodeChallenge),
		Prompt: fields.ValueOf(req.Params.Prompt), Browser: c.KeepBrowserSecret(sso.FlowTTL),
	})
	return api.StartSignOn302Response{Headers: api.StartSignOn302ResponseHeaders{Location: location}}, err
}

// finishSignOn sends a browser that comes from a provider on to its app.
func (s *Server) finishSignOn(c *pipeline.Call) error {
	location, err := s.signOn.Finish(c, c.Request.PathValue("name"), c.Request.URL.Query(), c.BrowserSecret())
	if err != nil {
		return err
	}
	c.Writer().Header().Set("Referrer-Policy", "no-referrer")
	c.Writer().Header().Set("Location", location)
	c.Writer().WriteHeader(http.StatusFound)
	return nil
}

// LoginWithProvider starts a sign-in for whomever a provider has identified.
func (s *Server) LoginWithProvider(ctx context.Context, req api.LoginWithProviderRequestObject) (api.LoginWithProviderResponseObject, error) {
	c := pipeline.CallOf(ctx)
	signIn, err := s.accounts.LoginWithProvider(c, c.Requester(), grantOf(c, req.Body.Code, req.Body.CodeVerifier), req.Body, s.tasks.Admit)
	return api.LoginWithProvider200JSONResponse(byTransport(c, signIn, req.Body.Transport)), err
}

// ListIdentities lists the caller's identities.
func (s *Server) ListIdentities(ctx context.Context, _ api.ListIdentitiesRequestObject) (api.ListIdentitiesResponseObject, error) {
	c := pipeline.CallOf(ctx)
	identities, headers, err := listV1(ctx, s, accounts.IdentityView, func(p store.Paging) (store.Page[store.Identity], error) {
		return s.store.Identities(c, c.Caller.ID, p)
	})
	return api.ListIdentities200JSONResponse{Body: identities, Headers: api.ListIdentities200ResponseHeaders(headers)}, err
}

// LinkIdentity lets an identity sign in to the caller's account.
func (s *Server) LinkIdentity(ctx context.Context, req api.LinkIdentityRequestObject) (api.LinkIdentityResponseObject, error) {
	c, in := pipeline.CallOf(ctx), req.Body
	proof := &api.Proof{CurrentPassword: in.CurrentPassword, Code: in.Code}
	identity, err := s.accounts.LinkIdentity(c, c.Requester(), grantOf(c, in.Grant.Code, in.Grant.CodeVerifier), proof)
	return api.LinkIdentity201JSONResponse(identity), err
}

// UnlinkIdentity removes one of the caller's identities.
func (s *Server) UnlinkIdentity(ctx context.Context, req api.UnlinkIdentityRequestObject) (api.UnlinkIdentityResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.UnlinkIdentity200JSONResponse(okReply), s.accounts.UnlinkIdentity(c, c.Requester(), req.ID, req.Body)
}

func grantOf(c *pipeline.Call, code string, verifier *string) sso.Grant {
	return sso.Grant{Code: code, Verifier: fields.ValueOf(verifier), Browser: c.BrowserSecret()}
}
