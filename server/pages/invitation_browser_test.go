//go:build browser

package pages_test

import (
	"net/http"
	"testing"

	"github.com/pquerna/otp/totp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

const invitedAddress = "gran+todo@example.org"

func mailedInvitation(t *testing.T, env *st.Env) (link string, project int64) {
	t.Helper()
	ada := env.UserWithRole("ada", "user")
	project = ada.NewProject("Garden")
	st.Call(ada.CreateInvitationWithResponse(t.Context(), project, client.ProjectInvitationInput{Email: invitedAddress, Role: "editor"})).
		Is(t, http.StatusCreated)
	return env.LastMail(invitedAddress).Link(), project
}

func TestInvitationPageLogsInAndJoinsOnce(t *testing.T) {
	env, b := st.New(t, st.With(func(cfg *server.Config) { cfg.RegistrationClosed = true })), newBrowser(t)
	link, project := mailedInvitation(t, env)
	bob := env.UserWithRole("bob", "user")
	logIn := func(password string) {
		b.fill("#email", bob.Email)
		b.fill("#password", password)
		b.click("#submit")
	}

	b.open(link)
	assert.Equal(t, "null", b.eval(`document.getElementById("switch")`), "nobody may register")
	logIn("not his password")
	b.waitFor("#error p")
	b.screenshot("invitation-refused")
	st.Call(bob.GetProjectWithResponse(t.Context(), project)).Is(t, http.StatusNotFound)
	logIn(st.Password)
	b.waitFor("#success")
	assert.True(t, st.Call(bob.GetProjectWithResponse(t.Context(), project)).Is(t, http.StatusOK).JSON200.Accepted)

	b.open(link + "/")
	logIn(st.Password)
	b.waitFor("#dead-link")
	assert.Len(t, *st.Call(bob.ListSessionsWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200, 1, "the page leaves no sign-in behind")
}

func TestInvitationPageAsksForTheSecondFactor(t *testing.T) {
	env, b := st.New(t), newBrowser(t)
	link, project := mailedInvitation(t, env)
	bob := env.User("bob")
	setup := st.Call(bob.BeginTotpWithResponse(t.Context(), client.Proof{CurrentPassword: new(st.Password)})).Is(t, http.StatusOK).JSON200
	code, err := totp.GenerateCode(setup.Secret, env.Clock.Now())
	require.NoError(t, err)
	confirmed := st.Call(bob.ConfirmTotpWithResponse(t.Context(), client.TotpConfirmation{Code: code})).Is(t, http.StatusOK).JSON200

	b.open(link)
	b.fill("#email", bob.Email)
	b.enter("#password", st.Password)
	b.enter("#code", code)
	b.mentions("#error", "has been used")
	b.enter("#code", confirmed.RecoveryCodes[0])
	b.waitFor("#success")
	assert.True(t, st.Call(bob.GetProjectWithResponse(t.Context(), project)).Is(t, http.StatusOK).JSON200.Accepted)
}

func TestInvitationPageRegistersAndJoins(t *testing.T) {
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.RegistrationByInvitation, cfg.PublicURL = true, cfg.PublicURL+"/tasks" }))
	link, project := mailedInvitation(t, env)
	b := newBrowser(t)

	b.open(link)
	b.screenshot("invitation")
	b.click("#switch")
	assert.Equal(t, "Register and join", b.on("#submit", "textContent"))
	b.fill("#name", "Gran <b>")
	b.fill("#email", invitedAddress)
	b.fill("#password", st.Password)
	b.fill("#password-confirm", "another")
	b.click("#submit")
	b.waitFor("#password-confirm[aria-invalid]")
	b.screenshot("invitation-register")
	b.fill("#password-confirm", st.Password)
	b.click("#submit")
	b.waitFor("#success")

	gran := env.Anonymous.SignIn(invitedAddress)
	members := st.Call(gran.ListMembersWithResponse(t.Context(), project, nil)).Is(t, http.StatusOK).JSON200.Items
	assert.Equal(t, new("Gran <b>"), members[1].Name)
}
