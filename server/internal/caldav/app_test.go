package caldav_test

import (
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

const namespaces = `xmlns="DAV:" xmlns:C="urn:ietf:params:xml:ns:caldav" xmlns:S="http://calendarserver.org/ns/" xmlns:A="http://apple.com/ns/ical/"`

// app is a user with a calendar app. The embedded client is theirs for REST.
type app struct {
	*st.User
	t              testing.TB
	dav            *st.Client
	home, personal string
}

func basic(name, password string) string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(name+":"+password))
}

func newToken(t testing.TB, u *st.User, scopes ...client.Scope) *client.APIToken {
	t.Helper()
	if scopes == nil {
		scopes = []client.Scope{"tasks:read", "tasks:write"}
	}
	return st.Call(u.CreateAPITokenWithResponse(t.Context(), client.APITokenInput{Name: "phone", Scopes: scopes})).Is(t, 201).JSON201
}

func connect(t testing.TB, u *st.User, scopes ...client.Scope) *app {
	t.Helper()
	home := fmt.Sprintf("/dav/lists/%d/", u.ID)
	return &app{User: u, t: t, home: home, personal: home + "personal/", dav: u.WithHeader("Authorization", basic(u.Email, *newToken(t, u, scopes...).Token))}
}

// start runs a parallel test with one user.
func start(t *testing.T, options ...st.Option) (*st.Env, *app) {
	t.Helper()
	t.Parallel()
	env := st.New(t, options...)
	return env, connect(t, env.User("ada"))
}

func (a *app) listOf(projectID int64) string { return fmt.Sprintf("%sproject-%d/", a.home, projectID) }

// try takes headers as names and values in turn.
func (a *app) try(method, path, body string, headers ...string) st.Result[*st.Raw] {
	c := a.dav
	for pair := range slices.Chunk(headers, 2) {
		c = c.WithHeader(pair[0], pair[1])
	}
	return st.Call(c.Send(method, path, body))
}

func (a *app) must(status int, method, path, body string, headers ...string) *st.Raw {
	a.t.Helper()
	return a.try(method, path, body, headers...).Is(a.t, status)
}

func (a *app) rest(status int, method, path, body string) *st.Raw {
	a.t.Helper()
	return st.Call(a.Send(method, path, body)).Is(a.t, status)
}

func taskPath(id int64) string { return fmt.Sprintf("/api/v2/tasks/%d", id) }

func (a *app) change(id int64, patch string) {
	a.t.Helper()
	a.rest(200, "PATCH", taskPath(id), patch)
}

func (a *app) tasks(query string) []client.Task {
	a.t.Helper()
	return st.Decode[client.TaskPage](a.t, a.rest(200, "GET", "/api/v2/tasks?limit=100&sort=createdAt&"+query, "")).Items
}

// task is the only one with a title.
func (a *app) task(title string) client.Task {
	a.t.Helper()
	found := slices.DeleteFunc(a.tasks(""), func(t client.Task) bool { return t.Title != title })
	require.Len(a.t, found, 1, title)
	return found[0]
}

func calendar(lines ...string) string {
	return "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Test//EN\r\n" + strings.Join(lines, "\r\n") + "\r\nEND:VCALENDAR\r\n"
}

func entry(uid string, lines ...string) string {
	return strings.Join(slices.Concat([]string{"BEGIN:VTODO", "UID:" + uid, "DTSTAMP:20270115T090000Z"}, lines, []string{"END:VTODO"}), "\r\n")
}

// todo has its UID for a title.
func todo(uid string, lines ...string) string {
	return calendar(entry(uid, append([]string{"SUMMARY:" + uid}, lines...)...))
}

// add creates a todo as a careful app does, and returns its address.
func (a *app) add(list, uid string, lines ...string) string {
	a.t.Helper()
	a.must(201, "PUT", list+uid+".ics", todo(uid, lines...), "If-None-Match", "*")
	return list + uid + ".ics"
}

// fetch returns an item's text, unfolded, and its ETag.
func (a *app) fetch(path string) (text, etag string) {
	a.t.Helper()
	reply := a.must(200, "GET", path, "")
	return strings.ReplaceAll(string(reply.Body), "\r\n ", ""), reply.HTTPResponse.Header.Get("ETag")
}

func (a *app) lines(path string) []string {
	a.t.Helper()
	text, _ := a.fetch(path)
	return strings.Split(text, "\r\n")
}

