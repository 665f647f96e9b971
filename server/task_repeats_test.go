package server_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func trySkipTask(c *st.Client, id int64) st.Result[*st.Raw] {
	return st.Call(c.Send(http.MethodPost, v2TaskPath(id)+"/skip", ""))
}

func tryPostponeTask(c *st.Client, id int64, due string) st.Result[*st.Raw] {
	return st.Call(c.Send(http.MethodPost, v2TaskPath(id)+"/postpone", `{"dueDate":"`+due+`"}`))
}

// datesOfTask is "due" or "start..due", with instants as a clock in Berlin shows them.
func datesOfTask(t *testing.T, task *client.Task) string {
	t.Helper()
	berlin, err := time.LoadLocation("Europe/Berlin")
	require.NoError(t, err)
	var dates []string
	for _, date := range []*string{task.StartDate, task.DueDate} {
		if date == nil {
			continue
		}
		dates = append(dates, *date)
		if at, err := time.Parse(time.RFC3339, *date); err == nil {
			dates[len(dates)-1] = at.In(berlin).Format("2006-01-02 15:04")
		}
	}
	return strings.Join(dates, "..")
}

// repeatCase is a task in Berlin and what is done to it. A step is "done", "skip",
// "postpone DATE" or a patch, then " = " and the dates of the series' latest task, or "ends".
type repeatCase struct {
	name, rule, start, due string
	from                   client.RepeatFrom
	steps                  []string
}

func (tc repeatCase) run(t *testing.T, user *st.User) {
	in := client.TaskInput{DueDate: st.Value(tc.due), Recurrence: st.Value(tc.rule), TimeZone: st.Value("Europe/Berlin")}
	if tc.from != "" {
		in.RepeatFrom = &tc.from
	}
	if tc.start != "" {
		in.StartDate = st.Value(tc.start)
	}
	id := user.Create(in).ID
	for _, step := range tc.steps {
		// Sending the task back whole must change nothing.
		st.Call(user.Send(http.MethodPut, v2TaskPath(id), string(user.TryGet(id).Is(t, 200).Body))).Is(t, 200)

		action, want, _ := strings.Cut(step, " = ")
		switch due, postpones := strings.CutPrefix(action, "postpone "); {
		case postpones:
			tryPostponeTask(user.Client, id, due).Is(t, 200)
		case action == "skip" && want == "ends":
			trySkipTask(user.Client, id).Fails(t, 409, "NO_NEXT_OCCURRENCE")
			continue
		case action == "skip":
			trySkipTask(user.Client, id).Is(t, 200)
		case action == "done" && want == "ends":
			require.Nil(t, user.Patch(id, completeTaskPatch).NextTaskID)
			continue
		case action == "done":
			next := user.Patch(id, completeTaskPatch).NextTaskID
			require.NotNil(t, next, step)
			id = *next
		default:
			st.Call(user.Send(http.MethodPatch, v2TaskPath(id), action)).Is(t, 200)
		}
		require.Equal(t, want, datesOfTask(t, user.Get(id)), step)
	}
}

