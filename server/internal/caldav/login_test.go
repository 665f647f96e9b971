package caldav_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

func TestAnAppFindsItsListsFromTheHostAlone(t *testing.T) {
	t.Parallel()
	for _, prefix := range []string{"", "/tasks", "/dav"} {
		env := st.New(t, st.With(func(cfg *server.Config) { cfg.PublicURL += prefix }))
		ada := connect(t, env.User("ada"))
		for _, guess := range []string{"GET /.well-known/caldav", "PROPFIND /.well-known/caldav/", "PROPFIND /", "PROPFIND " + prefix + "/.well-known/caldav"} {
			method, path, _ := strings.Cut(guess, " ")
			assert.Equal(t, prefix+"/dav/", st.Call(env.Anonymous.Send(method, path, "")).Is(t, 307).HTTPResponse.Header.Get("Location"), guess)
		}
		assert.Contains(t, st.Call(env.Anonymous.Send("OPTIONS", prefix+"/dav/", "")).Is(t, 200).HTTPResponse.Header.Get("DAV"), "calendar-access")

		principal := ada.prop(prefix+"/dav", "current-user-principal").Href
		assert.Contains(t, ada.prop(principal, "resourcetype").Inner, "principal")
		home := ada.prop(principal, "C:calendar-home-set").Href
		assert.Equal(t, prefix+ada.home, home)
		item := ada.add(ada.items(home)[0], "milk")
		assert.Equal(t, []string{item}, ada.multi("REPORT", prefix+ada.personal, multigetBody(item)).found())
		assert.Equal(t, []string{item}, ada.items(ada.personal), "a proxy may take the prefix off")
	}
}

func TestTheLoginIsANameAndAnAPIToken(t *testing.T) {
	env, ada := start(t)
	bob, token := env.User("bob"), newToken(t, ada.User)
	ada.rest(200, "PATCH", "/api/v1/users/me", `{"username": "Countess"}`)
	for _, name := range []string{ada.Email, " ADA@Example.com", "countess", "Countess"} {
		ada.must(207, "PROPFIND", "/dav/", "", "Authorization", basic(name, *token.Token))
	}
	refused := func(authorization string) {
		t.Helper()
		reply := ada.must(401, "PROPFIND", "/dav/", "", "Authorization", authorization)
		assert.Regexp(t, `^Basic realm=`, reply.HTTPResponse.Header.Get("WWW-Authenticate"))
	}
	refused("")
	refused(basic(ada.Email, st.Password))
	refused(basic(ada.Email, ada.AccessToken))
	refused(basic(bob.Email, *token.Token))
	refused(basic("", *newToken(t, bob).Token))
	refused("Bearer " + *token.Token)
	st.Call(ada.RevokeAPITokenWithResponse(t.Context(), token.ID)).Is(t, 200)
	refused(basic(ada.Email, *token.Token))

	ada.must(401, "GET", "/api/v2/notifications", "") // Basic auth opens nothing else
	connect(t, bob, "webhooks").try("PROPFIND", "/dav/", "").Fails(t, 403, "INSUFFICIENT_SCOPE")
}

func TestCalDAVHasABudgetOfItsOwn(t *testing.T) {
	env, ada := start(t, st.With(func(cfg *server.Config) {
		cfg.Limits = server.RateLimits{
			CalDAV: cache.Limit{Count: 4, Window: time.Hour}, User: cache.Limit{Count: 2, Window: time.Hour}, Auth: cache.Limit{Count: 2, Window: time.Hour},
		}
	}))
	for _, status := range []int{401, 401, 429} {
		ada.must(status, "PROPFIND", "/dav/", "", "Authorization", basic(ada.Email, "a guess"))
	}
	for range 4 {
		st.Call(env.Anonymous.Send("PROPFIND", "/dav/", "")).Is(t, 401)
		ada.must(207, "PROPFIND", "/dav/", "")
	}
	assert.NotEmpty(t, ada.must(429, "PROPFIND", "/dav/", "").HTTPResponse.Header.Get("Retry-After"))
	assert.Contains(t, env.Log(), "RATE_LIMIT_CALDAV")
	ada.rest(200, "GET", "/api/v2/tasks", "")
}

