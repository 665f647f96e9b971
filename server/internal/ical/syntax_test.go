package ical_test

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/ical"
)

func calendar(lines ...string) string {
	return "BEGIN:VCALENDAR\r\n" + strings.Join(lines, "\r\n") + "\r\nEND:VCALENDAR\r\n"
}

func todo(lines ...string) string {
	return strings.Join(append(append([]string{"BEGIN:VTODO", "UID:a@example.com"}, lines...), "END:VTODO"), "\r\n")
}

func read(t *testing.T, entries ...string) *ical.Item {
	t.Helper()
	item, err := ical.Unmarshal([]byte(calendar(entries...)), time.UTC)
	require.NoError(t, err)
	return item
}

// served returns the unfolded lines of a task's calendar, without those of zones.
func served(t *ical.Todo) (lines []string) {
	inZone := false
	for line := range strings.SplitSeq(strings.ReplaceAll(string(ical.Marshal(t)), "\r\n ", ""), "\r\n") {
		if inZone = inZone || line == "BEGIN:VTIMEZONE"; !inZone {
			lines = append(lines, line)
		}
		inZone = inZone && line != "END:VTIMEZONE"
	}
	return lines
}

func TestTextComesBackEqual(t *testing.T) {
	text := strings.Repeat("a,b;c\\n %<& 👩‍🔬 é\n\t\"x\": ", 12) + "\nEND:VTODO"
	data := string(ical.Marshal(&ical.Todo{UID: "a/b c@d", Summary: text, Description: "one\r\ntwo\x07", Categories: []string{"a,b", `c\`, "d"}}))
	for line := range strings.SplitSeq(data, "\r\n") {
		assert.LessOrEqual(t, len(line), 75)
		assert.True(t, utf8.ValidString(line) && !strings.ContainsAny(line, "\r\n"), line)
	}
	item, err := ical.Unmarshal([]byte(data), time.UTC)
	require.NoError(t, err)
	assert.Equal(t, "a/b c@d", item.UID)
	assert.Equal(t, text, item.Summary)
	assert.Equal(t, "one\ntwo", item.Description)
	assert.Equal(t, []string{"a,b", `c\`, "d"}, item.Categories)
}

func TestLooseSpellingsAreRead(t *testing.T) {
	for name, text := range map[string]string{
		"bare LF and a mark":        "\ufeffBEGIN:VCALENDAR\nBEGIN:VTODO\nUID:a\n\nSUMMARY:Café\nEND:VTODO\nEND:VCALENDAR",
		"lower case":                "begin:vcalendar\nbegin:vtodo \nuid:a\nsummary:Café\nPERCENT_COMPLETE:0\nend:vtodo\nend:vcalendar",
		"a fold within a character": calendar(todo("SUMMARY:Caf\xc3", "\t\xa9")),
		"Windows-1252":              calendar(todo("SUMMARY:Caf\xe9")),
		"a colon in a parameter":    calendar(todo(`SUMMARY;ALTREP="cid:a;b":Café`)),
	} {
		item, err := ical.Unmarshal([]byte(text), time.UTC)
		require.NoError(t, err, name)
		assert.Equal(t, "Café", item.Summary, name)
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	for text, message := range map[string]string{
		"":                                                "line 1: the calendar is empty",
		"BEGIN:VCARD":                                     "line 1: expected BEGIN:VCALENDAR",
		"BEGIN:VCALENDAR\nBEGIN:VTODO\nUID:a":             "line 3: the calendar is cut off: the BEGIN:VTODO in line 2",
		calendar(todo("SUMMARY")):                         "line 4: expected NAME:value",
		calendar(todo(`X;A="b:c`)):                        "line 4: expected NAME:value",
		calendar(todo("BEGIN:VALARM")):                    "line 5: expected END:VALARM",
		calendar(todo("DUE:20270230")):                    "line 4: DUE must be a date",
		calendar(todo(), todo()):                          "line 5: an item holds one task",
		calendar("BEGIN:VTODO", "END:VTODO"):              "line 2: a VTODO needs a UID",
		calendar(strings.Repeat("BEGIN:X\n", 20)):         "nested more than 8 deep",
		calendar(todo(strings.Repeat("X-A:b\n", 20_000))): "more than 20000 properties",
	} {
		_, err := ical.Unmarshal([]byte(text), time.UTC)
		var fault *ical.Error
		require.ErrorAs(t, err, &fault, message)
		assert.ErrorContains(t, err, message)
	}
	_, err := ical.Unmarshal([]byte(calendar("BEGIN:VEVENT", "UID:a", "END:VEVENT")), time.UTC)
	assert.ErrorIs(t, err, ical.ErrNoTodo)
}

// FuzzItem checks that whatever is accepted is served as a calendar that reads the same.
func FuzzItem(f *testing.F) {
	f.Add(calendar(todo(clientLines...)))
	f.Add(calendar(customZone, todo("DTSTART;TZID=Custom:20270701T090000", "DURATION:P1DT2H", "RRULE:FREQ=DAILY;UNTIL=20280101"),
		todo("RECURRENCE-ID:20270702T070000Z", "STATUS:COMPLETED"), todo("RECURRENCE-ID:20270703T070000Z")))
	f.Fuzz(func(t *testing.T, text string) {
		first, err := ical.Unmarshal([]byte(text), time.UTC)
		hasControls := strings.ContainsFunc(strings.ReplaceAll(text, "\r\n", ""), func(r rune) bool { return (r < ' ' && r != '\n') || r == 0x7f })
		if err != nil {
			return
		}
		data := ical.Marshal(&first.Todo)
		_, err = ical.Parse(string(data))
		require.NoError(t, err)
		if hasControls { // they are left out
			return
		}
		second, err := ical.Unmarshal(data, time.UTC)
		require.NoError(t, err)
		assert.Equal(t, []string{first.UID, first.Summary, first.Description, first.Status, first.Priority},
			[]string{second.UID, second.Summary, second.Description, second.Status, second.Priority})
		assert.True(t, first.Due.Equal(second.Due))
	})
}
