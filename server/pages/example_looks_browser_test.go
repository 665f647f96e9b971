//go:build browser

package pages_test

import (
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// household is sample data with something in every view. Each text passes through write.
type household struct {
	ada           *st.User
	project, task int64
}

func newHousehold(t *testing.T, site *appSite, write func(string) string) household {
	ada, bob := site.User("ada"), site.User("bob")
	for user, name := range map[*st.User]string{ada: "Ada", bob: "Bob"} {
		st.Call(user.Send("PATCH", "/api/v1/users/me", fmt.Sprintf(`{"name":%q}`, write(name)))).Is(t, http.StatusOK)
	}
	newProject := func(name, color string) int64 {
		return post(t, ada, fmt.Sprintf(`{"name":%q,"color":%q}`, write(name), color), "/projects")
	}
	garden, home := newProject("Garden", "#14b8a6"), newProject("Home", "#f59e0b")
	newProject("Summer trip", "#8b5cf6")
	ada.Share(garden, bob, "editor")
	post(t, ada, `{"email":"gran@example.com","role":"viewer"}`, "/projects/%d/invitations", garden)
	var sections []int64
	for _, name := range []string{"This week", "Later"} {
		sections = append(sections, post(t, ada, fmt.Sprintf(`{"name":%q}`, write(name)), "/projects/%d/sections", garden))
	}

	// add takes further fields as JSON.
	add := func(by *st.User, title, more string, values ...any) int64 {
		by = &st.User{Client: by.WithHeader("Idempotency-Key", title)}
		return post(t, by, fmt.Sprintf(`{"title":%q,%s}`, write(title), fmt.Sprintf(more, values...)), "/tasks")
	}
	in := func(days int) string { return time.Now().AddDate(0, 0, days).Format(time.DateOnly) }
	const planted = `"projectId":%d,"sectionId":%d,`
	bed := add(bob, "Build the raised bed", planted+`"dueDate":%q,"assignedTo":%d,"labels":[%q],"description":%q`,
		garden, sections[0], in(1), ada.ID, write("weekend"), write("Along the south fence, two metres by one."))
	add(ada, "Water the seedlings", planted+`"dueDate":%q,"recurrence":"FREQ=DAILY","assignedTo":%d`, garden, sections[0], in(0), bob.ID)
	add(ada, "Order compost", planted+`"dueDate":%q,"priority":"high"`, garden, sections[0], in(-1))
	add(ada, "Fix the gate latch", planted+`"rank":null`, garden, sections[0])
	add(ada, "Prune the apple tree", planted+`"dueDate":%q,"assignedTo":%d`, garden, sections[1], in(5), bob.ID)
	add(ada, "Choose tomato seeds", planted+`"labels":[%q]`, garden, sections[1], write("shopping"))
	add(ada, "Put up a bird box", planted+`"priority":"low"`, garden, sections[1])
	add(ada, "Buy the timber", `"parentId":%d,"status":"completed"`, bed)
	add(ada, "Level the ground", `"parentId":%d`, bed)
	add(ada, "Take out the recycling", `"projectId":%d,"dueDate":%q,"recurrence":"FREQ=WEEKLY"`, home, in(0))
	add(ada, "Book the dentist", `"dueDate":%q`, in(0))
	post(t, ada, `{"minutesBefore":0}`, "/tasks/%d/reminders", bed)
	post(t, bob, fmt.Sprintf(`{"body":%q}`, write("The timber is in the shed.")), "/tasks/%d/comments", bed)
	ada.Patch(bed, client.TaskPatch{Labels: st.Value([]string{write("weekend"), write("diy")})})

	upload := func(name, content, path string, ids ...any) {
		var form strings.Builder
		parts := multipart.NewWriter(&form)
		file, err := parts.CreateFormFile("file", write(name))
		require.NoError(t, err)
		_, err = io.WriteString(file, content)
		require.NoError(t, err)
		require.NoError(t, parts.Close())
		post(t, &st.User{Client: ada.WithHeader("Content-Type", parts.FormDataContentType())}, form.String(), path, ids...)
	}
	upload("plan.pdf", strings.Repeat("plan", 12_000), "/tasks/%d/attachments", bed)
	upload("chores.csv", "title,priority\nSharpen the shears,"+write("soonish"), "/imports")
	return household{ada, garden, bed}
}

// tour shows each view in turn, once its data is there.
func (h household) tour(b *browser, look func(view string)) {
	project := fmt.Sprint("projects/", h.project)
	for _, stop := range []struct{ view, path, text string }{
		{"today", "today", "Order compost"},
		{"upcoming", "upcoming", "Prune the apple tree"},
		{"inbox", "inbox", "Book the dentist"},
		{"search", "search?q=shed", "Build the raised bed"},
		{"notifications", "notifications", "Build the raised bed"},
		{"list", project + "/list", "shopping"},
		{"board", project + "/board", "Put up a bird box"},
		{"people", project + "/people", "Bob"},
		{"task", fmt.Sprint(project, "/board?task=", h.task), "plan.pdf"},
		{"transfer", "transfer", "1 task imported"},
		{"settings", "settings", "Mail me when"},
	} {
		b.eval(fmt.Sprintf(`import("./lib/router.js").then(({ go }) => go(%q))`, stop.path))
		b.mentions(".app", stop.text)
		if stop.view == "task" {
			b.press("History")
			b.mentions(".history", "labelled it")
		}
		look(stop.view)
	}
}

func TestEveryViewIsAccessible(t *testing.T) {
	site := newExample(t)
	h := newHousehold(t, site, func(text string) string { return text })
	for _, screen := range []struct {
		name, scheme  string
		width, height int64
	}{{"desktop", "light", 1440, 860}, {"phone", "dark", 375, 780}} {
		b := newBrowser(t)
		b.emulate(screen.width, screen.height, screen.scheme)
		look := func(view string) {
			b.screenshot("example-" + screen.name + "-" + view)
			b.checkAccessibility(screen.name + " " + view)
		}
		b.open(site.home)
		b.waitFor(".sign-in")
		look("sign-in")
		b.logIn(h.ada)
		h.tour(b, look)
		if screen.name == "phone" {
			b.click(labelled("Menu"))
			look("menu")
		}
	}
}

func TestMarkupInEveryTextStaysText(t *testing.T) {
	const markup = `<img id=made src=x>&amp;"'`
	site := newExample(t)
	h := newHousehold(t, site, func(text string) string { return text + markup })
	b := visit(t, site.home, h.ada)
	h.tour(b, func(view string) {
		assert.Equal(t, "null", b.eval(`document.getElementById("made")`), view)
		if view != "settings" {
			assert.Contains(t, b.on("main", "textContent"), markup, view)
		}
		if view == "task" {
			for _, text := range []string{"Bob", "shed.", "plan.pdf", "weekend", "Level the ground", "This week"} {
				assert.Contains(t, b.on(".details", "textContent"), text+markup)
			}
			b.sees(".title", "Build the raised bed"+markup)
		}
	})
	loaded := b.eval(`performance.getEntriesByType("resource").map(({ name }) => name).join(" ")`)
	for url := range strings.FieldsSeq(loaded) {
		assert.True(t, strings.HasPrefix(url, site.home), "%s is from another host", url)
	}
}
