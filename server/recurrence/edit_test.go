package recurrence_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/recurrence"
)

func TestSameRuleIgnoresSpelling(t *testing.T) {
	const rule = "FREQ=DAILY;COUNT=2"
	for other, same := range map[string]bool{
		"rrule:count=2;freq=daily;":     true,
		"FREQ=DAILY;INTERVAL=1;COUNT=2": true,
		"FREQ=DAILY;COUNT=3":            false,
		"FREQ=WEEKLY;COUNT=2":           false,
		"":                              false,
	} {
		assert.Equal(t, same, recurrence.SameRule(rule, other), other)
	}
}

func TestSameRuleIgnoresTheOrderOfLists(t *testing.T) {
	for pair, same := range map[[2]string]bool{
		{"FREQ=WEEKLY;BYDAY=MO,WE", "FREQ=WEEKLY;BYDAY=WE,MO,WE"}:                                true,
		{"FREQ=WEEKLY;BYDAY=MO,WE", "FREQ=WEEKLY;BYDAY=WE,TH"}:                                   false,
		{"FREQ=YEARLY;BYMONTH=3,1;BYMONTHDAY=+1,-1", "FREQ=YEARLY;BYMONTHDAY=-1,01;BYMONTH=1,3"}: true,
		{"FREQ=WEEKLY;BYDAY=SU,MO", "FREQ=WEEKLY;BYDAY=SU,MO;WKST=SU"}:                           true,
		{"FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,MO", "FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,MO;WKST=SU"}:     false,
	} {
		assert.Equal(t, same, recurrence.SameRule(pair[0], pair[1]), pair)
	}
}

func TestAnEditKeepsItsTimeOfDayAroundAClockChange(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	require.NoError(t, err)
	// Clocks skip from 02:00 to 03:00 on 28 March 2027.
	at := func(day, hour int) time.Time { return time.Date(2027, time.March, day, hour, 30, 0, 0, berlin).UTC() }

	for name, tc := range map[string]struct{ start, due, newDue, want time.Time }{
		"the task was pushed to 03:30":     {at(27, 2), at(28, 3), at(28, 3), at(29, 2)},
		"the first day lacks the new time": {at(28, 9), at(29, 9), at(29, 2), at(30, 2)},
	} {
		series := recurrence.Series{Rule: "FREQ=DAILY", Start: tc.start, Zone: berlin}
		edited := recurrence.Series{Rule: "FREQ=DAILY;COUNT=9", Start: tc.newDue, Zone: berlin}

		edited.Start = series.StartAfterEdit(tc.due, edited)

		next, _ := edited.Next(tc.newDue, 1)
		assert.Equal(t, tc.want, next, name)
	}
}
