package caldav_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// series is the status and due date of each task.
func (a *app) series() (all []string) {
	for _, task := range a.tasks("") {
		all = append(all, string(task.Status)+" "+(*task.DueDate)[:10])
	}
	return all
}

var weekly = []string{"SUMMARY:Bins", "DTSTART;TZID=Europe/Berlin:20270322T090000", "DUE;TZID=Europe/Berlin:20270322T090000", "RRULE:FREQ=WEEKLY;COUNT=5", "LOCATION:Kerb"}

func ticked(day string) string {
	return entry("bins", "SUMMARY:Bins", "RECURRENCE-ID;TZID=Europe/Berlin:"+day+"T090000", "STATUS:COMPLETED", "COMPLETED:20270322T100000Z")
}

func TestARepeatingTaskIsCompletedOnceHoweverOftenThatIsSent(t *testing.T) {
	t.Parallel()
	for way, done := range map[string]string{
		"by status":             calendar(entry("bins", append(weekly, "STATUS:COMPLETED")...)),
		"by an occurrence":      calendar(entry("bins", weekly...), ticked("20270322")),
		"by a later occurrence": calendar(ticked("20270329"), entry("bins", weekly...)),
	} {
		t.Run(way, func(t *testing.T) {
			_, ada := start(t)
			item := ada.personal + "bins.ics"
			ada.must(201, "PUT", item, calendar(entry("bins", weekly...)))
			token := ada.sync(ada.personal, "").Token
			for range 3 {
				ada.must(204, "PUT", item, done)
				assert.Equal(t, []string{"completed 2027-03-22", "pending 2027-03-29"}, ada.series())
			}

			news := ada.sync(ada.personal, token).found()
			require.Len(t, news, 2)
			finished, _ := ada.fetch(item)
			assert.Contains(t, finished, "STATUS:COMPLETED")
			assert.NotRegexp(t, "FREQ=WEEKLY|RECURRENCE-ID", finished)
			successor := ada.lines(ada.items(ada.personal)[1])
			assert.Subset(t, successor, []string{"DUE;TZID=Europe/Berlin:20270329T090000", "RRULE:FREQ=WEEKLY;COUNT=4", "STATUS:NEEDS-ACTION", "LOCATION:Kerb"})
			assert.NotContains(t, successor, "UID:bins")

			ada.edit(item, "STATUS:COMPLETED", "STATUS:NEEDS-ACTION")
			assert.NotContains(t, strings.Join(ada.lines(item), "\n"), "FREQ=WEEKLY")
			ada.edit(item, "STATUS:NEEDS-ACTION", "STATUS:COMPLETED")
			assert.Len(t, ada.series(), 2)
		})
	}
}

func TestOccurrencesTickedOffWhileOfflineAreEachCompleted(t *testing.T) {
	_, ada := start(t)
	for _, status := range []int{201, 204} {
		ada.must(status, "PUT", ada.personal+"bins.ics", calendar(entry("bins", weekly...), ticked("20270315"), ticked("20270322"), ticked("20270329")))
		assert.Equal(t, []string{"completed 2027-03-22", "completed 2027-03-29", "pending 2027-04-05"}, ada.series())
	}
}

func TestAnAppThatMovesDueItselfHasOnlyMovedTheTask(t *testing.T) {
	_, ada := start(t)
	item := ada.add(ada.personal, "bins", "DUE;VALUE=DATE:20270322", "RRULE:FREQ=WEEKLY;BYDAY=MO")
	ada.edit(item, "DUE;VALUE=DATE:20270322", "DUE;VALUE=DATE:20270329")
	assert.Equal(t, []string{"pending 2027-03-29"}, ada.series())
	assert.Nil(t, ada.task("bins").StartDate)
	assert.Subset(t, ada.lines(item), []string{"DTSTART;VALUE=DATE:20270329", "RRULE:FREQ=WEEKLY;BYDAY=MO"})

	// todoman makes the next task itself, and takes the rule off the one that it completes.
	ada.edit(item, "RRULE:FREQ=WEEKLY;BYDAY=MO\r\n", "", "NEEDS-ACTION", "COMPLETED")
	assert.Equal(t, []string{"completed 2027-03-29"}, ada.series())
}

func TestARuleIsServedPlainAndWithItsStart(t *testing.T) {
	_, ada := start(t)
	task := ada.Create(client.TaskInput{DueDate: st.Value("2027-03-01T08:00:00Z"), TimeZone: st.Value("Europe/Berlin"), Recurrence: st.Value("RRULE:until=20270601;freq=weekly")})
	item := ada.onlyItem(ada.personal)
	assert.Subset(t, ada.lines(item), []string{"DTSTART;TZID=Europe/Berlin:20270301T090000", "RRULE:FREQ=WEEKLY;UNTIL=20270601T215959Z", "BEGIN:VTIMEZONE"})

	ada.edit(item, "SUMMARY:", "SUMMARY:Weekly ")
	assert.Equal(t, task.Recurrence, ada.Get(task.ID).Recurrence)
	assert.Nil(t, ada.Get(task.ID).StartDate)
	ada.edit(item, "FREQ=WEEKLY;UNTIL=20270601T215959Z", "FREQ=DAILY")
	assert.Equal(t, new("FREQ=DAILY"), ada.Get(task.ID).Recurrence)
	ada.edit(item, "DUE;TZID=Europe/Berlin:20270301T090000\r\n", "")
	assert.Nil(t, ada.Get(task.ID).Recurrence, "a rule needs a due date")
}
