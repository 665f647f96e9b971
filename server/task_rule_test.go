package server_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// followSeries completes a task and its successors, and returns the next n due dates, or fewer if it ends.
func followSeries(user *st.User, id int64, n int) (dates []string) {
	for next := user.Patch(id, completeTaskPatch).NextTaskID; next != nil && len(dates) < n; {
		successor := user.Patch(*next, completeTaskPatch)
		dates, next = append(dates, *successor.DueDate), successor.NextTaskID
	}
	return dates
}

func TestRulesAsEditorsWriteThem(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	const mondays = "FREQ=WEEKLY;BYDAY=MO"

	for _, tc := range []struct{ due, zone, rule, stored, next string }{
		{"2027-03-01T20:30:00-05:00", "", mondays, mondays, "2027-03-09T01:30:00.000Z"},
		{"2027-03-01T02:00+05:30", "", mondays, mondays, "2027-03-07T20:30:00.000Z"},
		{"2027-03-01T23:45-03:30", "", "FREQ=MONTHLY;BYMONTHDAY=1", "FREQ=MONTHLY;BYMONTHDAY=1", "2027-04-02T03:15:00.000Z"},
		{"2027-03-01T20:30:00-05:00", "UTC", mondays, mondays, "2027-03-08T01:30:00.000Z"},
		{"2027-03-01T20:30:00-05:00", "", "FREQ=WEEKLY;BYDAY=TU", "FREQ=WEEKLY;BYDAY=TU", "2027-03-09T01:30:00.000Z"},

		{"2027-03-01T09:00Z", "", mondays + ";BYHOUR=9;BYMINUTE=0;BYSECOND=0", mondays, "2027-03-08T09:00:00.000Z"},
		{"2027-03-01T09:15+05:30", "", "rrule:byhour=09;byminute=15;freq=daily", "rrule:freq=daily", "2027-03-02T03:45:00.000Z"},
		{"2027-03-22T08:00Z", "Europe/Berlin", "FREQ=WEEKLY;BYHOUR=9;BYDAY=MO", mondays, "2027-03-29T07:00:00.000Z"},
		{"2027-03-01T09:00Z", "Europe/Berlin", "DTSTART:20270301T090000Z\nRRULE:" + mondays + ";BYHOUR=9", "RRULE:" + mondays, "2027-03-08T09:00:00.000Z"},
		{"2027-03-09T01:30Z", "", "DTSTART;TZID=America/New_York:20270308T203000\r\nRRULE:" + mondays, "RRULE:" + mondays, "2027-03-16T00:30:00.000Z"},
		{"2027-03-01T09:00Z", "", "FREQ=WEEKLY;DTSTART=20270301T090000Z;BYDAY=MO", mondays, "2027-03-08T09:00:00.000Z"},
		{"2027-03-01T09:00+01", "Europe/Berlin", "RRULE:" + mondays + "\nDTSTART:20270301T090000", "RRULE:" + mondays, "2027-03-08T08:00:00.000Z"},
		{"2027-03-01", "", "DTSTART;VALUE=DATE:20270301\nRRULE:" + mondays, "RRULE:" + mondays, "2027-03-08"},
		{"2027-03-01", "Europe/Madrid", "DTSTART:20270228T230000Z\nRRULE:" + mondays + ";BYHOUR=0", "RRULE:" + mondays, "2027-03-08"},

		{"2027-02-01", "Europe/Madrid", "FREQ=WEEKLY;UNTIL=20270207T230000Z", "", "2027-02-08"},
		{"2027-02-01", "Europe/Madrid", "FREQ=WEEKLY;UNTIL=20270207T225959Z", "", ""},
		{"2027-02-01", "Europe/Madrid", "FREQ=WEEKLY;UNTIL=20270207T235959Z", "", ""},
		{"2027-02-01", "America/Chicago", "FREQ=WEEKLY;UNTIL=20270208T000000Z", "", "2027-02-08"},
		{"2027-02-01", "America/Chicago", "FREQ=WEEKLY;UNTIL=20270208T055959Z", "", ""},
	} {
		in := client.TaskInput{DueDate: st.Value(tc.due), Recurrence: st.Value(tc.rule)}
		if tc.zone != "" {
			in.TimeZone = st.Value(tc.zone)
		}
		task := ada.Create(in)
		assert.Equal(t, cmp.Or(tc.stored, tc.rule), *task.Recurrence)
		assert.Equal(t, tc.next, strings.Join(followSeries(ada, task.ID, 1), ""), "%+v", tc)
	}

	for _, tc := range []struct{ due, rule, says string }{
		{"2027-03-01T10:00Z", mondays + ";BYHOUR=9", "BYHOUR is 9, but the due date is at 10:00:00 (UTC)"},
		{"2027-03-01T09:30Z", mondays + ";BYHOUR=9;BYMINUTE=0", "BYMINUTE is 0, but"},
		{"2027-03-01T09:00Z", "FREQ=DAILY;BYHOUR=9,17", "at most once a day"},
		{"2027-03-01", mondays + ";BYHOUR=9", "the due date is a whole day"},
		{"2027-03-01T09:00Z", "DTSTART:20270308T090000Z\nRRULE:" + mondays, "DTSTART is 20270308T090000Z, but the due date is 20270301T090000Z"},
		{"2027-03-01", "DTSTART:20270302\nRRULE:" + mondays, "DTSTART is 20270302, but the due date is 20270301"},
		{"2027-03-01", "DTSTART:soon\nRRULE:" + mondays, "DTSTART takes"},
		{"2027-03-01", "DTSTART;TZID=Mars:20270301T000000\nRRULE:" + mondays, "TZID"},
		{"2027-03-01", "DTSTART:20270301", "the rule is empty"},
	} {
		failure := ada.TryCreate(client.TaskInput{DueDate: st.Value(tc.due), Recurrence: st.Value(tc.rule)}).Fails(t, 400, "VALIDATION_ERROR")
		assert.Contains(t, failure.Message, tc.says)
	}
}

