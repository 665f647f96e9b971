package server_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAListGoesByTheDaysOfAZone(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	env.Clock.Advance(time.Date(2027, time.March, 15, 3, 0, 0, 0, time.UTC).Sub(st.Start)) // the evening of the 14th there
	ada := env.User("ada")
	setZoneOfTaskOwner(t, ada, "America/Los_Angeles")
	// In local order. The 14th has 23 hours.
	due := []string{
		"2027-03-13T23:59-08:00", "2027-03-14", "2027-03-14T00:00-08:00", "2027-03-14T23:59-07:00", "2027-03-15", "2027-03-15T00:00-07:00",
	}
	for _, i := range []int{5, 2, 4, 0, 3, 1} {
		ada.Create(client.TaskInput{Title: &due[i], DueDate: st.Value(due[i]), IsPublic: new(true)})
	}

	for query, want := range map[string][]string{
		"timeZone=me":                                          due,
		"timeZone=me&dueOn=today":                              due[1:4],
		"timeZone=me&dueOn=tomorrow":                           due[4:],
		"timeZone=me&dueOn=2027-03-13":                         due[:1],
		"timeZone=me&overdue=true":                             {due[0], due[2]},
		"timeZone=me&dueAfter=2027-03-14&dueBefore=2027-03-15": due[1:4],
		"timeZone=Asia/Tokyo&dueOn=today":                      {due[4], due[3], due[5]},
		"dueOn=today":                                          due[1:4],
		"dueAfter=2027-03-14&dueBefore=2027-03-15":             {due[1], due[0], due[2]},
	} {
		assert.Equal(t, want, queryTaskTitles(t, ada.Client, "sort=dueDate&"+query), query)
	}
	assert.Equal(t, []string{due[4], due[3], due[5]}, queryTaskTitles(t, env.Anonymous, "sort=dueDate&dueOn=today&timeZone=me"))
	assert.Empty(t, queryTaskTitles(t, ada.Client, "timeZone=Etc/GMT+5&dueOn=2027-01-01"), "with the + unencoded")

	for query, field := range map[string]string{
		"dueOn=someday": "dueOn", "dueOn=2027-02-29": "dueOn", "dueOn=2027-03-14T09:00Z": "dueOn", "timeZone=Mars/Olympus": "timeZone",
	} {
		assert.Equal(t, []string{field}, st.Fields(tryQueryTasks(ada.Client, query).Fails(t, 400, "VALIDATION_ERROR")), query)
	}
}

func TestADayStartsWhenItsMidnightIsSkippedOrRepeated(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	for _, tc := range []struct{ zone, day, dayBefore, first string }{
		{"America/Santiago", "2027-09-05", "2027-09-04T23:59-04:00", "2027-09-05T01:00-03:00"},
		{"America/Havana", "2027-11-07", "2027-11-06T23:59-04:00", "2027-11-07T00:00-04:00"},
	} {
		ada.Create(client.TaskInput{DueDate: st.Value(tc.dayBefore)})
		ada.Create(client.TaskInput{Title: &tc.first, DueDate: st.Value(tc.first)})
		assert.Equal(t, []string{tc.first}, queryTaskTitles(t, ada.Client, "timeZone="+tc.zone+"&dueOn="+tc.day))
	}
}
