package server_test

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

const calendarLinksPath = "/api/v1/users/me/calendar-links"

func createCalendarLink(t *testing.T, u *st.User, body string) client.CalendarLink {
	t.Helper()
	return st.Decode[client.CalendarLink](t, st.Call(u.Send("POST", calendarLinksPath, body)).Is(t, http.StatusCreated))
}

func tryCalendarLink(c *st.Client, link client.CalendarLink) st.Result[*st.Raw] {
	return st.Call(c.Send("GET", strings.TrimPrefix(*link.URL, c.URL), ""))
}

func eventsOf(t *testing.T, env *st.Env, link client.CalendarLink) []string {
	t.Helper()
	calendar := string(tryCalendarLink(env.Anonymous, link).Is(t, http.StatusOK).Body)
	require.Contains(t, calendar, "X-WR-CALNAME:"+link.Name+"\r\n")
	var events []string
	for _, event := range regexp.MustCompile(`(?s)BEGIN:VEVENT.*?END:VEVENT`).FindAllString(calendar, -1) {
		events = append(events, strings.Join(regexp.MustCompile(`(SUMMARY|DTSTART|DTEND|RRULE)[^\r]*`).FindAllString(event, -1), " "))
	}
	return events
}

func TestACalendarLinkShowsOpenDueTasksAsEvents(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	garden := bob.NewProject("Garden")
	st.Call(ada.Send("POST", calendarLinksPath, fmt.Sprintf(`{"name": "Garden", "projectId": %d}`, garden))).Fails(t, 404, "NOT_FOUND")
	bob.Share(garden, ada, "viewer")
	createTaskJSON(t, bob, `{"title": "Dig", "projectId": %d, "dueDate": "2027-03-14"}`, garden)
	createTaskJSON(t, bob, `{"title": "Public", "isPublic": true, "dueDate": "2027-03-14"}`)
	createTaskJSON(t, ada, `{"title": "Undated"}`)
	createTaskJSON(t, ada, `{"title": "Dropped", "status": "cancelled", "dueDate": "2027-03-14"}`)
	createTaskJSON(t, ada, `{"title": "Call", "status": "completed", "dueDate": "2027-03-01T09:00:00Z", "recurrence": "FREQ=WEEKLY;COUNT=3"}`)
	createTaskJSON(t, ada, `{"title": "Water", "dueDate": "2027-03-01T09:00:00Z", "recurrence": "FREQ=WEEKLY", "repeatFrom": "completion"}`)

	const dig = "SUMMARY:Dig DTSTART;VALUE=DATE:20270314 DTEND;VALUE=DATE:20270315"
	others := []string{"SUMMARY:Call DTSTART:20270308T090000Z RRULE:FREQ=WEEKLY;COUNT=2", "SUMMARY:Water DTSTART:20270301T090000Z"}
	all, one := createCalendarLink(t, ada, `{"name": "All"}`), createCalendarLink(t, ada, fmt.Sprintf(`{"name": "Garden", "projectId": %d}`, garden))
	assert.Equal(t, append([]string{dig}, others...), eventsOf(t, env, all))
	assert.Equal(t, []string{dig}, eventsOf(t, env, one))

	st.Call(bob.RemoveMemberWithResponse(t.Context(), garden, ada.ID)).Is(t, http.StatusOK)
	assert.Equal(t, others, eventsOf(t, env, all))
	tryCalendarLink(env.Anonymous, one).Fails(t, 404, "NOT_FOUND")
}

