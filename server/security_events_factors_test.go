package server_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/internal/sso/ssotest"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAnAuthenticatorsUseIsLogged(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	app := switchOnTotp(t, env, ada)
	challenge := app.challenge()
	app.answer(challenge, wrongCode).Is(t, http.StatusBadRequest)
	app.answer(challenge, app.recovery[0]).Is(t, http.StatusOK)
	wrong := client.Proof{CurrentPassword: new(st.Password), Code: new(wrongCode)}
	st.Call(ada.RenewRecoveryCodesWithResponse(t.Context(), wrong)).Is(t, http.StatusBadRequest)
	st.Call(ada.RenewRecoveryCodesWithResponse(t.Context(), app.proof())).Is(t, http.StatusOK)
	st.Call(ada.DisableTotpWithResponse(t.Context(), app.proof())).Is(t, http.StatusOK)
	require.NoError(t, env.Server.Operator().ResetFactors(t.Context(), ada.Email))

	events := ownLog(t, env.Anonymous.SignIn(ada.Email), "")
	assert.Equal(t, []string{
		"totp.enabled user", "login.failed anonymous", "recovery_codes.used user", "login.succeeded user", "proof.failed user",
		"recovery_codes.renewed user", "totp.disabled user", "factors.reset operator", "login.succeeded user",
	}, summaries(events)[2:])
	for _, secret := range append(app.recovery, app.secret, challenge) {
		assert.NotContains(t, fmt.Sprint(events), secret)
	}
}

func TestAPasskeysUseIsLogged(t *testing.T) {
	t.Parallel()
	env := st.New(t, withPasskeys, withKeyPair)
	admin, ada := env.UserWithRole("root", "admin"), env.User("ada")
	laptop := newKeyring(t, env, ada)
	signedIn := laptop.signIn()
	st.Call(signedIn.UpdatePasskeyWithResponse(t.Context(), laptop.stored.ID, client.PasskeyPatch{Name: "Desk"})).Is(t, http.StatusOK)
	laptop.origin = "https://elsewhere.example"
	laptop.attemptLogin().Is(t, http.StatusUnauthorized)
	laptop.origin = passkeyOrigin
	attemptUserUpdate(t, admin, ada.ID, client.UserUpdate{IsActive: new(false)}).Is(t, http.StatusOK)
	laptop.attemptLogin().Is(t, http.StatusForbidden)
	attemptUserUpdate(t, admin, ada.ID, client.UserUpdate{IsActive: new(true)}).Is(t, http.StatusOK)
	laptop.attemptDelete(laptop.signIn(), byPassword).Is(t, http.StatusOK)
	laptop.attemptLogin().Is(t, http.StatusUnauthorized)

	events := wholeLog(t, admin, "")
	assert.Equal(t, []string{
		"passkey.added user", "login.succeeded user", "passkey.renamed user", "login.failed anonymous",
		"account.deactivated admin", "login.failed anonymous", "account.reactivated admin",
		"login.succeeded user", "passkey.removed user", "login.failed anonymous",
	}, summaries(events)[4:])
	assert.Equal(t, map[string]string{"method": "passkey", "reason": "unknown_passkey"}, events[0].Details)
	assert.Equal(t, map[string]string{"id": fmt.Sprint(laptop.stored.ID), "name": "Desk"}, events[1].Details)
}

func TestAnIdentitysUseIsLogged(t *testing.T) {
	t.Parallel()
	site := newSignOnSite(t)
	ada, atCorp := site.User("ada"), ssotest.Verified("1", "ada@example.com")
	site.tryLogin(atCorp).Fails(t, http.StatusConflict, "LINK_REQUIRED")
	linked := site.link(ada, atCorp)
	site.login(atCorp)
	site.tryUnlink(ada, linked.ID, byPassword).Is(t, http.StatusOK)

	events := ownLog(t, ada, "")
	assert.Equal(t, []string{"login.failed anonymous", "identity.linked user", "login.succeeded user", "identity.unlinked user"}, summaries(events)[2:])
	assert.Equal(t, map[string]string{"method": "sso:corp", "reason": "link_required"}, events[3].Details)
	assert.Equal(t, []string{"account.created user", "identity.linked user", "login.succeeded user"},
		summaries(ownLog(t, site.login(ssotest.Verified("2", "bob@example.com")), "")))
}
