package server_test

import (
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestLoginByAddressOrUsername(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := attemptRegister(t, e.Anonymous, client.Registration{Email: "Ada@Example.com ", Username: st.Value("Ada")}).Is(t, 201).JSON201

	for _, in := range []client.Login{
		{Email: new("ada@example.com")}, {Email: new(" ADA@example.com")}, {Username: new("aDA ")}, {Username: new("Ada@example.com")},
	} {
		in.Password = st.Password
		signIn := st.Call(e.Anonymous.LoginWithResponse(t.Context(), in)).Is(t, 200).JSON200
		assert.Equal(t, ada.User, signIn.User)
		assert.Equal(t, ada.User, *ownAccount(t, e.Anonymous.As(signIn)))
	}
	st.Call(e.Anonymous.LoginWithResponse(t.Context(), client.Login{Password: st.Password})).Fails(t, 400, "MISSING_FIELD")
	st.Call(e.Anonymous.LoginWithResponse(t.Context(), client.Login{
		Email: new("ada@example.com"), Username: new("ada"), Password: st.Password,
	})).Fails(t, 400, "VALIDATION_ERROR")
}

func TestUnknownAccountAndWrongPasswordLookTheSame(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, gone := e.User("ada"), e.User("gone")
	st.Call(gone.DeactivateMeWithResponse(t.Context())).Is(t, 200)
	stranger := e.Anonymous.WithHeader("X-Request-Id", "same")

	wrong := attemptLogin(t, stranger, ada.Email, "not the password").Fails(t, 401, "INVALID_CREDENTIALS")
	for _, in := range []client.Login{
		{Email: new("nobody@example.com"), Password: st.Password},
		{Username: new("nobody"), Password: st.Password},
		{Email: &ada.Email, Password: "short"},
		{Email: &gone.Email, Password: "not the password"},
	} {
		assert.Equal(t, wrong, st.Call(stranger.LoginWithResponse(t.Context(), in)).Fails(t, 401, "INVALID_CREDENTIALS"))
	}
	assert.Len(t, ownSessions(t, ada), 1)
}

func TestTokensCarryTheAgreedClaims(t *testing.T) {
	t.Parallel()
	e := st.New(t, realTokenLives)
	admin, ada := e.UserWithRole("root", "admin"), e.User("ada")

	assert.Subset(t, claimsOfJWT(t, ada.AccessToken), jwt.MapClaims{
		"userId": float64(ada.ID), "email": ada.Email, "role": "user", "isPremium": false,
		"sid": ownSessions(t, ada)[0].ID, "exp": float64(st.Start.Add(15 * time.Minute).Unix()),
	})
	assert.NotContains(t, claimsOfJWT(t, ada.AccessToken), "subscriptionExpiry")
	refresh := claimsOfJWT(t, ada.RefreshToken)
	assert.Subset(t, refresh, jwt.MapClaims{"userId": float64(ada.ID), "exp": float64(st.Start.AddDate(0, 0, 7).Unix())})
	assert.NotEmpty(t, refresh["tokenId"])

	attemptUserUpdate(t, admin, ada.ID, client.UserUpdate{IsPremium: new(true), SubscriptionExpiry: st.Value(st.Start.Add(time.Minute))}).Is(t, 200)
	assert.Subset(t, claimsOfJWT(t, e.Anonymous.SignIn(ada.Email).AccessToken),
		jwt.MapClaims{"isPremium": true, "subscriptionExpiry": "2027-01-15T09:31:00.000Z"})
	e.Clock.Advance(time.Minute)
	assert.Equal(t, false, claimsOfJWT(t, e.Anonymous.SignIn(ada.Email).AccessToken)["isPremium"])
	assert.Equal(t, true, claimsOfJWT(t, e.UserWithRole("pia", "premium").AccessToken)["isPremium"])
}

func TestStaleTokensDoNotBlockTheOpenAuthRoutes(t *testing.T) {
	t.Parallel()
	e := st.New(t, realTokenLives)
	expired, ended := e.User("expired"), e.User("ended")
	st.Call(ended.LogoutAllWithResponse(t.Context())).Is(t, 200)
	e.Clock.Advance(time.Hour)

	for name, stale := range map[string]*st.Client{
		"ada": expired.Client,
		"bob": ended.Client,
		"cy":  e.Anonymous.WithToken("rubbish"),
		"dee": e.Anonymous.WithHeader("Cookie", "access_token="+expired.AccessToken+"; refresh_token=rubbish"),
	} {
		user := stale.SignIn(stale.SignUp(name).Email)
		attemptRefresh(t, stale, user.RefreshToken).Is(t, 200)
		st.Call(stale.LogoutWithResponse(t.Context(), client.RefreshTokenInput{RefreshToken: &user.RefreshToken})).Is(t, 200)
		st.Call(stale.ForgotPasswordWithResponse(t.Context(), client.AddressInput{Email: user.Email})).Is(t, 200)
		attemptReset(t, stale, client.PasswordReset{Token: new(e.LastMail(user.Email).Token())}).Is(t, 200)
	}
}

func TestLoginAlerts(t *testing.T) {
	t.Parallel()
	const firefox = "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0"
	for setting, want := range map[server.LoginAlerts][]int{
		server.AlertNewDevice: {0, 1, 1, 2, 2},
		server.AlertAlways:    {1, 2, 3, 4, 5},
		server.AlertOff:       {0, 0, 0, 0, 0},
	} {
		t.Run(string(setting), func(t *testing.T) {
			t.Parallel()
			e := st.New(t, st.With(func(cfg *server.Config) { cfg.LoginAlerts = setting }))
			ada, browser := e.User("ada"), e.Anonymous.WithHeader("User-Agent", firefox)

			var alerts []int
			for _, signIn := range []func(){
				func() { e.Anonymous.SignIn(ada.Email) },
				func() { signInOnDevice(t, e.Anonymous, ada.Email, phoneDevice) },
				func() { signInOnDevice(t, browser, ada.Email, phoneDevice) },
				func() { st.Call(browser.SignIn(ada.Email).LogoutAllWithResponse(t.Context())).Is(t, 200) },
				func() { browser.SignIn(ada.Email) },
			} {
				signIn()
				alerts = append(alerts, len(e.Mails(ada.Email)[1:]))
			}
			assert.Equal(t, want, alerts)
			if setting != server.AlertOff {
				assert.Contains(t, e.LastMail(ada.Email).Text, "Firefox on Linux")
				assert.Contains(t, e.LastMail(ada.Email).Text, "127.0.0.1")
			}
		})
	}
}
