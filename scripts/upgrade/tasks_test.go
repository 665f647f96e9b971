//go:build upgrade

package upgrade_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func tasks(t *testing.T, s *site) func(*testing.T) {
	owner, helper := s.register(t, "lister"), s.register(t, "assignee")
	s.admin.patch(t, userPath(owner), object{"role": "premium"})
	project := owner.newProject(t, "Everything")
	owner.invite(t, project, helper, "editor")
	helper.accept(t, project)
	parent := owner.newTask(t, "Parent", object{"projectId": project.id()})
	full := owner.newTask(t, "École 🎒 'quoted' %_\\", object{
		"description": strings.Repeat("長い\r\n", 5000), "status": "in_progress", "priority": "high", "isPublic": true,
		"assignedTo": helper.id, "dueDate": "2031-03-14T09:00:00.123+02:00", "rank": 1<<53 - 1, "labels": []string{"home", "Home", "🏠"},
		"projectId": project.id(), "parentId": parent.id(), "recurrence": "FREQ=WEEKLY;BYDAY=FR", "timeZone": "Europe/Berlin",
	})
	full = owner.patch(t, taskPath(full), object{"status": "on_hold"})

	// Each column repeats at its own pace, so that every sort meets ties and nulls.
	titles := []string{"apple", "Äpfel", "école", "Zebra", "ÉCOLE", "买菜"}
	statuses := []string{"pending", "in_progress", "completed", "on_hold", "cancelled"}
	priorities := []string{"low", "medium", "high"}
	dueDates := []any{nil, "2020-02-29", "2020-02-29T00:00:00Z", "2091-12-31"}
	ranks := []any{nil, 0, -(1<<53 - 1), 7, 7, nil, 1}
	for i := range 14 {
		owner.keepsReading(taskPath(owner.newTask(t, titles[i%len(titles)], object{
			"status": statuses[i%len(statuses)], "priority": priorities[i%len(priorities)], "dueDate": dueDates[i%len(dueDates)],
			"rank": ranks[i%len(ranks)], "isPublic": i%2 == 0, "assignedTo": helper.id, "labels": []string{"all", fmt.Sprint("group ", i%2)},
		})))
	}

	for _, c := range []caller{owner.caller, helper.caller, s.admin.caller, s.visitor} {
		c.keepsReading(taskPath(full), taskPath(parent), fmt.Sprintf("/api/v1/tasks/%d", full.id()), "/api/v1/tasks?limit=5&page=2")
		c.keepsPaging("/api/v2/tasks?limit=6")
	}
	for _, field := range []string{"createdAt", "updatedAt", "title", "priority", "status", "dueDate", "rank"} {
		owner.keepsPaging("/api/v2/tasks?limit=3&sort="+field+":asc", "/api/v2/tasks?limit=3&sort="+field+":desc")
	}
	for _, query := range []string{
		"sort=priority:desc,dueDate,title:desc", "sort=status,rank:desc", "status=pending,completed", "priority=high", "ownerId=me",
		fmt.Sprint("assignedTo=", helper.id), "isPublic=false", "projectId=none", "parentId=none", "rank=7", "title=apple", "q=ecole",
		"label=all&label=group+1", "dueDate=2020-02-29", "dueAfter=2020-01-01&dueBefore=2040-01-01T00:00:00Z", "overdue=true", "total=false",
	} {
		owner.keepsPaging("/api/v2/tasks?limit=2&" + query)
	}
	etag := owner.send(t, 200, "GET", taskPath(full), nil).header.Get("ETag")

	return func(t *testing.T) {
		owner.with("If-None-Match", etag).send(t, 304, "GET", taskPath(full), nil)
		renamed := owner.with("If-Match", etag).patch(t, taskPath(full), object{"title": "Renamed"})
		expected := merge(full, object{"title": "Renamed", "version": full["version"].(float64) + 1, "updatedAt": renamed["updatedAt"]})
		assert.Empty(t, differences("", map[string]any(expected), map[string]any(renamed)), "an edit keeps the other fields")
		owner.with("If-Match", etag).refused(t, 412, "PRECONDITION_FAILED", "DELETE", taskPath(full), nil)
	}
}

