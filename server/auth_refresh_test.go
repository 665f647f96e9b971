package server_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestRefreshRenewsAnExpiredAccessTokenAndExtendsTheSignIn(t *testing.T) {
	t.Parallel()
	e := st.New(t, realTokenLives)
	ada := e.User("ada")

	e.Clock.Advance(15*time.Minute - time.Second)
	ownAccount(t, ada)
	e.Clock.Advance(time.Second)
	attemptGetMe(t, ada.Client).Fails(t, 401, "ACCESS_TOKEN_EXPIRED")

	latest := ada.RefreshToken
	for range 3 {
		e.Clock.Advance(6 * 24 * time.Hour)
		pair := attemptRefresh(t, e.Anonymous, latest).Is(t, 200).JSON200
		require.NotEqual(t, latest, *pair.RefreshToken)
		assert.Equal(t, 900, pair.ExpiresIn)
		attemptGetMe(t, e.Anonymous.WithToken(pair.AccessToken)).Is(t, 200)
		latest = *pair.RefreshToken
	}
	e.Clock.Advance(7 * 24 * time.Hour)
	attemptRefresh(t, e.Anonymous, latest).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
}

func TestRefreshTakesOnlyRefreshTokens(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")

	for _, token := range []string{"rubbish", ada.AccessToken, ada.RefreshToken + "x", *issueAPIToken(t, ada, "tasks:read").Token} {
		attemptRefresh(t, e.Anonymous, token).Fails(t, 401, "INVALID_TOKEN")
	}
	attemptGetMe(t, e.Anonymous.WithToken(ada.RefreshToken)).Fails(t, 401, "INVALID_TOKEN")
	st.Call(e.Anonymous.Send("POST", "/api/v1/auth/refresh", "{}")).Fails(t, 400, "MISSING_FIELD")
	st.Call(e.Anonymous.Send("POST", "/api/v1/auth/refresh", "")).Fails(t, 401, "NO_TOKEN")
	ownAccount(t, ada)
}

func TestRacingTabsGetTheSameSuccessor(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	instances := []*st.Env{e, e.Another()}
	latest := signInOnDevice(t, e.Anonymous, e.User("ada").Email, laptopDevice).RefreshToken

	for range 3 {
		replies, outcomes := raceAccountCalls(t, 6, func(i int) (*client.RefreshReply, error) {
			return instances[i%2].Anonymous.RefreshWithResponse(t.Context(), client.RefreshTokenInput{RefreshToken: &latest})
		})
		require.Equal(t, map[string]int{"ok": 6}, outcomes)
		require.NotEqual(t, latest, *replies[0].JSON200.RefreshToken)
		latest = *replies[0].JSON200.RefreshToken
		for _, reply := range replies {
			assert.Equal(t, latest, *reply.JSON200.RefreshToken)
			attemptGetMe(t, e.Anonymous.WithToken(reply.JSON200.AccessToken)).Is(t, 200)
		}
	}
}

func TestASimpleClientMayKeepItsFirstRefreshToken(t *testing.T) {
	t.Parallel()
	e := st.New(t, realTokenLives)
	ada := e.User("ada")
	successor := attemptRefresh(t, e.Anonymous, ada.RefreshToken).Is(t, 200).JSON200.RefreshToken

	e.Clock.Advance(6 * 24 * time.Hour)
	pair := attemptRefresh(t, e.Anonymous, ada.RefreshToken).Is(t, 200).JSON200
	assert.Equal(t, successor, pair.RefreshToken)
	attemptGetMe(t, e.Anonymous.WithToken(pair.AccessToken)).Is(t, 200)
}

func TestALateRepeatEndsOnlyThatDevicesSignIn(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")
	phone := signInOnDevice(t, e.Anonymous, ada.Email, phoneDevice)
	e.Clock.Advance(time.Hour)
	successor := *attemptRefresh(t, e.Anonymous, phone.RefreshToken).Is(t, 200).JSON200.RefreshToken

	e.Clock.Advance(30 * time.Second)
	assert.Equal(t, successor, *attemptRefresh(t, e.Anonymous, phone.RefreshToken).Is(t, 200).JSON200.RefreshToken)
	e.Clock.Advance(time.Second)
	attemptRefresh(t, e.Anonymous, phone.RefreshToken).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")

	attemptRefresh(t, e.Anonymous, successor).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
	requireSignInsOver(t, phone)
	ownAccount(t, ada)
	assert.Equal(t, []string{"Welcome to Taskwell", "New sign-in to your account"}, mailSubjects(e, ada.Email))
}

// spendTwoRefreshTokens leaves a sign-in's first refresh token two behind.
func spendTwoRefreshTokens(t *testing.T, u *st.User) {
	t.Helper()
	second := attemptRefresh(t, u.Client, u.RefreshToken).Is(t, 200).JSON200.RefreshToken
	attemptRefresh(t, u.Client, *second).Is(t, 200)
}

func TestAStolenTokenEndsEverySignInButOnlyOnce(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")
	elsewhere := e.Anonymous.SignIn(ada.Email)
	spendTwoRefreshTokens(t, ada)

	attemptRefresh(t, e.Anonymous, ada.RefreshToken).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
	requireSignInsOver(t, elsewhere, ada)

	again := e.Anonymous.SignIn(ada.Email)
	attemptRefresh(t, e.Anonymous, ada.RefreshToken).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
	ownAccount(t, again)
	assert.Equal(t, []string{"Welcome to Taskwell", "We signed you out to protect your account"}, mailSubjects(e, ada.Email))
}
