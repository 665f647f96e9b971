//go:build upgrade

package upgrade_test

import (
	"bufio"
	"fmt"
	"maps"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// replica is a sync client: its copy, by type and id, and its cursor.
type replica struct {
	objects map[string]any
	cursor  string
}

// step returns the replica after one more page. It skips the types that the release's client did not know.
func (r replica) step(t *testing.T, u user, limit int, known func(kind string) bool) (next replica, hasMore bool) {
	t.Helper()
	path := fmt.Sprint("/api/v2/sync?limit=", limit)
	if r.cursor != "" {
		path += "&cursor=" + url.QueryEscape(r.cursor)
	}
	page := u.get(t, path)
	next = replica{map[string]any{}, page.text("cursor")}
	maps.Copy(next.objects, r.objects)
	for _, change := range page.list("changes") {
		key := fmt.Sprint(change["type"], " ", change.id())
		if change["deleted"] == true {
			delete(next.objects, key)
		} else if known(change.text("type")) {
			next.objects[key] = change["data"]
		}
	}
	return next, page["hasMore"] == true
}

// feed stops a client after each single change, in the snapshot and beyond it.
// After the upgrade, every one of them must catch up to the same copy.
func feed(t *testing.T, s *site) func(*testing.T) {
	owner, colleague := s.register(t, "syncing"), s.register(t, "colleague")
	shared := colleague.newProject(t, "Shared")
	colleague.invite(t, shared, owner, "editor")
	owner.accept(t, shared)
	owner.newProject(t, "Own")
	edited, trashed, deletedLater := owner.newTask(t, "To edit"), owner.newTask(t, "To trash"), owner.newTask(t, "To delete later")
	assigned := colleague.newTask(t, "Assigned", object{"assignedTo": owner.id})
	inProject := colleague.newTask(t, "In the project", object{"projectId": shared.id()})
	owner.comment(t, trashed, "Goes with its task")
	colleague.comment(t, inProject, "Stays")

	kinds := map[string]bool{}
	var stopped []replica
	stopAtEachChange := func(r replica) replica {
		for more := true; more; {
			r, more = r.step(t, owner, 1, func(kind string) bool { kinds[kind] = true; return true })
			stopped = append(stopped, r)
		}
		return r
	}
	afterSnapshot := stopAtEachChange(replica{})
	require.Len(t, afterSnapshot.objects, 9)
	owner.patch(t, taskPath(edited), object{"title": "Edited"})
	owner.delete(t, taskPath(trashed))
	colleague.patch(t, taskPath(assigned), object{"assignedTo": nil})
	colleague.comment(t, inProject, "New")
	caughtUp := stopAtEachChange(afterSnapshot)

	return func(t *testing.T) {
		owner.delete(t, taskPath(deletedLater))
		added := owner.newTask(t, "After the upgrade")
		expected := maps.Clone(caughtUp.objects)
		delete(expected, fmt.Sprint("task ", deletedLater.id()))
		expected[fmt.Sprint("task ", added.id())] = map[string]any(added)

		for i, r := range append(stopped, replica{}) {
			for more := true; more; {
				r, more = r.step(t, owner, 4, func(kind string) bool { return kinds[kind] })
			}
			assert.Len(t, r.objects, len(expected), "client %d", i)
			assert.Empty(t, differences("", expected, r.objects), "client %d", i)
		}

		response := owner.with("Last-Event-ID", caughtUp.cursor).open(t, "GET", "/api/v2/events", nil)
		defer response.Body.Close()
		require.Equal(t, 200, response.StatusCode)
		// A stream that began anew would never mention the deleted task.
		for lines := bufio.NewScanner(response.Body); lines.Scan(); {
			if data, ok := strings.CutPrefix(lines.Text(), "data: "); ok {
				if change := decode[object](t, []byte(data)); change["type"] == "task" && change.id() == deletedLater.id() {
					assert.Equal(t, true, change["deleted"])
					return
				}
			}
		}
		assert.Fail(t, "the stream did not resume at the release's cursor")
	}
}
