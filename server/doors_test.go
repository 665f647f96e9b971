package server_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// outcome is what a write leaves behind, as a viewer of the project sees it. Lines are joined by "; ".
type outcome struct {
	// refusal is the status of the reply, and 0 for a success.
	refusal              int
	feed, history, hooks string
}

func createdOutcome(feed ...string) outcome {
	var history, hooks []string
	for _, line := range feed {
		title, _, _ := strings.Cut(line, " ")
		history, hooks = append(history, title+" created"), append(hooks, title+" task.created")
	}
	return outcome{0, strings.Join(feed, "; "), strings.Join(history, "; "), strings.Join(hooks, "; ")}
}

var (
	dig        = draft{title: "Dig"}
	water      = draft{title: "Water", due: "2027-03-01", rule: "FREQ=WEEKLY"}
	watered    = draft{title: "Water", due: "2027-03-01", rule: "FREQ=WEEKLY", status: "completed"}
	sixLevels  = []draft{{title: "A"}, {title: "B"}, {title: "C"}, {title: "D"}, {title: "E"}, {title: "F"}}
	fiveLevels = []string{"A", "B below A", "C below B", "D below C", "E below D"}
)

// doorCases each have a project of their own, in which the owner has first made present through the same door.
var doorCases = []struct {
	name string
	// by is the editor unless it is given.
	by       string
	archived bool
	present  []draft

	// The write is one of these. The last two are of the first task that is present.
	create []draft
	update *draft
	remove bool

	want outcome
	// imported is set where an import, which refuses no single task, makes it fit the rule instead.
	imported outcome
}{
	{name: "create", create: []draft{{title: "Dig", priority: "low", due: "2027-03-01"}}, want: createdOutcome("Dig low 2027-03-01")},
	{name: "create a subtask", create: sixLevels[:2], want: createdOutcome(fiveLevels[:2]...)},
	{name: "create a series", create: []draft{water}, want: createdOutcome("Water 2027-03-01 FREQ=WEEKLY")},
	{name: "create as a viewer", by: "viewer", create: []draft{dig}, want: outcome{refusal: 403}},
	{name: "create as a stranger", by: "stranger", create: []draft{dig}, want: outcome{refusal: 404}},
	{name: "create as an invitee", by: "invitee", create: []draft{dig}, want: outcome{refusal: 404}},
	{name: "create in an archive", archived: true, create: []draft{dig}, want: outcome{refusal: 403}},
	{name: "create high as premium", by: "premium", create: []draft{{title: "Dig", priority: "high"}}, want: createdOutcome("Dig high")},
	{name: "create high", create: []draft{{title: "Dig", priority: "high"}}, want: outcome{refusal: 403}, imported: createdOutcome("Dig")},
	{
		name: "create a long title", create: []draft{{title: strings.Repeat("x", 256)}},
		want: outcome{refusal: 400}, imported: createdOutcome(strings.Repeat("x", 255)),
	},
	{
		name: "create six levels", create: sixLevels,
		want:     func() outcome { o := createdOutcome(fiveLevels...); o.refusal = 400; return o }(),
		imported: createdOutcome(append(fiveLevels, "F below D")...),
	},
	{
		name: "create a finished series", create: []draft{watered},
		want: outcome{
			0, "Water 2027-03-08 FREQ=WEEKLY; Water completed 2027-03-01 FREQ=WEEKLY",
			"Water created; Water created", "Water task.created; Water task.created; Water task.updated",
		},
		imported: createdOutcome("Water completed 2027-03-01 FREQ=WEEKLY"),
	},

	{
		name: "rename", present: []draft{dig}, update: &draft{title: "Hoe", priority: "low"},
		want: outcome{0, "Hoe low", `Hoe updated priority "medium" "low" title "Dig" "Hoe"`, "Hoe task.updated"},
	},
	{
		name: "complete a series", present: []draft{water}, update: &watered,
		want: outcome{
			0, "Water 2027-03-08 FREQ=WEEKLY; Water completed 2027-03-01 FREQ=WEEKLY",
			`Water completed status "pending" "completed"; Water created`, "Water task.completed; Water task.created; Water task.updated",
		},
	},
	{name: "raise to high", present: []draft{dig}, update: &draft{title: "Dig", priority: "high"}, want: outcome{refusal: 403}},
	{name: "update as a viewer", by: "viewer", present: []draft{dig}, update: &draft{title: "Hoe"}, want: outcome{refusal: 403}},
	{name: "update as a stranger", by: "stranger", present: []draft{dig}, update: &draft{title: "Hoe"}, want: outcome{refusal: 404}},
	{name: "update in an archive", archived: true, present: []draft{dig}, update: &draft{title: "Hoe"}, want: outcome{refusal: 403}},

	{name: "delete", present: sixLevels[:2], remove: true, want: outcome{0, "A gone; B gone", "A deleted; B deleted", "A task.deleted; B task.deleted"}},
	{name: "delete as a viewer", by: "viewer", present: []draft{dig}, remove: true, want: outcome{refusal: 403}},
	{name: "delete in an archive", archived: true, present: []draft{dig}, remove: true, want: outcome{refusal: 403}},
}

