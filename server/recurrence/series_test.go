package recurrence_test

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/recurrence"
)

// newSeries starts an all-day series from a date, and a timed one from an instant.
func newSeries(t *testing.T, rule, start, zone string) recurrence.Series {
	t.Helper()
	location, err := time.LoadLocation(zone)
	require.NoError(t, err)
	return recurrence.Series{Rule: rule, Start: parse(t, start), AllDay: len(start) == len(time.DateOnly), Zone: location}
}

func parse(t *testing.T, text string) time.Time {
	t.Helper()
	if len(text) == len(time.DateOnly) {
		text += "T00:00:00Z"
	}
	parsed, err := time.Parse(time.RFC3339, text)
	require.NoError(t, err)
	return parsed.UTC()
}

// chain is a series and the due dates that follow its start. A final "end" says that no more do.
type chain struct{ name, rule, start, want string }

func assertChains(t *testing.T, zone string, chains []chain) {
	t.Helper()
	for _, c := range chains {
		t.Run(c.name, func(t *testing.T) {
			series := newSeries(t, c.rule, c.start, zone)
			require.NoError(t, series.Validate())
			due := series.Start
			for i, want := range strings.Fields(c.want) {
				next, ok := series.Next(due, i+1)
				if want == "end" {
					assert.False(t, ok)
					assert.Zero(t, next)
					return
				}
				require.True(t, ok, "ended before %s", want)
				require.Equal(t, parse(t, want), next)
				due = next
			}
		})
	}
}

