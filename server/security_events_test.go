package server_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

var behindAProxy = st.With(func(cfg *server.Config) { cfg.TrustProxy.OneHop = true })

func securityEventsAt(t *testing.T, reader *st.User, path string) []client.SecurityEvent {
	t.Helper()
	return st.Decode[[]client.SecurityEvent](t, st.Call(reader.Send(http.MethodGet, path, "")).Is(t, http.StatusOK))
}

func ownLog(t *testing.T, user *st.User, query string) []client.SecurityEvent {
	t.Helper()
	return securityEventsAt(t, user, "/api/v1/users/me/security-events?"+query)
}

func wholeLog(t *testing.T, admin *st.User, query string) []client.SecurityEvent {
	t.Helper()
	return securityEventsAt(t, admin, "/api/v1/security-events?"+query)
}

// summaries has the type and actor of each event, oldest first.
func summaries(events []client.SecurityEvent) (lines []string) {
	for _, event := range slices.Backward(events) {
		lines = append(lines, event.Type+" "+event.Actor)
	}
	return lines
}

func TestAnAccountsLifeIsLoggedWithoutItsSecrets(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	admin, ada, operator := env.UserWithRole("root", "admin"), env.User("ada"), env.Server.Operator()
	secrets, seen := []string{st.Password, replacementPassword, "not the password", ada.AccessToken, ada.RefreshToken}, 0
	logged := func(want ...string) map[string]string {
		t.Helper()
		events := wholeLog(t, admin, fmt.Sprint("userId=", ada.ID))
		require.Equal(t, want, summaries(events[:len(events)-seen]))
		seen = len(events)
		return events[0].Details
	}
	send := func(method, path, body string, status int) (made struct {
		ID                 int64
		Token, URL, Secret string
	}) {
		t.Helper()
		reply := st.Call(ada.Send(method, path, body)).Is(t, status)
		require.NoError(t, json.Unmarshal(reply.Body, &made))
		secrets = append(secrets, made.Token, made.URL, made.Secret)
		return made
	}
	logged("account.created user", "login.succeeded user")

	attemptVerify(t, env, client.EmailVerification{Email: &ada.Email, Code: new("0000000")}).Is(t, http.StatusBadRequest)
	followVerification(t, env, ada.Email)
	logged("proof.failed anonymous", "email.verified user")

	token := send("POST", "/api/v1/users/me/tokens", `{"name": "Bericht ✓", "scopes": ["tasks:read", "webhooks"]}`, 201)
	assert.Equal(t, map[string]string{"id": fmt.Sprint(token.ID), "name": "Bericht ✓", "scopes": "tasks:read webhooks"}, logged("api_token.created user"))
	send("DELETE", fmt.Sprint("/api/v1/users/me/tokens/", token.ID), "", 200)
	send("DELETE", fmt.Sprint("/api/v1/users/me/tokens/", token.ID), "", 404)
	link := send("POST", "/api/v1/users/me/calendar-links", `{"name": "Tasks"}`, 201)
	send("DELETE", fmt.Sprint("/api/v1/users/me/calendar-links/", link.ID), "", 200)
	logged("api_token.revoked user", "calendar_link.created user", "calendar_link.revoked user")
	hook := fmt.Sprint("/api/v2/webhooks/", send("POST", "/api/v2/webhooks", `{"url": "`+env.URL+`/health", "events": ["task.created"]}`, 201).ID)
	send("PATCH", hook, `{"active": false}`, 200)
	send("DELETE", hook, "", 200)
	logged("webhook.created user", "webhook.updated user", "webhook.deleted user")

	attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: new("ada@example.org"), CurrentPassword: new(st.Password)}).Is(t, http.StatusOK)
	followVerification(t, env, "ada@example.org")
	logged("email.change_requested user", "email.changed user", "email.verified user")
	require.NoError(t, operator.SetEmail(t.Context(), "ada@example.org", ada.Email))
	assert.Equal(t, map[string]string{"from": "ada@example.org", "to": ada.Email}, logged("email.changed operator"))

	attemptPasswordChange(t, ada.Client, "not the password").Is(t, http.StatusUnauthorized)
	attemptPasswordChange(t, ada.Client, st.Password).Is(t, http.StatusOK)
	logged("proof.failed user", "password.changed user")
	reset := freshResetMail(t, env, ada.Email).Token()
	secrets = append(secrets, reset)
	attemptReset(t, env.Anonymous, client.PasswordReset{Token: &reset}).Is(t, http.StatusOK)
	require.NoError(t, operator.SetPassword(t.Context(), ada.Email, st.Password))
	logged("password.reset_requested anonymous", "password.reset user", "password.reset operator")

	attemptUserUpdate(t, admin, ada.ID, client.UserUpdate{IsPremium: new(true), IsActive: new(false)}).Is(t, http.StatusOK)
	attemptUserUpdate(t, admin, ada.ID, client.UserUpdate{IsPremium: new(true)}).Is(t, http.StatusOK)
	logged("account.subscription_changed admin", "account.deactivated admin")
	attemptLogin(t, env.Anonymous, ada.Email, st.Password).Is(t, http.StatusForbidden)
	assert.Equal(t, map[string]string{"method": "password", "reason": "account_deactivated"}, logged("login.failed anonymous"))
	require.NoError(t, operator.SetRole(t.Context(), ada.Email, "premium"))
	logged("account.role_changed operator", "account.reactivated operator")

	ada = env.Anonymous.SignIn(ada.Email)
	assert.Equal(t, map[string]string{"method": "password", "sessionId": ownSessions(t, ada)[0].ID}, logged("login.succeeded user"))
	send("POST", "/api/v1/auth/logout", "", 200)
	send("POST", "/api/v1/auth/logout", "", 200)
	ada = env.Anonymous.SignIn(ada.Email)
	send("POST", "/api/v1/auth/logout-all", "", 200)
	logged("session.ended user", "login.succeeded user", "session.all_ended user")

	everything := string(st.Call(admin.Send("GET", "/api/v1/security-events", "")).Is(t, http.StatusOK).Body)
	for _, secret := range slices.DeleteFunc(secrets, func(secret string) bool { return secret == "" }) {
		assert.NotContains(t, everything, secret)
	}
}

