package server_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAnUnverifiedUserCanBeKeptToTheirOwnAccount(t *testing.T) {
	t.Parallel()
	e := st.New(t, st.With(func(cfg *server.Config) { cfg.RequireVerifiedEmail = true }))
	ada := e.Another().Anonymous.SignIn(e.User("ada").Email)
	script := ada.WithToken(*issueAPIToken(t, ada, "tasks:read").Token)

	assert.False(t, attemptProfileUpdate(t, ada, client.ProfileUpdate{Name: st.Value("Ada")}).Is(t, 200).JSON200.EmailVerified)
	attemptRefresh(t, ada.Client, ada.RefreshToken).Is(t, 200)
	ada.TryCreate(client.TaskInput{}).Fails(t, 403, "EMAIL_NOT_VERIFIED")
	attemptTaskList(t, script).Fails(t, 403, "EMAIL_NOT_VERIFIED")

	followVerification(t, e, ada.Email)
	assert.True(t, ownAccount(t, ada).EmailVerified)
	ada.Create(client.TaskInput{})
	attemptTaskList(t, script).Is(t, 200)
}

func TestResendMailsOnceInFiveMinutesAndGivesNothingAway(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, verified := e.User("ada"), e.UserWithRole("vera", "user")

	answer := askForResend(t, e, "Ada@Example.com ")
	assert.Equal(t, []string{"Welcome to Taskwell", "Confirm your email address"}, mailSubjects(e, ada.Email))

	e.Clock.Advance(5*time.Minute - time.Second)
	assert.Equal(t, answer, askForResend(t, e, ada.Email))
	assert.Len(t, e.Mails(ada.Email), 2)
	e.Clock.Advance(time.Second)
	askForResend(t, e, ada.Email)
	assert.Len(t, e.Mails(ada.Email), 3)

	for _, email := range []string{"nobody@example.com", verified.Email} {
		assert.Equal(t, answer, askForResend(t, e, email))
		assert.NotContains(t, mailSubjects(e, email), "Confirm your email address")
	}
}
