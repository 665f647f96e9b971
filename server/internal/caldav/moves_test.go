package caldav_test

import (
	"fmt"
	"path"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// moves are the ways in which apps take some items to another list.
var moves = map[string]func(a *app, to string, items ...string){
	"PUT first": func(a *app, to string, items ...string) {
		texts := a.fetchAll(items)
		a.putAll(to, items, texts)
		a.deleteAll(items)
	},
	"DELETE first": func(a *app, to string, items ...string) {
		texts := a.fetchAll(items)
		a.deleteAll(items)
		a.putAll(to, items, texts)
	},
}

func (a *app) fetchAll(items []string) (texts []string) {
	for _, item := range items {
		text, _ := a.fetch(item)
		texts = append(texts, text)
	}
	return texts
}

func (a *app) putAll(to string, items, texts []string) {
	for i, item := range items {
		a.must(201, "PUT", to+path.Base(item), texts[i], "If-None-Match", "*")
	}
}

func (a *app) deleteAll(items []string) {
	for _, item := range items {
		a.must(204, "DELETE", item, "")
	}
}

func TestAMoveKeepsTheTaskWithAllThatHangsOnIt(t *testing.T) {
	t.Parallel()
	for way, move := range moves {
		for _, names := range [][]string{{"parent.ics", "child.ics"}, {"child.ics", "parent.ics"}} {
			t.Run(way+" from "+names[0], func(t *testing.T) {
				_, ada := start(t)
				garden := ada.NewProject("Garden")
				ada.add(ada.personal, "parent")
				ada.add(ada.personal, "child", "RELATED-TO:parent")
				parent, child := ada.task("parent").ID, ada.task("child").ID
				ada.rest(201, "POST", taskPath(parent)+"/comments", `{"body": "By the fence"}`)
				plan := ada.Attach(parent, "plan.txt", []byte("Plan"))

				from, to := ada.personal, ada.listOf(garden)
				for _, project := range []*int64{&garden, nil} {
					move(ada, to, from+names[0], from+names[1])
					assert.Empty(t, ada.items(from))
					assert.Equal(t, []string{to + "parent.ics", to + "child.ics"}, ada.items(to))
					assert.Equal(t, project, ada.Get(parent).ProjectID)
					assert.Equal(t, &parent, ada.Get(child).ParentID)
					from, to = to, from
				}
				assert.Empty(t, ada.tasks("trashed=true"))
				assert.Contains(t, string(ada.rest(200, "GET", taskPath(parent)+"/comments", "").Body), "By the fence")
				ada.RequireContent(plan, []byte("Plan"))
			})
		}
	}
}

func TestAMoveThatRESTWouldRefuseMakesANewTask(t *testing.T) {
	t.Parallel()
	for way, move := range moves {
		t.Run(way, func(t *testing.T) {
			env, ada := start(t)
			bob, garden := connect(t, env.User("bob")), ada.NewProject("Garden")
			ada.Share(garden, bob.User, "editor")
			original := ada.Create(client.TaskInput{Title: new("dig"), ProjectID: st.Value(garden)})
			ada.rest(201, "POST", taskPath(original.ID)+"/comments", `{"body": "Members only"}`)
			item := bob.onlyItem(bob.listOf(garden))

			bob.must(403, "MOVE", item, "", "Destination", bob.personal+"dig.ics")
			move(bob, bob.personal, item)
			copied := bob.task("dig")
			assert.NotEqual(t, original.ID, copied.ID)
			assert.NotContains(t, string(bob.rest(200, "GET", taskPath(copied.ID)+"/comments", "").Body), "Members only")

			// Both come to one list, where they cannot have the same name or UID.
			bob.change(copied.ID, fmt.Sprintf(`{"projectId": %d}`, garden))
			ada.rest(200, "POST", taskPath(original.ID)+"/restore", "")
			both := ada.items(ada.listOf(garden))
			require.Len(t, both, 2)
			assert.NotEqual(t, both[0], both[1])
			assert.NotContains(t, ada.lines(both[0]), ada.lines(both[1])[4], "the UID")
		})
	}
}

func TestTheMoveMethodTakesATaskToAnotherList(t *testing.T) {
	env, ada := start(t)
	garden := ada.NewProject("Garden")
	item, taken := ada.add(ada.personal, "dig"), ada.add(ada.listOf(garden), "rake")
	id, subtask := ada.task("dig").ID, ada.add(ada.personal, "spade", "RELATED-TO:dig")

	ada.must(412, "MOVE", item, "", "Destination", taken)
	ada.must(412, "MOVE", item, "", "Destination", ada.listOf(garden)+"dig.ics", "If-Match", `"stale"`)
	ada.must(403, "MOVE", item, "", "Destination", "/elsewhere/dig.ics")
	ada.must(201, "MOVE", item, "", "Destination", env.URL+ada.listOf(garden)+"dug.ics")
	assert.Equal(t, &garden, ada.Get(id).ProjectID)
	assert.Contains(t, ada.lines(ada.listOf(garden)+"dug.ics"), "UID:dig")
	ada.must(404, "GET", item, "")
	ada.must(404, "MOVE", item, "", "Destination", taken)
	ada.must(201, "MOVE", subtask, "", "Destination", ada.listOf(garden)+"spade.ics")
	assert.Equal(t, &id, ada.task("spade").ParentID)
}

func TestAnAppThatMissedAMoveMakesNoSecondCopy(t *testing.T) {
	_, ada := start(t)
	garden, item := ada.NewProject("Garden"), ada.add(ada.personal, "dig")
	text, etag := ada.fetch(item)
	ada.change(ada.task("dig").ID, fmt.Sprintf(`{"projectId": %d}`, garden))

	ada.must(412, "PUT", item, text, "If-Match", etag)
	ada.must(409, "PUT", item, text)
	ada.must(204, "DELETE", item, "")
	assert.Equal(t, &garden, ada.task("dig").ProjectID)
}
