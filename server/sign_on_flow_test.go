package server_test

import (
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/internal/sso/ssotest"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

var adaAtCorp = ssotest.Verified("1", "ada@example.com")

func TestSignOnThroughTheGoSDKAndTwoInstances(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	other := site.with(func(cfg *server.Config) { cfg.PublicURL = site.URL })
	taskwell, err := client.New(site.URL, client.Options{})
	require.NoError(t, err)
	offered := st.Call(site.Anonymous.ListProvidersWithResponse(t.Context())).Is(t, http.StatusOK).JSON200
	require.Equal(t, &client.Providers{PasswordLogin: true, Providers: []client.IdentityProvider{
		{Name: "corp", Label: "The corp", StartURL: site.URL + "/api/v1/auth/oidc/corp/start"},
	}}, offered)

	site.corp.Expect(ssotest.Visitor{IDToken: ssotest.Claims{"sub": "1", "email": "Ada@Example.com", "email_verified": true, "name": " Ada\n\x00L. "}})
	browser, signOn := site.newBrowser(), client.BeginSignOn(offered.Providers[0], site.URL+"/app?tab=2")
	atProvider := site.hop(browser, signOn.URL+"&prompt=select_account")
	assert.Equal(t, "select_account", atProvider.Query().Get("prompt"))
	atApp := site.hop(browser, other.URL+site.hop(browser, atProvider.String()).RequestURI())
	login, err := signOn.Finish(atApp)
	require.NoError(t, err)
	assert.Equal(t, site.URL+"/app?code="+login.Code+"&tab=2", atApp.String())

	login.TimeZone = new("Europe/Berlin")
	ada, err := taskwell.LoginWithProvider(t.Context(), login)
	require.NoError(t, err)
	assert.Equal(t, []any{"ada@example.com", true, "Ada L.", "Europe/Berlin"}, []any{ada.Email, ada.EmailVerified, *ada.Name, ada.TimeZone})
	me, err := taskwell.API.GetMeWithResponse(t.Context())
	require.NoError(t, err)
	assert.Equal(t, ada.ID, me.JSON200.ID)
	for _, secret := range []string{login.Code, atProvider.Query().Get("state"), ssotest.ClientSecret} {
		assert.NotContains(t, site.Log(), secret)
	}
}

func TestSignOnStateIsGoodOnceInItsBrowserAtItsProvider(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t, func(cfg *server.Config) {
		cfg.IdentityProviders = append(cfg.IdentityProviders, providerAt("other", ssotest.New(t)))
	})
	site.corp.Expect(adaAtCorp)
	browser, stranger := site.newBrowser(), site.newBrowser()
	callback, secondTab := site.callback(browser, site.begin("corp").URL), site.callback(browser, site.begin("corp").URL)
	site.callback(stranger, site.begin("corp").URL)
	refused := func(by *st.Client, path string) {
		st.Call(by.Send(http.MethodGet, path, "")).Fails(t, http.StatusBadRequest, "INVALID_CODE")
	}

	refused(site.Anonymous, callback.RequestURI())
	refused(stranger, callback.RequestURI())
	refused(browser, callback.Path)
	refused(browser, strings.Replace(callback.RequestURI(), "/corp/", "/other/", 1))
	assert.NotEmpty(t, site.hop(browser, callback.String()).Query().Get("code"))
	refused(browser, callback.RequestURI())

	site.Clock.Advance(10 * time.Minute)
	refused(browser, secondTab.RequestURI())
}

func TestSignOnCodeIsGoodOnceForTheAppThatStarted(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	login, late := site.visit(adaAtCorp), site.visit(adaAtCorp)
	site.exchange(client.ProviderLogin{Code: login.Code}).Fails(t, http.StatusBadRequest, "INVALID_CODE")
	site.exchange(client.ProviderLogin{Code: login.Code, CodeVerifier: late.CodeVerifier}).Fails(t, http.StatusBadRequest, "INVALID_CODE")

	var racers sync.WaitGroup
	statuses := make([]int, 2)
	for i, instance := range []*st.Env{site.Env, site.Another()} {
		racers.Go(func() {
			if reply, err := instance.Anonymous.LoginWithProviderWithResponse(t.Context(), login); assert.NoError(t, err) {
				statuses[i] = reply.StatusCode()
			}
		})
	}
	racers.Wait()
	assert.ElementsMatch(t, []int{http.StatusOK, http.StatusBadRequest}, statuses)

	site.Clock.Advance(5 * time.Minute)
	site.exchange(late).Fails(t, http.StatusBadRequest, "INVALID_CODE")
	require.NoError(t, site.Store.Sweep(t.Context()))
	assert.Zero(t, rowsByTable(t, site.Database)["sign_on_steps"])
}

