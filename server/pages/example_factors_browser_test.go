//go:build browser

package pages_test

import (
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/webauthn"
	"github.com/chromedp/chromedp"
	"github.com/pquerna/otp/totp"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

// newFactorSite is the example on localhost, because an IP address can have no passkeys.
func newFactorSite(t *testing.T, required bool) *appSite {
	site := newAppSite(t, "../../docs/example", "", st.With(func(cfg *server.Config) {
		cfg.PublicURL, cfg.SecondFactorForAll = strings.Replace(cfg.PublicURL, "127.0.0.1", "localhost", 1), required
	}))
	site.home = site.Config.PublicURL + "/"
	return site
}

func (b *browser) givePassword(email string) {
	b.t.Helper()
	b.fill("[name=email]", email)
	b.enter("[name=password]", st.Password)
}

func TestAPasskeyInChromium(t *testing.T) {
	site := newFactorSite(t, false)
	b := visit(t, site.home+"settings", site.User("ada"))
	_, err := chromedp.Call(b.ctx, webauthn.Enable, webauthn.EnableParams{})
	require.NoError(t, err)
	device, err := chromedp.Call(b.ctx, webauthn.AddVirtualAuthenticator, webauthn.AddVirtualAuthenticatorParams{
		Options: &webauthn.VirtualAuthenticatorOptions{
			Protocol: "ctap2", Transport: "internal", HasResidentKey: true, HasUserVerification: true, IsUserVerified: true,
			AutomaticPresenceSimulation: true, DefaultBackupEligibility: true,
		},
	})
	require.NoError(t, err)

	b.press("Add a passkey")
	b.enter(".factors [name=password]", st.Password)
	b.enter(labelled("Name of the passkey"), "<b>Laptop</b>")
	b.waitFor(labelled("Delete <b>Laptop</b>"))
	b.checkAccessibility("passkeys")
	b.screenshot("passkeys")
	b.press("Add a passkey")
	b.enter(".factors [name=password]", st.Password)
	b.mentions(".factors [role=alert]", "has a passkey for your account already")

	// Its provider has synced it since.
	held, err := chromedp.Call(b.ctx, webauthn.GetCredentials, webauthn.GetCredentialsParams(device))
	require.NoError(t, err)
	_, err = chromedp.Call(b.ctx, webauthn.SetCredentialProperties, webauthn.SetCredentialPropertiesParams{
		AuthenticatorID: device.AuthenticatorID, CredentialID: held.Credentials[0].CredentialID, BackupState: new(true),
	})
	require.NoError(t, err)
	b.press("Log out")
	b.press("Use a passkey")
	b.click(`[href="settings"]`)
	b.until("true", `fetch("api/v1/users/me/passkeys").then((reply) => reply.json()).then(([passkey]) => passkey.synced)`)

	// The browser's own conversions fit too, without the SDK.
	require.Equal(t, "200 201", b.eval(`(async () => {
		const post = (path, body) => fetch("api/v1" + path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
		const request = PublicKeyCredential.parseRequestOptionsFromJSON(await (await post("/auth/passkey/options")).json());
		const login = await post("/auth/passkey", { credential: await navigator.credentials.get({ publicKey: request }) });
		const options = await (await post("/users/me/passkeys/options", { currentPassword: "`+st.Password+`" })).json();
		const creation = PublicKeyCredential.parseCreationOptionsFromJSON({ ...options, excludeCredentials: [] });
		const added = await post("/users/me/passkeys", { name: "Second", credential: await navigator.credentials.create({ publicKey: creation }) });
		return login.status + " " + added.status;
	})()`))

	b.open(site.home + "settings")
	b.click(labelled("Delete Second"))
	b.enter(".factors [name=password]", st.Password)
	b.sees(labelled("Name of the passkey"), "<b>Laptop</b>")
	b.press("Log out")
	b.press("Use a passkey")
	b.mentions(".toast", "not registered here")
}

func TestARequiredAuthenticatorInChromium(t *testing.T) {
	site := newFactorSite(t, true)
	ada, b := site.User("ada"), newBrowser(t)
	b.open(site.home)
	b.givePassword(ada.Email)
	b.press("Set up an authenticator")
	b.enter(".factors [name=password]", st.Password)
	secret := b.on(".factors code", "textContent")
	nextCode := func() string {
		site.Clock.Advance(30 * time.Second)
		code, err := totp.GenerateCode(secret, site.Clock.Now())
		require.NoError(t, err)
		return code
	}
	b.until("320", `document.querySelector(".factors img").naturalWidth`)
	b.checkAccessibility("authenticator")
	b.screenshot("authenticator")
	b.enter("[name=code]", nextCode())
	recovery := strings.Fields(b.on(".factors pre", "textContent"))
	require.Len(t, recovery, 10)
	b.press("I have saved them")
	b.mentions(".factors", "codes left: 10")
	b.open(site.home + "settings")
	b.waitFor(".app")

	b.press("Log out")
	b.givePassword(ada.Email)
	b.enter("[name=code]", "12345")
	b.mentions("[role=alert]", "is wrong")
	b.checkAccessibility("second factor")
	b.screenshot("second-factor")
	b.enter("[name=code]", nextCode())
	b.click(`[href="settings"]`)
	b.press("Switch the authenticator off")
	b.fill(".factors [name=password]", st.Password)
	b.enter("[name=code]", recovery[0])
	b.mentions(".factors", "Set up an authenticator")
}