func trees(t *testing.T, s *site) func(*testing.T) {
	owner := s.register(t, "trees")
	below := func(parent object, title string) object {
		return owner.newTask(t, title, object{"parentId": parent.id()})
	}
	kept := owner.newTask(t, "Kept")
	keptChild, keptSibling := below(kept, "Child"), below(kept, "Sibling")
	keptGrandchild := below(keptChild, "Grandchild")

	trashed := owner.newTask(t, "Trashed")
	along, earlier := below(trashed, "Went along"), below(trashed, "Went earlier")
	owner.comment(t, along, "Follows its task")
	owner.delete(t, taskPath(earlier))
	owner.delete(t, taskPath(trashed))
	purged := owner.newTask(t, "Purged")
	owner.delete(t, taskPath(purged)+"?permanent=true")

	for _, task := range []object{kept, keptChild, keptSibling, keptGrandchild, trashed, along, earlier, purged} {
		owner.keepsReading(taskPath(task))
	}
	owner.keepsPaging("/api/v2/tasks?trashed=true&limit=1", fmt.Sprint("/api/v2/tasks?limit=1&parentId=", kept.id()))

	return func(t *testing.T) {
		owner.post(t, 200, taskPath(trashed)+"/restore", nil)
		assert.Len(t, owner.get(t, taskPath(along)+"/comments").list("items"), 1)
		owner.send(t, 404, "GET", taskPath(earlier), nil)
		owner.send(t, 404, "POST", taskPath(purged)+"/restore", nil)
		owner.send(t, 400, "PATCH", taskPath(kept), object{"parentId": keptGrandchild.id()})
		owner.delete(t, taskPath(kept))
		owner.send(t, 404, "GET", taskPath(keptGrandchild), nil)
	}
}

func series(t *testing.T, s *site) func(*testing.T) {
	owner := s.register(t, "series")
	// complete returns the successor, if there is one.
	complete := func(t *testing.T, task object) object {
		t.Helper()
		next := owner.patch(t, taskPath(task)+"/status", object{"status": "completed"})["nextTaskId"]
		if next == nil {
			return nil
		}
		return owner.get(t, taskPath(object{"id": next}))
	}
	all := []struct {
		rule, zone, first string
		// rest follows the second occurrence, which the release makes. "" ends the series.
		rest            []string
		done, following object
	}{
		{rule: "FREQ=DAILY;COUNT=4", zone: "UTC", first: "2031-01-01", rest: []string{"2031-01-03", "2031-01-04", ""}},
		{rule: "FREQ=DAILY;COUNT=2", zone: "UTC", first: "2031-01-01", rest: []string{""}},
		{rule: "FREQ=WEEKLY;UNTIL=20310115", zone: "UTC", first: "2031-01-01", rest: []string{"2031-01-15", ""}},
		{rule: "FREQ=MONTHLY", zone: "UTC", first: "2031-01-31", rest: []string{"2031-03-31", "2031-04-30"}},
		{rule: "FREQ=WEEKLY", zone: "Europe/Berlin", first: "2031-03-17T09:00:00+01:00", rest: []string{"2031-03-31T07:00:00.000Z"}},
	}
	for i := range all {
		one := &all[i]
		one.done = owner.newTask(t, one.rule, object{"recurrence": one.rule, "timeZone": one.zone, "dueDate": one.first})
		one.following = complete(t, one.done)
		owner.keepsReading(taskPath(one.done), taskPath(one.following))
	}

	return func(t *testing.T) {
		for _, one := range all {
			owner.patch(t, taskPath(one.done), object{"status": "pending"})
			assert.Equal(t, one.following["id"], complete(t, one.done)["id"], "%s has one successor", one.rule)
			task := one.following
			for _, due := range one.rest {
				task = complete(t, task)
				if !assert.Equal(t, due, task.text("dueDate"), one.rule) {
					break
				}
			}
		}
	}
}
