package server_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestOperatorCreatesAVerifiedAccountUnderTheRulesOfTheAPI(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	operator := e.Server.Operator()

	created, err := operator.CreateUser(t.Context(), " Ada@Example.com", "admin", st.Password)
	require.NoError(t, err)
	assert.Equal(t, "ada@example.com", created.Email)
	assert.True(t, created.EmailVerified)
	assert.Empty(t, e.Mails(created.Email))

	for complaint, c := range map[string]struct{ email, role, password string }{
		"email belongs to another account": {"ADA@example.com", "user", st.Password},
		"email must be":                    {"bob", "user", st.Password},
		"role must be":                     {"bob@example.com", "root", st.Password},
		"password must":                    {"bob@example.com", "user", "short"},
	} {
		_, err := operator.CreateUser(t.Context(), c.email, c.role, c.password)
		assert.ErrorContains(t, err, complaint)
	}
}

func TestOperatorRescuesADeactivatedAccount(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	operator, ada := e.Server.Operator(), e.User("ada")
	st.Call(ada.DeactivateMeWithResponse(t.Context())).Is(t, 200)

	require.NoError(t, operator.SetRole(t.Context(), "ADA@example.com", "admin"))
	require.NoError(t, operator.SetPassword(t.Context(), "ADA@example.com", replacementPassword))
	assert.Equal(t, client.RoleAdmin, attemptLogin(t, e.Anonymous, ada.Email, replacementPassword).Is(t, 200).JSON200.User.Role)

	require.ErrorContains(t, operator.SetRole(t.Context(), "nobody@example.com", "admin"), "has the address nobody@example.com")
}

func TestOperatorTakesAnAccountBackFromAThiefsAddress(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	operator, ada, bob := e.Server.Operator(), e.User("ada"), e.User("bob")
	const thief = "thief@example.com"
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: new(thief)}).Is(t, 200)
	attemptLogin(t, e.Anonymous, thief, st.Password).Is(t, 200)
	link := freshResetMail(t, e, thief).Token()

	require.ErrorContains(t, operator.SetEmail(t.Context(), thief, bob.Email), "another account")
	require.NoError(t, operator.SetEmail(t.Context(), thief, "ADA@example.com"))

	attemptReset(t, e.Anonymous, client.PasswordReset{Token: &link}).Fails(t, 400, "INVALID_CODE")
	assert.True(t, attemptLogin(t, e.Anonymous, ada.Email, st.Password).Is(t, 200).JSON200.User.EmailVerified)
}