func TestEveryDoorKeepsTheSameRulesAndLeavesTheSameTraces(t *testing.T) {
	t.Parallel()
	for name, open := range doors {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			crew, door := newProjectCrew(t), open(t)
			premium, watcher := crew.env.UserWithRole("premium", "premium"), newWatcher(t, crew.viewer)
			writers := map[string]*st.User{"": crew.editor, "premium": premium, "viewer": crew.viewer, "stranger": crew.stranger, "invitee": crew.invitee}
			for _, c := range doorCases {
				if c.create == nil && door.update == nil {
					continue
				}
				crew.id = crew.owner.NewProject(c.name)
				crew.owner.Share(crew.id, crew.viewer, "viewer")
				crew.owner.Share(crew.id, crew.editor, "editor")
				crew.owner.Share(crew.id, premium, "editor")
				crew.invite(t, crew.owner, client.Invitation{UserID: &crew.invitee.ID, Role: "editor"}).Is(t, http.StatusCreated)
				var first client.Task
				if c.present != nil {
					require.Less(t, door.create(crew.owner, crew.id, c.present...), http.StatusBadRequest, c.name)
					first = queryTasks(t, crew.owner.Client, fmt.Sprint("parentId=none&projectId=", crew.id)).Items[0]
				}
				crew.update(t, crew.owner, client.ProjectPatch{Archived: &c.archived}).Is(t, http.StatusOK)

				writer := writers[c.by]
				got := watcher.watch(t, crew.id, writer, func() int {
					switch {
					case c.update != nil:
						return door.update(writer, &first, *c.update)
					case c.remove:
						return door.remove(writer, &first)
					}
					return door.create(writer, crew.id, c.create...)
				})
				want := c.want
				if name == importDoor {
					want = cmp.Or(c.imported, want)
				}
				assert.Equal(t, want.sorted(), got.sorted(), c.name)
			}
		})
	}
}

// sorted leaves out the order, which webhooks do not keep.
func (o outcome) sorted() outcome {
	for _, lines := range []*string{&o.feed, &o.history, &o.hooks} {
		*lines = strings.Join(slices.Sorted(strings.SplitSeq(*lines, "; ")), "; ")
	}
	return o
}

// watcher follows one user's feed and webhook.
type watcher struct {
	*replica
	hook   *hookReceiver
	titles map[int64]string
}

func newWatcher(t *testing.T, u *st.User) *watcher {
	return &watcher{replica: newReplicaOf(u, "task"), hook: newHookReceiver(t, u, nil, hookEvents...), titles: map[int64]string{}}
}

func (w *watcher) watch(t *testing.T, project int64, writer *st.User, write func() int) (o outcome) {
	readHistory := func() []client.Activity { return readActivity(t, w.user, fmt.Sprint("/api/v2/projects/", project)) }
	w.readFeed(t)
	oldHistory, oldHooks := len(readHistory()), len(w.hook.summary(t))
	if status := write(); status >= http.StatusBadRequest {
		o.refusal = status
	}

	feed, entries := w.readFeed(t), readHistory()
	var history, hooks []string
	for _, entry := range entries[:len(entries)-oldHistory] {
		assert.Equal(t, &writer.ID, entry.ActorID)
		history = append(history, w.titles[entry.TaskID]+" "+storyOf([]client.Activity{entry})[0])
	}
	w.hook.await(t, hookDelivered)
	for _, call := range w.hook.received()[oldHooks:] {
		var task client.Task
		require.NoError(t, json.Unmarshal(call.Data, &task))
		hooks = append(hooks, task.Title+" "+call.Type)
	}
	o.feed, o.history, o.hooks = strings.Join(feed, "; "), strings.Join(history, "; "), strings.Join(hooks, "; ")
	return o
}

// readFeed describes each change by the task's title and whatever differs from a new one.
func (w *watcher) readFeed(t *testing.T) (lines []string) {
	for _, change := range w.catchUp(t, 100) {
		if change.Deleted {
			lines = append(lines, w.titles[change.ID]+" gone")
			continue
		}
		var task client.Task
		require.NoError(t, json.Unmarshal(change.Data, &task))
		w.titles[task.ID] = task.Title
		words := []string{task.Title, string(task.Status), string(task.Priority), *cmp.Or(task.DueDate, new("")), *cmp.Or(task.Recurrence, new(""))}
		if task.ParentID != nil {
			words = append(words, "below", w.titles[*task.ParentID])
		}
		lines = append(lines, strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" || word == "pending" || word == "medium" }), " "))
	}
	return lines
}
