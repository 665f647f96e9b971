//go:build proxies

package proxies_test

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// pageHelpers are for the scripts that run in a page.
const pageHelpers = `
	const shown = async (selector) => {
		for (;; await new Promise((later) => setTimeout(later, 20))) {
			const element = document.querySelector(selector);
			if (element?.checkVisibility()) return element;
		}
	};
	const click = async (selector) => (await shown(selector)).click();
	const text = async (selector) => (await shown(selector)).textContent;`

func TestThePagesWorkInChromiumUnderAPrefix(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))...) // root cannot start it otherwise
	defer cancel()
	tab, cancel := chromedp.NewContext(ctx)
	defer cancel()

	eachProxy(t, []string{"/tasks", "/docs"}, func(t *testing.T, p proxy) {
		visit := func(url, script string) string {
			require.NoError(t, chromedp.Do(tab, chromedp.Navigate(url)))
			result, err := chromedp.Run(tab, chromedp.Evaluate[string]("(async () => {"+pageHelpers+script+"})()", chromedp.EvalAwaitPromise))
			require.NoError(t, err, url)
			return result
		}
		s := p.newSite(t)
		bob := s.visitor.SignUp("bob")

		assert.Equal(t, "Address confirmed", visit(s.LastMail(bob.Email).Link(), `
			await click("#submit");
			return text("section:not([hidden]) h1, #error p");`))

		st.Call(bob.ForgotPasswordWithResponse(t.Context(), client.AddressInput{Email: bob.Email})).Is(t, 200)
		assert.Equal(t, "Password changed", visit(s.LastMail(bob.Email).Link(), `
			for (const input of document.querySelectorAll("input")) input.value = "another long password";
			await click("#submit");
			return text("section:not([hidden]) h1, #error p");`))

		assert.Equal(t, fmt.Sprintf("201 %s/api/v1/auth/register", s.publicURL), visit(s.publicURL, `
			await click('.opblock[id$="-register"] .opblock-summary-control');
			await click(".try-out__btn");
			await shown(".body-param__text");
			await click(".execute");
			return await text(".live-responses-table tbody .response-col_status") + " " + await text(".request-url pre");`))
	})
}
