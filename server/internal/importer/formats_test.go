package importer_test

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/importer/plan"
)

func TestTodoist(t *testing.T) {
	r := read(t, todoistFile, named(`C:\Downloads\Out (1).csv`))
	assert.Equal(t, []string{
		`Café | in Out | "Mail a@example.com" | high | [out /town] | due 2027-01-15T08:00:00.000Z | FREQ=DAILY;INTERVAL=2 completion | ` +
			`comment "See\nthis [a.png](https://example.com/a)" | {"responsible":"Ada (7)"}`,
		`Cups (red, blue) | in Out | below Café | low | due 2027-02-04 | {"deadline":"2027-03-01","due":"4 Feb"}`,
		`Saucers | in Out | below Cups (red, blue) | {"due":"wenn es regnet"}`,
		`Spoons | in Out | under Later | due 2027-03-02`,
	}, r.lines())
	assert.Equal(t, "About the project", r.Projects[0].Description)
	assert.Equal(t, "Europe/Berlin", r.tasks[0].TimeZone)
	assert.Contains(t, r.warnings(), `9: "wenn es regnet" is no date that can be read`)
}

func TestTodoistProjectsThatBeginAlikeStayApart(t *testing.T) {
	const start = "TYPE,CONTENT,INDENT\nsection,To do\ntask,Plan the week,1\n"
	home, work := read(t, start+"task,Mow,1", named("Home.csv")), read(t, start+"task,Report,1", named("Work.csv"))
	assert.NotEqual(t, home.Projects[0].Key, work.Projects[0].Key)
	assert.NotEqual(t, home.Projects[0].Sections[0].Key, work.Projects[0].Sections[0].Key)
	assert.NotContains(t, work.keys(), home.keys()[0])
}

func TestTodoistBackup(t *testing.T) {
	const file = "TYPE,CONTENT,DATE\ntask,Call,soon\n"
	r := read(t, zipped(t, "Work [22].csv", file, "Home [11].csv", file, "__MACOSX/._Home [11].csv", "\x00\x05"))
	assert.Equal(t, []string{`Call | in Home | {"due":"soon"}`, `Call | in Work | {"due":"soon"}`}, r.lines())
	assert.Contains(t, r.warnings(), `2: Work [22].csv: "soon"`)
	assert.ErrorContains(t, refusal(t, zipped(t, "a.csv", file, "b.csv", file+`task,"open`)), "b.csv: line 3: a quote is never closed")
}

func TestTickTick(t *testing.T) {
	r := read(t, tickTickFile)
	assert.Equal(t, []string{
		`Café | in Home | under Soon | "Bring" | high | [a b] | due 2027-03-29 | FREQ=WEEKLY | remind 0`,
		`Cups | in Home | below Café`,
		`Milk | in Home | below Café | completed`,
		`Report | in Work | completed | due 2027-03-01T09:00:00.000Z | done 2027-01-02 10:00:00 | remind 30 | {"repeat":"ERULE:NAME=CUSTOM"}`,
		`Child | in Home | below Café | cancelled | low | due 2027-03-29`,
	}, r.lines())
	assert.Equal(t, time.Date(2027, 1, 1, 10, 0, 0, 0, time.UTC), r.tasks[0].CreatedAt)
	assert.Less(t, *r.tasks[0].Rank, *r.tasks[4].Rank)
}

func TestTaskwarrior(t *testing.T) {
	members := strings.Trim(taskwarriorFile, "[]\n")
	for _, file := range []string{taskwarriorFile, members, strings.ReplaceAll(members, "},\n", "}\n")} {
		r := read(t, file, inZone("Europe/Berlin"))
		assert.Equal(t, []string{
			`Water | due 2027-02-15 | FREQ=WEEKLY;INTERVAL=2`,
			`Water | due 2027-02-01`,
			`Café | in Out.Town | in_progress | high | [fun] | due 2027-03-01T08:00:00.000Z | comment "Booked" | {"depends":"a, b"}`,
			`Done | completed | done 2027-01-04 08:00:00`,
		}, r.lines())
		assert.Equal(t, 2, r.Skipped)
		assert.Equal(t, time.Date(2027, 1, 3, 8, 0, 0, 0, time.UTC), r.tasks[2].Comments[0].CreatedAt)
	}
}

