package server_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

var completeTaskPatch = client.TaskPatch{Status: new(client.TaskStatus("completed"))}

func TestDueDatesAreDaysOrInstants(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")

	for sent, want := range map[string]string{
		"2027-03-14":                       "2027-03-14",
		"1970-01-01":                       "1970-01-01",
		"1969-07-20T20:17:40.5Z":           "1969-07-20T20:17:40.500Z",
		"20270314T0900+0200":               "2027-03-14T07:00:00.000Z",
		"9999-12-31T24:00+02":              "9999-12-31T22:00:00.000Z",
		"9999-12-31":                       "9999-12-31",
		"2027-03-14T00:00:00Z":             "2027-03-14T00:00:00.000Z",
		"2027-03-14T01:00:00.123456+05:30": "2027-03-13T19:30:00.123Z",
	} {
		id := ada.Create(client.TaskInput{DueDate: st.Value(sent), TimeZone: st.Value("Pacific/Auckland")}).ID
		assert.Equal(t, &want, ada.Get(id).DueDate)
	}
	for _, sent := range []string{"2027-02-29", "03/04/2027", "2027-03-14T09:00:00", "2027-03-14T24:00:01Z", "tomorrow"} {
		failure := ada.TryCreate(client.TaskInput{DueDate: st.Value(sent)}).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
		assert.Equal(t, []string{"dueDate"}, st.Fields(failure), sent)
		assert.Contains(t, failure.Message, "2027-03-14T09:00:00+02:00", "it shows the accepted forms")
	}
}

func TestCompletingARepeatingTaskContinuesItsSeries(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	const goesOn, ends = true, false

	for _, tc := range []struct {
		rule   string
		dates  []string
		goesOn bool
	}{
		{"FREQ=WEEKLY;BYDAY=MO,WE", []string{"2027-03-01", "2027-03-03", "2027-03-08"}, goesOn},
		{"FREQ=WEEKLY", []string{"2027-03-22T08:00:00.000Z", "2027-03-29T07:00:00.000Z"}, goesOn},
		{"FREQ=DAILY", []string{"2027-03-27T01:30:00.000Z", "2027-03-28T01:30:00.000Z", "2027-03-29T00:30:00.000Z"}, goesOn},
		{"FREQ=MONTHLY", []string{"2027-01-31", "2027-02-28", "2027-03-31"}, goesOn},
		{"FREQ=MONTHLY;BYMONTHDAY=31", []string{"2027-01-31", "2027-03-31"}, goesOn},
		{"FREQ=YEARLY;INTERVAL=2", []string{"2028-02-29", "2030-02-28", "2032-02-29"}, goesOn},
		{"FREQ=DAILY;COUNT=3", []string{"2020-01-01", "2020-01-02", "2020-01-03"}, ends},
		{"FREQ=WEEKLY;UNTIL=20270308", []string{"2027-03-01", "2027-03-08"}, ends},
	} {
		t.Run(tc.rule, func(t *testing.T) {
			next := &ada.Create(client.TaskInput{
				DueDate: st.Value(tc.dates[0]), Recurrence: st.Value(tc.rule), TimeZone: st.Value("Europe/Berlin"),
			}).ID
			for _, date := range tc.dates {
				require.NotNil(t, next, "the series ended before %s", date)
				// Sending the task back whole, as many clients do, must not restart the series.
				fetched := ada.TryGet(*next).Is(t, http.StatusOK)
				assert.Equal(t, &date, fetched.JSON200.DueDate)
				st.Call(ada.Send(http.MethodPut, v2TaskPath(*next), string(fetched.Body))).Is(t, http.StatusOK)
				next = ada.Patch(*next, completeTaskPatch).NextTaskID
			}
			assert.Equal(t, tc.goesOn, next != nil)
		})
	}
}

func TestARepeatingTaskHasOneSuccessor(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	task := p.owner.Create(client.TaskInput{
		DueDate: st.Value("2027-03-01"), Recurrence: st.Value("FREQ=DAILY"), ProjectID: st.Value(p.id),
		Description: st.Value("Water"), Labels: st.Value([]string{"plants"}), AssignedTo: st.Value(p.viewer.ID),
	})
	assert.Nil(t, p.owner.Patch(task.ID, client.TaskPatch{Status: new(client.TaskStatus("cancelled"))}).NextTaskID)

	users := []*st.User{p.owner, p.editor}
	replies, statuses := raceTaskCalls(t, 6, func(i int) (*client.UpdateTaskReply, error) {
		return users[i%2].UpdateTaskWithResponse(t.Context(), task.ID, nil, completeTaskPatch)
	})
	require.Equal(t, map[int]int{http.StatusOK: 6}, statuses)
	p.owner.Patch(task.ID, client.TaskPatch{Status: new(client.TaskStatus("pending"))})
	next := p.owner.Patch(task.ID, completeTaskPatch).NextTaskID

	require.NotNil(t, next)
	for _, reply := range replies {
		assert.Equal(t, next, reply.JSON200.NextTaskID)
	}
	successor := *task
	successor.ID, successor.DueDate = *next, new("2027-03-02")
	assert.Equal(t, []client.Task{successor}, queryTasks(t, p.owner.Client, "status=pending&label=plants").Items)
}

