package caldav_test

import (
	"fmt"
	"net/url"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

var everyoneMaySetHigh = st.With(func(cfg *server.Config) { cfg.EveryoneMaySetHigh = true })

func TestWhatAnAppCannotShowSurvivesItsPut(t *testing.T) {
	env, ada := start(t)
	bob := env.User("bob")
	item := ada.add(ada.personal, "dig")
	id := ada.task("dig").ID
	ada.change(id, fmt.Sprintf(`{"assignedTo": %d, "rank": 7, "labels": ["garden"], "isPublic": true, "status": "on_hold", "metadata": {"pinned": true},
		"description": "one\r\ntwo", "startDate": "2027-03-05", "dueDate": "2027-03-01T09:00:00.250Z", "timeZone": "Asia/Tokyo", "repeatSubtasks": true}`, bob.ID))
	want := *ada.Get(id)

	ada.must(204, "PUT", item, calendar(entry("dig", "SUMMARY:Dig deep", "STATUS:NEEDS-ACTION", `DESCRIPTION:one\ntwo`, "DUE:20270301T090000Z")))
	want.Title, want.Version = "Dig deep", want.Version+1
	assert.Equal(t, want, *ada.Get(id))

	ada.must(204, "PUT", item, todo("dig", "CATEGORIES:", "X-APPLE-SORT-ORDER:12", "STATUS:IN-PROCESS"))
	got := ada.Get(id)
	assert.Equal(t, []any{[]string{}, new(int64(12)), client.TaskStatus("in_progress")}, []any{got.Labels, got.Rank, got.Status})
	assert.Nil(t, got.DueDate)
	assert.Nil(t, got.Description)
}

func TestWhatHasNoFieldComesBackUnchanged(t *testing.T) {
	_, ada := start(t)
	sent := []string{
		"DTSTART;VALUE=DATE:20270228", "DUE;VALUE=DATE:20270301", `X-MOZ-GENERATION:4`, `LOCATION;LANGUAGE=de:Schuppen\, hinten`, "PERCENT-COMPLETE:40",
		"RELATED-TO;RELTYPE=SIBLING:rake", "RRULE:FREQ=HOURLY",
		"BEGIN:VALARM", "ACTION:AUDIO", "TRIGGER;VALUE=DATE-TIME:20270228T170000Z", "X-WR-ALARMUID:a1", "END:VALARM",
	}
	item := ada.personal + "dig.ics"
	assert.Empty(t, ada.must(201, "PUT", item, todo("dig", sent...)).HTTPResponse.Header.Get("ETag"), "the stored text differs")
	assert.Subset(t, ada.lines(item), sent)
	ada.change(ada.task("dig").ID, `{"title": "Dig deep"}`)
	assert.Subset(t, ada.lines(item), append(sent, "SUMMARY:Dig deep"))

	served := ada.must(200, "GET", item, "")
	assert.Equal(t, served.HTTPResponse.Header.Get("ETag"), ada.must(204, "PUT", item, string(served.Body)).HTTPResponse.Header.Get("ETag"))
	ada.edit(item, "X-MOZ-GENERATION:4\r\n", "")
	assert.NotContains(t, ada.lines(item), "X-MOZ-GENERATION:4")
}

func TestAlarmsAreTheCallersReminders(t *testing.T) {
	env, ada := start(t)
	bob, garden := connect(t, env.User("bob")), ada.NewProject("Garden")
	ada.Share(garden, bob.User, "editor")
	item := ada.add(ada.listOf(garden), "dig", "DUE:20270301T090000Z", "BEGIN:VALARM", "ACTION:DISPLAY", "DESCRIPTION:Private", "TRIGGER;RELATED=END:-PT15M", "END:VALARM")
	reminders := taskPath(ada.task("dig").ID) + "/reminders"
	nextOf := func(who *app) (times []string) {
		for _, r := range st.Decode[client.ReminderPage](t, who.rest(200, "GET", reminders, "")).Items {
			times = append(times, r.NextAt.UTC().Format("Jan 2 15:04"))
		}
		return times
	}
	assert.Equal(t, []string{"Mar 1 08:45"}, nextOf(ada))

	bobs := bob.listOf(garden) + "dig.ics"
	assert.NotContains(t, bob.lines(bobs), "BEGIN:VALARM")
	bob.edit(bobs, "END:VTODO", "BEGIN:VALARM\r\nACTION:DISPLAY\r\nTRIGGER;VALUE=DATE-TIME:20270220T100000Z\r\nEND:VALARM\r\nEND:VTODO")
	assert.Equal(t, []string{"Feb 20 10:00"}, nextOf(bob))

	ada.rest(201, "POST", reminders, `{"minutesBefore": 60}`)
	assert.Subset(t, ada.lines(item), []string{"DESCRIPTION:Private", "TRIGGER;RELATED=END:-PT15M", "TRIGGER;RELATED=END:-PT60M"})
	ada.edit(item, "-PT15M", "-PT5M")
	assert.Equal(t, []string{"Mar 1 08:00", "Mar 1 08:55"}, nextOf(ada))
	ada.must(204, "PUT", item, todo("dig", "DUE:20270301T090000Z"))
	assert.Empty(t, nextOf(ada))
	assert.Len(t, nextOf(bob), 1)
}

func TestAPriorityKeepsItsNumberUntilTheAPIChangesIt(t *testing.T) {
	_, ada := start(t, everyoneMaySetHigh)
	for number, priority := range map[int]client.TaskPriority{0: "medium", 1: "high", 3: "high", 5: "medium", 6: "low", 9: "low"} {
		uid, line := fmt.Sprint("p", number), fmt.Sprint("PRIORITY:", number)
		item := ada.add(ada.personal, uid, line)
		assert.Equal(t, priority, ada.task(uid).Priority)
		ada.change(ada.task(uid).ID, `{"description": "Soon"}`)
		assert.Contains(t, ada.lines(item), line)
	}
	ada.change(ada.task("p3").ID, `{"priority": "low"}`)
	assert.Contains(t, ada.lines(ada.personal+"p3.ics"), "PRIORITY:9")
	ada.edit(ada.personal+"p1.ics", "PRIORITY:1\r\n", "")
	assert.EqualValues(t, "medium", ada.task("p1").Priority)
	assert.NotContains(t, strings.Join(ada.lines(ada.personal+"p1.ics"), "\n"), "PRIORITY")
}

func TestADueDateKeepsItsInstantOrItsDay(t *testing.T) {
	_, ada := start(t)
	ada.rest(200, "PATCH", "/api/v1/users/me", `{"timeZone": "Pacific/Auckland"}`)
	ownZone := "BEGIN:VTIMEZONE\r\nTZID:Ours\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\nTZOFFSETFROM:+0530\r\nTZOFFSETTO:+0530\r\nEND:STANDARD\r\nEND:VTIMEZONE"
	for uid, tc := range map[string][2]string{
		"iana":     {"DUE;TZID=Europe/Berlin:20270701T090000", "2027-07-01T07:00:00.000Z"},
		"windows":  {"DUE;TZID=Pacific Standard Time:20270701T090000", "2027-07-01T16:00:00.000Z"},
		"own":      {"DUE;TZID=Ours:20270701T090000", "2027-07-01T03:30:00.000Z"},
		"utc":      {"DUE:20270701T090000Z", "2027-07-01T09:00:00.000Z"},
		"floating": {"DUE:20270701T090000", "2027-06-30T21:00:00.000Z"},
		"day":      {"DUE;VALUE=DATE:20270701", "2027-07-01"},
	} {
		item := ada.personal + uid + ".ics"
		ada.must(201, "PUT", item, calendar(ownZone, entry(uid, "SUMMARY:"+uid, tc[0])))
		ada.edit(item, "NEEDS-ACTION", "IN-PROCESS")
		assert.Equal(t, &tc[1], ada.task(uid).DueDate, uid)
		assert.Contains(t, ada.lines(item), tc[0])
	}
	ada.change(ada.task("iana").ID, `{"dueDate": "2027-12-01T07:00:00Z"}`)
	assert.Subset(t, ada.lines(ada.personal+"iana.ics"), []string{"DUE;TZID=Europe/Berlin:20271201T080000", "TZID:Europe/Berlin"})
}

func TestAnyTextComesBackEqual(t *testing.T) {
	_, ada := start(t)
	title, notes := `a, b; c\n 100% <b>&amp; ]]> "d"`, "first\n\n\tEND:VTODO\n"+strings.Repeat("🌱é", 60)+" "
	ada.Create(client.TaskInput{Title: &title, Description: st.Value(notes), Labels: st.Value([]string{"a,b", "c;d"})})
	item := ada.onlyItem(ada.personal)

	served := string(ada.must(200, "GET", item, "").Body)
	for line := range strings.Lines(served) {
		assert.True(t, strings.HasSuffix(line, "\r\n") && len(line) <= 77 && utf8.ValidString(line), "%q", line)
	}
	assert.Equal(t, served, ada.multi("REPORT", ada.personal, multigetBody(item)).Responses[0].prop("calendar-data").Text)

	ada.must(201, "PUT", ada.personal+"copy.ics", strings.Replace(served, "UID:", "UID:copy-", 1))
	copied := ada.tasks("")[1]
	assert.Equal(t, []any{title, &notes, []string{"a,b", "c;d"}}, []any{copied.Title, copied.Description, copied.Labels})
}

func TestASubtaskFindsItsParentInEitherOrder(t *testing.T) {
	_, ada := start(t)
	child := ada.add(ada.personal, "child", "RELATED-TO;RELTYPE=PARENT:parent")
	assert.Contains(t, ada.lines(child), "RELATED-TO;RELTYPE=PARENT:parent")
	parent := ada.add(ada.personal, "parent")
	ada.add(ada.personal, "late", "RELATED-TO:parent")
	ada.must(204, "PUT", parent, todo("parent", "DESCRIPTION:Without a word of its subtasks"))
	for _, title := range []string{"child", "late"} {
		assert.Equal(t, new(ada.task("parent").ID), ada.task(title).ParentID, title)
	}

	ada.must(400, "PUT", parent, todo("parent", "RELATED-TO:child"))
	ada.must(204, "PUT", child, todo("child"))
	assert.Nil(t, ada.task("child").ParentID)
	ada.change(ada.task("child").ID, fmt.Sprintf(`{"parentId": %d}`, ada.task("late").ID))
	assert.Contains(t, ada.lines(child), "RELATED-TO:late")
}

func TestTheAppsNameAndUIDAreKept(t *testing.T) {
	_, ada := start(t)
	for _, name := range []string{"me@example.com.ics", "a/b.ics", "with space.ics", "50%25 é+?#.ics", "Case.ics", "case.ics", "no-ending"} {
		item, uid := ada.personal+url.PathEscape(name), "uid/"+name
		ada.must(201, "PUT", item, todo(uid), "If-None-Match", "*")
		assert.Contains(t, ada.lines(item), "UID:"+uid)
		assert.Contains(t, ada.items(ada.personal), item)
		spellings := []string{item, "https://proxy.example" + item, strings.ReplaceAll(item, "@", "%40"), "./" + url.PathEscape(name)}
		assert.Equal(t, spellings, ada.multi("REPORT", ada.personal, multigetBody(spellings...)).found())
	}
}

func TestOneQuotedETagGuardsAnItem(t *testing.T) {
	_, ada := start(t)
	item := ada.add(ada.personal, "dig")
	_, etag := ada.fetch(item)
	require.Regexp(t, `^"\w+"$`, etag)
	assert.Equal(t, etag, ada.prop(item, "getetag").Text)
	for _, report := range []string{syncBody(""), queryBody("VTODO", ""), multigetBody(item)} {
		assert.Equal(t, etag, ada.multi("REPORT", ada.personal, report).Responses[0].prop("getetag").Text)
	}
	ada.must(304, "GET", item, "", "If-None-Match", etag)
	assert.Equal(t, etag, ada.must(200, "HEAD", item, "").HTTPResponse.Header.Get("ETag"))

	ada.must(412, "PUT", item, todo("dig"), "If-None-Match", "*")
	ada.must(412, "PUT", ada.personal+"new.ics", todo("new"), "If-Match", "*")
	ada.must(204, "PUT", item, todo("dig", "LOCATION:Shed"), "If-Match", `"other", W/`+strings.TrimSuffix(etag, `"`)+`-gzip"`)
	ada.must(412, "PUT", item, todo("dig"), "If-Match", etag)
	ada.must(412, "DELETE", item, "", "If-Match", etag)

	_, etag = ada.fetch(item)
	ada.must(204, "DELETE", item, "", "If-Match", etag)
	ada.must(404, "DELETE", item, "")
	ada.rest(200, "POST", taskPath(ada.tasks("trashed=true")[0].ID)+"/restore", "")
	assert.Contains(t, ada.lines(item), "LOCATION:Shed")
}

func TestOfRacingPutsOneWins(t *testing.T) {
	_, ada := start(t)
	race := func(put func(i int) st.Result[*st.Raw]) []int {
		statuses := make([]int, 4)
		var all sync.WaitGroup
		for i := range statuses {
			all.Go(func() { statuses[i] = put(i).Status() })
		}
		all.Wait()
		return statuses
	}
	for _, list := range []string{ada.personal, ada.listOf(ada.NewProject("Garden"))} {
		uid := fmt.Sprint(len(list))
		assert.ElementsMatch(t, []int{201, 409, 409, 409}, race(func(i int) st.Result[*st.Raw] { return ada.try("PUT", fmt.Sprint(list, i, ".ics"), todo(uid)) }))
		item := ada.onlyItem(list)
		_, etag := ada.fetch(item)
		assert.ElementsMatch(t, []int{204, 412, 412, 412}, race(func(i int) st.Result[*st.Raw] {
			return ada.try("PUT", item, todo(uid, fmt.Sprint("LOCATION:", i)), "If-Match", etag)
		}))
	}
}

func TestAnOpenTaskIsServedAsNothingElse(t *testing.T) {
	_, ada := start(t)
	item := ada.personal + "dig.ics"
	ada.must(201, "PUT", item, calendar("METHOD:PUBLISH", entry("dig", "SUMMARY:dig", "DTSTART:20270301T090000Z", "DURATION:PT1H", "DTEND:20270301T100000Z",
		"STATUS:COMPLETED", "COMPLETED:20270115T080000Z", "PERCENT-COMPLETE:100")))
	text, _ := ada.fetch(item)
	assert.Regexp(t, "STATUS:COMPLETED\r\nCOMPLETED:20270115T080000Z", text)

	ada.change(ada.task("dig").ID, `{"status": "pending"}`)
	text, _ = ada.fetch(item)
	assert.Subset(t, ada.lines(item), []string{"STATUS:NEEDS-ACTION", "DUE:20270301T100000Z"})
	assert.NotRegexp(t, "COMPLETE|DTEND|DURATION|METHOD", text)

	ada.edit(item, "STATUS:NEEDS-ACTION", "STATUS:COMPLETED\r\nCOMPLETED:20990101T000000Z")
	assert.Equal(t, &st.Start, ada.task("dig").CompletedAt, "a clock that is ahead does not count")
}

func TestABadRequestIsRefusedWithItsCause(t *testing.T) {
	_, ada := start(t)
	item, fresh := ada.add(ada.personal, "dig"), ada.personal+"new.ics"
	for _, tc := range []struct {
		status                    int
		method, path, body, cause string
	}{
		{400, "PUT", fresh, "", "valid-calendar-data"},
		{400, "PUT", fresh, `{"title": "JSON"}`, "line 1"},
		{400, "PUT", fresh, todo("new")[:80], "valid-calendar-data"},
		{400, "PUT", fresh, todo("new", "DUE:tomorrow"), "DUE must be a date"},
		{400, "PUT", fresh, todo(""), "needs a UID"},
		{400, "PUT", fresh, todo(strings.Repeat("u", 513)), "512 bytes"},
		{400, "PUT", fresh, calendar(entry("one"), entry("two")), "one task"},
		{400, "PUT", fresh, calendar(entry("new")), "title"},
		{400, "PUT", fresh, todo(strings.Repeat("t", 256)), "title"},
		{400, "PUT", fresh, todo("new", "CATEGORIES:"+strings.Repeat("l", 51)), "labels"},
		{400, "PUT", ada.personal + "%00.ics", todo("new"), "control characters"},
		{403, "PUT", fresh, todo("new", "PRIORITY:1"), "FORBIDDEN_HIGH_PRIORITY"},
		{403, "PUT", fresh, strings.ReplaceAll(todo("new"), "VTODO", "VEVENT"), "supported-calendar-component"},
		{403, "PUT", ada.personal, todo("new"), "a name of its own"},
		{409, "PUT", fresh, todo("dig"), "<d:href>" + item},
		{409, "PUT", item, todo("other"), "no-uid-conflict"},
		{413, "PUT", fresh, todo("new", "ATTACH:"+strings.Repeat("a", 256<<10)), "256 KiB"},
		{400, "PROPFIND", ada.personal, "<propfind", "XML"},
		{400, "PROPFIND", ada.personal, "<propfind/>", "namespace"},
		{400, "PROPFIND", ada.personal, document("propfind", strings.Repeat("<prop/>", 301)), "elements"},
		{400, "PROPPATCH", ada.personal, "", "propertyupdate"},
		{400, "REPORT", ada.personal, "", "must name a report"},
		{400, "REPORT", ada.personal, syncBody("", "<limit><nresults>0</nresults></limit>"), "nresults"},
		{403, "REPORT", ada.personal, document("C:free-busy-query", ""), "supported-report"},
		{403, "REPORT", ada.home, syncBody(""), "supported-report"},
		{403, "REPORT", ada.personal, queryBody("VTODO", `<C:time-range start="soon"/>`), "valid-filter"},
		{403, "REPORT", ada.personal, queryBody("VTODO", `<C:prop-filter name="UID"><C:text-match collation="i;odd"/></C:prop-filter>`), "supported-collation"},
		{403, "DELETE", ada.home, "", "only on a list"},
		{404, "PROPFIND", ada.home + "nowhere/", "", "no such list"},
		{405, "LOCK", item, "", "PROPFIND"},
	} {
		assert.Contains(t, string(ada.must(tc.status, tc.method, tc.path, tc.body).Body), tc.cause)
	}
	assert.Equal(t, []string{item}, ada.items(ada.personal))
	assert.EqualValues(t, 1, ada.task("dig").Version)
}