// Today is Friday, 15 January 2027. Berlin's clocks go forward on 28 March.
var repeatCases = []repeatCase{
	{name: "schedule stays behind", rule: "FREQ=DAILY", due: "2027-01-10", steps: []string{"done = 2027-01-11", "skip = 2027-01-12"}},
	{name: "today catches up", rule: "FREQ=DAILY", due: "2027-01-10", from: "today", steps: []string{"done = 2027-01-16", "done = 2027-01-17"}},
	{name: "today leaves out this evening", rule: "FREQ=DAILY", due: "2027-01-10T20:00+01", from: "today", steps: []string{"skip = 2027-01-16 20:00"}},
	{name: "today keeps the rhythm", rule: "FREQ=MONTHLY", due: "2026-10-31", from: "today", steps: []string{"done = 2027-01-31", "done = 2027-02-28", "done = 2027-03-31"}},
	{name: "missed days use up COUNT", rule: "FREQ=DAILY;COUNT=7", due: "2027-01-10", from: "today", steps: []string{"done = 2027-01-16", "skip = ends", "done = ends"}},
	{name: "COUNT ran out before today", rule: "FREQ=DAILY;COUNT=6", due: "2027-01-10", from: "today", steps: []string{"done = ends"}},
	{name: "UNTIL ran out before today", rule: "FREQ=DAILY;UNTIL=20270115", due: "2027-01-10", from: "today", steps: []string{"done = ends"}},

	{name: "completion, late", rule: "FREQ=DAILY;INTERVAL=3", due: "2027-01-02T07:00+01", from: "completion", steps: []string{"done = 2027-01-18 07:00"}},
	{name: "completion, early and in winter", rule: "FREQ=WEEKLY", due: "2027-07-05T09:00+02", from: "completion", steps: []string{"done = 2027-01-22 09:00"}},
	{name: "completion on named days", rule: "FREQ=WEEKLY;BYDAY=MO", due: "2027-01-04", from: "completion", steps: []string{"done = 2027-01-18"}},
	{name: "completion on a day that never fits", rule: "FREQ=DAILY;INTERVAL=7;BYDAY=MO", due: "2027-01-04", from: "completion", steps: []string{"done = 2027-01-18"}},
	{name: "completion counts tasks", rule: "FREQ=DAILY;COUNT=2", due: "2027-01-01", from: "completion", steps: []string{"done = 2027-01-16", "done = ends"}},
	{name: "completion past UNTIL", rule: "FREQ=WEEKLY;UNTIL=20270121", due: "2027-01-01", from: "completion", steps: []string{"done = ends"}},
	{name: "completion, skipped late", rule: "FREQ=WEEKLY", due: "2027-01-04", from: "completion", steps: []string{"skip = 2027-01-22", "skip = 2027-01-29"}},
	{name: "completion, skipped early", rule: "FREQ=MONTHLY", due: "2027-01-31", from: "completion", steps: []string{"skip = 2027-02-28", "skip = 2027-03-31"}},
	{name: "completion, postponed", rule: "FREQ=WEEKLY", due: "2027-01-11T09:00+01", from: "completion", steps: []string{"postpone 2027-01-14 = 2027-01-14", "done = 2027-01-22 09:00"}},

	{name: "a skip uses up COUNT", rule: "FREQ=DAILY;COUNT=2", due: "2027-03-01", steps: []string{"skip = 2027-03-02", "skip = ends"}},
	{name: "start keeps its days", rule: "FREQ=MONTHLY", start: "2027-01-28", due: "2027-01-31", steps: []string{"done = 2027-02-25..2027-02-28", "skip = 2027-03-28..2027-03-31"}},
	{name: "start keeps its time", rule: "FREQ=WEEKLY", start: "2027-03-20T08:00+01", due: "2027-03-22T09:00+01", steps: []string{
		"done = 2027-03-27 08:00..2027-03-29 09:00", "done = 2027-04-03 08:00..2027-04-05 09:00",
	}},
	{name: "due in the skipped hour", rule: "FREQ=DAILY", start: "2027-03-27T01:00+01", due: "2027-03-27T02:30+01", steps: []string{
		"skip = 2027-03-28 01:00..2027-03-28 03:30", "done = 2027-03-29 01:00..2027-03-29 02:30",
	}},
	{name: "start at the end of time", rule: "FREQ=WEEKLY", start: "9999-12-30", due: "2027-03-01", steps: []string{"done = 9999-12-31..2027-03-08"}},

	{name: "postponed", rule: "FREQ=WEEKLY", start: "2027-02-27", due: "2027-03-01", steps: []string{
		"postpone 2027-03-03 = 2027-03-01..2027-03-03", "done = 2027-03-06..2027-03-08",
	}},
	{name: "postponed again and again", rule: "FREQ=WEEKLY", start: "2027-03-01T08:00+01", due: "2027-03-01T09:00+01", steps: []string{
		"postpone 2027-03-03T15:00+01 = 2027-03-03 14:00..2027-03-03 15:00", "postpone 2027-03-04 = 2027-03-04 08:00..2027-03-04",
		"done = 2027-03-08 08:00..2027-03-08 09:00",
	}},
	{name: "a day postponed to an instant", rule: "FREQ=DAILY", due: "2027-03-01", steps: []string{"postpone 2027-03-02T00:30+01 = 2027-03-02 00:30", "skip = 2027-03-03"}},
	{name: "brought forward", rule: "FREQ=WEEKLY", due: "2027-03-08", steps: []string{"postpone 2027-03-05 = 2027-03-05", "done = 2027-03-15"}},
	{name: "postponed past the following", rule: "FREQ=WEEKLY;COUNT=3", due: "2027-03-01", steps: []string{"postpone 2027-03-10 = 2027-03-10", "done = 2027-03-15", "done = ends"}},
	{name: "postponed in a short month", rule: "FREQ=MONTHLY", due: "2027-01-31", steps: []string{"done = 2027-02-28", "postpone 2027-03-02 = 2027-03-02", "done = 2027-03-31"}},
	{name: "postponed and edited", rule: "FREQ=WEEKLY", due: "2027-03-01T09:00+01", steps: []string{
		"postpone 2027-03-03 = 2027-03-03", `{"dueDate":"2027-03-03T11:00+01"} = 2027-03-03 11:00`,
		`{"recurrence":"DTSTART:20270301T080000Z\nRRULE:FREQ=WEEKLY;COUNT=5","timeZone":"Europe/Paris"} = 2027-03-03 11:00`, "done = 2027-03-08 09:00",
	}},
	{name: "postponed and rescheduled", rule: "FREQ=WEEKLY", due: "2027-03-01", steps: []string{
		"postpone 2027-03-03 = 2027-03-03", `{"dueDate":"2027-03-04"} = 2027-03-04`, "done = 2027-03-11",
	}},
}

