//go:build browser

package pages_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

// patience is for a busy machine. A wait that succeeds takes milliseconds.
const patience = time.Minute

// appSite is a server with an app, behind a network that a test can cut.
type appSite struct {
	*st.Env
	// home is the app's address for browsers. Env's clients are never cut off.
	home    string
	network *httptest.Server
	down    atomic.Bool
	streams atomic.Int64
}

func newAppSite(t *testing.T, dir, prefix string, options ...st.Option) *appSite {
	s := &appSite{}
	s.network = httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if s.down.Load() {
			panic(http.ErrAbortHandler)
		}
		if strings.HasSuffix(r.URL.Path, "/api/v2/events") {
			s.streams.Add(1)
			defer s.streams.Add(-1)
		}
		s.Server.ServeHTTP(w, r)
	}))
	s.home = "http://" + s.network.Listener.Addr().String() + prefix + "/"
	asApp := st.With(func(cfg *server.Config) {
		cfg.StaticDir, cfg.PublicURL = dir, strings.TrimSuffix(s.home, "/")
		cfg.EveryoneMaySetHigh, cfg.AssigneeMaySetStatus = true, true
	})
	s.Env = st.New(t, append([]st.Option{asApp}, options...)...)
	s.Clock.Advance(time.Since(st.Start)) // to the browser's time
	s.network.Start()
	t.Cleanup(func() {
		s.cutNetwork()
		s.network.Close()
	})
	return s
}

func newExample(t *testing.T) *appSite { return newAppSite(t, "../../docs/example", "") }

func (s *appSite) cutNetwork() {
	s.down.Store(true)
	s.network.CloseClientConnections()
}

// restoreNetwork also tells the page, as a device would.
func (s *appSite) restoreNetwork(b *browser) {
	s.down.Store(false)
	b.eval(`dispatchEvent(new Event("online"))`)
}

// tasksOf lists a user's tasks on the server, oldest first.
func tasksOf(t *testing.T, user *st.User) []client.Task {
	t.Helper()
	return st.Decode[client.TaskPage](t, st.Call(user.Send("GET", "/api/v2/tasks?sort=createdAt&limit=100", "")).Is(t, http.StatusOK)).Items
}

// post creates something that a test needs, and returns its id.
func post(t *testing.T, user *st.User, body, path string, ids ...any) int64 {
	t.Helper()
	reply := st.Call(user.Send("POST", "/api/v2"+fmt.Sprintf(path, ids...), body)).Is(t, http.StatusCreated)
	return st.Decode[struct{ ID int64 }](t, reply).ID
}

// until waits for a script to have a value.
func (b *browser) until(want, script string) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(25 * time.Millisecond) {
		if b.eval(script) == want {
			return
		}
	}
	b.screenshot("failure")
	require.Equal(b.t, want, b.eval(script), "%s\nThe page says:\n%s", script, b.eval("document.body.innerText"))
}

// sees waits until the elements that match have exactly these texts or values.
func (b *browser) sees(selector string, texts ...string) {
	b.t.Helper()
	b.until(strings.Join(texts, "|"), fmt.Sprintf(
		`[...document.querySelectorAll(%q)].map((e) => e.matches("input, textarea") ? e.value : e.textContent).join("|")`, selector))
}

// mentions waits until the first element that matches contains a text.
func (b *browser) mentions(selector, text string) {
	b.t.Helper()
	b.until("true", fmt.Sprintf(`document.querySelector(%q)?.textContent.includes(%q)`, selector, text))
}

// press clicks the link or button that starts with this text.
func (b *browser) press(text string) {
	b.t.Helper()
	b.until("true", fmt.Sprintf(`[...document.querySelectorAll("a, button, summary")]
		.some((e) => e.textContent.startsWith(%q) && (e.click(), true))`, text))
}

func labelled(label string) string { return fmt.Sprintf("[aria-label=%q]", label) }

func (b *browser) enter(selector, text string) {
	b.t.Helper()
	b.fill(selector, text+kb.Enter)
}

func (b *browser) keys(keys string) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, chromedp.KeyEvent(keys)))
}

// choose picks an option by its text, or sets a field that has a picker.
func (b *browser) choose(label, text string) {
	b.t.Helper()
	b.until("true", fmt.Sprintf(`((field, text) => {
		const value = field?.options ? [...field.options].find((option) => option.text === text)?.value : text;
		if (!field || field.disabled || value === undefined) return false;
		field.value = value;
		return ["input", "change"].every((type) => field.dispatchEvent(new Event(type)));
	})(document.querySelector(%q), %q)`, labelled(label), text))
}

func (b *browser) upload(name, content string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), name)
	require.NoError(b.t, os.WriteFile(path, []byte(content), 0o600))
	require.NoError(b.t, chromedp.Do(b.ctx, chromedp.SetUploadFiles(chromedp.CSS("[type=file]"), []string{path})))
}

func (b *browser) logIn(user *st.User) {
	b.t.Helper()
	b.fill("[name=email]", user.Email)
	b.enter("[name=password]", st.Password)
	b.until("true", `document.querySelector(".app")?.textContent.includes("Loading") === false`)
}

// visit opens a page in a new browser, and logs in there.
func visit(t *testing.T, url string, user *st.User) *browser {
	t.Helper()
	b := newBrowser(t)
	b.open(url)
	b.logIn(user)
	return b
}

// waitUntilSaved returns once the page's replica has stored its writes.
func (b *browser) waitUntilSaved() {
	b.t.Helper()
	b.eval(`import("./lib/session.js").then(({ replica }) => replica.saved())`)
}

func (b *browser) waitUntilSent() {
	b.t.Helper()
	b.until("0", `import("./lib/session.js").then(({ replica }) => replica.status.pending)`)
}

func (b *browser) emulate(width, height int64, scheme string) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, chromedp.EmulateViewport(width, height)))
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	require.NoError(b.t, err)
}

// checkAccessibility fails for what axe finds serious, and for a page wider than its window.
func (b *browser) checkAccessibility(view string) {
	b.t.Helper()
	if b.eval("typeof axe") == "undefined" {
		axe, err := os.ReadFile("../../gen/typescript/node_modules/axe-core/axe.min.js")
		require.NoError(b.t, err, "run `npm ci` in gen/typescript")
		_, err = chromedp.Run(b.ctx, chromedp.Evaluate[bool](string(axe)+";true"))
		require.NoError(b.t, err)
	}
	assert.Empty(b.t, b.eval(`axe.run({ resultTypes: ["violations"], preload: false }).then(({ violations }) => violations
		.filter(({ impact }) => impact === "serious" || impact === "critical")
		.flatMap(({ id, nodes }) => nodes.map((node) => id + ": " + node.html + node.failureSummary)).join("\n"))`), view)
	assert.Equal(b.t, "false", b.eval(`[...document.querySelectorAll("html, main, aside")].some((e) => e.scrollWidth > e.clientWidth)`), view)
}
