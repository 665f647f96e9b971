package server_test

import (
	"encoding/base64"
	"image/png"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAnAuthenticatorCountsOnceItIsConfirmed(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada+todo")
	script := env.Anonymous.WithToken(*issueAPIToken(t, ada, "tasks:read").Token)
	st.Call(ada.BeginTotpWithResponse(t.Context(), client.Proof{})).Fails(t, 400, "MISSING_FIELD")
	st.Call(ada.BeginTotpWithResponse(t.Context(), client.Proof{CurrentPassword: new("wrong")})).Fails(t, 401, "INVALID_CREDENTIALS")
	setup := st.Call(ada.BeginTotpWithResponse(t.Context(), byPassword)).Is(t, 200).JSON200

	link, err := url.Parse(setup.URI)
	require.NoError(t, err)
	assert.Equal(t, []string{"otpauth", "/Taskwell:" + ada.Email, setup.Secret}, []string{link.Scheme, link.Path, link.Query().Get("secret")})
	_, err = png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(strings.TrimPrefix(setup.Qr, "data:image/png;base64,"))))
	require.NoError(t, err)

	app, other := &totpApp{t: t, env: env, email: ada.Email, secret: setup.Secret}, env.Anonymous.SignIn(ada.Email)
	attemptConfirm(t, other, app.codeIn(0)).Fails(t, 400, "INVALID_CODE")
	attemptConfirm(t, ada, wrongCode).Fails(t, 400, "INVALID_CODE")
	codes := attemptConfirm(t, ada, app.codeIn(0)).Is(t, 200).JSON200.RecoveryCodes
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(codes))), 10)
	attemptConfirm(t, ada, app.nextCode()).Fails(t, 400, "INVALID_CODE")

	requireSignInsOver(t, other)
	attemptTaskList(t, script).Is(t, 200)
	assert.Equal(t, client.Factors{Password: true, Totp: true, RecoveryCodesLeft: 10}, factorsOf(t, ada))
	notice := env.LastMail(ada.Email)
	assert.Equal(t, "An authenticator was switched on", notice.Subject)

	stored, err := env.Store.Authenticator(t.Context(), ada.ID)
	require.NoError(t, err)
	for _, secret := range []string{setup.Secret, codes[0], strings.ReplaceAll(codes[0], "-", "")} {
		assert.NotContains(t, string(stored.Secret)+strings.Join(stored.RecoveryCodes, "")+notice.Text+env.Log(), secret)
	}
}

func TestASetupEndsWithTimeOrWrongCodes(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	app := beginTotp(t, env, ada, byPassword)
	env.Clock.Advance(15 * time.Minute)
	attemptConfirm(t, ada, app.codeIn(0)).Fails(t, 400, "INVALID_CODE")

	app = beginTotp(t, env, ada, byPassword)
	for range 5 {
		attemptConfirm(t, ada, wrongCode).Fails(t, 400, "INVALID_CODE")
	}
	assert.Contains(t, attemptConfirm(t, ada, app.codeIn(0)).Fails(t, 400, "INVALID_CODE").Message, "Start again")
}

func TestAChallengeIsGoodForOneLoginAndNothingElse(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.LoginAlerts = server.AlertAlways }))
	ada := env.User("ada")
	app := switchOnTotp(t, env, ada)
	assert.Nil(t, attemptLogin(t, env.Anonymous, ada.Email, "wrong").Fails(t, 401, "INVALID_CREDENTIALS").Challenge)

	challenge, late := app.challenge(), app.challenge()
	assert.Len(t, ownSessions(t, ada), 1)
	assert.NotContains(t, mailSubjects(env, ada.Email), "New sign-in to your account")
	attemptGetMe(t, env.Anonymous.WithToken(challenge)).Fails(t, 401, "INVALID_TOKEN")
	attemptRefresh(t, env.Anonymous, challenge).Fails(t, 401, "INVALID_TOKEN")
	attemptReset(t, env.Anonymous, client.PasswordReset{Token: &challenge}).Fails(t, 400, "INVALID_CODE")
	app.answer(challenge, switchOnTotp(t, env, env.User("bob")).recovery[0]).Fails(t, 400, "INVALID_CODE")

	env.Clock.Advance(5*time.Minute - time.Millisecond)
	assert.Equal(t, ada.ID, ownAccount(t, env.Anonymous.As(app.answer(challenge, app.codeIn(0)).Is(t, 200).JSON200)).ID)
	assert.Equal(t, "New sign-in to your account", env.LastMail(ada.Email).Subject)
	app.answer(challenge, app.codeIn(1)).Fails(t, 401, "CHALLENGE_EXPIRED")
	env.Clock.Advance(time.Millisecond)
	app.answer(late, app.codeIn(1)).Fails(t, 401, "CHALLENGE_EXPIRED")
}