func TestTheOffsetSentLastsThroughLaterEdits(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	evening, mondays := st.Value("2027-03-01T20:30-05:00"), st.Value("FREQ=WEEKLY;BYDAY=MO")
	sendBack := func(id int64) {
		st.Call(ada.Send("PUT", v2TaskPath(id), string(ada.TryGet(id).Is(t, 200).Body))).Is(t, 200)
	}

	id := ada.Create(client.TaskInput{DueDate: evening}).ID
	sendBack(id)
	assert.Equal(t, "Etc/GMT+5", ada.Patch(id, client.TaskPatch{Recurrence: mondays}).TimeZone)
	sendBack(id)
	assert.Equal(t, []string{"2027-03-09T01:30:00.000Z", "2027-03-16T01:30:00.000Z"}, followSeries(ada, id, 2))

	setZoneOfTaskOwner(t, bob, "Europe/Berlin")
	assert.Equal(t, "Europe/Berlin", bob.Create(client.TaskInput{DueDate: evening, Recurrence: mondays}).TimeZone)

	retry := ada.WithHeader("Idempotency-Key", "once")
	st.Call(retry.Send("POST", "/api/v2/tasks", `{"title":"x","dueDate":"2027-03-01T20:30-05:00"}`)).Is(t, 201)
	st.Call(retry.Send("POST", "/api/v2/tasks", `{"title":"x","dueDate":"2027-03-02T01:30Z"}`)).Is(t, 200)
}

func TestRespellingARuleKeepsItsCount(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	for _, respelt := range []string{"FREQ=WEEKLY;BYDAY=WE,MO;COUNT=3", "DTSTART:20270301\nRRULE:FREQ=WEEKLY;BYDAY=MO,WE;COUNT=3"} {
		first := ada.Create(client.TaskInput{DueDate: st.Value("2027-03-01"), Recurrence: st.Value("FREQ=WEEKLY;BYDAY=MO,WE;COUNT=3")})
		second := *ada.Patch(first.ID, completeTaskPatch).NextTaskID
		ada.Patch(second, client.TaskPatch{Recurrence: st.Value(respelt)})
		assert.Equal(t, []string{"2027-03-08"}, followSeries(ada, second, 5))
	}
}

