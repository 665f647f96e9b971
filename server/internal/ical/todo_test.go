package ical_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/moment"
)

var clientLines = []string{
	"SUMMARY;LANGUAGE=de:Miete", "PRIORITY:2", "CATEGORIES:home", "CATEGORIES:money,bank", "STATUS:IN-PROCESS", "PERCENT-COMPLETE:40",
	"DTSTART;TZID=W. Europe Standard Time:20270701T080000", "DUE;TZID=W. Europe Standard Time:20270701T090000",
	"RRULE:BYMONTHDAY=1;FREQ=MONTHLY", "RELATED-TO;RELTYPE=PARENT:parent", "RELATED-TO;RELTYPE=SIBLING:other", "X-APPLE-SORT-ORDER:7",
	`X-THING;A="b;c",d;E=f:g\,h`, "BEGIN:X-PART", "X-A:b", "END:X-PART",
	"BEGIN:VALARM", "X-WR-ALARMUID:1", "ACTION:AUDIO", "TRIGGER;RELATED=END:-PT1H", "END:VALARM",
	"BEGIN:VALARM", "X-APPLE-PROXIMITY:ARRIVE", "TRIGGER;VALUE=DATE-TIME:19760401T005545Z", "END:VALARM",
}

func instant(text string) moment.Date {
	at, _ := time.Parse(time.RFC3339, text)
	return moment.Date{At: at.UTC()}
}

func day(text string) moment.Date { return moment.DayOf(instant(text + "T00:00:00Z").At) }

func TestFieldsAreReadAndTheRestComesBack(t *testing.T) {
	item := read(t, "METHOD:PUBLISH", "X-WR-CALNAME:Home", todo(clientLines...))
	fields := item.Todo
	fields.Rest, fields.AlarmRest = "", ""
	assert.Equal(t, ical.Todo{
		UID: "a@example.com", Summary: "Miete", Status: ical.InProgress, Priority: ical.High, Categories: []string{"home", "money", "bank"},
		ParentUID: "parent", Start: instant("2027-07-01T06:00:00Z"), Due: instant("2027-07-01T07:00:00Z"), Zone: ical.ZoneNamed("Europe/Berlin"),
		Rule: "BYMONTHDAY=1;FREQ=MONTHLY", Order: new(int64(7)), Alarms: []ical.Alarm{{MinutesBefore: 60}},
	}, fields)
	assert.Subset(t, served(&item.Todo), append(clientLines, "X-WR-CALNAME:Home"))
	assert.NotContains(t, served(&item.Todo), "METHOD:PUBLISH")
	assert.Contains(t, string(ical.Marshal(&item.Todo)), "TZID:W. Europe Standard Time\r\n")
	assert.NotContains(t, item.Rest, "VALARM")
}

func TestAChangedFieldLosesItsOldSpelling(t *testing.T) {
	task := read(t, todo(clientLines...)).Todo
	task.Summary, task.Priority, task.Categories, task.ParentUID, task.Rule = "Rent", ical.Low, nil, "", ""
	task.Start, task.Due, task.Alarms = moment.Date{}, day("2027-08-01"), []ical.Alarm{{MinutesBefore: 30}}
	lines := served(&task)
	assert.Subset(t, lines, []string{
		"SUMMARY:Rent", "PRIORITY:9", "DUE;VALUE=DATE:20270801", "RELATED-TO;RELTYPE=SIBLING:other", "TRIGGER;RELATED=END:PT510M", "X-APPLE-PROXIMITY:ARRIVE",
	})
	assert.NotRegexp(t, `Miete|PRIORITY:2|CATEGORIES|PARENT|RRULE|DTSTART|AUDIO`, strings.Join(lines, "\n"))
}

func TestNoPriorityStaysNone(t *testing.T) {
	for sent, want := range map[string]string{"X-A:b": "", "PRIORITY:": "", "PRIORITY:0": "PRIORITY:0"} {
		task := read(t, todo(sent)).Todo
		assert.Empty(t, task.Priority)
		task.Priority = ical.Medium
		assert.Equal(t, want, regexp.MustCompile(`PRIORITY:\d*`).FindString(string(ical.Marshal(&task))))
		task.Priority = ical.High
		assert.Contains(t, served(&task), "PRIORITY:1")
	}
}

func TestStatuses(t *testing.T) {
	for _, status := range []string{ical.Pending, ical.InProgress, ical.Completed, ical.OnHold, ical.Cancelled} {
		item, err := ical.Unmarshal(ical.Marshal(&ical.Todo{UID: "a", Status: status}), nil)
		require.NoError(t, err)
		assert.Equal(t, status, item.Status)
	}
	task := read(t, todo("COMPLETED:20270101T100000Z", "PERCENT-COMPLETE:100")).Todo
	assert.Equal(t, ical.Completed, task.Status)
	task.Status = ical.Pending
	assert.Contains(t, served(&task), "STATUS:NEEDS-ACTION")
	assert.NotContains(t, string(ical.Marshal(&task)), "COMPLETE")
	assert.Equal(t, ical.Pending, read(t, todo("STATUS:NEEDS-ACTION", "COMPLETED:20270101T100000Z")).Status)
}

func TestMissingCategoriesDifferFromNone(t *testing.T) {
	assert.Nil(t, read(t, todo()).Categories)
	assert.Equal(t, []string{}, read(t, todo("CATEGORIES:")).Categories)
}

