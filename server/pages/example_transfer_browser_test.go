//go:build browser

package pages_test

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	cdp "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// download presses a button, and returns the file that the browser saves.
func (b *browser) download(button, pattern string) string {
	b.t.Helper()
	dir := b.t.TempDir()
	_, err := chromedp.Call(b.ctx, cdp.SetDownloadBehavior, cdp.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir})
	require.NoError(b.t, err)
	b.press(button)
	var content []byte
	require.Eventually(b.t, func() bool {
		if saved, _ := filepath.Glob(filepath.Join(dir, pattern)); len(saved) > 0 {
			content, _ = os.ReadFile(saved[0])
		}
		return len(content) > 0
	}, patience, 25*time.Millisecond, pattern)
	return string(content)
}

func TestTasksComeInAndGoOut(t *testing.T) {
	site := newExample(t)
	ada := site.User("ada")
	b := visit(t, site.home+"transfer", ada)
	b.eval("window.confirm = () => true")

	b.upload("notes.csv", "\x00\x01\x02\x00\x00\x00\xff")
	b.waitFor(".dry-run [role=alert]")
	b.press("Cancel")
	b.upload("chores.csv", "Title,Due,Project,Priority\nPay rent,03/04/2099,Home,\nDust,,Home,<i>soonish</i>\n")
	b.mentions("[role=alert]", "two ways")
	b.choose("03/04 means", "3 April")
	b.mentions(".dry-run", "2 tasks to import")
	b.mentions(".warnings", "Line 3")
	b.screenshot("example-dry-run")
	b.checkAccessibility("dry run")
	assert.Empty(t, tasksOf(t, ada))

	b.press("Import them")
	b.mentions(".imports", "2 tasks imported")
	b.sees(`#menu > [href^="projects"]`, "Home2")
	b.choose("Format", "todo.txt")
	assert.Contains(t, b.download("Download", "*.txt"), "due:2099-04-03")

	b.press("Make a link")
	link := b.on("code", "textContent")
	b.screenshot("example-calendar-link")
	b.checkAccessibility("calendar link")
	calendar := func() string {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, link, nil)
		require.NoError(t, err)
		reply, err := site.network.Client().Do(request)
		require.NoError(t, err)
		defer reply.Body.Close()
		body, err := io.ReadAll(reply.Body)
		require.NoError(t, err)
		return fmt.Sprint(reply.StatusCode, strings.Contains(string(body), "SUMMARY:Pay rent"))
	}
	assert.Equal(t, "200 true", calendar())
	b.click(labelled("Revoke the link"))
	b.sees("code")
	assert.Equal(t, "404 false", calendar())

	b.press("Undo")
	b.mentions(".imports", "Undone")
	assert.Empty(t, tasksOf(t, ada))
	b.sees("#menu details a", "Home")
	b.press("Home")
	b.press("Share")
	b.press("Reopen it")
	b.waitUntilSent()
	b.sees(`#menu > [href^="projects"]`, "Home")
}
