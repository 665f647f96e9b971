package when_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/importer/when"
)

// today is a Friday.
var today = time.Date(2027, time.January, 15, 0, 0, 0, 0, time.UTC)

func show(w when.Written) string {
	date := w.In(time.UTC)
	if date.AllDay {
		return date.At.Format(time.DateOnly)
	}
	return date.At.Format("2006-01-02 15:04")
}

func TestSpellingsOfADate(t *testing.T) {
	for want, texts := range map[string][]string{
		"2027-03-14": {
			"2027-03-14", "2027/3/14", "2027.03.14", "20270314", "14/03/2027", "3/14/27", "14.3.2027", "14-Mar-27", "14 March 2027", "March 14th, 2027",
			"Sun, 14 Mar 2027", "14. März 2027", "14 de marzo de 2027", "2027年3月14日", "２０２７－０３－１４", "46460",
		},
		"2027-03-14 21:30": {
			"2027-03-14 21:30", "2027-03-14T21:30:00", "2027-03-14T21:30:00.250Z", "2027-03-14T23:30:00+0200", "20270314T213000Z", "3/14/2027 9:30 PM",
			"Mar 14, 2027 at 9:30pm", "14.03.2027, 21:30 Uhr", "2027-03-14 21:30:00 UTC", "Sun Mar 14 2027 16:30:00 GMT-0500 (Eastern)",
			"March 14, 2027 10:30 PM (GMT+1)", "March 14, 2027 9:30 PM (UTC)", "1805059800", "1805059800000", "46460.8958333333",
		},
		"2027-03-14 00:05": {"3/14/2027 12:05 a.m."},
		"2027-03-03":       {"03/03/2027"},
	} {
		for _, text := range texts {
			written, err := when.Parse(text, "")
			require.NoError(t, err, text)
			assert.Equal(t, want, show(written), text)
		}
	}
	for _, text := range []string{"", "soon", "2027-02-29", "31/31/2027", "2027", "7", "2027-03-14 25:00", "14 March", "2027-03-14 9:00 CST", "2027-03-14 9:00 (CST)"} {
		_, err := when.Parse(text, "")
		assert.ErrorIs(t, err, when.ErrUnreadable, text)
	}
}

func TestDatesThatCountFromToday(t *testing.T) {
	for text, want := range map[string]string{
		"today at 05:30": "2027-01-15 05:30", "Tomorrow 9am": "2027-01-16 09:00", "monday": "2027-01-18", "in 2 weeks": "2027-01-29",
		"4 Jan": "2027-01-04", "Dec 20": "2026-12-20", "1 Jul 14:00": "2027-07-01 14:00", "29 feb": "2028-02-29",
	} {
		written, ok := when.Relative(text, today)
		require.True(t, ok, text)
		assert.Equal(t, want, show(written), text)
	}
	_, ok := when.Relative("someday", today)
	assert.False(t, ok)
}

func TestRepeatsInWords(t *testing.T) {
	for text, want := range map[string]string{
		"every day at 9am":                 "FREQ=DAILY from 2027-01-15 09:00",
		"Weekly":                           "FREQ=WEEKLY from 2027-01-15",
		"every other week":                 "FREQ=WEEKLY;INTERVAL=2 from 2027-01-15",
		"every quarter":                    "FREQ=MONTHLY;INTERVAL=3 from 2027-01-15",
		"every workday 18:00":              "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR from 2027-01-15 18:00",
		"ev mon, wed and thurs":            "FREQ=WEEKLY;BYDAY=MO,WE,TH from 2027-01-18",
		"every other tuesday":              "FREQ=WEEKLY;INTERVAL=2;BYDAY=TU from 2027-01-19",
		"every 3 weeks on monday":          "FREQ=WEEKLY;INTERVAL=3;BYDAY=MO from 2027-01-18",
		"every first monday":               "FREQ=MONTHLY;BYDAY=1MO from 2027-02-01",
		"every last day":                   "FREQ=MONTHLY;BYMONTHDAY=-1 from 2027-01-31",
		"every last workday":               "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1 from 2027-01-29",
		"every 1st, 20th":                  "FREQ=MONTHLY;BYMONTHDAY=1,20 from 2027-01-20",
		"every month on the 5th":           "FREQ=MONTHLY;BYMONTHDAY=5 from 2027-02-05",
		"every 4 jan":                      "FREQ=YEARLY;BYMONTH=1;BYMONTHDAY=4 from 2028-01-04",
		"every day at 8:00 starting 1 Feb": "FREQ=DAILY from 2027-02-01 08:00",
		"every! 3 days until 2027-06-01":   "FREQ=DAILY;INTERVAL=3;UNTIL=20270601 from 2027-01-15",
	} {
		repeat, ok := when.ParseRepeat(text, today)
		require.True(t, ok, text)
		assert.Equal(t, want, repeat.Rule+" from "+show(repeat.First()), text)
		assert.Equal(t, text[5] == '!', repeat.FromCompletion, text)
	}
	for _, text := range []string{"monday", "every hour", "every 30 min", "every 31 feb", "jeden Tag", "every day until done", "every 0 days"} {
		_, ok := when.ParseRepeat(text, today)
		assert.False(t, ok, text)
	}
}