func TestTheSecondStepKeepsTheDeviceAndTransportOfTheFirst(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	app := switchOnTotp(t, env, ada)
	login := client.Login{Email: &ada.Email, Password: st.Password, Device: new(phoneDevice), Transport: new(client.TransportCookie)}
	first := st.Call(env.Anonymous.LoginWithResponse(t.Context(), login))
	assert.Empty(t, first.Is(t, 401).HTTPResponse.Cookies())
	answer := client.SecondFactor{Challenge: *first.Fails(t, 401, "SECOND_FACTOR_REQUIRED").Challenge, Code: app.nextCode()}

	foreign := env.Anonymous.WithHeader("Origin", "https://other.example")
	st.Call(foreign.LoginWithSecondFactorWithResponse(t.Context(), answer)).Fails(t, 403, "FORBIDDEN")
	second := app.answer(answer.Challenge, answer.Code).Is(t, 200)
	assert.Len(t, second.HTTPResponse.Cookies(), 2)
	assert.Nil(t, second.JSON200.Tokens.RefreshToken)
	assert.Equal(t, new(phoneDevice), ownSessions(t, ada)[0].Device)
}

func TestACodeWorksOnceWithinAStepOfDrift(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	app := switchOnTotp(t, env, ada)
	app.answer(app.challenge(), app.codeIn(0)).Fails(t, 400, "INVALID_CODE") // it was the confirmation

	env.Clock.Advance(10 * codeStep)
	for _, try := range []struct{ drift, status int }{{-2, 400}, {2, 400}, {-1, 200}, {-1, 400}, {1, 200}, {0, 400}} {
		app.answer(app.challenge(), app.codeIn(try.drift)).Is(t, try.status)
	}

	env.Clock.Advance(codeStep)
	code := app.nextCode()
	app.answer(app.challenge(), " "+code[:3]+"\u00a0-"+code[3:]+"\n").Is(t, 200)
	app.answer(app.challenge(), strings.ToLower(strings.ReplaceAll(app.recovery[3], "-", " "))).Is(t, 200)
	assert.Contains(t, mailSubjects(env, ada.Email), "One of your recovery codes was used")
	app.answer(app.challenge(), app.recovery[3]).Fails(t, 400, "INVALID_CODE")
	assert.Equal(t, 9, factorsOf(t, ada).RecoveryCodesLeft)
}

func TestTwoInstancesTakeOneCodeOnce(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	instances := []*st.Client{env.Anonymous, env.Another().Anonymous}
	app := switchOnTotp(t, env, env.User("ada"))
	race := func(challenges, codes []string) map[string]int {
		_, outcomes := raceAccountCalls(t, 4, func(i int) (*client.LoginWithSecondFactorReply, error) {
			return instances[i%2].LoginWithSecondFactorWithResponse(t.Context(), client.SecondFactor{Challenge: challenges[i%len(challenges)], Code: codes[i%len(codes)]})
		})
		return outcomes
	}
	for round := range 3 {
		for _, code := range []string{app.nextCode(), app.recovery[round]} {
			challenges := []string{app.challenge(), app.challenge(), app.challenge(), app.challenge()}
			assert.Equal(t, map[string]int{"ok": 1, "INVALID_CODE": 3}, race(challenges, []string{code}))
		}
	}
	assert.Equal(t, map[string]int{"ok": 1, "CHALLENGE_EXPIRED": 3}, race([]string{app.challenge()}, app.recovery[3:]))

	var challenges []string
	for range 16 {
		challenges = append(challenges, app.challenge())
	}
	_, outcomes := raceAccountCalls(t, len(challenges), func(i int) (*client.LoginWithSecondFactorReply, error) {
		return instances[i%2].LoginWithSecondFactorWithResponse(t.Context(), client.SecondFactor{Challenge: challenges[i], Code: wrongCode})
	})
	assert.Equal(t, map[string]int{"INVALID_CODE": 10, "TOO_MANY_WRONG_CODES": 6}, outcomes)
}

func TestNewChallengesBuyNoMoreGuesses(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	app := switchOnTotp(t, env, ada)
	challenge := app.challenge()
	for range 5 {
		app.answer(challenge, wrongCode).Fails(t, 400, "INVALID_CODE")
	}
	app.answer(challenge, app.nextCode()).Fails(t, 401, "CHALLENGE_EXPIRED")
	for range 5 {
		st.Call(ada.DisableTotpWithResponse(t.Context(), client.Proof{CurrentPassword: new(st.Password), Code: new(wrongCode)})).Fails(t, 400, "INVALID_CODE")
	}
	assert.Equal(t, "Someone keeps giving wrong authenticator codes", env.LastMail(ada.Email).Subject)

	for _, seconds := range []int{60, 120, 240} {
		assert.Equal(t, seconds, *app.answer(app.challenge(), app.codeIn(0)).Fails(t, 429, "TOO_MANY_WRONG_CODES").RetryAfter)
		env.Clock.Advance(time.Duration(seconds) * time.Second)
		app.answer(app.challenge(), wrongCode).Fails(t, 400, "INVALID_CODE")
	}
	attemptReset(t, env.Anonymous, client.PasswordReset{Token: new(freshResetMail(t, env, ada.Email).Token()), NewPassword: st.Password}).Is(t, 200)
	app.answer(app.challenge(), app.codeIn(0)).Fails(t, 429, "TOO_MANY_WRONG_CODES")

	app.answer(app.challenge(), app.recovery[0]).Is(t, 200)
	app.answer(app.challenge(), app.codeIn(0)).Is(t, 200)
}