func TestViewersAndReadOnlyTokensGetReadOnlyLists(t *testing.T) {
	env, ada := start(t)
	bob, garden, attic := connect(t, env.User("bob")), ada.NewProject("Garden"), ada.NewProject("Attic")
	ada.Share(garden, bob.User, "viewer")
	ada.add(ada.listOf(garden), "dig")
	ada.add(ada.listOf(attic), "dig-out")
	ada.rest(200, "PATCH", fmt.Sprint("/api/v2/projects/", attic), `{"archived": true}`)
	assert.Contains(t, ada.prop(ada.listOf(garden), "current-user-privilege-set").Inner, "<d:write/>")

	for reader, list := range map[*app]string{bob: bob.listOf(garden), connect(t, ada.User, "tasks:read"): ada.listOf(garden), connect(t, ada.User): ada.listOf(attic)} {
		granted := reader.prop(list, "current-user-privilege-set").Inner
		assert.Contains(t, granted, "<d:read/>")
		assert.NotRegexp(t, "write|bind", granted)
		item := reader.onlyItem(list)
		served := string(reader.must(200, "GET", item, "").Body)
		reader.must(403, "PUT", item, served)
		reader.must(403, "PUT", item, strings.Replace(served, "SUMMARY:", "SUMMARY:Do not ", 1))
		reader.must(403, "PUT", list+"new.ics", todo("new"))
		reader.must(403, "DELETE", item, "")
		reader.must(403, "MOVE", item, "", "Destination", reader.personal+"mine.ics")
	}
	for _, task := range ada.tasks("") {
		assert.EqualValues(t, 1, task.Version)
	}
}

func TestNothingOfAnotherUserCanBeReached(t *testing.T) {
	env, ada := start(t)
	garden := ada.NewProject("Garden")
	private, shared := ada.add(ada.personal, "private"), ada.add(ada.listOf(garden), "shared")
	ada.change(ada.task("private").ID, `{"isPublic": true}`)

	for _, other := range []*app{connect(t, env.User("bob")), connect(t, env.UserWithRole("root", "admin"))} {
		hrefs := []string{private, shared, other.personal + "private.ics", other.listOf(garden) + "shared.ics"}
		assert.Equal(t, hrefs, other.multi("REPORT", other.personal, multigetBody(hrefs...)).gone())
		for _, href := range hrefs {
			other.must(404, "GET", href, "")
			other.must(404, "DELETE", href, "")
		}
		other.must(404, "PROPFIND", ada.home, "")
		other.must(404, "PUT", other.listOf(garden)+"new.ics", todo("new"))
		other.add(other.personal, "private") // the same UID is another task
	}
	assert.Equal(t, []string{private}, ada.items(ada.personal))
}

func TestAnAssigneeMayTickOffAndNoMore(t *testing.T) {
	env, ada := start(t, st.With(func(cfg *server.Config) { cfg.AssigneeMaySetStatus = true }))
	bob := connect(t, env.User("bob"))
	ada.add(ada.personal, "mow", "X-OWNER:ada", "DUE:20270301T090000Z")
	ada.change(ada.task("mow").ID, fmt.Sprintf(`{"assignedTo": %d}`, bob.ID))

	item := bob.onlyItem(bob.personal)
	bob.must(403, "PUT", item, strings.Replace(todo("mow", "DUE:20270301T090000Z"), "SUMMARY:mow", "SUMMARY:rest", 1))
	bob.must(403, "DELETE", item, "")
	bob.edit(item, "NEEDS-ACTION", "COMPLETED", "X-OWNER:ada", "X-OWNER:bob")
	assert.Subset(t, ada.lines(ada.personal+"mow.ics"), []string{"STATUS:COMPLETED", "X-OWNER:ada"})
}
