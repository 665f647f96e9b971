package server_test

import (
	"cmp"
	"encoding/base64"
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	st "github.com/taskwell/taskwell/server/servertest"
)

const (
	replacementPassword = "Staple battery 7?"
	phoneDevice         = "3f2b8c1e-7a4d-4e9b-b6c5-0d1e2f3a4b5c"
	laptopDevice        = "9c0e5d2a-1b3f-4c6d-8e7f-a0b1c2d3e4f5"
)

// realTokenLives gives tokens the lives that they have by default.
var realTokenLives = st.With(func(cfg *server.Config) { cfg.AccessTTL, cfg.RefreshTTL = 15*time.Minute, 7*24*time.Hour })

func attemptRegister(t *testing.T, c *st.Client, in client.Registration) st.Result[*client.RegisterReply] {
	in.Password = cmp.Or(in.Password, st.Password)
	return st.Call(c.RegisterWithResponse(t.Context(), in))
}

func attemptLogin(t *testing.T, c *st.Client, email, password string) st.Result[*client.LoginReply] {
	return st.Call(c.LoginWithResponse(t.Context(), client.Login{Email: &email, Password: password}))
}

func signInOnDevice(t *testing.T, c *st.Client, email, device string) *st.User {
	t.Helper()
	return c.As(st.Call(c.LoginWithResponse(t.Context(), client.Login{Email: &email, Password: st.Password, Device: &device})).Is(t, 200).JSON200)
}

func attemptRefresh(t *testing.T, c *st.Client, token string) st.Result[*client.RefreshReply] {
	return st.Call(c.RefreshWithResponse(t.Context(), client.RefreshTokenInput{RefreshToken: &token}))
}

func attemptVerify(t *testing.T, e *st.Env, in client.EmailVerification) st.Result[*client.VerifyEmailReply] {
	return st.Call(e.Anonymous.VerifyEmailWithResponse(t.Context(), in))
}

// followVerification uses the link in the latest mail to an address.
func followVerification(t *testing.T, e *st.Env, email string) {
	t.Helper()
	attemptVerify(t, e, client.EmailVerification{Token: new(e.LastMail(email).Token())}).Is(t, 200)
}

func askForReset(t *testing.T, e *st.Env, email string) []byte {
	t.Helper()
	return st.Call(e.Anonymous.ForgotPasswordWithResponse(t.Context(), client.AddressInput{Email: email})).Is(t, 200).Body
}

func askForResend(t *testing.T, e *st.Env, email string) []byte {
	t.Helper()
	return st.Call(e.Anonymous.ResendVerificationWithResponse(t.Context(), client.AddressInput{Email: email})).Is(t, 200).Body
}

// freshResetMail waits out the interval between reset mails and has one sent.
func freshResetMail(t *testing.T, e *st.Env, email string) mailtest.Mail {
	t.Helper()
	e.Clock.Advance(time.Minute)
	askForReset(t, e, email)
	sent := e.LastMail(email)
	require.Equal(t, "Reset your password", sent.Subject)
	return sent
}

func attemptReset(t *testing.T, c *st.Client, in client.PasswordReset) st.Result[*client.ResetPasswordReply] {
	in.NewPassword = cmp.Or(in.NewPassword, replacementPassword)
	return st.Call(c.ResetPasswordWithResponse(t.Context(), in))
}

func attemptPasswordChange(t *testing.T, c *st.Client, current string) st.Result[*client.ChangePasswordReply] {
	return st.Call(c.ChangePasswordWithResponse(t.Context(), client.PasswordChange{CurrentPassword: current, NewPassword: replacementPassword}))
}

func attemptProfileUpdate(t *testing.T, u *st.User, in client.ProfileUpdate) st.Result[*client.UpdateMeReply] {
	return st.Call(u.UpdateMeWithResponse(t.Context(), in))
}

func attemptUserUpdate(t *testing.T, admin *st.User, id int64, in client.UserUpdate) st.Result[*client.UpdateUserReply] {
	return st.Call(admin.UpdateUserWithResponse(t.Context(), id, in))
}

func attemptGetMe(t *testing.T, c *st.Client) st.Result[*client.GetMeReply] {
	return st.Call(c.GetMeWithResponse(t.Context()))
}

func ownAccount(t *testing.T, u *st.User) *client.User {
	t.Helper()
	return attemptGetMe(t, u.Client).Is(t, 200).JSON200
}

func ownSessions(t *testing.T, u *st.User) []client.Session {
	t.Helper()
	return *st.Call(u.ListSessionsWithResponse(t.Context(), nil)).Is(t, 200).JSON200
}

func issueAPIToken(t *testing.T, u *st.User, scopes ...client.Scope) *client.APIToken {
	t.Helper()
	return st.Call(u.CreateAPITokenWithResponse(t.Context(), client.APITokenInput{Name: "script", Scopes: scopes})).Is(t, 201).JSON201
}

// calendarAppOf logs in as an app does at /dav/.
func calendarAppOf(t *testing.T, u *st.User) *st.Client {
	t.Helper()
	login := u.Email + ":" + *issueAPIToken(t, u, "tasks:read", "tasks:write").Token
	return u.WithHeader("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(login)))
}

func attemptTaskList(t *testing.T, c *st.Client) st.Result[*client.ListTasksReply] {
	return st.Call(c.ListTasksWithResponse(t.Context(), nil))
}

// requireSignInsOver checks both tokens of each sign-in.
func requireSignInsOver(t *testing.T, signIns ...*st.User) {
	t.Helper()
	for _, u := range signIns {
		attemptGetMe(t, u.Client).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
		attemptRefresh(t, u.Client, u.RefreshToken).Fails(t, 401, "REFRESH_TOKEN_EXPIRED")
	}
}

func mailSubjects(e *st.Env, to string) []string {
	var subjects []string
	for _, m := range e.Mails(to) {
		subjects = append(subjects, m.Subject)
	}
	return subjects
}

func claimsOfJWT(t *testing.T, raw string) jwt.MapClaims {
	t.Helper()
	claims := jwt.MapClaims{}
	_, _, err := jwt.NewParser().ParseUnverified(raw, claims)
	require.NoError(t, err)
	return claims
}

// raceAccountCalls makes n calls at once. It returns their replies, and how many
// had each outcome: "ok" or an error code.
func raceAccountCalls[R st.Reply](t *testing.T, n int, call func(i int) (R, error)) ([]R, map[string]int) {
	t.Helper()
	replies, failures := make([]R, n), make([]error, n)
	start := make(chan struct{})
	var calls sync.WaitGroup
	for i := range n {
		calls.Go(func() {
			<-start
			replies[i], failures[i] = call(i)
		})
	}
	close(start)
	calls.Wait()
	require.NoError(t, errors.Join(failures...))

	outcomes := map[string]int{}
	for _, reply := range replies {
		outcomes[cmp.Or(st.Decode[client.Error](t, reply).Error.Code, "ok")]++
	}
	return replies, outcomes
}