func TestNamingTheDayThatARuleImpliesKeepsItsCount(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	for _, tc := range []struct {
		due, rule, respelt string
		then               []string
	}{
		{"2027-03-01", "FREQ=WEEKLY", "FREQ=WEEKLY;BYDAY=MO", []string{"2027-03-15"}},
		{"2027-03-01", "FREQ=WEEKLY;BYDAY=MO", "FREQ=WEEKLY", []string{"2027-03-15"}},
		{"2027-03-01", "FREQ=MONTHLY", "FREQ=MONTHLY;BYMONTHDAY=1", []string{"2027-05-01"}},
		{"2027-03-01", "FREQ=YEARLY", "FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=1", []string{"2029-03-01"}},
		// These are other rules.
		{"2027-03-01", "FREQ=WEEKLY", "FREQ=WEEKLY;BYDAY=TU", []string{"2027-03-09", "2027-03-16"}},
		{"2027-07-31", "FREQ=MONTHLY", "FREQ=MONTHLY;BYMONTHDAY=31", []string{"2027-10-31", "2027-12-31"}},
	} {
		first := ada.Create(client.TaskInput{DueDate: st.Value(tc.due), Recurrence: st.Value(tc.rule + ";COUNT=3")})
		second := *ada.Patch(first.ID, completeTaskPatch).NextTaskID
		ada.Patch(second, client.TaskPatch{Recurrence: st.Value(tc.respelt + ";COUNT=3")})
		assert.Equal(t, tc.then, followSeries(ada, second, 5), tc.respelt)
	}
}

func TestCompletingAgainMendsASeriesWithoutForkingIt(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	trash := func(user *st.User, id int64) { tryTrashTask(t, user.Client, id).Is(t, 200) }
	purge := func(user *st.User, id int64) { tryPurgeTask(t, user.Client, id).Is(t, 200) }
	sweep := func(user *st.User, id int64) {
		trash(user, id)
		env.Clock.Advance(31 * 24 * time.Hour)
		require.NoError(t, env.Store.Sweep(t.Context()))
	}

	for i, tc := range []struct {
		remove             func(*st.User, int64)
		rule               string
		completed, newTask bool
		open               []string
	}{
		{trash, "FREQ=DAILY", false, false, []string{"2027-03-02"}},
		{purge, "FREQ=DAILY", false, true, []string{"2027-03-02"}},
		{sweep, "FREQ=DAILY", false, true, []string{"2027-03-02"}},
		{trash, "FREQ=DAILY", true, false, []string{"2027-03-03"}},
		{purge, "FREQ=DAILY", true, false, []string{"2027-03-03"}},
		{sweep, "FREQ=DAILY", true, false, []string{"2027-03-03"}},
		{purge, "FREQ=DAILY;COUNT=2", true, false, nil},
	} {
		user := env.User(fmt.Sprint("user", i))
		first := user.Create(client.TaskInput{DueDate: st.Value("2027-03-01"), Recurrence: st.Value(tc.rule), Status: completeTaskPatch.Status})
		if tc.completed {
			user.Patch(*first.NextTaskID, completeTaskPatch)
		}
		tc.remove(user, *first.NextTaskID)

		for range 2 {
			user.Patch(first.ID, client.TaskPatch{Status: new(client.TaskStatusPending)})
			again := user.Patch(first.ID, completeTaskPatch)
			assert.Equal(t, tc.newTask, *again.NextTaskID != *first.NextTaskID, i)
			var open []string
			for _, task := range queryTasks(t, user.Client, "status=pending").Items {
				open = append(open, *task.DueDate)
			}
			assert.Equal(t, tc.open, open, i)
		}
	}
}