// edit fetches an item and sends it back with some replacements.
func (a *app) edit(path string, oldNew ...string) {
	a.t.Helper()
	text, etag := a.fetch(path)
	for pair := range slices.Chunk(oldNew, 2) {
		require.Contains(a.t, text, pair[0])
		text = strings.Replace(text, pair[0], pair[1], 1)
	}
	a.must(204, "PUT", path, text, "If-Match", etag)
}

type multistatus struct {
	XMLName   xml.Name   `xml:"DAV: multistatus"`
	Responses []response `xml:"DAV: response"`
	Token     string     `xml:"DAV: sync-token"`
}

type response struct {
	Href      string `xml:"DAV: href"`
	Status    string `xml:"DAV: status"`
	Propstats []struct {
		Status string `xml:"DAV: status"`
		Prop   struct {
			All []property `xml:",any"`
		} `xml:"DAV: prop"`
	} `xml:"DAV: propstat"`
}

type property struct {
	XMLName xml.Name
	Text    string `xml:",chardata"`
	Inner   string `xml:",innerxml"`
	Href    string `xml:"DAV: href"`
	status  int
}

func codeOf(statusLine string) (code int) {
	_, _ = fmt.Sscanf(statusLine, "HTTP/1.1 %d", &code) // 0 without one
	return code
}

func (r response) prop(name string) property {
	for _, group := range r.Propstats {
		for _, p := range group.Prop.All {
			if p.XMLName.Local == name {
				p.status = codeOf(group.Status)
				return p
			}
		}
	}
	return property{}
}

// hrefs are those answered with a status, which is 0 for those that have properties.
func (m multistatus) hrefs(status int) []string {
	hrefs := []string{}
	for _, r := range m.Responses {
		if codeOf(r.Status) == status {
			hrefs = append(hrefs, r.Href)
		}
	}
	return hrefs
}

func (m multistatus) found() []string { return m.hrefs(0) }
func (m multistatus) gone() []string  { return m.hrefs(http.StatusNotFound) }

func (a *app) multi(method, path, body string, headers ...string) (m multistatus) {
	a.t.Helper()
	reply := a.must(207, method, path, body, headers...)
	require.NoError(a.t, xml.Unmarshal(reply.Body, &m), "%s", reply.Body)
	return m
}

func document(root, content string) string {
	return `<?xml version="1.0" encoding="utf-8"?><` + root + " " + namespaces + ">" + content + "</" + root + ">"
}

func (a *app) propfind(path, depth, props string) multistatus {
	a.t.Helper()
	return a.multi("PROPFIND", path, document("propfind", "<prop>"+props+"</prop>"), "Depth", depth)
}

// prop takes a name with its prefix.
func (a *app) prop(path, name string) property {
	a.t.Helper()
	return a.propfind(path, "0", "<"+name+"/>").Responses[0].prop(name[strings.Index(name, ":")+1:])
}

func (a *app) items(list string) []string {
	a.t.Helper()
	return a.propfind(list, "1", "<getetag/>").found()[1:]
}

func (a *app) onlyItem(list string) string {
	a.t.Helper()
	items := a.items(list)
	require.Len(a.t, items, 1)
	return items[0]
}

func syncBody(token string, more ...string) string {
	return document("sync-collection", "<sync-token>"+token+"</sync-token><sync-level>1</sync-level><prop><getetag/></prop>"+strings.Join(more, ""))
}

func (a *app) sync(list, token string, more ...string) multistatus {
	a.t.Helper()
	return a.multi("REPORT", list, syncBody(token, more...), "Depth", "1")
}

func queryBody(component, filter string) string {
	return document("C:calendar-query", `<prop><getetag/></prop><C:filter><C:comp-filter name="VCALENDAR"><C:comp-filter name="`+
		component+`">`+filter+"</C:comp-filter></C:comp-filter></C:filter>")
}

func multigetBody(hrefs ...string) string {
	return document("C:calendar-multiget", "<prop><getetag/><C:calendar-data/></prop><href>"+strings.Join(hrefs, "</href><href>")+"</href>")
}

func setBody(root, props string) string {
	return document(root, "<set><prop>"+props+"</prop></set>")
}

func (a *app) proppatch(path, props string) response {
	a.t.Helper()
	return a.multi("PROPPATCH", path, setBody("propertyupdate", props)).Responses[0]
}