func TestChangingAnAuthenticatorTakesBothFactors(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	st.Call(ada.DisableTotpWithResponse(t.Context(), byPassword)).Fails(t, 404, "NOT_FOUND")
	st.Call(ada.RenewRecoveryCodesWithResponse(t.Context(), byPassword)).Fails(t, 404, "NOT_FOUND")
	app := switchOnTotp(t, env, ada)
	for _, path := range []string{"/totp", "/totp/disable", "/totp/recovery-codes", "/passkeys/1/delete"} {
		for body, lacking := range map[string]string{`{"currentPassword":"` + st.Password + `"}`: "code", `{"code":"` + app.codeIn(1) + `"}`: "currentPassword"} {
			assert.Equal(t, []string{lacking}, st.Fields(st.Call(ada.Send("POST", "/api/v1/users/me"+path, body)).Fails(t, 400, "MISSING_FIELD")))
		}
	}

	renewed := st.Call(ada.RenewRecoveryCodesWithResponse(t.Context(), app.proof())).Is(t, 200).JSON200.RecoveryCodes
	app.answer(app.challenge(), app.recovery[0]).Fails(t, 400, "INVALID_CODE")

	newPhone := beginTotp(t, env, ada, client.Proof{CurrentPassword: new(st.Password), Code: &renewed[0]})
	app.answer(app.challenge(), app.nextCode()).Is(t, 200)
	attemptConfirm(t, ada, newPhone.codeIn(0)).Is(t, 200)
	app.answer(app.challenge(), app.nextCode()).Fails(t, 400, "INVALID_CODE")
	app.answer(app.challenge(), renewed[1]).Fails(t, 400, "INVALID_CODE")

	open := app.challenge()
	st.Call(ada.DisableTotpWithResponse(t.Context(), newPhone.proof())).Is(t, 200)
	assert.Subset(t, mailSubjects(env, ada.Email), []string{"Your recovery codes were renewed", "Your authenticator was switched off"})
	app.answer(open, newPhone.nextCode()).Fails(t, 401, "CHALLENGE_EXPIRED")
	assert.Equal(t, client.Factors{Password: true}, factorsOf(t, env.Anonymous.SignIn(ada.Email)))
}

func TestNothingButTheOperatorGetsAroundAnAuthenticator(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada, admin := env.User("ada"), env.UserWithRole("admin", "admin")
	app := switchOnTotp(t, env, ada)
	app.email = "moved@example.com"
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: &app.email}).Is(t, 200)
	open := app.challenge()

	attemptReset(t, env.Anonymous, client.PasswordReset{Token: new(freshResetMail(t, env, app.email).Token()), NewPassword: st.Password}).Is(t, 200)
	app.answer(open, app.nextCode()).Fails(t, 401, "CHALLENGE_EXPIRED")

	open = app.challenge()
	attemptUserUpdate(t, admin, ada.ID, client.UserUpdate{IsActive: new(false)}).Is(t, 200)
	app.answer(open, app.nextCode()).Fails(t, 401, "CHALLENGE_EXPIRED")
	attemptLogin(t, env.Anonymous, app.email, st.Password).Fails(t, 403, "ACCOUNT_DEACTIVATED")
	attemptUserUpdate(t, admin, ada.ID, client.UserUpdate{IsActive: new(true)}).Is(t, 200)

	ada = env.Anonymous.As(app.answer(app.challenge(), app.nextCode()).Is(t, 200).JSON200)
	key := emptyKeyring(t, env)
	key.register(ada, app.proof()).Is(t, 201)
	require.NoError(t, env.Server.Operator().ResetFactors(t.Context(), app.email))
	requireSignInsOver(t, ada)
	assert.Equal(t, "An administrator removed your authenticator and passkeys", env.LastMail(app.email).Subject)
	key.attemptLogin().Fails(t, 401, "INVALID_CREDENTIALS")
	env.Anonymous.SignIn(app.email)
}

func TestRecoveryCodesAndPasskeysOutlastTheDataSecret(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys)
	ada := env.User("ada")
	key, app := newKeyring(t, env, ada), switchOnTotp(t, env, ada)
	env.Mails(ada.Email)

	app.env = env.Another(st.With(func(cfg *server.Config) { cfg.DataSecret = []byte(strings.Repeat("lost", 10)) }))
	assert.Contains(t, app.answer(app.challenge(), app.nextCode()).Fails(t, 400, "INVALID_CODE").Message, "recovery code")
	app.answer(app.challenge(), app.recovery[0]).Is(t, 200)
	key.env = app.env
	key.signIn()
}
