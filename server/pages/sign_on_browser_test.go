//go:build browser

package pages_test

import (
	"bufio"
	"net/http"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/pquerna/otp/totp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/internal/sso/ssotest"
	st "github.com/taskwell/taskwell/server/servertest"
)

// withRealProvider runs npm's oidc-provider until the test ends.
func withRealProvider(t *testing.T) st.Option {
	return st.With(func(cfg *server.Config) {
		corp := server.IdentityProvider{Name: "corp", Label: "Corp", ClientID: "taskwell", ClientSecret: "a secret: of/some+kind"}
		node := exec.Command("node", "../../gen/typescript/test/oidc-provider.js",
			corp.ClientID, corp.ClientSecret, cfg.PublicURL+"/api/v1/auth/oidc/corp/callback")
		stdin, err := node.StdinPipe()
		require.NoError(t, err)
		stdout, err := node.StdoutPipe()
		require.NoError(t, err)
		require.NoError(t, node.Start())
		t.Cleanup(func() {
			assert.NoError(t, stdin.Close())
			assert.NoError(t, node.Wait())
		})
		for lines := bufio.NewScanner(stdout); corp.Issuer == "" && lines.Scan(); {
			_, corp.Issuer, _ = strings.Cut(lines.Text(), "issuer ")
		}
		require.NotEmpty(t, corp.Issuer, "run `npm ci` in gen/typescript")
		cfg.IdentityProviders = []server.IdentityProvider{corp}
	})
}

// reaches waits for a page with this text, through navigations that break off a script.
func (b *browser) reaches(text string) {
	b.t.Helper()
	var page string
	for deadline := time.Now().Add(patience); !strings.Contains(page, text) && time.Now().Before(deadline); time.Sleep(25 * time.Millisecond) {
		page, _ = chromedp.Run(b.ctx, chromedp.Evaluate[string](`document.readyState === "complete" ? document.body.innerText : ""`))
	}
	require.Contains(b.t, page, text)
}

// leavesBy presses what leads to another page, once that script has answered.
func (b *browser) leavesBy(text string) {
	b.t.Helper()
	b.reaches(text)
	_, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](`((text) => {
		const found = [...document.querySelectorAll("a, button")].findLast((e) => e.textContent.includes(text));
		return setTimeout(() => found.click(), 50) > 0;
	})(`+strconv.Quote(text)+`)`))
	require.NoError(b.t, err)
}

func TestSingleSignOnAtARealProvider(t *testing.T) {
	site := newAppSite(t, "../../docs/example", "/tasks", withRealProvider(t))
	b := newBrowser(t)
	b.open(site.home)
	b.reaches("Continue with Corp")
	b.checkAccessibility("the providers")
	b.leavesBy("Continue with Corp")
	b.leavesBy("Cancel")
	b.reaches("cancelled or refused")

	// Her account here has not verified the address, so she has to link.
	ada := site.User("ada")
	b.leavesBy("Continue with Corp")
	b.reaches("Sign-in")
	b.fill("[name=login]", "ada")
	b.fill("[name=password]", "any")
	b.leavesBy("Sign-in")
	b.reaches("Authorize")
	b.leavesBy("Continue")
	b.reaches("An account has this address already")
	assert.Equal(t, site.home, b.eval("location.href"), "the code has left the address bar")

	b.logIn(ada)
	b.open(site.home + "settings")
	b.leavesBy("Link Corp")
	b.reaches("Finish linking Corp")
	b.enter(".identities [name=password]", st.Password)
	b.sees(".identities li p", "Corpada@example.com")
	b.checkAccessibility("the linked accounts")

	b.press("Log out")
	b.leavesBy("Continue with Corp")
	b.reaches("Inbox")

	// The mailed page of an invitation takes the provider too.
	bob := site.UserWithRole("bob", "user")
	project := bob.NewProject("Garden")
	post(t, bob, `{"email": "gran@example.org", "role": "editor"}`, "/projects/%d/invitations", project)
	b.open(site.LastMail("gran@example.org").Link())
	b.leavesBy("Continue with Corp")
	b.reaches("You have joined")
	assert.True(t, st.Call(ada.GetProjectWithResponse(t.Context(), project)).Is(t, http.StatusOK).JSON200.Accepted)

	b.open(site.home + "settings")
	b.click(labelled("Unlink Corp"))
	b.enter(".identities [name=password]", st.Password)
	b.sees(".identities .stack", "Link Corp")
	assert.Empty(t, *st.Call(site.Anonymous.SignIn(ada.Email).ListIdentitiesWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200)
}

func TestSingleSignOnAloneTakesInTheInvited(t *testing.T) {
	corp := ssotest.New(t)
	site := newAppSite(t, "../../docs/example", "", st.With(func(cfg *server.Config) {
		cfg.IdentityProviders = []server.IdentityProvider{
			{Name: "corp", Label: "Corp", Issuer: corp.URL, ClientID: ssotest.ClientID, ClientSecret: ssotest.ClientSecret},
		}
		cfg.PasswordLoginOff, cfg.RegistrationByInvitation, cfg.SSORedirectURLs = true, true, []string{cfg.PublicURL}
	}))
	withPasswords := site.Another(st.With(func(cfg *server.Config) { cfg.PasswordLoginOff, cfg.PublicURL = false, site.Config.PublicURL }))
	link, _ := mailedInvitation(t, withPasswords)
	corp.Expect(ssotest.Verified("1", invitedAddress))

	b := newBrowser(t)
	for _, step := range []struct{ page, outcome string }{{link, "You have joined"}, {site.home, "Garden"}} {
		b.open(step.page)
		b.reaches("Continue with Corp")
		b.sees("[name=email], [name=password]")
		b.leavesBy("Continue with Corp")
		b.reaches(step.outcome)
	}

	// Ada has an authenticator, and is invited by another owner.
	ada, bob := withPasswords.Anonymous.SignIn("ada@example.com"), withPasswords.UserWithRole("bob", "user")
	setup := st.Call(ada.BeginTotpWithResponse(t.Context(), client.Proof{CurrentPassword: new(st.Password)})).Is(t, http.StatusOK).JSON200
	code, err := totp.GenerateCode(setup.Secret, site.Clock.Now())
	require.NoError(t, err)
	recovery := st.Call(ada.ConfirmTotpWithResponse(t.Context(), client.TotpConfirmation{Code: code})).Is(t, http.StatusOK).JSON200.RecoveryCodes
	post(t, bob, `{"email": "other@example.org", "role": "editor"}`, "/projects/%d/invitations", bob.NewProject("Shed"))
	corp.Expect(ssotest.Verified("2", ada.Email))
	b.open(site.LastMail("other@example.org").Link())
	b.leavesBy("Continue with Corp")
	b.reaches("is needed for this account")
	b.enter("#code", recovery[0])
	b.waitFor("#success")
}