func TestCalendar(t *testing.T) {
	r := read(t, calendarFile)
	assert.Equal(t, []string{
		`Café | in Home | low | due 2027-03-02T00:00:00.000Z | FREQ=DAILY;COUNT=4 | remind 15 | {"location":"Town"}`,
		`Starts | in Home | start 2027-04-01 | due 2027-04-01 | FREQ=YEARLY`,
		`First line | in Home | below Café | "First line\nSecond" | completed | done 2027-01-02 10:00:00 | {"due":"soon"}`,
	}, r.lines())
	assert.Equal(t, 1, r.Skipped)
	assert.Equal(t, "#ff8800", r.Projects[0].Color)
	assert.Contains(t, r.warnings(), "9: DUE must be a date")
	assert.Contains(t, r.warnings(), "32: Only tasks are imported, so every VEVENT was left out.")
	assert.Equal(t, r.lines(), read(t, strings.Replace(calendarFile, "é", "\xc3\n \xa9", 1)).lines())
}

func TestTodoTxt(t *testing.T) {
	r := read(t, todoTxtFile)
	assert.Equal(t, []string{
		`Café key:value | high | [out Town] | due 2027-03-01 | FREQ=WEEKLY;INTERVAL=2`,
		`Sum 1 + 2 @ home a@b | completed | low | done 2027-01-03 00:00:00`,
		`X-ray t:2027-02-01 | start 2027-02-01 | due 2027-02-03 | FREQ=MONTHLY completion`,
		`Twice`, `Twice`,
	}, r.lines())
	assert.Equal(t, time.Date(2027, 1, 2, 0, 0, 0, 0, time.UTC), r.tasks[1].CreatedAt)
	for _, list := range []string{"Buy milk, eggs\nCall Bob, Ann\n", "[ ] Buy milk\n[x] Call", "Write intro, summary\nCall\nName\n"} {
		assert.Equal(t, "todotxt", read(t, list).Format, list)
	}
}

func TestTodoTxtHasTheStatusesThatOurExportWrites(t *testing.T) {
	r := read(t, "A status:in_progress\nB status:on_hold\nx C status:cancelled\nx D status:on_hold\nE status:cancelled\nF status:draft")
	assert.Equal(t, []string{"A | in_progress", "B | on_hold", "C | cancelled", "D | completed", "E", "F status:draft"}, r.lines())
}

func TestTrello(t *testing.T) {
	r := read(t, trelloFile)
	assert.Equal(t, []string{
		`Café | in Board | under Doing | completed | [red] | due 2027-03-01T09:00:00.000Z | remind 60 | comment "First" | comment "Second" | {"members":"Ada"}`,
		`Cups | in Board | below Café`,
		`Milk | in Board | below Café | completed`,
	}, r.lines())
	assert.Equal(t, 2, r.Skipped)
	assert.Equal(t, 5, r.tasks[0].Line)
	assert.Equal(t, int64(0x6b000000), r.tasks[0].CreatedAt.Unix())
	require.Len(t, r.Projects[0].Sections, 2)
	assert.Equal(t, "Ideas", r.Projects[0].Sections[0].Name)
	assert.Equal(t, []plan.Label{{Name: "red", Color: "#eb5a46"}}, r.Labels)
}

func TestGoogleTasks(t *testing.T) {
	for _, file := range []string{googleFile, zipped(t, "Takeout/archive_browser.html", "<html>", "Takeout/Tasks/Tasks.json", googleFile)} {
		r := read(t, file)
		assert.Equal(t, []string{`Café | in Home | "Soon" | due 2027-03-01`, `Cups | in Home | below Café | completed | done 2027-01-02 10:00:00`}, r.lines())
		assert.Equal(t, 2, r.Skipped)
	}
}

func TestVikunja(t *testing.T) {
	for _, data := range []string{vikunjaFile, `[{"title":"Namespace","lists":` + vikunjaFile + `}]`} {
		r := read(t, zipped(t, "VERSION", "v1", "data.json", data, "files/5", "soup"))
		assert.Equal(t, []string{
			`Café | in Home | under Soon | "Bring this <https://example.com> & that\n\n- [x] Cups" | high | [fun] | due 2027-03-01T09:00:00.000Z | ` +
				`FREQ=WEEKLY;INTERVAL=2 completion | remind 60 | remind 2027-02-01 09:00:00 | comment "Booked"`,
			`Milk | in Home | below Café | completed | done 2027-01-02 10:00:00 | {"repeat":"every 1h0m0s"}`,
		}, r.lines())
		require.Len(t, r.Projects, 1)
		assert.Equal(t, "#00aaff", r.Projects[0].Color)
		require.Len(t, r.tasks[0].Attachments, 1)
		content, err := io.ReadAll(r.tasks[0].Attachments[0].Open())
		require.NoError(t, err)
		assert.Equal(t, "soup", string(content))
	}
	assert.Contains(t, read(t, vikunjaFile).warnings(), `"menu.txt" is not in the export`)
}
