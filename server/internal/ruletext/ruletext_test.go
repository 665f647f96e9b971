package ruletext_test

import (
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server/internal/ruletext"
)

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"FREQ=DAILY", "BYHOUR=9;FREQ=DAILY;BYMINUTE=0", "DTSTART;TZID=Europe/Berlin:20270301T090000\r\nRRULE:FREQ=WEEKLY",
		"FREQ=DAILY;DTSTART=20270301;COUNT=2", "DTSTART", "BYHOUR=", "RRULE:BYHOUR=9,10",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := ruletext.Parse(text)
		if err != nil {
			return
		}
		assert.LessOrEqual(t, len(parsed.Rule), len(text))
		if !regexp.MustCompile(`(?i)DTSTART|BYHOUR|BYMINUTE|BYSECOND`).MatchString(text) {
			assert.Equal(t, text, parsed.Rule, "a plain rule stays as typed")
			assert.NoError(t, parsed.Check(time.Unix(1e9, 0), false, time.UTC))
		}
	})
}
