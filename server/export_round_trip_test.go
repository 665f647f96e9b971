package server_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

var roundTripSeeds = flag.Uint64("export.seeds", 2, "how many random accounts to export and import")

// holdings has the fields of each object in a feed, under a name that is the same in any account.
// It is read from the feed, so that what an export leaves out is missed.
type holdings map[string]map[string]string

// leftBehind are the fields that an import gives anew.
var leftBehind = []string{
	"id", "version", "ownerId", "authorId", "uploaderId", "project.updatedAt", "section.createdAt", "section.updatedAt", "reminder.createdAt", "nextAt",
}

var kindByReference = map[string]string{"projectId": "project", "sectionId": "section", "parentId": "task", "nextTaskId": "task", "taskId": "task"}

func holdingsOf(t *testing.T, u *st.User, kinds ...string) (held holdings, taskIDs map[string]int64) {
	t.Helper()
	feed := newReplicaOf(u, kinds...)
	objects := map[feedKey]map[string]json.RawMessage{}
	for _, change := range feed.catchUp(t, 1000) {
		var object map[string]json.RawMessage
		require.NoError(t, json.Unmarshal(change.Data, &object))
		objects[feedKey{change.Type, change.ID}] = object
	}
	var nameOf func(kind string, reference json.RawMessage) string
	nameOf = func(kind string, reference json.RawMessage) string {
		id, _ := strconv.ParseInt(string(reference), 10, 64) // null names nothing
		object := objects[feedKey{kind, id}]
		if object == nil || kind != "task" {
			return string(object["name"])
		}
		// Successors and the copies of subtasks share their titles.
		return fmt.Sprintf("task %s %s %s below %s", object["title"], object["createdAt"], object["dueDate"], nameOf(kind, object["parentId"]))
	}
	held, taskIDs = holdings{}, map[string]int64{}
	for key, object := range objects {
		fields := map[string]string{}
		for field, value := range object {
			if kind := kindByReference[field]; kind != "" {
				fields[field] = nameOf(kind, value)
			} else if !slices.Contains(leftBehind, field) && !slices.Contains(leftBehind, key.Type+"."+field) {
				fields[field] = string(value)
			}
		}
		name := nameOf(key.Type, object["id"])
		if key.Type == "task" {
			taskIDs[name] = key.ID
		} else {
			name = fmt.Sprint(key.Type, fields)
		}
		held[name] = fields
	}
	return held, taskIDs
}

func requireSameHoldings(t *testing.T, want, got holdings) {
	t.Helper()
	require.Equal(t, slices.Sorted(maps.Keys(want)), slices.Sorted(maps.Keys(got)))
	for name := range want {
		require.Equal(t, want[name], got[name], name)
	}
}

// importedCopy imports an export into an empty account in another time zone.
func (a *randomAccount) importedCopy(format string) *st.User {
	user := a.env.UserWithRole(format, "premium")
	setZoneOfTaskOwner(a.t, user, "Pacific/Auckland")
	a.env.Clock.Advance(time.Second)
	result := user.Import("export", []byte(exported(a.t, a.user, "format="+format)), nil)
	for _, warning := range result.Warnings {
		assert.Regexp(a.t, "(Attachments|The notifications) were left out", warning.Message)
	}
	return user
}

func eachRandomAccount(t *testing.T, check func(*testing.T, *randomAccount)) {
	for seed := range *roundTripSeeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			check(t, newRandomAccount(t, seed))
		})
	}
}

func TestAnExportImportedIntoAnEmptyAccountGivesTheSame(t *testing.T) {
	t.Parallel()
	eachRandomAccount(t, func(t *testing.T, a *randomAccount) {
		kinds := []string{"project", "section", "task", "label", "comment", "reminder"}
		fromJSON, fromZip := a.importedCopy("json"), a.importedCopy("zip")
		same := func(other *st.User, kinds ...string) {
			t.Helper()
			want, _ := holdingsOf(t, a.user, kinds...)
			got, _ := holdingsOf(t, other, kinds...)
			requireSameHoldings(t, want, got)
		}
		same(fromJSON, kinds...)
		same(fromZip, append(kinds, "attachment")...)

		// Where a task stands in its series shows only in how that goes on.
		for range 3 {
			a.env.Clock.Advance(time.Hour)
			completeRepeatingTasks(t, a.user)
			completeRepeatingTasks(t, fromJSON)
			same(fromJSON, kinds...)
		}
	})
}

func completeRepeatingTasks(t *testing.T, u *st.User) {
	held, ids := holdingsOf(t, u, "task")
	for _, name := range slices.Sorted(maps.Keys(ids)) {
		if task := held[name]; task["recurrence"] != "null" && task["status"] != `"completed"` {
			u.TryPatch(ids[name], client.TaskPatch{Status: completeTaskPatch.Status}) // an archived project refuses, in both accounts
		}
	}
}

func TestOurCSVIsReadBackUnchanged(t *testing.T) {
	t.Parallel()
	eachRandomAccount(t, func(t *testing.T, a *randomAccount) {
		tasksOf := func(u *st.User) holdings {
			held, _ := holdingsOf(t, u, "project", "section", "task")
			maps.DeleteFunc(held, func(name string, _ map[string]string) bool { return !strings.HasPrefix(name, "task ") })
			for _, task := range held {
				delete(task, "nextTaskId") // these two have no column
				delete(task, "postponedFrom")
			}
			return held
		}
		requireSameHoldings(t, tasksOf(a.user), tasksOf(a.importedCopy("csv")))
	})
}

func TestOurZipIsCheckedAgainstTheQuotaAndForDamageBeforeAnyWrite(t *testing.T) {
	t.Parallel()
	env := st.New(t, withAttachmentLimits(1<<20, 1<<20))
	ada, bob := env.User("ada"), env.User("bob")
	content := st.RandomBytes(600_000)
	ada.Attach(ada.Create(client.TaskInput{}).ID, "scan.jpg", content)
	file := []byte(exported(t, ada, "format=zip"))
	ada.TryImport("export", file, nil).Fails(t, 409, "LIMIT_REACHED")

	file[len(file)/2] ^= 1
	assert.Contains(t, bob.TryImport("export", file, nil).Fails(t, 400, "VALIDATION_ERROR").Message, "scan.jpg: the zip is damaged")
	assert.Empty(t, queryTaskTitles(t, bob.Client, ""))
}

func TestWhatOnlyACalendarAppKnowsMovesToo(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	item := calendarOf("UID:from-the-app", "SUMMARY:Shop", "PRIORITY:7", "LOCATION:Market")
	st.Call(calendarApp(t, ada).Send("PUT", fmt.Sprintf("/dav/lists/%d/personal/shop.ics", ada.ID), item)).Is(t, 201)
	assert.Contains(t, exported(t, ada, "format=ics"), "UID:from-the-app\r\n")

	file := exported(t, ada, "")
	assert.Empty(t, importText(bob, file).Warnings)
	assert.Regexp(t, `(?s)PRIORITY:7\r\n.*LOCATION:Market\r\n`, exported(t, bob, "format=ics"))
	assert.Contains(t, importWarnings(importText(env.User("eve"), strings.ReplaceAll(file, "VTODO", "VEVENT"))), "cannot be read, and was left out")
}
