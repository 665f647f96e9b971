package server_test

import (
	"fmt"
	"net/http"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/internal/sso/ssotest"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

func (s *signOnSite) send(by *st.Client, method, route, body string, values ...any) st.Result[*st.Raw] {
	return st.Call(by.Send(method, "/api/v1"+route, fmt.Sprintf(body, values...)))
}

func (s *signOnSite) resetPassword(email string) {
	s.send(s.Anonymous, "POST", "/auth/forgot-password", `{"email": %q}`, email).Is(s.t, http.StatusOK)
	s.send(s.Anonymous, "POST", "/auth/reset-password", `{"token": %q, "newPassword": %q}`, path.Base(s.LastMail(email).Link()), st.Password).
		Is(s.t, http.StatusOK)
}

func (s *signOnSite) verify(email string) {
	s.send(s.Anonymous, "POST", "/auth/verify-email", `{"token": %q}`, path.Base(s.LastMail(email).Link())).Is(s.t, http.StatusOK)
}

func TestIdentityIsIssuerAndSubject(t *testing.T) {
	t.Parallel()
	other := ssotest.New(t)
	site := newSignOnSite(t, func(cfg *server.Config) {
		cfg.IdentityProviders = append(cfg.IdentityProviders, providerAt("other", other))
	})
	ada := site.login(ssotest.Verified("a", "ada@example.com"))
	assert.Empty(t, site.Mails(ada.Email))
	site.send(site.Anonymous, "POST", "/auth/login", `{"email": %q, "password": %q}`, ada.Email, st.Password).
		Fails(t, http.StatusUnauthorized, "INVALID_CREDENTIALS")

	site.Clock.Advance(time.Minute)
	moved := site.login(ssotest.Verified("a", "lovelace@example.com"))
	assert.Equal(t, []any{ada.ID, ada.Email}, []any{moved.ID, moved.Email})
	held := site.identitiesOf(ada)
	assert.Equal(t, []client.Identity{{
		ID: held[0].ID, Provider: "corp", Issuer: site.corp.URL, Subject: "a", Email: new("lovelace@example.com"),
		CreatedAt: st.Start, LastUsedAt: new(site.Clock.Now()),
	}}, held)

	assert.NotEqual(t, ada.ID, site.login(ssotest.Verified("A", "bob@example.com")).ID)
	assert.NotEqual(t, ada.ID, site.login(ssotest.Verified("a ", "cy@example.com")).ID)
	other.Expect(ssotest.Verified("a", "di@example.com"))
	login, err := site.tryVisit("other")
	require.NoError(t, err)
	assert.NotEqual(t, ada.ID, site.exchange(login).Is(t, http.StatusOK).JSON200.User.ID)
}

func TestFirstLoginsOfOneIdentityAtOnceAllSucceed(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	for _, name := range []string{"ada", "bob", "cy"} {
		logins := make([]client.ProviderLogin, 4)
		for i := range logins {
			logins[i] = site.visit(ssotest.Verified(name, name+"@example.com"))
		}
		_, outcomes := raceAccountCalls(t, len(logins), func(i int) (*client.LoginWithProviderReply, error) {
			return site.Anonymous.LoginWithProviderWithResponse(t.Context(), logins[i])
		})
		assert.Equal(t, map[string]int{"ok": len(logins)}, outcomes)
	}
}

func TestIdentityJoinsOnlyByAnAddressThatBothHaveVerified(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	ada := site.UserWithRole("ada", "user")
	site.tryLogin(unverifiedVisitor("1", ada.Email)).Fails(t, http.StatusConflict, "LINK_REQUIRED")
	assert.Empty(t, site.identitiesOf(ada))
	assert.Equal(t, ada.ID, site.login(adaAtCorp).ID)
	assert.Equal(t, "A login at a provider was linked", site.LastMail(ada.Email).Subject)
	// Her successor at the company gets the address, but not the account.
	site.tryLogin(ssotest.Verified("2", ada.Email)).Fails(t, http.StatusConflict, "LINK_REQUIRED")

	bob := site.User("bob")
	login := site.visit(ssotest.Verified("3", bob.Email))
	site.exchange(login).Fails(t, http.StatusConflict, "LINK_REQUIRED")
	site.tryLink(bob, login, byPassword).Is(t, http.StatusCreated)
	assert.Equal(t, bob.ID, site.login(ssotest.Verified("3", bob.Email)).ID)

	// An access token alone moves an unverified account to another address.
	site.send(site.User("cy").Client, "PATCH", "/users/me", `{"email": "di@example.com"}`).Is(t, http.StatusOK)
	site.verify("di@example.com")
	site.tryLogin(ssotest.Verified("4", "di@example.com")).Fails(t, http.StatusConflict, "LINK_REQUIRED")
}

func TestIdentityOfSomeoneWhoTookAnAddressFirstGoesWithTheReset(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	early := site.login(unverifiedVisitor("early", "ada@example.com"))
	assert.Contains(t, site.LastMail(early.Email).Link(), "/verify-email/")
	site.tryLogin(adaAtCorp).Fails(t, http.StatusConflict, "LINK_REQUIRED")

	site.resetPassword(early.Email)
	site.send(early.Client, "GET", "/users/me", "").Fails(t, http.StatusUnauthorized, "REFRESH_TOKEN_EXPIRED")
	site.tryLogin(unverifiedVisitor("early", early.Email)).Fails(t, http.StatusConflict, "LINK_REQUIRED")
	assert.Equal(t, early.ID, site.login(adaAtCorp).ID)

	site.Clock.Advance(time.Minute)
	site.resetPassword(early.Email)
	assert.Len(t, site.identitiesOf(site.Anonymous.SignIn(early.Email)), 1, "a later reset keeps it")
}

func TestIdentityLinkingAndUnlinkingNeedProof(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	ada, bob := site.User("ada"), site.User("bob")
	atWork := unverifiedVisitor("1", "work@example.org")
	login := site.visit(atWork)
	site.tryLink(ada, login, client.Proof{}).Fails(t, http.StatusBadRequest, "MISSING_FIELD")
	site.tryLink(ada, login, client.Proof{CurrentPassword: new("not the password")}).Fails(t, http.StatusUnauthorized, "INVALID_CREDENTIALS")
	site.tryLink(ada, client.ProviderLogin{Code: login.Code}, byPassword).Fails(t, http.StatusBadRequest, "INVALID_CODE")
	linked := site.tryLink(ada, login, byPassword).Is(t, http.StatusCreated).JSON201
	assert.Contains(t, site.LastMail(ada.Email).Text, "work@example.org")
	site.exchange(login).Fails(t, http.StatusBadRequest, "INVALID_CODE")
	site.tryLink(bob, site.visit(atWork), byPassword).Fails(t, http.StatusConflict, "IDENTITY_TAKEN")

	elsewhere := site.login(atWork)
	site.tryUnlink(bob, linked.ID, byPassword).Fails(t, http.StatusNotFound, "NOT_FOUND")
	site.tryUnlink(ada, linked.ID, client.Proof{}).Fails(t, http.StatusBadRequest, "MISSING_FIELD")
	site.tryUnlink(ada, linked.ID, byPassword).Is(t, http.StatusOK)
	assert.Equal(t, "A login at a provider was unlinked", site.LastMail(ada.Email).Subject)
	assert.Empty(t, site.identitiesOf(ada))
	site.send(elsewhere.Client, "GET", "/users/me", "").Fails(t, http.StatusUnauthorized, "REFRESH_TOKEN_EXPIRED")
	assert.NotEqual(t, ada.ID, site.login(atWork).ID)
}

func TestSignOnDoesNotGetAroundASecondFactor(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	ada := site.UserWithRole("ada", "user")
	app := switchOnTotp(t, site.Env, ada)
	for linkedBefore := range 2 {
		login := site.visit(adaAtCorp)
		challenge := *site.exchange(login).Fails(t, http.StatusUnauthorized, "SECOND_FACTOR_REQUIRED").Challenge
		site.exchange(login).Fails(t, http.StatusBadRequest, "INVALID_CODE")
		app.answer(challenge, wrongCode).Fails(t, http.StatusBadRequest, "INVALID_CODE")
		assert.Len(t, site.identitiesOf(ada), linkedBefore)
		assert.Equal(t, ada.ID, app.answer(challenge, app.nextCode()).Is(t, http.StatusOK).JSON200.User.ID)
		assert.Len(t, site.identitiesOf(ada), 1)
	}

	second := site.visit(unverifiedVisitor("2", ""))
	site.tryLink(ada, second, byPassword).Fails(t, http.StatusBadRequest, "MISSING_FIELD")
	linked := site.tryLink(ada, second, app.proof()).Is(t, http.StatusCreated).JSON201
	// A login that waits for its code ends with its identity.
	waiting := *site.tryLogin(unverifiedVisitor("2", "")).Fails(t, http.StatusUnauthorized, "SECOND_FACTOR_REQUIRED").Challenge
	site.tryUnlink(ada, linked.ID, app.proof()).Is(t, http.StatusOK)
	app.answer(waiting, app.nextCode()).Fails(t, http.StatusUnauthorized, "CHALLENGE_EXPIRED")

	bob := site.UserWithRole("bob", "user")
	newKeyring(t, site.Another(withPasskeys), bob)
	strict := site.with(func(cfg *server.Config) { cfg.SecondFactorForAll = true })
	strict.tryLogin(ssotest.Verified("3", bob.Email)).Fails(t, http.StatusConflict, "LINK_REQUIRED")
	cy := strict.login(ssotest.Verified("4", "cy@example.com"))
	attemptTaskList(t, cy.Client).Fails(t, http.StatusForbidden, "SECOND_FACTOR_SETUP_REQUIRED")
}

func TestIdentitiesOfAnAccountWithoutAPassword(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	ada, none := site.login(adaAtCorp), client.Proof{}
	first := site.identitiesOf(ada)[0].ID
	site.tryUnlink(ada, first, none).Fails(t, http.StatusConflict, "LAST_WAY_IN")

	site.Clock.Advance(5 * time.Minute)
	second := site.visit(ssotest.Verified("2", "second@example.com"))
	site.tryLink(ada, second, none).Fails(t, http.StatusForbidden, "FRESH_SIGN_IN_REQUIRED")
	ada = site.login(adaAtCorp)
	site.tryLink(ada, second, none).Is(t, http.StatusCreated)

	withoutCorp := site.with(func(cfg *server.Config) { cfg.IdentityProviders = nil })
	site.tryUnlink(&st.User{Client: ada.At(withoutCorp.URL)}, first, none).Fails(t, http.StatusConflict, "LAST_WAY_IN")
	site.tryUnlink(ada, first, none).Is(t, http.StatusOK)

	for i := range 19 {
		site.tryLink(ada, site.visit(unverifiedVisitor(fmt.Sprint("more", i), "")), none).Is(t, http.StatusCreated)
	}
	site.tryLink(ada, site.visit(adaAtCorp), none).Fails(t, http.StatusConflict, "LIMIT_REACHED")
}

func TestSignOnKeepsTheRulesOfLogin(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	ada := site.login(adaAtCorp)
	fromPhone := func() *st.User {
		login := site.visit(adaAtCorp)
		login.Device = new("3f2b8c1e-7a4d-4e9b-b6c5-0d1e2f3a4b5c")
		return site.Anonymous.As(site.exchange(login).Is(t, http.StatusOK).JSON200)
	}
	replaced := fromPhone()
	fromPhone()
	site.send(replaced.Client, "GET", "/users/me", "").Fails(t, http.StatusUnauthorized, "REFRESH_TOKEN_EXPIRED")
	assert.Len(t, site.Mails(ada.Email), 1, "the alert about the phone")

	bob := site.UserWithRole("bob", "user")
	closed := site.with(func(cfg *server.Config) { cfg.RegistrationClosed = true })
	closed.login(adaAtCorp)
	closed.tryLogin(ssotest.Verified("3", "cy@example.com")).Fails(t, http.StatusForbidden, "FORBIDDEN")

	// An address that the provider has not verified does not learn whether it has an account.
	closed.tryLogin(unverifiedVisitor("3", bob.Email)).Fails(t, http.StatusForbidden, "FORBIDDEN")

	invited := site.with(func(cfg *server.Config) { cfg.RegistrationByInvitation = true })
	login, project := invited.visit(ssotest.Verified("3", "cy@example.com")), bob.NewProject("Garden")
	invited.exchange(login).Fails(t, http.StatusForbidden, "FORBIDDEN")
	_, token := inviteAddress(t, bob, project, "cy@example.com", "viewer")
	login.Invitation = &token
	cy := site.Anonymous.As(invited.exchange(login).Is(t, http.StatusOK).JSON200)
	st.Call(cy.Send("GET", fmt.Sprint("/api/v2/projects/", project), "")).Is(t, http.StatusOK)

	for subject, user := range map[string]*st.User{"1": ada, "2": bob} {
		site.send(user.Client, "POST", "/users/me/deactivate", "").Is(t, http.StatusOK)
		site.tryLogin(ssotest.Verified(subject, user.Email)).Fails(t, http.StatusForbidden, "ACCOUNT_DEACTIVATED")
	}
	assert.Equal(t, 2, rowsByTable(t, site.Database)["identities"], "bob's did not join")
}

func TestSignOnOnlyWithoutPasswords(t *testing.T) {
	t.Parallel()
	before := newSignOnSite(t)
	ada := before.UserWithRole("ada", "admin")
	site := before.with(func(cfg *server.Config) { cfg.PasswordLoginOff = true })
	assert.False(t, st.Call(site.Anonymous.ListProvidersWithResponse(t.Context())).Is(t, http.StatusOK).JSON200.PasswordLogin)
	admin, password := site.login(adaAtCorp), fmt.Sprintf("%q", st.Password)
	for route, body := range map[string]string{
		"login":           `{"email": "ada@example.com", "password": ` + password + `}`,
		"forgot-password": `{"email": "ada@example.com"}`,
		"reset-password":  `{"token": "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "newPassword": ` + password + `}`,
		"change-password": `{"currentPassword": ` + password + `, "newPassword": ` + password + `}`,
	} {
		site.send(admin.Client, "POST", "/auth/"+route, "%s", body).Fails(t, http.StatusForbidden, "PASSWORD_LOGIN_DISABLED")
	}
	assert.Equal(t, ada.ID, admin.ID)
	site.tryUnlink(admin, site.identitiesOf(admin)[0].ID, client.Proof{}).Fails(t, http.StatusConflict, "LAST_WAY_IN")
	site.tryLogin(unverifiedVisitor("2", "bob@example.com")).Fails(t, http.StatusForbidden, "EMAIL_NOT_VERIFIED")

	const registration = `{"email": "bob@example.com", "password": %s}`
	site.send(site.Anonymous, "POST", "/auth/register", registration, password).Fails(t, http.StatusForbidden, "PASSWORD_LOGIN_DISABLED")
	site.send(admin.Client, "POST", "/auth/register", registration, password).Is(t, http.StatusCreated)
	site.verify("bob@example.com")
	site.login(ssotest.Verified("2", "bob@example.com"))
}

func TestSignOnAndRegistrationWithAllowedDomains(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t, func(cfg *server.Config) { cfg.AllowedEmailDomains = []string{"example.com"} })
	ada, bob := site.login(adaAtCorp), site.User("bob")
	const registration, notAllowed = `{"email": %q, "password": %q}`, "EMAIL_DOMAIN_NOT_ALLOWED"
	for _, outside := range []string{"cy@example.org", "cy@sub.example.com", "cy@notexample.com", "example.com@example.org"} {
		site.tryLogin(ssotest.Verified("2", outside)).Fails(t, http.StatusForbidden, notAllowed)
		site.tryLogin(ssotest.Verified("1", outside)).Fails(t, http.StatusForbidden, notAllowed)
		site.tryLink(ada, site.visit(ssotest.Verified("2", outside)), client.Proof{}).Fails(t, http.StatusForbidden, notAllowed)
		site.send(site.Anonymous, "POST", "/auth/register", registration, outside, st.Password).Fails(t, http.StatusForbidden, notAllowed)
		site.send(bob.Client, "PATCH", "/users/me", `{"email": %q}`, outside).Fails(t, http.StatusForbidden, notAllowed)
	}
	site.tryLogin(unverifiedVisitor("2", "cy@example.com")).Fails(t, http.StatusForbidden, "EMAIL_NOT_VERIFIED")
	site.send(site.UserWithRole("root", "admin").Client, "POST", "/auth/register", registration, "guest@example.org", st.Password).Is(t, http.StatusCreated)
	site.Anonymous.SignIn("guest@example.org")
}

