package server_test

import (
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/internal/sso/ssotest"
	st "github.com/taskwell/taskwell/server/servertest"
)

// signOnSite is a server with the provider "corp".
type signOnSite struct {
	*st.Env
	t    *testing.T
	corp *ssotest.Provider
}

func newSignOnSite(t *testing.T, changes ...func(*server.Config)) *signOnSite {
	corp := ssotest.New(t)
	return &signOnSite{t: t, corp: corp, Env: st.New(t, st.With(func(cfg *server.Config) {
		cfg.IdentityProviders = []server.IdentityProvider{providerAt("corp", corp)}
		for _, change := range changes {
			change(cfg)
		}
	}))}
}

// signOnBeside is newSignOnSite for a further instance of a server.
func signOnBeside(t *testing.T, env *st.Env) *signOnSite {
	site := &signOnSite{t: t, corp: ssotest.New(t), Env: env}
	return site.with(func(cfg *server.Config) {
		cfg.IdentityProviders = []server.IdentityProvider{providerAt("corp", site.corp)}
	})
}

func providerAt(name string, mock *ssotest.Provider) server.IdentityProvider {
	return server.IdentityProvider{Name: name, Label: "The " + name, Issuer: mock.URL, ClientID: ssotest.ClientID, ClientSecret: ssotest.ClientSecret}
}

// with starts another instance, which has other settings.
func (s *signOnSite) with(change func(*server.Config)) *signOnSite {
	return &signOnSite{t: s.t, corp: s.corp, Env: s.Another(st.With(change))}
}

// newBrowser keeps cookies, and follows no redirect by itself.
func (s *signOnSite) newBrowser() *st.Client {
	browser := st.NewClient(s.t, s.URL)
	jar, err := cookiejar.New(nil)
	require.NoError(s.t, err)
	browser.HTTP.Jar = jar
	return browser
}

// hop opens an address, and returns where that sends the browser.
func (s *signOnSite) hop(browser *st.Client, address string) *url.URL {
	s.t.Helper()
	response, err := browser.HTTP.Get(address)
	require.NoError(s.t, err)
	defer response.Body.Close()
	require.Equal(s.t, http.StatusFound, response.StatusCode, address)
	next, err := response.Location()
	require.NoError(s.t, err)
	return next
}

func (s *signOnSite) begin(provider string) client.SignOn {
	return client.BeginSignOn(client.IdentityProvider{StartURL: s.URL + "/api/v1/auth/oidc/" + provider + "/start"}, s.URL+"/app")
}

// callback takes a browser to the provider, and returns where that sends it.
func (s *signOnSite) callback(browser *st.Client, start string) *url.URL {
	s.t.Helper()
	return s.hop(browser, s.hop(browser, start).String())
}

// tryVisit takes a new browser to a provider and back to the app.
func (s *signOnSite) tryVisit(provider string) (client.ProviderLogin, error) {
	s.t.Helper()
	browser, signOn := s.newBrowser(), s.begin(provider)
	return signOn.Finish(s.hop(browser, s.callback(browser, signOn.URL).String()))
}

// visit is tryVisit at corp that must succeed.
func (s *signOnSite) visit(visitor ssotest.Visitor) client.ProviderLogin {
	s.t.Helper()
	s.corp.Expect(visitor)
	login, err := s.tryVisit("corp")
	require.NoError(s.t, err)
	return login
}

func (s *signOnSite) exchange(login client.ProviderLogin) st.Result[*client.LoginWithProviderReply] {
	return st.Call(s.Anonymous.LoginWithProviderWithResponse(s.t.Context(), login))
}

func (s *signOnSite) tryLogin(visitor ssotest.Visitor) st.Result[*client.LoginWithProviderReply] {
	s.t.Helper()
	return s.exchange(s.visit(visitor))
}

func (s *signOnSite) login(visitor ssotest.Visitor) *st.User {
	s.t.Helper()
	return s.Anonymous.As(s.tryLogin(visitor).Is(s.t, http.StatusOK).JSON200)
}

func (s *signOnSite) tryLink(user *st.User, login client.ProviderLogin, proof client.Proof) st.Result[*client.LinkIdentityReply] {
	return st.Call(user.LinkIdentityWithResponse(s.t.Context(), client.IdentityLink{
		Grant: client.SignOnGrant{Code: login.Code, CodeVerifier: login.CodeVerifier}, CurrentPassword: proof.CurrentPassword, Code: proof.Code,
	}))
}

// link links an identity to a user who has a password.
func (s *signOnSite) link(user *st.User, visitor ssotest.Visitor) *client.Identity {
	s.t.Helper()
	return s.tryLink(user, s.visit(visitor), byPassword).Is(s.t, http.StatusCreated).JSON201
}

func (s *signOnSite) tryUnlink(user *st.User, id int64, proof client.Proof) st.Result[*client.UnlinkIdentityReply] {
	return st.Call(user.UnlinkIdentityWithResponse(s.t.Context(), id, proof))
}

func (s *signOnSite) identitiesOf(user *st.User) []client.Identity {
	s.t.Helper()
	return *st.Call(user.ListIdentitiesWithResponse(s.t.Context(), nil)).Is(s.t, http.StatusOK).JSON200
}

func unverifiedVisitor(subject, email string) ssotest.Visitor {
	return ssotest.Visitor{IDToken: ssotest.Claims{"sub": subject, "email": email}}
}
