//go:build browser

package pages_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestMailedLinkVerifiesTheAddressAtThePressOfItsButton(t *testing.T) {
	env, b := st.New(t), newBrowser(t)
	ada := env.User("ada+todo")
	verified := func() bool {
		return st.Call(ada.GetMeWithResponse(t.Context())).Is(t, http.StatusOK).JSON200.EmailVerified
	}
	link := env.LastMail(ada.Email).Link()

	b.open(link)
	b.screenshot("verify")
	assert.False(t, verified(), "a scanner that opens the link must not use it up")
	b.click("#submit")
	b.waitFor("#success")
	assert.True(t, verified())

	b.open(link + "x")
	b.click("#submit")
	b.waitFor("#dead-link")
	b.screenshot("dead-link")
}

func TestMailedLinkResetsThePasswordOnce(t *testing.T) {
	env, b := st.New(t), newBrowser(t)
	ada := env.User("ada")
	st.Call(ada.ForgotPasswordWithResponse(t.Context(), client.AddressInput{Email: ada.Email})).Is(t, http.StatusOK)
	link := env.LastMail(ada.Email).Link()
	submit := func(password, repeated string) {
		b.fill("#new-password", password)
		b.fill("#password-confirm", repeated)
		b.click("#submit")
	}
	const chosen = `<b>"new" & long</b>`

	b.open(link)
	submit("short", "short")
	assert.Equal(t, "New password: must have at least 8 characters", b.on("#error p", "parentNode.textContent"))
	b.screenshot("reset-refused")
	submit(chosen, "another")
	b.waitFor("#password-confirm[aria-invalid]")
	submit(chosen, chosen)
	b.waitFor("#success")
	b.screenshot("reset-done")

	b.open(link)
	submit(st.Password, st.Password)
	b.waitFor("#dead-link")
	for password, status := range map[string]int{chosen: http.StatusOK, st.Password: http.StatusUnauthorized} {
		st.Call(env.Anonymous.LoginWithResponse(t.Context(), client.Login{Email: &ada.Email, Password: password})).Is(t, status)
	}
}

func TestMailedLinkWorksWithATrailingSlash(t *testing.T) {
	env, b := st.New(t), newBrowser(t)
	b.open(env.LastMail(env.User("ada").Email).Link() + "/")
	b.click("#submit")
	b.waitFor("#success")
}