func TestSignOnIsInTheSecurityLog(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	ada := site.login(adaAtCorp)
	site.tryLogin(ssotest.Verified("2", ada.Email)).Fails(t, http.StatusConflict, "LINK_REQUIRED")
	second := site.tryLink(ada, site.visit(unverifiedVisitor("2", "")), client.Proof{}).Is(t, http.StatusCreated).JSON201
	site.tryUnlink(ada, second.ID, client.Proof{}).Is(t, http.StatusOK)

	events, err := site.Store.SecurityEvents(t.Context(), store.SecurityEventFilter{UserID: ada.ID}, store.Paging{Limit: 10})
	require.NoError(t, err)
	var logged []string
	for _, event := range events.Items {
		logged = append(logged, event.Type+" "+event.Details)
	}
	assert.Subset(t, logged, []string{
		`identity.linked {"name":"corp (ada@example.com)","provider":"corp"}`,
		`login.failed {"method":"sso:corp","reason":"link_required"}`,
		`identity.linked {"name":"corp","provider":"corp"}`,
		`identity.unlinked {"name":"corp","provider":"corp"}`,
	})
	assert.Contains(t, strings.Join(logged, "\n"), `login.succeeded {"method":"sso:corp"`)
}

func TestTheNoticeOfANewPasswordSaysThatIdentitiesStay(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	ada, bob := site.User("ada"), site.User("bob")
	site.link(ada, adaAtCorp)

	for user, linked := range map[*st.User]bool{ada: true, bob: false} {
		attemptPasswordChange(t, user.Client, st.Password).Is(t, http.StatusOK)
		assert.Equal(t, linked, strings.Contains(site.LastMail(user.Email).Text, "linked logins"), user.Email)
	}
}
