package server_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestChangePasswordNeedsTheCurrentOne(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")

	assert.Equal(t, []string{"currentPassword"}, st.Fields(attemptPasswordChange(t, ada.Client, "a guess").Fails(t, 401, "INVALID_CREDENTIALS")))
	for field, refused := range map[string]client.PasswordChange{
		"newPassword":     {CurrentPassword: st.Password, NewPassword: "short"},
		"passwordConfirm": {CurrentPassword: st.Password, NewPassword: replacementPassword, PasswordConfirm: new("a typo")},
	} {
		assert.Equal(t, []string{field}, st.Fields(st.Call(ada.ChangePasswordWithResponse(t.Context(), refused)).Fails(t, 400, "VALIDATION_ERROR")))
	}
	assert.Len(t, e.Mails(ada.Email), 1)

	assert.JSONEq(t, `{"ok":true}`, string(attemptPasswordChange(t, ada.Client, st.Password).Is(t, 200).Body))
	attemptLogin(t, e.Anonymous, ada.Email, st.Password).Fails(t, 401, "INVALID_CREDENTIALS")
	attemptLogin(t, e.Anonymous, ada.Email, replacementPassword).Is(t, 200)
}

func TestNoLoginWithTheOldPasswordOutlivesAChange(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")

	raceAccountCalls(t, 12, func(i int) (st.Reply, error) {
		if i == 0 {
			return ada.ChangePasswordWithResponse(t.Context(), client.PasswordChange{CurrentPassword: st.Password, NewPassword: replacementPassword})
		}
		return e.Anonymous.LoginWithResponse(t.Context(), client.Login{Email: &ada.Email, Password: st.Password})
	})
	again := e.Anonymous.As(attemptLogin(t, e.Anonymous, ada.Email, replacementPassword).Is(t, 200).JSON200)
	assert.Len(t, ownSessions(t, again), 1)
}

func TestARefusedPasswordDoesNotUseUpTheReset(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")
	sent := freshResetMail(t, e, ada.Email)

	for range 5 {
		attemptReset(t, e.Anonymous, client.PasswordReset{Token: new(sent.Token()), NewPassword: "short"}).Fails(t, 400, "VALIDATION_ERROR")
		attemptReset(t, e.Anonymous, client.PasswordReset{Email: &ada.Email, Code: new(sent.Code()), PasswordConfirm: new("a typo")}).
			Fails(t, 400, "VALIDATION_ERROR")
	}
	e.Anonymous.SignIn(ada.Email)

	assert.JSONEq(t, `{"ok":true}`, string(attemptReset(t, e.Anonymous, client.PasswordReset{Email: &ada.Email, Code: new(sent.Code())}).Is(t, 200).Body))
	attemptLogin(t, e.Anonymous, ada.Email, st.Password).Fails(t, 401, "INVALID_CREDENTIALS")
	assert.True(t, attemptLogin(t, e.Anonymous, ada.Email, replacementPassword).Is(t, 200).JSON200.User.EmailVerified)
}

func TestForgotPasswordMailsOnceAMinuteAndGivesNothingAway(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, gone := e.User("ada"), e.User("gone")
	st.Call(gone.DeactivateMeWithResponse(t.Context())).Is(t, 200)

	replies, outcomes := raceAccountCalls(t, 4, func(int) (*client.ForgotPasswordReply, error) {
		return e.Anonymous.ForgotPasswordWithResponse(t.Context(), client.AddressInput{Email: " ADA@example.com"})
	})
	assert.Equal(t, map[string]int{"ok": 4}, outcomes)
	e.Clock.Advance(time.Minute - time.Second)
	askForReset(t, e, ada.Email)
	assert.Equal(t, []string{"Welcome to Taskwell", "Reset your password"}, mailSubjects(e, ada.Email))
	e.Clock.Advance(time.Second)
	askForReset(t, e, ada.Email)
	assert.Len(t, e.Mails(ada.Email), 3)
	ownAccount(t, ada)

	for _, email := range []string{"nobody@example.com", gone.Email} {
		assert.Equal(t, replies[0].Body, askForReset(t, e, email))
		assert.NotContains(t, mailSubjects(e, email), "Reset your password")
	}
}
