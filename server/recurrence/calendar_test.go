package recurrence_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/teambition/rrule-go"

	"github.com/taskwell/taskwell/server/recurrence"
)

// randomRule leaves out the cases in which rrule-go reads the RFC differently.
// TestAllDayRules covers those.
func randomRule(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	interval := fmt.Sprintf(";INTERVAL=%d", 1+random.IntN(5))
	months := pick("", "", ";BYMONTH=2", ";BYMONTH=1,6,12")
	weekStart := pick("", ";WKST=SU", ";WKST=TH")
	weekdays := pick(";BYDAY=MO", ";BYDAY=TU,SU", ";BYDAY=MO,TU,WE,TH,FR")
	monthDays := pick(";BYMONTHDAY=1,-1", ";BYMONTHDAY=13", ";BYMONTHDAY=29,-30")
	days := pick("", weekdays, monthDays, weekdays+monthDays, ";BYDAY=2TU,-1FR", ";BYDAY=5SA",
		weekdays+";BYSETPOS=2,-1", monthDays+";BYSETPOS=-1")
	return pick(
		"FREQ=DAILY"+interval+months+pick("", weekdays, monthDays),
		"FREQ=WEEKLY"+interval+months+weekStart+pick("", weekdays, weekdays+";BYSETPOS=-1"),
		"FREQ=MONTHLY"+interval+months+days,
		"FREQ=YEARLY"+interval+months+days,
		"FREQ=YEARLY"+interval+pick(";BYYEARDAY=60,-1", ";BYYEARDAY=366,-366", ";BYDAY=20MO,-53SU"),
		"FREQ=YEARLY"+weekStart+weekdays+pick(";BYWEEKNO=1", ";BYWEEKNO=20,-1", ";BYWEEKNO=-2,2"),
	)
}

func TestNextAgreesWithTheLibraryIterator(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		// A late start shortens the library's walk when a rule never matches.
		start := time.Date(9500+random.IntN(400), time.Month(1+random.IntN(12)), 1+random.IntN(28), 9, 30, 0, 0, time.UTC)
		series := recurrence.Series{Rule: randomRule(random), Start: start}
		options, err := rrule.StrToROption(series.Rule + ";UNTIL=99991231T235959Z")
		require.NoError(t, err)
		options.Dtstart = start
		reference, err := rrule.NewRRule(*options)
		require.NoError(t, err)

		for due, number := start, 1; number <= 12 && !due.IsZero(); number++ {
			next, _ := series.Next(due, number)
			require.Equal(t, reference.After(due, false), next, "%s from %s after %s", series.Rule, start, due)
			due = next
		}
	}
}