func TestSpentRefreshTokensAreLogged(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	phone := signInOnDevice(t, env.Anonymous, ada.Email, "0b8f6d1e-6f0c-4f55-9d53-0d6a3c1f7a10")
	late, stolen := phone.RefreshToken, ada.RefreshToken
	refreshAt(t, env, phone)
	refreshAt(t, env, ada)
	refreshAt(t, env, ada)
	env.Clock.Advance(time.Minute)
	for _, token := range []string{late, stolen, stolen} {
		attemptRefresh(t, env.Anonymous, token).Is(t, http.StatusUnauthorized)
	}
	assert.Equal(t, []string{"session.token_reused anonymous", "session.theft_detected anonymous", "login.succeeded user"},
		summaries(ownLog(t, env.Anonymous.SignIn(ada.Email), "since=2027-01-15T09:31:00Z")))
}

func TestRepeatedFailuresAreCounted(t *testing.T) {
	t.Parallel()
	env := st.New(t, behindAProxy)
	admin, ada := env.UserWithRole("root", "admin"), env.User("ada")
	fail := func(address, email string) {
		from := env.Anonymous.WithHeader("X-Forwarded-For", address).WithHeader("X-Request-Id", "guess").
			WithHeader("User-Agent", "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0")
		attemptLogin(t, from, email, "not the password").Is(t, http.StatusUnauthorized)
	}
	for i := range 3 {
		fail("203.0.113.7", ada.Email)
		fail("203.0.113.7", fmt.Sprintf("nobody%d@example.com", i))
		env.Clock.Advance(20 * time.Minute)
	}
	fail("2001:db8::7", ada.Email)
	fail("203.0.113.7", ada.Email)

	own := ownLog(t, ada, "type=login.failed")
	require.Len(t, own, 3, "another address and another hour each have their entry")
	assert.Equal(t, client.SecurityEvent{
		ID: own[2].ID, Type: "login.failed", UserID: &ada.ID, Actor: "anonymous",
		IP: new("203.0.113.7"), DeviceName: new("Firefox on Linux"), RequestID: new("guess"),
		Details: map[string]string{"method": "password", "reason": "wrong_password"},
		Count:   3, CreatedAt: st.Start, LastAt: st.Start.Add(40 * time.Minute),
	}, own[2])

	unknown := wholeLog(t, admin, "type=login.failed")[2]
	assert.Nil(t, unknown.UserID)
	assert.EqualValues(t, 3, unknown.Count)
	assert.Equal(t, map[string]string{"method": "password", "reason": "unknown_account"}, unknown.Details)
	assert.Equal(t, own[1:2], wholeLog(t, admin, "ip=2001:DB8:0::7"))
}

