//go:build browser

package pages_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestOfflineEditsOutlastAReload(t *testing.T) {
	site := newExample(t)
	ada := site.User("ada")
	milk, doomed := ada.Create(client.TaskInput{Title: new("Buy milk")}), ada.Create(client.TaskInput{Title: new("Call Bob")})
	b := visit(t, site.home+"inbox", ada)
	b.until("true", `navigator.serviceWorker.ready.then(() => caches.match("./")).then(Boolean)`)

	site.cutNetwork()
	b.press("Buy milk")
	b.enter(".title", "Buy oat milk")
	b.press("Call Bob")
	b.sees(".title", "Call Bob")
	b.enter(".title", "Call Bob about the key")
	b.enter(addTask, "Plan the trip")
	b.press("Plan the trip")
	b.enter(labelled("Add a subtask"), "Book the train")
	b.fill(labelled("Comment"), "In May?")
	b.press("Send")
	b.waitUntilSaved()
	ada.Patch(milk.ID, client.TaskPatch{Description: st.Value("Two litres")})
	st.Call(ada.DeleteTaskWithResponse(t.Context(), doomed.ID, nil)).Is(t, http.StatusOK)

	b.eval("window.beforeReload = true")
	require.NoError(t, chromedp.Do(b.ctx, chromedp.Reload()))
	b.sees("main .marker", "Offline · 5 changes waiting")
	assert.Equal(t, "undefined", b.eval("window.beforeReload"))
	b.sees(titles, "Buy oat milk", "Call Bob about the key", "Plan the trip")
	b.sees(".details .task a, .comments p", "Book the train", "In May?")
	b.screenshot("example-offline")

	site.restoreNetwork(b)
	b.waitUntilSent()
	b.sees(".marker")
	b.sees(titles, "Buy oat milk", "Plan the trip")
	b.sees(".title, .comments p", "Plan the trip", "In May?")
	b.sees(".refusal q", "Call Bob about the key")
	b.screenshot("example-refusal")
	tasks := tasksOf(t, ada)
	require.Len(t, tasks, 3)
	assert.Equal(t, []string{"Buy oat milk", "Two litres"}, []string{tasks[0].Title, *tasks[0].Description})
	assert.Equal(t, &tasks[1].ID, tasks[2].ParentID)

	// A sign-in that ends behind the app's back loses nothing either.
	b.eval(`import("@taskwell/client").then(({ Taskwell }) => new Taskwell("/", { transport: "cookie" }).logout())`)
	b.eval(`import("./lib/session.js").then(({ replica }) => replica.create("task", { title: "Pack" }))`)
	b.mentions(".sign-in", "Your changes are kept")
	b.logIn(ada)
	b.waitUntilSent()
	assert.Len(t, tasksOf(t, ada), 4)

	// The next user of this browser finds nothing of the last.
	b.click(`[href="settings"]`)
	b.press("Log out")
	b.logIn(site.User("bob"))
	b.press("Inbox")
	b.mentions("main", "Jot things down")
	b.sees(".refusal")
	assert.NotContains(t, b.eval(`import("@taskwell/client").then(async ({ indexedDbStore }) =>
		JSON.stringify([...await indexedDbStore((await indexedDB.databases())[0].name).read()]))`), "Two litres")
}

func TestEightTabsShareOneStreamAndOneQueue(t *testing.T) {
	for host, hasLocks := range map[string]string{"127.0.0.1": "true", plainHost: "false"} {
		t.Run(host, func(t *testing.T) {
			site := newExample(t)
			ada, inbox := site.User("ada"), strings.Replace(site.home, "127.0.0.1", host, 1)+"inbox"
			// The browser would end with its first tab, so that one stays empty.
			window := newBrowser(t)
			window.open("about:blank")
			tabs := make([]*browser, 8)
			for i := range tabs {
				tabs[i] = window.newTab()
				tabs[i].open(inbox)
				tabs[i].waitFor(".sign-in")
			}
			require.Equal(t, hasLocks, tabs[0].eval(`"locks" in navigator`))
			var want []string
			allAgree := func() {
				t.Helper()
				for _, tab := range tabs {
					tab.sees(titles, want...)
				}
				require.Eventually(t, func() bool { return site.streams.Load() == 1 }, patience, 25*time.Millisecond, "one stream")
			}
			add := func(tab *browser) {
				want = append(want, fmt.Sprint("Task ", len(want)))
				tab.enter(addTask, want[len(want)-1])
				tab.waitUntilSaved()
			}

			tabs[7].logIn(ada)
			for _, tab := range tabs {
				add(tab)
			}
			allAgree()

			tabs[0].waitUntilSent()
			site.cutNetwork()
			add(tabs[2])
			add(tabs[5])
			tabs[0].sees("main .marker", "Offline · 2 changes waiting")
			site.restoreNetwork(tabs[3])
			tabs[0].waitUntilSent()

			// Whichever tab syncs, it is closed by the end.
			survivor := window.newTab()
			survivor.open(inbox)
			survivor.sees(titles, want...)
			for _, tab := range tabs {
				require.NoError(t, chromedp.Cancel(tab.ctx))
			}
			tabs = []*browser{survivor}
			add(survivor)
			survivor.waitUntilSent()
			want = append(want, ada.Create(client.TaskInput{Title: new("From the phone")}).Title)
			allAgree()
			assert.Len(t, tasksOf(t, ada), len(want), "nothing is lost or doubled")

			other := window.newTab()
			other.open(strings.Replace(inbox, "inbox", "settings", 1))
			other.press("Log out")
			survivor.waitFor(".sign-in")
		})
	}
}