func TestWhereASeriesGoesNext(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	for _, tc := range repeatCases {
		t.Run(tc.name, func(t *testing.T) { tc.run(t, ada) })
	}

	// At 00:30 in Berlin it is still the day before in UTC.
	advanceTo := func(day time.Time) { env.Clock.Advance(day.Add(-30 * time.Minute).Sub(env.Clock.Now())) }
	advanceTo(time.Date(2027, time.January, 31, 0, 0, 0, 0, time.UTC))
	repeatCase{rule: "FREQ=DAILY", due: "2027-01-10", from: "today", steps: []string{"done = 2027-02-01"}}.run(t, ada)
	repeatCase{rule: "FREQ=MONTHLY", due: "2027-01-10", from: "completion", steps: []string{"done = 2027-02-28", "skip = 2027-03-31"}}.run(t, ada)
	advanceTo(time.Date(2027, time.March, 28, 0, 0, 0, 0, time.UTC))
	repeatCase{rule: "FREQ=DAILY", due: "2027-03-20T02:30+01", from: "completion", steps: []string{
		"done = 2027-03-29 02:30", "skip = 2027-03-30 02:30",
	}}.run(t, ada)
}

func TestStartDatesAreKeptAndFound(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	day := ada.Create(client.TaskInput{Title: new("day"), StartDate: st.Value("2027-03-14")})
	instant := ada.Create(client.TaskInput{Title: new("instant"), StartDate: st.Value("2027-03-13T21:00:00-07:00")})
	ada.Create(client.TaskInput{Title: new("none"), DueDate: st.Value("2027-03-14")})
	assert.Equal(t, new("2027-03-14T04:00:00.000Z"), instant.StartDate)
	assert.Equal(t, new("2027-03-14"), ada.Patch(day.ID, client.TaskPatch{DueDate: st.Value("2027-03-20")}).StartDate)

	for query, want := range map[string][]string{
		"startAfter=2027-03-14":                               {"day", "instant"},
		"startBefore=2027-03-14":                              nil,
		"startBefore=2027-03-14T06:00:00+02:00":               {"day"},
		"startAfter=2027-03-14&timeZone=America/Los_Angeles":  {"day"},
		"startBefore=2027-03-14&timeZone=America/Los_Angeles": {"instant"},
		"startAfter=2027-03-14&dueAfter=2027-03-14":           {"day"},
	} {
		assert.ElementsMatch(t, want, queryTaskTitles(t, ada.Client, query), query)
	}
	assert.Nil(t, ada.Patch(day.ID, client.TaskPatch{StartDate: st.Null[string]()}).StartDate)
}