func TestUsersReadTheirOwnEventsAndAdminsFilterAll(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	admin, ada, bob := env.UserWithRole("root", "admin"), env.User("ada"), env.User("bob")
	env.Clock.Advance(24 * time.Hour)
	attemptUserUpdate(t, admin, ada.ID, client.UserUpdate{Role: new(client.Role("premium"))}).Is(t, http.StatusOK)

	assert.Equal(t, []string{"account.created user", "login.succeeded user"}, summaries(ownLog(t, bob, "")))
	granted := wholeLog(t, admin, fmt.Sprintf("actorId=%d&actor=admin", admin.ID))
	require.Len(t, granted, 1)
	assert.Equal(t, map[string]string{"from": "user", "to": "premium"}, granted[0].Details)
	assert.Equal(t, new("127.0.0.1"), granted[0].IP)
	granted[0].IP, granted[0].DeviceName = nil, nil
	assert.Equal(t, granted, ownLog(t, ada, "since=2027-01-16"))

	for query, want := range map[string]int{
		"": 7, "before=2027-01-16": 6, "since=2027-01-16T10:30:00%2B01:00": 1, "actor=operator": 1, "ip=127.0.0.1": 6, "ip=192.0.2.1": 0,
		"type=account.created,account.role_changed": 4, "limit=5&page=2": 2, fmt.Sprint("actorId=", admin.ID): 2,
	} {
		assert.Len(t, wholeLog(t, admin, query), want, query)
	}
	for query, field := range map[string]string{"ip=here": "ip", "since=yesterday": "since", "actor=cat": "actor"} {
		refusal := st.Call(admin.Send("GET", "/api/v1/security-events?"+query, "")).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
		assert.Equal(t, []string{field}, st.Fields(refusal))
	}
	st.Call(bob.Send("GET", fmt.Sprint("/api/v1/users/me/security-events?userId=", ada.ID), "")).Is(t, http.StatusBadRequest)
}

func TestADeletedAccountLeavesOneEvent(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	admin, ada, bob := env.UserWithRole("root", "admin"), env.User("ada"), env.User("bob")
	st.Call(ada.DeleteMeWithResponse(t.Context())).Is(t, http.StatusOK)
	st.Call(admin.DeleteUserWithResponse(t.Context(), bob.ID)).Is(t, http.StatusOK)

	events := wholeLog(t, admin, "")
	require.Equal(t, []string{"account.created operator", "login.succeeded user", "account.deleted user", "account.deleted admin"}, summaries(events))
	assert.Equal(t, &admin.ID, events[0].ActorID)
	assert.NotNil(t, events[0].IP)
	assert.Equal(t, client.SecurityEvent{
		ID: events[1].ID, Type: "account.deleted", Actor: "user", Details: map[string]string{"userId": strconv.FormatInt(ada.ID, 10)},
		Count: 1, CreatedAt: st.Start, LastAt: st.Start,
	}, events[1])
}

func TestAChangeAndItsEventCommitTogether(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Username: st.Value("ada")}).Is(t, http.StatusOK)
	bob := env.User("bob")
	attemptProfileUpdate(t, bob, client.ProfileUpdate{Email: new("bob@example.org"), Username: st.Value("ada")}).Is(t, http.StatusConflict)
	assert.Empty(t, ownLog(t, bob, "type=email.changed"))

	db := storetest.SQL(t, env.Database)
	_, err := db.Exec("ALTER TABLE security_events RENAME TO elsewhere")
	require.NoError(t, err)
	require.ErrorContains(t, env.Server.Operator().SetPassword(t.Context(), ada.Email, replacementPassword), "security_events")
	attemptLogin(t, env.Anonymous, ada.Email, replacementPassword).Fails(t, http.StatusUnauthorized, "INVALID_CREDENTIALS")
	_, err = db.Exec("ALTER TABLE elsewhere RENAME TO security_events")
	require.NoError(t, err)
	env.Anonymous.SignIn(ada.Email)
}

func TestSecurityEventsExpire(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.SecurityLogRetention = time.Hour }))
	ada := env.User("ada")
	env.Clock.Advance(30 * time.Minute)
	issueAPIToken(t, ada, "tasks:read")
	env.Clock.Advance(31 * time.Minute)
	assert.Equal(t, []string{"api_token.created user"}, summaries(ownLog(t, ada, "")))

	env.Another() // sweeps as it starts
	db := storetest.SQL(t, env.Database)
	assert.Eventually(t, func() bool {
		var rows int
		return db.QueryRow("SELECT COUNT(*) FROM security_events").Scan(&rows) == nil && rows == 1
	}, 30*time.Second, 10*time.Millisecond)
}
