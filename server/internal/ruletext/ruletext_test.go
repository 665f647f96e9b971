package ruletext_test

import (
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/ruletext"
	"github.com/taskwell/taskwell/server/recurrence"
)

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"FREQ=DAILY", "BYHOUR=9;FREQ=DAILY;BYMINUTE=0", "DTSTART;TZID=Europe/Berlin:20270301T090000\r\nRRULE:FREQ=WEEKLY",
		"FREQ=DAILY;DTSTART=20270301;COUNT=2", "DTSTART", "BYHOUR=", "RRULE:BYHOUR=9,10", "UNTIL=2027066T09Z",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := ruletext.Parse(text)
		if err != nil {
			return
		}
		assert.LessOrEqual(t, len(parsed.Rule), max(len(text), ruletext.MaxLength))
		isValid := recurrence.SameRule(text, text)
		if isValid || !regexp.MustCompile(`(?i)DTSTART|BYHOUR|BYMINUTE|BYSECOND|UNTIL`).MatchString(text) {
			assert.Equal(t, text, parsed.Rule, "a plain rule stays as typed")
			assert.NoError(t, parsed.Check(time.Unix(1e9, 0), false, time.UTC))
		}
	})
}

func TestAStartMayBeAnyISO8601Instant(t *testing.T) {
	due := time.Date(2027, time.March, 1, 9, 0, 0, 0, time.UTC)
	for _, start := range []string{"2027-03-01T09:00:00.000Z", "20270301T090000.000Z", "20270301T0900Z", "2027-03-01T04:00-05:00", "20270301T110000+0200"} {
		for _, text := range []string{"DTSTART:" + start + "\nFREQ=DAILY", "FREQ=DAILY;DTSTART=" + start, "DTSTART:" + start + `\nFREQ=DAILY`} {
			parsed, err := ruletext.Parse(text)
			require.NoError(t, err, text)
			assert.Equal(t, "FREQ=DAILY", parsed.Rule, text)
			assert.NoError(t, parsed.Check(due, false, time.UTC), text)
			assert.ErrorContains(t, parsed.Check(due.Add(time.Hour), false, time.UTC), "DTSTART is 20270301T090000Z, but", text)
		}
	}

	parsed, err := ruletext.Parse("DTSTART:2027-03-01T00:00+01:00\nFREQ=DAILY")
	require.NoError(t, err)
	assert.NoError(t, parsed.Check(due.Truncate(24*time.Hour), true, time.UTC), "the day as it was written")
}

func TestAnEndMayBeAnyISO8601DayOrInstant(t *testing.T) {
	for sent, want := range map[string]string{
		"2027-03-09": "20270309", "2027-03-09T09:00:00.000Z": "20270309T090000Z", "2027-03-09T04:00-05:00": "20270309T090000Z",
		"20270309T110000+0200": "20270309T090000Z", "20270309t090000z": "20270309t090000z", "20270309T090000": "20270309T090000", "soon": "soon",
	} {
		parsed, err := ruletext.Parse("RRULE:UNTIL=" + sent + ";FREQ=DAILY")
		require.NoError(t, err, sent)
		assert.Equal(t, "RRULE:UNTIL="+want+";FREQ=DAILY", parsed.Rule)
	}
}