func TestACalendarLinkShowsTheMonthEndsOfASeries(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	var want []string
	for _, c := range [][3]string{
		{`"2027-01-31", "status": "completed"`, "FREQ=MONTHLY", "FREQ=MONTHLY;BYMONTHDAY=-1"},
		{`"2027-01-30"`, "FREQ=MONTHLY", "FREQ=MONTHLY;BYMONTHDAY=28,29,30;BYSETPOS=-1"},
		{`"2027-01-28T23:00:00Z", "timeZone": "Asia/Tokyo"`, "FREQ=MONTHLY", "FREQ=MONTHLY;BYMONTHDAY=28,29;BYSETPOS=-1"},
		{`"2028-02-29"`, "FREQ=YEARLY", "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=-1"},
		{`"2027-01-28"`, "FREQ=MONTHLY", "FREQ=MONTHLY"},
		{`"2027-01-31"`, "FREQ=YEARLY", "FREQ=YEARLY"},
		{`"2027-01-31"`, "FREQ=MONTHLY;BYMONTHDAY=31", "FREQ=MONTHLY;BYMONTHDAY=31"},
	} {
		createTaskJSON(t, ada, `{"title": "Pay", "dueDate": %s, "recurrence": %q}`, c[0], c[1])
		want = append(want, c[2])
	}
	var rules []string
	for _, event := range eventsOf(t, env, createCalendarLink(t, ada, `{"name": "All"}`)) {
		rules = append(rules, regexp.MustCompile(`RRULE:(\S+)`).FindStringSubmatch(event)[1])
	}
	assert.ElementsMatch(t, want, rules)
}

func TestACalendarIsNotSentAgainUntilSomethingChanges(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	link := createCalendarLink(t, ada, `{"name": "Tasks"}`)
	app := env.Anonymous.WithHeader("If-None-Match", tryCalendarLink(env.Anonymous, link).Is(t, 200).HTTPResponse.Header.Get("ETag"))
	env.Clock.Advance(time.Hour)
	tryCalendarLink(app, link).Is(t, http.StatusNotModified)
	ada.Create(client.TaskInput{DueDate: st.Value("2027-03-14")})
	tryCalendarLink(app, link).Is(t, http.StatusOK)

	listed := st.Call(ada.ListCalendarLinksWithResponse(t.Context(), nil)).Is(t, 200).JSON200
	link.URL, link.LastUsedAt = nil, new(env.Clock.Now())
	assert.Equal(t, []client.CalendarLink{link}, *listed)
}

func TestACalendarLinkIsRevokedAloneOrWithAPITokens(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	revocations := map[string]func(u *st.User, link client.CalendarLink){
		"alone": func(u *st.User, link client.CalendarLink) {
			st.Call(env.User("stranger").RevokeCalendarLinkWithResponse(t.Context(), link.ID)).Fails(t, 404, "NOT_FOUND")
			st.Call(u.RevokeCalendarLinkWithResponse(t.Context(), link.ID)).Is(t, 200)
		},
		"password":    func(u *st.User, _ client.CalendarLink) { attemptPasswordChange(t, u.Client, st.Password).Is(t, 200) },
		"deactivated": func(u *st.User, _ client.CalendarLink) { st.Call(u.DeactivateMeWithResponse(t.Context())).Is(t, 200) },
		"deleted":     func(u *st.User, _ client.CalendarLink) { st.Call(u.DeleteMeWithResponse(t.Context())).Is(t, 200) },
	}
	for name, revoke := range revocations {
		user := env.User(name)
		link := createCalendarLink(t, user, `{"name": "Tasks"}`)
		_, secret, _ := strings.Cut(*link.URL, "=")
		tryCalendarLink(env.Anonymous, link).Is(t, 200)
		attemptTaskList(t, env.Anonymous.WithToken(secret)).Fails(t, 401, "INVALID_TOKEN")

		revoke(user, link)
		assert.NotContains(t, string(tryCalendarLink(env.Anonymous, link).Is(t, 404).Body), secret, name)
		assert.Contains(t, env.Log(), "route=/api/v2/calendar.ics")
		assert.NotContains(t, env.Log(), secret, name)
	}
}

func TestACalendarLinkWaitsForAVerifiedAddress(t *testing.T) {
	t.Parallel()
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.RequireVerifiedEmail = true }))
	ada := env.User("ada")
	link := createCalendarLink(t, ada, `{"name": "Tasks"}`)
	tryCalendarLink(env.Anonymous, link).Fails(t, 403, "EMAIL_NOT_VERIFIED")
	followVerification(t, env, ada.Email)
	tryCalendarLink(env.Anonymous, link).Is(t, 200)
}
