package server_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// randomAccount is filled through the API with all that an export should keep.
type randomAccount struct {
	*rand.Rand
	t    *testing.T
	env  *st.Env
	user *st.User

	made     int
	projects []int64
	sections map[int64][]int64
	tasks    []client.Task
}

type jsonObject = map[string]any

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// awkwardText has what formats escape, and what importers take for something else.
var awkwardText = []string{
	"=SUM(A1)", "+1", "-", "@ada", "'", "'=", `"`, `""`, ",", ";", "|", " ", "  ", "\t", `\n`, "x ", "(A)", "n/a", "null", "007", "1e3", "[]", "---",
	"Total", "école", "e\u0301", "👩‍👩‍👧", "予定", "\u00a0", "\ufeff", "\u2028", "<b>&amp;", "\x1b[31m", "end",
}

func (a *randomAccount) text(extra ...string) string {
	var text strings.Builder
	for range 1 + a.IntN(4) {
		text.WriteString(oneOf(a.Rand, append(extra, awkwardText...)...))
	}
	return text.String()
}

// name is unique, so that objects can be matched across accounts.
func (a *randomAccount) name() string {
	a.made++
	return fmt.Sprint(a.text(), a.made, "#", a.text())
}

func (a *randomAccount) paragraphs() string { return a.text("\n", "\r\n", "\r", "\n\n") }

func (a *randomAccount) date() string {
	day := time.Date(2027, time.January, 31, 0, 0, 0, 0, time.UTC).AddDate(0, 0, oneOf(a.Rand, 0, 0, 55, a.IntN(400)-60))
	return day.Format(time.DateOnly) + oneOf(a.Rand, "", "", "T00:00:00Z", "T01:30:00.250Z", "T23:30:00-08:00")
}

func (a *randomAccount) metadata() json.RawMessage {
	return json.RawMessage(oneOf(a.Rand, `{"n":1.10,"big":12345678901234567890}`, `{"a":{"z":[null,"<\u00e9>"],"b":"=1"}}`, `{"":" "}`))
}

// some keeps each field by chance.
func (a *randomAccount) some(fields jsonObject, always jsonObject) jsonObject {
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if a.IntN(2) == 0 {
			always[name] = fields[name]
		}
	}
	return always
}

// send moves the clock on, and returns the reply unless the rules refuse what chance has put together.
func (a *randomAccount) send(method, path string, body jsonObject) (reply client.Task, accepted bool) {
	a.env.Clock.Advance(time.Duration(1+a.IntN(1e7)) * time.Millisecond)
	var encoded []byte
	if body != nil {
		encoded, _ = json.Marshal(body)
	}
	raw, err := a.user.WithHeader("Idempotency-Key", fmt.Sprint(a.Uint64())).Send(method, path, string(encoded))
	require.NoError(a.t, err)
	if raw.StatusCode() >= http.StatusBadRequest {
		return reply, false
	}
	return st.Decode[client.Task](a.t, raw), true
}

func newRandomAccount(t *testing.T, seed uint64) *randomAccount {
	env := st.New(t)
	a := &randomAccount{Rand: rand.New(rand.NewPCG(seed, 0)), t: t, env: env, user: env.UserWithRole("ada", "premium"), sections: map[int64][]int64{}}
	setZoneOfTaskOwner(t, a.user, "America/Los_Angeles")
	for range 3 {
		a.addProject()
	}
	for len(a.tasks) < 24 {
		a.addTask()
	}
	for _, rule := range randomRules {
		a.addSeriesUnderWay(rule)
	}
	for range 70 {
		a.useTask(oneOf(a.Rand, a.tasks...))
	}
	a.send("PATCH", fmt.Sprint("/api/v2/projects/", a.projects[0]), jsonObject{"archived": true})
	return a
}

func (a *randomAccount) addProject() {
	project, accepted := a.send("POST", "/api/v2/projects",
		a.some(jsonObject{"description": a.paragraphs(), "color": "#2F855a", "metadata": a.metadata()}, jsonObject{"name": a.name()}))
	require.True(a.t, accepted)
	a.projects = append(a.projects, project.ID)
	for range 1 + a.IntN(3) {
		section, accepted := a.send("POST", sectionsPath(project.ID), a.some(jsonObject{"rank": a.IntN(5) - 2}, jsonObject{"name": a.name()}))
		require.True(a.t, accepted)
		a.sections[project.ID] = append(a.sections[project.ID], section.ID)
	}
}