func TestAllDayRules(t *testing.T) {
	chains := []chain{
		{"prefix, case and padding", " rrule:freq=weekly;byday=mo,we;\r\n", "2027-03-08", "2027-03-10 2027-03-15"},
		{"daily over a clock change", "FREQ=DAILY", "2027-03-13", "2027-03-14 2027-03-15"},
		{"start off the rule", "FREQ=WEEKLY;BYDAY=FR;COUNT=3", "2027-03-09", "2027-03-12 2027-03-19 end"},
		{"monthly from the 31st", "FREQ=MONTHLY", "2027-01-31", "2027-02-28 2027-03-31 2027-04-30 2027-05-31"},
		{"monthly from the 30th", "FREQ=MONTHLY", "2028-01-30", "2028-02-29 2028-03-30"},
		{"quarterly from the 31st", "FREQ=MONTHLY;INTERVAL=3", "2027-08-31", "2027-11-30 2028-02-29 2028-05-31"},
		{"yearly from a leap day", "FREQ=YEARLY", "2028-02-29", "2029-02-28 2030-02-28 2031-02-28 2032-02-29"},
		{"named months from the 31st", "FREQ=YEARLY;BYMONTH=2,7", "2027-01-31", "2027-02-28 2027-07-31"},
		{"explicit 31st skips", "FREQ=MONTHLY;BYMONTHDAY=31", "2027-01-31", "2027-03-31 2027-05-31"},
		{"explicit leap day skips", "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=29", "2096-02-29", "2104-02-29"},
		{"last working day", "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "2027-01-29", "2027-02-26 2027-03-31"},
		{"plain and numbered weekdays", "FREQ=MONTHLY;BYDAY=MO,1TU", "2027-03-01", "2027-03-02 2027-03-08 2027-03-15"},
		{"position counts the whole first week", "FREQ=WEEKLY;BYDAY=MO,WE,FR;BYSETPOS=2", "2027-03-10", "2027-03-17"},
		{"week number keeps the weekday", "FREQ=YEARLY;BYWEEKNO=20", "2027-05-19", "2028-05-17"},
		{"week 1 in December", "FREQ=YEARLY;INTERVAL=2;BYWEEKNO=1;BYDAY=MO", "2024-12-30", "2027-01-04 2029-01-01 2030-12-30"},
		{"forty years apart", "FREQ=DAILY;BYMONTH=2;BYMONTHDAY=29;BYDAY=MO", "2072-02-29", "2112-02-29"},
		{"a whole cycle apart", "FREQ=YEARLY;INTERVAL=100;BYMONTH=2;BYMONTHDAY=29", "2000-02-29", "2400-02-29"},
		{"count of one", "FREQ=DAILY;COUNT=1", "2027-03-01", "end"},
		{"until includes its day", "FREQ=DAILY;UNTIL=20270303", "2027-03-01", "2027-03-02 2027-03-03 end"},
		{"until as an instant", "FREQ=DAILY;UNTIL=20270302T000000Z", "2027-03-01", "2027-03-02 end"},
		{"until already reached", "FREQ=DAILY;UNTIL=20200101", "2027-03-01", "end"},
		{"until in year 1", "FREQ=DAILY;UNTIL=00010101", "2027-03-01", "end"},
		{"year 1", "FREQ=WEEKLY;WKST=SU", "0001-01-01", "0001-01-08"},
		{"year 9999", "FREQ=YEARLY;INTERVAL=9", "9990-12-31", "9999-12-31 end"},
		{"the last day", "FREQ=DAILY", "9999-12-31", "end"},
	}
	for _, zone := range []string{"America/Los_Angeles", "Pacific/Auckland"} {
		t.Run(zone, func(t *testing.T) { assertChains(t, zone, chains) })
	}
}

func TestLocalTimeSurvivesClockChanges(t *testing.T) {
	assertChains(t, "Europe/Berlin", []chain{
		{"spring", "FREQ=WEEKLY", "2027-03-22T09:00:00.123+01:00", "2027-03-29T09:00:00.123+02:00"},
		{"gap", "FREQ=DAILY", "2027-03-27T02:30:00+01:00", "2027-03-28T03:30:00+02:00 2027-03-29T02:30:00+02:00"},
		{"overlap", "FREQ=DAILY", "2027-10-30T02:30:00+02:00", "2027-10-31T02:30:00+02:00 2027-11-01T02:30:00+01:00"},
		{"start in the repeated hour", "FREQ=DAILY", "2027-10-31T02:30:00+01:00", "2027-11-01T02:30:00+01:00"},
	})
	assertChains(t, "America/New_York", []chain{
		{"gap in the west", "FREQ=DAILY", "2027-03-13T02:30:00-05:00", "2027-03-14T03:30:00-04:00 2027-03-15T02:30:00-04:00"},
		{"overlap in the west", "FREQ=DAILY", "2027-11-06T01:30:00-04:00", "2027-11-07T01:30:00-04:00 2027-11-08T01:30:00-05:00"},
	})
	assertChains(t, "America/Santiago", []chain{
		{"no midnight", "FREQ=DAILY", "2022-09-10T00:00:00-04:00", "2022-09-11T01:00:00-03:00 2022-09-12T00:00:00-03:00"},
	})
	assertChains(t, "Pacific/Apia", []chain{
		{"a skipped day", "FREQ=DAILY", "2011-12-29T09:00:00-10:00", "2011-12-31T09:00:00+14:00 2012-01-01T09:00:00+14:00"},
	})
}

func TestTimedRulesUseTheLocalDay(t *testing.T) {
	const start, second = "2027-01-04T23:00:00.500-08:00", "2027-01-05T23:00:00.500-08:00"
	assertChains(t, "America/Los_Angeles", []chain{
		{"weekday", "FREQ=WEEKLY;BYDAY=TU", start, second},
		{"until a day", "FREQ=DAILY;UNTIL=20270105", start, second + " end"},
		{"until a local time", "FREQ=DAILY;UNTIL=20270105T230000", start, second + " end"},
		{"until just before a local time", "FREQ=DAILY;UNTIL=20270105T225959", start, "end"},
		{"until an instant", "FREQ=DAILY;UNTIL=20270106T070000Z", start, second + " end"},
		{"until just before an instant", "FREQ=DAILY;UNTIL=20270106T065959Z", start, "end"},
		{"year 10000 in UTC", "FREQ=DAILY", "9999-12-30T23:00:00-08:00", "end"},
	})
}

func TestNextFromAMovedDueDate(t *testing.T) {
	for _, c := range []struct{ name, rule, start, due, want string }{
		{"postponed", "FREQ=WEEKLY;INTERVAL=2", "2027-03-01", "2027-03-23", "2027-03-29"},
		{"earlier in the day", "FREQ=DAILY", "2027-03-01T09:00:00Z", "2027-03-05T08:00:00Z", "2027-03-05T09:00:00Z"},
		{"before the start", "FREQ=DAILY", "2027-03-01", "2020-01-01", "2027-03-01"},
		{"millennia on", "FREQ=WEEKLY", "0001-01-01", "9990-01-01", "9990-01-08"},
		{"rounded to milliseconds", "FREQ=DAILY", "2027-03-01T09:00:00.1234Z", "2027-03-01T09:00:00.123Z", "2027-03-02T09:00:00.123Z"},
	} {
		t.Run(c.name, func(t *testing.T) {
			series := recurrence.Series{Rule: c.rule, Start: parse(t, c.start)}
			next, ok := series.Next(parse(t, c.due), 1)
			require.True(t, ok)
			assert.Equal(t, parse(t, c.want), next)
		})
	}
}

func TestValidateNamesTheCause(t *testing.T) {
	for rule, cause := range map[string]string{
		"":                                     "empty",
		"every monday":                         `"EVERY MONDAY" is not a rule part`,
		"FREQ=DAILY;;COUNT=2":                  `"" is not a rule part`,
		"FREQ=YEARLY;BYEASTER=0":               `"BYEASTER" is not a rule part`,
		"BYDAY=MO":                             "needs a FREQ",
		"FREQ":                                 "FREQ takes DAILY",
		"FREQ=HOURLY":                          "FREQ takes DAILY",
		"FREQ=SECONDLY":                        "FREQ takes DAILY",
		"FREQ=DAILY;FREQ=WEEKLY":               "FREQ is given twice",
		"FREQ=DAILY;BYHOUR=9":                  "leave out BYHOUR",
		"FREQ=DAILY;BYMINUTE=0":                "leave out BYMINUTE",
		"FREQ=DAILY;BYSECOND=0":                "leave out BYSECOND",
		"DTSTART:20270101\nRRULE:FREQ=DAILY":   "leave out DTSTART",
		"FREQ=DAILY;DTSTART=20270101":          "leave out DTSTART",
		"FREQ=DAILY\nEXDATE:20270101":          "one RRULE line",
		"EXRULE:FREQ=DAILY":                    "one RRULE line",
		"FREQ=DAILY;INTERVAL=0":                "INTERVAL takes",
		"FREQ=DAILY;INTERVAL=-1":               "INTERVAL takes",
		"FREQ=DAILY;INTERVAL=1.5":              "INTERVAL takes",
		"FREQ=DAILY;INTERVAL=36525":            "at most 36524",
		"FREQ=YEARLY;INTERVAL=101":             "at most 100",
		"FREQ=DAILY;COUNT=00":                  "COUNT takes",
		"FREQ=DAILY;COUNT=-1":                  "COUNT takes",
		"FREQ=DAILY;COUNT=100001":              "COUNT takes",
		"FREQ=DAILY;COUNT=2;UNTIL=20280101":    "not both",
		"FREQ=DAILY;UNTIL=2028-01-01":          "UNTIL takes",
		"FREQ=DAILY;UNTIL=20280230":            "UNTIL takes",
		"FREQ=WEEKLY;WKST=1MO":                 "WKST takes",
		"FREQ=WEEKLY;BYDAY=MONDAY":             "BYDAY takes",
		"FREQ=MONTHLY;BYDAY=TU,0MO":            "BYDAY takes",
		"FREQ=YEARLY;BYMONTH=13":               "BYMONTH takes",
		"FREQ=MONTHLY;BYMONTHDAY=0":            "BYMONTHDAY takes",
		"FREQ=MONTHLY;BYMONTHDAY=-32":          "BYMONTHDAY takes",
		"FREQ=MONTHLY;BYWEEKNO=1":              "BYWEEKNO needs FREQ=YEARLY",
		"FREQ=DAILY;BYYEARDAY=1":               "BYYEARDAY needs FREQ=YEARLY",
		"FREQ=WEEKLY;BYMONTHDAY=1":             "BYMONTHDAY cannot",
		"FREQ=WEEKLY;BYDAY=1MO":                "numbered BYDAY needs",
		"FREQ=YEARLY;BYWEEKNO=1;BYDAY=1MO":     "numbered BYDAY cannot",
		"FREQ=MONTHLY;BYSETPOS=1":              "BYSETPOS needs",
		"FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30":   "never matches",
		"FREQ=DAILY;INTERVAL=7;BYDAY=TU":       "never matches",
		"FREQ=WEEKLY;BYDAY=MO;BYSETPOS=2":      "never matches",
		"FREQ=MONTHLY;BYDAY=53MO":              "never matches",
		"FREQ=MONTHLY;INTERVAL=12;BYMONTH=6":   "never matches",
		"FREQ=YEARLY;BYWEEKNO=20;BYYEARDAY=-1": "never matches",
	} {
		t.Run(rule, func(t *testing.T) {
			// Each start is a Monday in January.
			for _, start := range []string{"0001-01-01", "2027-01-04", "9990-01-01"} {
				series := newSeries(t, rule, start, "UTC")
				require.ErrorContains(t, series.Validate(), cause)
				_, ok := series.Next(series.Start, 1)
				assert.False(t, ok)
			}
		})
	}
}

func TestValidateQuotesLittleOfTheRule(t *testing.T) {
	long := strings.Repeat("x", 10_000)
	for _, rule := range []string{long, "FREQ=" + long} {
		err := recurrence.Series{Rule: rule}.Validate()
		require.Error(t, err)
		assert.Less(t, len(err.Error()), 200)
	}
}

func FuzzSeries(f *testing.F) {
	for _, rule := range []string{
		"FREQ=DAILY;COUNT=3",
		"rrule:freq=weekly;interval=2;wkst=su;byday=tu,su",
		"FREQ=MONTHLY;BYDAY=-1FR,2MO;BYSETPOS=1;UNTIL=20300101T000000Z",
		"FREQ=YEARLY;BYWEEKNO=53,-53;BYYEARDAY=-1,1;BYMONTH=12;BYMONTHDAY=31",
	} {
		f.Add(rule, int64(1_800_000_000_123), false)
		f.Add(rule, time.Time{}.UnixMilli(), true)
	}
	zone, err := time.LoadLocation("Australia/Lord_Howe")
	require.NoError(f, err)

	f.Fuzz(func(t *testing.T, rule string, millis int64, allDay bool) {
		start := time.UnixMilli(millis).UTC()
		if start.Year() < 1 || start.Year() > 9999 {
			return
		}
		if allDay {
			start = start.Truncate(24 * time.Hour)
		}
		series := recurrence.Series{Rule: rule, Start: start, AllDay: allDay, Zone: zone}
		next, ok := series.Next(start, 1)
		err := series.Validate()
		if !ok {
			return
		}
		require.NoError(t, err)
		assert.True(t, next.After(start))
		assert.LessOrEqual(t, next.Year(), 9999)
		assert.Equal(t, start.Nanosecond(), next.Nanosecond())

		again, _ := series.Next(next.Add(-time.Millisecond), 1)
		assert.Equal(t, next, again, "the answer must not depend on where the search begins")
	})
}
