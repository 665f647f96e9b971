//go:build browser

package pages_test

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

var screenshots = flag.String("screenshots", "", "a folder to save screenshots in")

// plainHost is a name for loopback under which a page is no secure context, as on a home network.
const plainHost = "home.test"

// browser is a tab of a headless Chromium with an empty profile.
type browser struct {
	t   *testing.T
	ctx context.Context
}

// newBrowser starts Chromium.
func newBrowser(t *testing.T) *browser {
	t.Helper()
	path, err := exec.LookPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium"))
	require.NoError(t, err, "install chromium, or set CHROMIUM to its path")
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1200, 1400),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP "+plainHost+" 127.0.0.1"), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // root cannot start it otherwise

	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	return (&browser{t, ctx}).newTab()
}

// newTab opens another tab. An uncaught exception in it, or anything that a content
// security policy blocks, fails the test.
func (b *browser) newTab() *browser {
	t := b.t
	ctx, cancel := chromedp.NewContext(b.ctx, chromedp.WithListener(func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("uncaught in the page: %v", e.ExceptionDetails)
		case *log.EventEntryAdded:
			if e.Entry.Source == "security" {
				t.Errorf("blocked in the page: %s", e.Entry.Text)
			}
		}
	}))
	t.Cleanup(cancel)
	return &browser{t, ctx}
}

func (b *browser) open(url string) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, chromedp.Navigate(url)))
}

// eval returns the value of a script as text, after awaiting it.
func (b *browser) eval(script string) string {
	b.t.Helper()
	text, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("(async () => String(await ("+script+")))()", chromedp.EvalAwaitPromise))
	require.NoError(b.t, err, script)
	return text
}

func (b *browser) waitFor(selector string) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, chromedp.WaitVisible(chromedp.CSS(selector))), selector)
}

// on evaluates a property or method of an element, once that is visible.
func (b *browser) on(selector, member string) string {
	b.t.Helper()
	b.waitFor(selector)
	return b.eval(fmt.Sprintf("document.querySelector(%q).%s", selector, member))
}

// click goes by element, because a position may be stale while the page unfolds.
func (b *browser) click(selector string) {
	b.t.Helper()
	b.on(selector, "click()")
}

// fill types over what a field holds.
func (b *browser) fill(selector, text string) {
	b.t.Helper()
	b.on(selector, "focus()")
	b.on(selector, "select()")
	require.NoError(b.t, chromedp.Do(b.ctx, chromedp.SendKeys(chromedp.CSS(selector), text)), selector)
}

func (b *browser) screenshot(name string) {
	b.t.Helper()
	if *screenshots == "" {
		return
	}
	picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	require.NoError(b.t, err)
	require.NoError(b.t, os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o600))
}