func TestChangingARepeatingTask(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	monthly := client.TaskInput{DueDate: st.Value("2027-01-31"), Recurrence: st.Value("FREQ=MONTHLY")}
	nextDueAfter := func(patch client.TaskPatch) *string {
		patch.Status = completeTaskPatch.Status
		if next := ada.Patch(ada.Create(monthly).ID, patch).NextTaskID; next != nil {
			return ada.Get(*next).DueDate
		}
		return nil
	}

	assert.Equal(t, new("2027-03-10"), nextDueAfter(client.TaskPatch{DueDate: st.Value("2027-02-10")}))
	assert.Equal(t, new("2027-02-07"), nextDueAfter(client.TaskPatch{Recurrence: st.Value("FREQ=WEEKLY")}))
	assert.Nil(t, nextDueAfter(client.TaskPatch{Recurrence: st.Null[string]()}))

	undated := ada.TryPatch(ada.Create(monthly).ID, client.TaskPatch{DueDate: st.Null[string]()}).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	assert.Equal(t, []string{"dueDate"}, st.Fields(undated))
	ada.TryCreate(client.TaskInput{Recurrence: monthly.Recurrence}).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	for _, rule := range []string{"weekly", "FREQ=HOURLY", "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30"} {
		failure := ada.TryCreate(client.TaskInput{DueDate: monthly.DueDate, Recurrence: st.Value(rule)}).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
		assert.Equal(t, []string{"recurrence"}, st.Fields(failure), rule)
	}

	monthly.Status = completeTaskPatch.Status
	assert.NotNil(t, ada.Create(monthly).NextTaskID, "a task that is created completed")
}

func TestASeriesReturnsToItsDayAfterAnEditInAShortMonth(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")

	for _, tc := range []struct{ patch, next string }{
		{`{"timeZone":"Europe/Paris"}`, "2027-03-31T07:00:00.000Z"},
		{`{"timeZone":"Asia/Tokyo"}`, "2027-03-31T08:00:00.000Z"},
		{`{"recurrence":"rrule:freq=monthly"}`, "2027-03-31T07:00:00.000Z"},
		{`{"recurrence":"FREQ=MONTHLY;UNTIL=20271231"}`, "2027-03-31T07:00:00.000Z"},
		{`{"dueDate":"2027-02-28T10:00:00Z"}`, "2027-03-31T09:00:00.000Z"},
		{`{"dueDate":"2027-02-28"}`, "2027-03-31"},
		{`{"dueDate":"2027-02-27"}`, "2027-03-27"},
		{`{"recurrence":"FREQ=MONTHLY;INTERVAL=2"}`, "2027-04-28T07:00:00.000Z"},
	} {
		january := ada.Create(client.TaskInput{
			DueDate: st.Value("2027-01-31T08:00:00Z"), Recurrence: st.Value("FREQ=MONTHLY"), TimeZone: st.Value("Europe/Berlin"),
		})
		february := *ada.Patch(january.ID, completeTaskPatch).NextTaskID
		st.Call(ada.Send(http.MethodPatch, v2TaskPath(february), tc.patch)).Is(t, http.StatusOK)

		assert.Equal(t, &tc.next, ada.Get(*ada.Patch(february, completeTaskPatch).NextTaskID).DueDate, tc.patch)
	}
}

func TestOnlyAnotherRuleRestartsTheCount(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")

	for rule, goesOn := range map[string]bool{"RRULE:COUNT=2;FREQ=DAILY": false, "FREQ=WEEKLY;COUNT=2": true} {
		first := ada.Create(client.TaskInput{DueDate: st.Value("2027-03-01"), Recurrence: st.Value("FREQ=DAILY;COUNT=2")})
		last := *ada.Patch(first.ID, completeTaskPatch).NextTaskID
		ada.Patch(last, client.TaskPatch{Recurrence: st.Value(rule)})

		assert.Equal(t, goesOn, ada.Patch(last, completeTaskPatch).NextTaskID != nil, rule)
	}
}

func TestATasksZoneIsItsOwnersByDefault(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, admin := env.User("ada"), env.UserWithRole("admin", "admin")
	setZoneOfTaskOwner(t, ada, "Europe/Berlin")

	assert.Equal(t, "Europe/Berlin", ada.Create(client.TaskInput{}).TimeZone)
	abroad := ada.Create(client.TaskInput{TimeZone: st.Value("Asia/Tokyo")})
	assert.Equal(t, "Asia/Tokyo", abroad.TimeZone)
	assert.Equal(t, "Europe/Berlin", admin.Patch(abroad.ID, client.TaskPatch{TimeZone: st.Null[string]()}).TimeZone)
}