func TestSignOnWithoutAChallengeIsBoundToTheBrowser(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	site.corp.Expect(adaAtCorp)
	browser := site.newBrowser()
	code := site.hop(browser, site.callback(browser, site.URL+"/api/v1/auth/oidc/corp/start?redirect=/").String()).Query().Get("code")
	refused := func(by *st.Client, login client.ProviderLogin) {
		st.Call(by.LoginWithProviderWithResponse(t.Context(), login)).Fails(t, http.StatusBadRequest, "INVALID_CODE")
	}
	refused(site.Anonymous, client.ProviderLogin{Code: code})
	refused(browser.WithHeader("Origin", "https://other.example"), client.ProviderLogin{Code: code})
	refused(browser, client.ProviderLogin{Code: code, CodeVerifier: new(site.begin("corp").CodeVerifier)})

	login := client.ProviderLogin{Code: code, Transport: new(client.TransportCookie)}
	assert.Nil(t, st.Call(browser.LoginWithProviderWithResponse(t.Context(), login)).Is(t, http.StatusOK).JSON200.Tokens.RefreshToken)
	st.Call(browser.GetMeWithResponse(t.Context())).Is(t, http.StatusOK)
}

func TestSignOnStartChecksWhereItReturnsTo(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t, func(cfg *server.Config) { cfg.FrontendURL, cfg.CORSOrigins = "myapp://auth", []string{"*"} })
	start := func(at *signOnSite, provider, redirect string) st.Result[*st.Raw] {
		return st.Call(at.Anonymous.Send(http.MethodGet, "/api/v1/auth/oidc/"+provider+"/start?redirect="+url.QueryEscape(redirect), ""))
	}
	start(site, "nobody", "/").Fails(t, http.StatusNotFound, "NOT_FOUND")
	assert.Equal(t, []string{"redirect"}, st.Fields(start(site, "corp", "https://other.example/").Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")))
	assert.Equal(t, []string{"codeChallenge"}, st.Fields(start(site, "corp", "myapp://auth/in").Fails(t, http.StatusBadRequest, "MISSING_FIELD")))

	site.corp.Expect(adaAtCorp)
	browser, signOn := site.newBrowser(), client.BeginSignOn(client.IdentityProvider{StartURL: site.URL + "/api/v1/auth/oidc/corp/start"}, "myapp://auth/in")
	assert.Regexp(t, `^myapp://auth/in\?code=\w+$`, site.hop(browser, site.callback(browser, signOn.URL).String()).String())

	strict := site.with(func(cfg *server.Config) {
		cfg.PublicURL, cfg.SSORedirectURLs, cfg.CookieSameSite = "https://tasks.example.com", []string{"https://tasks.example.com/in"}, http.SameSiteStrictMode
		cfg.Limits.Auth = cache.Limit{Count: 2, Window: time.Minute}
	})
	start(strict, "corp", "/").Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	assert.Regexp(t, `^__Host-sso_browser=\w+; Path=/; Max-Age=900; HttpOnly; Secure; SameSite=Lax$`,
		start(strict, "corp", "/in").Is(t, http.StatusFound).HTTPResponse.Header.Get("Set-Cookie"))
	start(strict, "corp", "/in").Fails(t, http.StatusTooManyRequests, "RATE_LIMIT_EXCEEDED")
}

func TestSignOnBelievesOnlyASoundAnswer(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	saying := func(name string, value any) ssotest.Visitor {
		visitor := ssotest.Verified("1", "ada@example.com")
		visitor.IDToken[name] = value
		return visitor
	}
	for _, test := range []struct {
		visitor ssotest.Visitor
		logged  string
	}{
		{saying("nonce", nil), "nonce"},
		{saying("aud", "another"), "expected audience"},
		{saying("aud", []string{ssotest.ClientID, "another"}), "issued to another client"},
		{saying("azp", "another"), "issued to another client"},
		{saying("iss", site.corp.URL+"/another"), "different provider"},
		{saying("exp", st.Start.Unix()-1), "expired"},
		{saying("sub", ""), "subject is missing"},
		{ssotest.Visitor{IDToken: adaAtCorp.IDToken, UnpublishedKey: true}, "signature"},
		{ssotest.Visitor{IDToken: adaAtCorp.IDToken, Callback: url.Values{"iss": {site.corp.URL + "/another"}}}, "another issuer"},
		{ssotest.Visitor{IDToken: adaAtCorp.IDToken, Callback: url.Values{"iss": nil}}, "another issuer"},
		{ssotest.Visitor{IDToken: adaAtCorp.IDToken, Callback: url.Values{"code": {"another"}}}, "invalid_grant"},
		{ssotest.Visitor{IDToken: ssotest.Claims{"sub": "1"}, UserInfo: ssotest.Claims{"sub": "2"}}, "another subject"},
		{ssotest.Visitor{IDToken: ssotest.Claims{"sub": "1"}, UserInfo: ssotest.Claims{"name": strings.Repeat("a", 1<<20)}}, "too large"},
		{ssotest.Visitor{Callback: url.Values{"error": {"invalid_scope"}}}, "invalid_scope"},
	} {
		site.corp.Expect(test.visitor)
		earlier := len(site.Log())
		_, err := site.tryVisit("corp")
		assert.Equal(t, client.CodeProviderFailed, client.CodeOf(err), test.logged)
		assert.Contains(t, site.Log()[earlier:], test.logged)
	}

	site.corp.Expect(ssotest.Visitor{Callback: url.Values{"error": {"access_denied"}}})
	_, err := site.tryVisit("corp")
	assert.Equal(t, client.CodeAccessDenied, client.CodeOf(err))
	assert.Zero(t, rowsByTable(t, site.Database)["sign_on_steps"])
}

func TestSignOnOutlastsAnOutageANewKeyAndATrailingSlash(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	site.corp.SetDown(true)
	site = site.with(func(*server.Config) {})
	site.User("bob")
	assert.Equal(t, site.URL+"/app?error=PROVIDER_FAILED", site.hop(site.newBrowser(), site.begin("corp").URL).String())

	site.corp.SetDown(false)
	ada := site.login(adaAtCorp)
	site.corp.RotateKey()
	assert.Equal(t, ada.ID, site.login(adaAtCorp).ID)

	slashed := site.with(func(cfg *server.Config) {
		cfg.IdentityProviders = []server.IdentityProvider{providerAt("corp", site.corp)}
		cfg.IdentityProviders[0].Issuer += "/"
	})
	assert.Equal(t, ada.ID, slashed.login(unverifiedVisitor("1", "")).ID)
	site.corp.SetIssuer(site.corp.URL + "/")
	site.Clock.Advance(time.Hour)
	assert.Equal(t, ada.ID, site.login(unverifiedVisitor("1", "")).ID)

	site.corp.SetIssuer(site.corp.URL + "/another")
	site.Clock.Advance(time.Hour)
	assert.Equal(t, "PROVIDER_FAILED", site.hop(site.newBrowser(), site.begin("corp").URL).Query().Get("error"))
}

func TestSignOnReadsTheAddressAsProvidersSendIt(t *testing.T) {
	t.Parallel()
	type claims = ssotest.Claims
	plain := newSignOnSite(t)
	trusting := plain.with(func(cfg *server.Config) {
		cfg.IdentityProviders = []server.IdentityProvider{providerAt("corp", plain.corp)}
		cfg.IdentityProviders[0].TrustEmail = true
	})
	for name, test := range map[string]struct {
		site          *signOnSite
		idToken, info claims
		verified      bool
	}{
		"true-text":        {plain, claims{"email_verified": "true"}, nil, true},
		"false-text":       {plain, claims{"email_verified": "false"}, nil, false},
		"missing":          {plain, claims{}, nil, false},
		"microsoft":        {plain, claims{"xms_edov": true}, nil, true},
		"userinfo":         {plain, claims{"email": nil}, claims{"email": "userinfo@example.com", "email_verified": "true"}, true},
		"userinfo-null":    {plain, claims{"email": nil}, claims{"email": "userinfo-null@example.com", "email_verified": nil}, false},
		"userinfo-capital": {plain, claims{}, claims{"email": "userinfo-capital@example.com", "email_verified": "True"}, true},
		"userinfo-number":  {plain, claims{}, claims{"email": "userinfo-number@example.com", "email_verified": 1}, true},
		"verdict":          {plain, claims{}, claims{"email": "verdict@example.com", "email_verified": true}, true},
		"anothers-verdict": {plain, claims{}, claims{"email": "another@example.com", "email_verified": true}, false},
		"stray-verdict":    {plain, claims{"email": nil, "email_verified": true}, claims{"email": "stray-verdict@example.com"}, false},
		"trusted":          {trusting, claims{}, nil, true},
		"denied":           {trusting, claims{"email_verified": false}, nil, false},
	} {
		test.idToken["sub"] = name
		if _, given := test.idToken["email"]; !given {
			test.idToken["email"] = name + "@example.com"
		}
		user := test.site.tryLogin(ssotest.Visitor{IDToken: test.idToken, UserInfo: test.info}).Is(t, http.StatusOK).JSON200.User
		assert.Equal(t, []any{name + "@example.com", test.verified}, []any{user.Email, user.EmailVerified})
	}
	for _, unusable := range []string{"", "ada", "ada@gmaİl.com", strings.Repeat("a", 250) + "@example.com"} {
		plain.tryLogin(ssotest.Verified("1", unusable)).Fails(t, http.StatusForbidden, "FORBIDDEN")
	}
}

func TestSignOnChecksUserinfoThatIsSigned(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	visitor := ssotest.Visitor{IDToken: ssotest.Claims{"sub": "1"}, UserInfo: ssotest.Claims{"email": "ada@example.com"}, SignedUserInfo: true}
	assert.Equal(t, "ada@example.com", site.login(visitor).Email)

	visitor.ForgedUserInfo = true
	site.corp.Expect(visitor)
	_, err := site.tryVisit("corp")
	assert.ErrorContains(t, err, "PROVIDER_FAILED")
}

func TestSignOnWithGitHub(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t, func(cfg *server.Config) { cfg.IdentityProviders[0].GitHub = true })
	visitor := func(id int, login string, verified bool) ssotest.Visitor {
		return ssotest.Visitor{UserInfo: ssotest.Claims{"id": id, "login": login, "name": nil, "email": "shown@example.com"}, Emails: []ssotest.Claims{
			{"email": login + "@example.com", "primary": true, "verified": verified}, {"email": "old@example.com", "primary": false, "verified": true},
		}}
	}
	ada := site.tryLogin(visitor(9_000_000_001, "ada", true)).Is(t, http.StatusOK).JSON200.User
	assert.Equal(t, []any{"ada@example.com", true, "ada"}, []any{ada.Email, ada.EmailVerified, *ada.Name})
	renamed := site.login(visitor(9_000_000_001, "lovelace", true))
	assert.Equal(t, ada.ID, renamed.ID)
	assert.Equal(t, "9000000001", site.identitiesOf(renamed)[0].Subject)
	assert.False(t, site.tryLogin(visitor(2, "bob", false)).Is(t, http.StatusOK).JSON200.User.EmailVerified)

	for _, callback := range []url.Values{{"code": {"another"}}, {"iss": {site.corp.URL}}} {
		spoilt := visitor(2, "bob", true)
		spoilt.Callback = callback
		site.corp.Expect(spoilt)
		_, err := site.tryVisit("corp")
		assert.Equal(t, client.CodeProviderFailed, client.CodeOf(err))
	}
}