func TestALengthBecomesADueDate(t *testing.T) {
	item := read(t, todo("DTSTART;TZID=Europe/Berlin:20270327T090000", "DURATION:P1D"))
	assert.Equal(t, instant("2027-03-28T07:00:00Z"), item.Due)
	assert.NotContains(t, string(ical.Marshal(&item.Todo)), "DURATION")
}

func TestARuleIsServedPlainWithItsStart(t *testing.T) {
	berlin := ical.ZoneNamed("Europe/Berlin")
	assert.Subset(t, served(&ical.Todo{Due: instant("2027-03-01T08:00:00Z"), Zone: berlin, Rule: "rrule:until=20270401;freq=daily;"}),
		[]string{"DTSTART;TZID=Europe/Berlin:20270301T090000", "RRULE:FREQ=DAILY;UNTIL=20270401T215959Z"})
	assert.Subset(t, served(&ical.Todo{Start: instant("2027-02-27T23:30:00Z"), Due: day("2027-03-01"), Zone: berlin, Rule: "FREQ=DAILY;UNTIL=20270331T220000Z"}),
		[]string{"DTSTART;VALUE=DATE:20270228", "RRULE:FREQ=DAILY;UNTIL=20270401"})
	assert.Equal(t, "FREQ=DAILY;COUNT=3", ical.RuleFrom("FREQ=DAILY;COUNT=5", 3))
}

func TestARuleThatNoTaskCanHaveComesBack(t *testing.T) {
	for _, lines := range [][]string{{"RRULE:FREQ=DAILY"}, {"DUE:20270301T090000Z", "RRULE:FREQ=HOURLY"}} {
		item := read(t, todo(lines...))
		assert.Empty(t, item.Rule)
		assert.Subset(t, served(&item.Todo), lines)
	}
}

func TestOccurrences(t *testing.T) {
	item := read(t,
		todo("RECURRENCE-ID:20270301T080000Z", "STATUS:COMPLETED", "COMPLETED:20270301T100000Z"),
		todo("SUMMARY:Series", "DTSTART:20270301T080000Z", "DUE:20270301T090000Z", "RRULE:FREQ=DAILY"),
		todo("RECURRENCE-ID:20270305T080000Z", "SUMMARY:Changed"))
	assert.Equal(t, "Series", item.Summary)
	assert.Equal(t, []ical.Occurrence{{Due: item.Due, CompletedAt: instant("2027-03-01T10:00:00Z").At}}, item.Done)
	assert.Contains(t, served(&item.Todo), "SUMMARY:Changed")
	assert.NotContains(t, served(&item.Todo), "STATUS:COMPLETED")

	item.Status, item.Rule = ical.Completed, ""
	assert.NotRegexp(t, "RRULE|RECURRENCE-ID", string(ical.Marshal(&item.Todo)))
}

func TestAlarms(t *testing.T) {
	for lines, want := range map[[2]string]ical.Alarm{
		{"DUE:20270301T090000Z", "TRIGGER:-P1D"}:                            {MinutesBefore: 1440},
		{"DUE:20270301T090000Z", "TRIGGER;RELATED=END:PT5M"}:                {At: instant("2027-03-01T09:05:00Z").At},
		{"DUE:20270301T090000Z\nDTSTART:20270301T080000Z", "TRIGGER:-PT5M"}: {At: instant("2027-03-01T07:55:00Z").At},
		{"DUE;VALUE=DATE:20270301", "TRIGGER:PT9H"}:                         {},
		{"DUE;VALUE=DATE:20270301", "TRIGGER:PT18H"}:                        {At: instant("2027-03-01T18:00:00Z").At},
		{"SUMMARY:Undated", "TRIGGER;VALUE=DATE-TIME:20270301T090000Z"}:     {At: instant("2027-03-01T09:00:00Z").At},
	} {
		item := read(t, todo(lines[0], "BEGIN:VALARM", lines[1], "END:VALARM"))
		assert.Equal(t, []ical.Alarm{want}, item.Alarms, lines)
		assert.Contains(t, served(&item.Todo), lines[1])

		item.AlarmRest = ""
		again, err := ical.Unmarshal(ical.Marshal(&item.Todo), time.UTC)
		require.NoError(t, err)
		assert.Equal(t, item.Alarms, again.Alarms, lines)
	}
}

func TestAStreamOfEventsDefinesEachZoneOnce(t *testing.T) {
	var out bytes.Buffer
	w := ical.NewWriter(&out, ical.TextProperty("X-WR-CALNAME", "Tasks, due"))
	for _, due := range []moment.Date{instant("2027-03-01T08:00:00Z"), instant("2027-07-01T08:00:00Z"), day("2027-12-31"), {}} {
		require.NoError(t, w.Event(&ical.Todo{UID: "a", Due: due, Zone: ical.ZoneNamed("Europe/Berlin")}))
	}
	_, err := ical.Parse(out.String())
	require.ErrorContains(t, err, "cut off")
	require.NoError(t, w.Close())

	written, err := ical.Parse(out.String())
	require.NoError(t, err)
	require.Len(t, written.Children, 4)
	assert.Equal(t, "Tasks, due", written.Get("X-WR-CALNAME").Text())
	assert.Equal(t, "VTIMEZONE", written.Children[0].Name)
	assert.Equal(t, "20270701T100000", written.Children[2].Get("DTSTART").Value)
	assert.Equal(t, "20280101", written.Children[3].Get("DTEND").Value)
}
