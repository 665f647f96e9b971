package server_test

import (
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

const foreignCookieOrigin = "https://elsewhere.example"

// cookieBrowser is a client that keeps cookies.
func cookieBrowser(t *testing.T, e *st.Env) *st.Client {
	t.Helper()
	jar, err := cookiejar.New(nil)
	require.NoError(t, err)
	browser := st.NewClient(t, e.URL)
	browser.HTTP.Jar = jar
	return browser
}

func attemptCookieLogin(t *testing.T, browser *st.Client, email string) st.Result[*client.LoginReply] {
	return st.Call(browser.LoginWithResponse(t.Context(),
		client.Login{Email: &email, Password: st.Password, Transport: new(client.TransportCookie)}))
}

func cookiesKept(t *testing.T, browser *st.Client) map[string]string {
	t.Helper()
	site, err := url.Parse(browser.URL)
	require.NoError(t, err)
	kept := map[string]string{}
	for _, cookie := range browser.HTTP.Jar.Cookies(site) {
		kept[cookie.Name] = cookie.Value
	}
	return kept
}

func TestABrowserRegistersRefreshesAndLogsOutWithCookies(t *testing.T) {
	t.Parallel()
	e := st.New(t, realTokenLives)
	browser := cookieBrowser(t, e)

	registered := attemptRegister(t, browser, client.Registration{Email: "ada@example.com", Transport: new(client.TransportCookie)}).Is(t, 201)
	first := cookiesKept(t, browser)
	assert.Equal(t, registered.JSON201.Tokens.AccessToken, first["access_token"])
	assert.NotContains(t, string(registered.Body), "refreshToken")
	browser.Create(client.TaskInput{})

	e.Clock.Advance(time.Hour)
	attemptGetMe(t, browser).Fails(t, 401, "ACCESS_TOKEN_EXPIRED")
	refreshed := st.Call(browser.Send("POST", "/api/v1/auth/refresh", "")).Is(t, 200)
	assert.NotContains(t, string(refreshed.Body), "refreshToken")
	second := cookiesKept(t, browser)
	assert.NotEqual(t, first["refresh_token"], second["refresh_token"])
	attemptGetMe(t, browser).Is(t, 200)

	st.Call(browser.Send("POST", "/api/v1/auth/logout", "")).Is(t, 200)
	assert.Empty(t, cookiesKept(t, browser))
	attemptRefresh(t, e.Anonymous, second["refresh_token"]).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
}

func TestCookieAttributesFollowTheSettings(t *testing.T) {
	t.Parallel()
	home := st.New(t, realTokenLives, st.With(func(cfg *server.Config) { cfg.PublicURL = "http://tasks.home.example:3000" }))
	public := home.Another(st.With(func(cfg *server.Config) {
		cfg.PublicURL, cfg.CookieSameSite = "https://tasks.example", http.SameSiteStrictMode
	}))
	ada := home.User("ada")

	for e, attributes := range map[*st.Env]string{
		home:   "Path=/; Max-Age=604800; HttpOnly; SameSite=Lax",
		public: "Path=/; Max-Age=604800; HttpOnly; Secure; SameSite=Strict",
	} {
		set := attemptCookieLogin(t, e.Anonymous, ada.Email).Is(t, 200).HTTPResponse.Header.Values("Set-Cookie")
		require.Len(t, set, 2)
		assert.Regexp(t, `^access_token=[\w.-]+; `+attributes+"$", set[0])
		assert.Regexp(t, `^refresh_token=[\w.-]+; `+attributes+"$", set[1])
	}
}

func TestACookieRefreshCanBeRepeatedOnlyBriefly(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, browser := e.User("ada"), cookieBrowser(t, e)
	attemptCookieLogin(t, browser, ada.Email).Is(t, 200)
	slowTab := e.Anonymous.WithHeader("Cookie", "refresh_token="+cookiesKept(t, browser)["refresh_token"])

	st.Call(browser.Send("POST", "/api/v1/auth/refresh", "")).Is(t, 200)
	repeated := st.Call(slowTab.Send("POST", "/api/v1/auth/refresh", "")).Is(t, 200)
	assert.Equal(t, cookiesKept(t, browser)["refresh_token"], repeated.HTTPResponse.Cookies()[1].Value)

	e.Clock.Advance(31 * time.Second)
	st.Call(slowTab.Send("POST", "/api/v1/auth/refresh", "")).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
	attemptGetMe(t, browser).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
	ownAccount(t, ada)
}

func TestCookiesWriteOnlyFromNamedOrigins(t *testing.T) {
	t.Parallel()
	const app = "https://app.example"
	e := st.New(t, st.With(func(cfg *server.Config) { cfg.CORSOrigins = []string{app, "*"} }))
	ada, browser := e.User("ada"), cookieBrowser(t, e)
	attemptCookieLogin(t, browser, ada.Email).Is(t, 200)
	kept := cookiesKept(t, browser)

	for _, page := range []*st.Client{
		browser.WithHeader("Origin", foreignCookieOrigin),
		browser.WithHeader("Origin", "null"),
		browser.WithHeader("Origin", app+".elsewhere.example").WithHeader("Sec-Fetch-Site", "cross-site"),
		browser.WithHeader("Origin", "http://127.0.0.1:1").WithHeader("Sec-Fetch-Site", "same-site"),
	} {
		page.TryCreate(client.TaskInput{}).Fails(t, 403, "FORBIDDEN")
		st.Call(page.DeleteMeWithResponse(t.Context())).Fails(t, 403, "FORBIDDEN")
		st.Call(page.Send("POST", "/api/v1/auth/refresh", "")).Fails(t, 403, "FORBIDDEN")
		st.Call(page.Send("POST", "/api/v1/auth/logout", "")).Fails(t, 403, "FORBIDDEN")
		attemptCookieLogin(t, page, ada.Email).Fails(t, 403, "FORBIDDEN")
		attemptRegister(t, page, client.Registration{Email: "bob@example.com", Transport: new(client.TransportCookie)}).Fails(t, 403, "FORBIDDEN")
	}
	assert.Equal(t, kept, cookiesKept(t, browser))
	assert.Len(t, ownSessions(t, ada), 2)
	assert.Empty(t, e.Mails("bob@example.com"))

	for _, origin := range []string{app, e.URL} {
		page := browser.WithHeader("Origin", origin)
		attemptCookieLogin(t, page, ada.Email).Is(t, 200)
		page.Create(client.TaskInput{})
	}
}

func TestAForeignPageUsesItsOwnTokensAndLeavesTheCookiesAlone(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, browser := e.User("ada"), cookieBrowser(t, e)
	attemptCookieLogin(t, browser, ada.Email).Is(t, 200)
	page := browser.WithHeader("Origin", foreignCookieOrigin)

	bob := page.SignUp("bob")
	assert.Equal(t, bob.ID, bob.Create(client.TaskInput{}).OwnerID)
	st.Call(page.LogoutWithResponse(t.Context(), client.RefreshTokenInput{RefreshToken: &bob.RefreshToken})).Is(t, 200)
	assert.Equal(t, ada.ID, attemptGetMe(t, browser).Is(t, 200).JSON200.ID)
}

func TestEndingABrowsersSignInClearsItsCookies(t *testing.T) {
	t.Parallel()
	e := st.New(t)

	for name, end := range map[string]func(*st.User){
		"all":        func(u *st.User) { st.Call(u.LogoutAllWithResponse(t.Context())).Is(t, 200) },
		"session":    func(u *st.User) { st.Call(u.EndSessionWithResponse(t.Context(), ownSessions(t, u)[0].ID)).Is(t, 200) },
		"change":     func(u *st.User) { attemptPasswordChange(t, u.Client, st.Password).Is(t, 200) },
		"deactivate": func(u *st.User) { st.Call(u.DeactivateMeWithResponse(t.Context())).Is(t, 200) },
		"delete":     func(u *st.User) { st.Call(u.DeleteMeWithResponse(t.Context())).Is(t, 200) },
		"reset": func(u *st.User) {
			attemptReset(t, u.Client, client.PasswordReset{Token: new(freshResetMail(t, e, u.Email).Token())}).Is(t, 200)
		},
	} {
		user := &st.User{Client: cookieBrowser(t, e), Email: name + "@example.com"}
		attemptRegister(t, user.Client, client.Registration{Email: user.Email, Transport: new(client.TransportCookie)}).Is(t, 201)
		end(user)
		assert.Empty(t, cookiesKept(t, user.Client), name)
	}

	useless := e.Anonymous.WithHeader("Cookie", "access_token=rubbish; refresh_token=rubbish")
	cleared := st.Call(useless.Send("POST", "/api/v1/auth/logout", "")).Is(t, 401).HTTPResponse.Cookies()
	require.Len(t, cleared, 2)
	assert.Negative(t, max(cleared[0].MaxAge, cleared[1].MaxAge))
}
