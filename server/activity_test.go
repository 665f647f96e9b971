package server_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/oapi-codegen/nullable"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

// readActivity follows a history two entries at a time, and checks it against the numbered pages.
func readActivity(t *testing.T, who *st.User, path string) []client.Activity {
	t.Helper()
	page := func(query string) client.ActivityPage {
		return st.Decode[client.ActivityPage](t, st.Call(who.Send("GET", path+"/activity?limit=2&"+query, "")).Is(t, 200))
	}
	var entries []client.Activity
	for number, cursor := 1, new(""); cursor != nil; number++ {
		next := page("cursor=" + *cursor)
		require.Equal(t, next.Items, page(fmt.Sprint("page=", number)).Items)
		entries, cursor = append(entries, next.Items...), next.NextCursor
	}
	require.EqualValues(t, len(entries), *page("").Total)
	return entries
}

// storyOf is a history as lines such as `updated title "a" "b"`, oldest first.
func storyOf(entries []client.Activity) (lines []string) {
	for _, entry := range slices.Backward(entries) {
		line := entry.Action
		for _, change := range entry.Changes {
			line += fmt.Sprintf(" %s %s %s", change.Field, change.From, change.To)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestHistoryHoldsEveryWriteWhicheverWayItCame(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	section := createSection(t, p.owner, p.id, `{"name":"Beds"}`).ID
	task := p.editor.Create(client.TaskInput{
		Title: new("Dig"), ProjectID: st.Value(p.id), SectionID: st.Value(section), Metadata: st.Value(json.RawMessage(`{"a":1,"b":2}`)),
	}).ID
	path := v2TaskPath(task)
	send := func(method, path, body string) { st.Call(p.owner.Send(method, path, body)).Is(t, 200) }

	send("PATCH", path, `{"title":"Dig deep","labels":["soil"],"metadata":{"b":null,"c":1.10}}`)
	send("PATCH", path, `{"title":"Dig deep"}`)
	send("PATCH", fmt.Sprintf("/api/v1/tasks/%d/status", task), `{"status":"completed"}`)
	p.env.Clock.Advance(time.Second)
	edit := client.BatchOperation{Op: "update", ID: &task, Task: &client.TaskPatch{Description: st.Value(strings.Repeat("é", 300))}}
	tryTaskBatch(t, p.owner.Client, "undone", edit, client.BatchOperation{Op: "delete", ID: new(noSuchTaskID)}).Is(t, 404)
	for range 2 {
		tryTaskBatch(t, p.owner.Client, "once", edit, client.BatchOperation{Op: "delete", ID: &task}).Is(t, 200)
	}
	st.Call(p.owner.Send("GET", path+"/activity", "")).Fails(t, 404, "NOT_FOUND")
	send("POST", path+"/restore", "")
	send("PATCH", "/api/v2/labels?name=soil", `{"name":"earth"}`)
	send("DELETE", fmt.Sprint(sectionsPath(p.id), "/", section), "")
	assert.Equal(t, &p.editor.ID, readActivity(t, p.viewer, path)[7].ActorID)
	send("PATCH", path, `{"metadata":{"long":"`+strings.Repeat("x", 300)+`"}}`)
	st.Call(p.editor.DeleteMeWithResponse(t.Context())).Is(t, 200)

	entries := readActivity(t, p.viewer, path)
	assert.Equal(t, []string{
		`created`,
		`updated labels [] ["soil"] metadata {"b":2} {"c":1.10} title "Dig" "Dig deep"`,
		`completed status "pending" "completed"`,
		`updated description null "` + strings.Repeat("é", 255) + `…"`,
		`deleted`,
		`restored`,
		`updated labels ["soil"] ["earth"]`,
		fmt.Sprintf(`updated sectionId %d null`, section),
		`updated metadata {} "{\"long\":\"` + strings.Repeat("x", 246) + `…"`,
		fmt.Sprintf(`updated ownerId %d %d`, p.editor.ID, p.owner.ID),
	}, storyOf(entries))
	assert.Equal(t, []*int64{nil, &p.owner.ID, nil}, []*int64{entries[0].ActorID, entries[1].ActorID, entries[9].ActorID})
	assert.Equal(t, []time.Time{p.env.Clock.Now(), st.Start}, []time.Time{entries[0].CreatedAt, entries[9].CreatedAt})
}

func TestAProjectsHistoryFollowsItsTasksAndEndsWithAge(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	project := fmt.Sprint("/api/v2/projects/", p.id)
	tasksInHistory := func() (ids []int64) {
		for _, entry := range readActivity(t, p.viewer, project) {
			ids = append(ids, entry.TaskID)
		}
		return ids
	}
	comes, leaves, trashed := p.owner.Create(client.TaskInput{IsPublic: new(true)}).ID, p.task(p.owner).ID, p.task(p.owner).ID
	assert.Zero(t, rowsByTable(t, p.env.Database)["activities"], "a create needs no row")
	moveTo := func(id int64, to nullable.Nullable[int64]) {
		tryTaskBatch(t, p.owner.Client, fmt.Sprint(id),
			client.BatchOperation{Op: "update", ID: &id, Task: &client.TaskPatch{Title: new("Renamed")}},
			client.BatchOperation{Op: "update", ID: &id, Task: &client.TaskPatch{ProjectID: to}}).Is(t, 200)
	}
	moveTo(comes, st.Value(p.id))
	moveTo(leaves, st.Null[int64]())
	p.env.Clock.Advance(24 * time.Hour)
	late := p.task(p.owner).ID
	tryTrashTask(t, p.owner.Client, trashed).Is(t, 200)
	assert.Equal(t, []int64{trashed, late, comes, comes, trashed, comes}, tasksInHistory())

	for _, outsider := range []*st.User{p.invitee, p.stranger} {
		st.Call(outsider.ListProjectActivityWithResponse(t.Context(), p.id, nil)).Fails(t, 404, "NOT_FOUND")
		st.Call(outsider.ListTaskActivityWithResponse(t.Context(), comes, nil)).Fails(t, 404, "NOT_FOUND")
	}

	p.env.Another(st.With(func(cfg *server.Config) { cfg.ActivityRetention = time.Hour }))
	require.Eventually(t, func() bool { return rowsByTable(t, p.env.Database)["activities"] == 1 }, 30*time.Second, 20*time.Millisecond)
	p.env.Clock.Advance(364 * 24 * time.Hour)
	assert.Equal(t, []int64{trashed, late}, tasksInHistory())
	p.env.Clock.Advance(24 * time.Hour)
	assert.Empty(t, tasksInHistory())
}
