package server_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestLogoutEndsOneSignInAtOnceOnEveryInstance(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	other, ada := e.Another(), e.User("ada")
	leaving := other.Anonymous.SignIn(ada.Email)
	ownAccount(t, leaving) // so that it is cached

	for range 2 {
		// The body names the sign-in, whichever the header names.
		reply := st.Call(ada.LogoutWithResponse(t.Context(), client.RefreshTokenInput{RefreshToken: &leaving.RefreshToken})).Is(t, 200)
		assert.JSONEq(t, `{"ok":true}`, string(reply.Body))
		requireSignInsOver(t, leaving)
	}
	ownAccount(t, ada)
}

func TestLogoutWithOnlyAnAccessTokenEvenAnExpiredOne(t *testing.T) {
	t.Parallel()
	e := st.New(t, realTokenLives)
	e.User("ada")

	for _, age := range []time.Duration{0, time.Hour} {
		for _, body := range []string{"", "{}"} {
			ada := e.Anonymous.SignIn("ada@example.com")
			e.Clock.Advance(age)
			st.Call(ada.Send("POST", "/api/v1/auth/logout", body)).Is(t, 200)
			attemptRefresh(t, e.Anonymous, ada.RefreshToken).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
		}
	}
}

func TestLogoutRefusesWhatNamesNoSignIn(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")

	st.Call(e.Anonymous.Send("POST", "/api/v1/auth/logout", "")).Fails(t, 401, "NO_TOKEN")
	st.Call(e.Anonymous.Send("POST", "/api/v1/auth/logout", "{}")).Fails(t, 400, "MISSING_FIELD")
	st.Call(ada.LogoutWithResponse(t.Context(), client.RefreshTokenInput{RefreshToken: new("rubbish")})).Fails(t, 401, "INVALID_TOKEN")
	for _, token := range []string{"rubbish", *issueAPIToken(t, ada, "tasks:read").Token} {
		st.Call(ada.WithToken(token).Send("POST", "/api/v1/auth/logout", "")).Fails(t, 401, "INVALID_TOKEN")
	}
	ownAccount(t, ada)
}

func TestLogoutAllEndsSignInsAndKeepsAPITokens(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, bob := e.User("ada"), e.User("bob")
	elsewhere := e.Another().Anonymous.SignIn(ada.Email)
	script := ada.WithToken(*issueAPIToken(t, elsewhere, "tasks:read").Token)

	st.Call(ada.LogoutAllWithResponse(t.Context())).Is(t, 200)
	// The clock stands still: only its id tells the new sign-in from the old.
	again := e.Anonymous.SignIn(ada.Email)
	requireSignInsOver(t, ada, elsewhere)
	ownAccount(t, again)
	ownAccount(t, bob)
	attemptTaskList(t, script).Is(t, 200)
}
