//go:build browser

package pages_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

const (
	titles  = "main .task:not(.completed *) a"
	addTask = `main [aria-label="Add a task"]`
)

func TestTwoUsersShareAProjectLive(t *testing.T) {
	site := newAppSite(t, "../../docs/example", "/family")
	ada := newBrowser(t)
	ada.open(site.home)
	ada.press("Create an account")
	ada.fill("[name=name]", "Ada")
	ada.fill("[name=email]", "ada@example.com")
	ada.enter("[name=password]", "short")
	ada.mentions("[role=alert]", "password")
	ada.enter("[name=password]", st.Password)
	ada.enter(labelled("Add a project"), "Garden")
	ada.sees("h1", "Garden")
	ada.enter(addTask, "Sow beans")

	ada.press("Share")
	ada.enter(labelled("Email address"), "bob@example.com")
	ada.mentions("code", "/accept-invitation/")
	bob := newBrowser(t)
	bob.open(site.LastMail("bob@example.com").Link())
	bobsAccount := site.User("bob")
	bob.fill("#email", bobsAccount.Email)
	bob.enter("#password", st.Password)
	bob.waitFor("#success")
	bob.open(bob.on(".app a", "href"))
	bob.logIn(bobsAccount)
	ada.sees(".rows p", "Ada", "bob")
	ada.press("List")
	bob.press("Garden")
	bob.sees(titles, "Sow beans")

	bob.enter(addTask, "Weed")
	ada.sees(titles, "Sow beans", "Weed")
	ada.press("Weed")
	ada.choose("Assignee", "bob")
	bob.mentions(".toast", "Ada assigned you “Weed”")
	bob.press("Notifications")
	bob.press("Ada assigned you")
	bob.sees(`[href="notifications"] .count`)

	// What arrives while someone types leaves their text alone.
	ada.fill(".notes", "By the ")
	bob.enter(".title", "Weed the beds")
	ada.sees(".title", "Weed the beds")
	ada.keys("fence" + kb.Escape)
	bob.sees(".notes", "By the fence")

	bob.fill(labelled("Comment"), "Done soon")
	bob.press("Send")
	ada.press("Weed the beds")
	ada.sees(".comments p", "Done soon")
	bob.click(".heading [type=checkbox]")
	ada.sees(titles, "Sow beans")

	ada.open(ada.eval("location.href"))
	ada.sees("h1, .title", "Garden", "Weed the beds")
}

func TestDetailsOfATaskReachTheServer(t *testing.T) {
	site := newExample(t)
	ada := site.User("ada")
	b := visit(t, site.home, ada)
	b.enter(addTask, "Pay the café")
	b.press("Pay the café")
	b.choose("Due date", "2099-01-31")
	b.sees(titles)
	b.choose("Repeat", "Every month")
	b.choose("Priority", "High")
	b.enter(labelled("Add a label"), "money")
	b.enter(labelled("Add a subtask"), "Find the bill")
	b.waitUntilSent()
	b.choose("Add a reminder", "A day before")
	b.choose("Add a reminder", "Pick a time…")
	b.choose("Remind me at", "2099-01-02T08:15")
	b.click(".field form .link")
	b.until("2", `document.querySelectorAll('[aria-label="Remove the reminder"]').length`)
	b.press("Add a time")
	b.sees(labelled("Due time"), "09:00")
	b.click(labelled("Remove the time"))

	b.upload("bill.txt", "12.50")
	b.sees(".details .rows .link", "bill.txt")
	b.press("History")
	b.mentions(".history", "made it repeat every month")
	b.press("Skip once")
	b.sees(labelled("Due date"), "2099-02-28")

	tasks := tasksOf(t, ada)
	require.Len(t, tasks, 2)
	assert.Equal(t, []string{"money"}, tasks[0].Labels)
	assert.EqualValues(t, "high", tasks[0].Priority)
	assert.Equal(t, &tasks[0].ID, tasks[1].ParentID)

	b.press("Upcoming")
	b.sees(titles, "Pay the café")
	b.press("Search")
	b.fill("[type=search]", "MONEY cafe")
	b.sees(titles, "Pay the café")
	b.press("Pay the café")
	b.click(labelled("Delete the task"))
	b.on(".toast button", "focus()") // which keeps the toast
	b.sees(titles)
	b.waitUntilSent()
	assert.Empty(t, tasksOf(t, ada))
	b.press("Undo")
	b.sees(titles, "Pay the café")
	b.waitUntilSent()
	assert.Len(t, tasksOf(t, ada), 2)
}

func TestTasksMoveByDragAndByKeyboard(t *testing.T) {
	site := newExample(t)
	ada := site.User("ada")
	project := ada.NewProject("Garden")
	todo := post(t, ada, `{"name":"To do"}`, "/projects/%d/sections", project)
	for _, title := range []string{"A", "B", "C"} {
		ada.Create(client.TaskInput{Title: &title, ProjectID: st.Value(project), SectionID: st.Value(todo)})
	}
	b := visit(t, fmt.Sprintf("%sprojects/%d/board", site.home, project), ada)
	b.enter(labelled("Add a section"), "Doing")
	const first, second = ".board section:nth-of-type(1)", ".board section:nth-of-type(2)"

	b.on(labelled("Move C with the arrow keys"), "focus()")
	b.keys(kb.ArrowUp)
	b.sees(first+" a", "A", "C", "B")
	b.keys(kb.ArrowUp)
	b.sees(first+" a", "C", "A", "B")
	b.keys(kb.ArrowRight)
	b.sees(second+" a", "C")
	b.mentions("main > [role=status]", "C is number 1 in Doing.")
	assert.Equal(t, "Move C with the arrow keys", b.eval("document.activeElement.ariaLabel"))

	require.NoError(t, chromedp.Do(b.ctx, chromedp.DragAndDrop(chromedp.CSS(first+" .task"), chromedp.CSS(second+" .adder"))))
	b.sees(second+" a", "C", "A")
	require.NoError(t, chromedp.Do(b.ctx, chromedp.DragAndDrop(chromedp.CSS(first+" .task"), chromedp.CSS(second+" h2"))))
	b.sees(second+" a", "B", "C", "A")

	b.waitUntilSent()
	tasks := tasksOf(t, ada)
	assert.IsIncreasing(t, []int64{*tasks[1].Rank, *tasks[2].Rank, *tasks[0].Rank})
	assert.NotEqual(t, todo, *tasks[0].SectionID)
}

func TestTheReadmeStartsAnApp(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	require.NoError(t, err)
	page, dir := captures("(?s)```html\n(.*?)```", string(readme))[0], t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "index.html"), []byte(page), 0o600))
	site := newAppSite(t, dir, "")
	signIn := st.Call(site.Anonymous.RegisterWithResponse(t.Context(),
		client.Registration{Email: "ada@example.com", Password: "correct horse battery"})).Is(t, 201).JSON201
	site.Anonymous.As(signIn).Create(client.TaskInput{Title: new("Buy milk")})

	b := newBrowser(t)
	b.open(site.home)
	b.sees("pre", "Buy milk")
	b.enter("input", "Call Bob")
	b.sees("pre", "Buy milk\nCall Bob")
}