var randomRules = []string{
	"FREQ=MONTHLY", "FREQ=DAILY;COUNT=3", "RRULE:FREQ=WEEKLY;BYDAY=MO,TH", "freq=yearly",
	"FREQ=WEEKLY;INTERVAL=2;UNTIL=20270501", "FREQ=MONTHLY;BYDAY=-1FR", "FREQ=DAILY;UNTIL=20270601T120000Z",
}

func (a *randomAccount) addTask() {
	project := oneOf(a.Rand, a.projects...)
	body := a.some(jsonObject{
		"description": a.paragraphs(), "labels": []string{a.text(), oneOf(a.Rand, "home", "Home", "a  b", a.text())}, "metadata": a.metadata(),
		"status": oneOf(a.Rand, "in_progress", "completed", "on_hold", "cancelled"), "priority": oneOf(a.Rand, "low", "high"), "isPublic": true,
		"rank": oneOf[int64](a.Rand, 0, -7, 1<<53-1), "startDate": a.date(), "dueDate": a.date(), "timeZone": oneOf(a.Rand, "Europe/Berlin", "UTC", "US/Eastern"),
		"repeatFrom": oneOf(a.Rand, "today", "completion"), "repeatSubtasks": true, "projectId": project,
	}, jsonObject{"title": a.name()})
	if body["projectId"] != nil && a.IntN(2) == 0 {
		body["sectionId"] = oneOf(a.Rand, a.sections[project]...)
	}
	if a.IntN(2) == 0 {
		body["dueDate"], body["recurrence"] = a.date(), oneOf(a.Rand, randomRules...)
	}
	if task, accepted := a.send("POST", "/api/v2/tasks", body); accepted {
		a.tasks = append(a.tasks, task)
	}
}

// addSeriesUnderWay starts on a day that February lacks, so that the second task alone does not tell the third.
func (a *randomAccount) addSeriesUnderWay(rule string) {
	first, accepted := a.send("POST", "/api/v2/tasks", jsonObject{"title": a.name(), "dueDate": "2027-01-31", "recurrence": rule})
	require.True(a.t, accepted, rule)
	first, _ = a.send("PATCH", v2TaskPath(first.ID), jsonObject{"status": "completed"})
	if a.IntN(2) == 0 {
		a.send("POST", v2TaskPath(*first.NextTaskID)+"/postpone", jsonObject{"dueDate": a.date()})
	}
}

func (a *randomAccount) useTask(task client.Task) {
	path := v2TaskPath(task.ID)
	switch a.IntN(10) {
	case 0, 1:
		if done, _ := a.send("PATCH", path, jsonObject{"status": oneOf(a.Rand, "completed", "completed", "pending")}); done.NextTaskID != nil {
			a.tasks = append(a.tasks, *a.user.Get(*done.NextTaskID))
		}
	case 2:
		a.send("POST", path+"/postpone", jsonObject{"dueDate": a.date()})
	case 3:
		a.send("POST", path+"/skip", nil)
	case 4, 5:
		parent := oneOf(a.Rand, a.tasks...)
		a.send("PATCH", path, jsonObject{"parentId": parent.ID, "projectId": parent.ProjectID})
	case 6:
		if comment, accepted := a.send("POST", path+"/comments", jsonObject{"body": a.paragraphs()}); accepted && a.IntN(2) == 0 {
			a.send("PATCH", fmt.Sprint(path, "/comments/", comment.ID), jsonObject{"body": a.name()})
		}
	case 7:
		a.send("POST", path+"/reminders", oneOf(a.Rand, jsonObject{"minutesBefore": a.IntN(2) * 90}, jsonObject{"at": fmt.Sprint(2026+a.IntN(3), "-01-01T09:00:00.500Z")}))
	case 8:
		a.user.Attach(task.ID, oneOf(a.Rand, "taskwell.json", "予定?.txt", ".DS_Store"), []byte(a.name()))
	case 9:
		for _, label := range task.Labels {
			tryPatchLabel(a.user, label, fmt.Sprintf(`{"color": "#%06X"}`, a.IntN(1<<24))).Is(a.t, http.StatusOK)
		}
	}
}
