package server_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

func underPrefix(prefix string) st.Option {
	return st.With(func(cfg *server.Config) { cfg.PublicURL = "http://example.com" + prefix })
}

func TestRepliesCarryThePrefixWhetherOrNotItWasStripped(t *testing.T) {
	t.Parallel()
	plain := st.New(t)
	user := plain.User("ada")
	user.Create(client.TaskInput{})

	for _, prefix := range []string{"/tasks", "/a/b", "/t%C3%A2ches%20d'ici", "/api", "/api/v2", "/ap", "/docs", "/photos", "/health", "/verify-email"} {
		env := plain.Another(underPrefix(prefix))
		for way, base := range map[string]string{"stripped": env.URL, "passed on": env.URL + prefix} {
			t.Run(prefix+" "+way, func(t *testing.T) {
				ada := user.At(base)
				get := func(path string, status int) *st.Raw { return st.Call(ada.Send("GET", path, "")).Is(t, status) }

				created := ada.TryCreate(client.TaskInput{}).Is(t, 201)
				assert.Equal(t, prefix+v2TaskPath(created.JSON201.ID), created.HTTPResponse.Header.Get("Location"))
				assert.Contains(t, get("/api/v1/tasks?limit=1", 200).HTTPResponse.Header.Get("Link"),
					"<"+prefix+`/api/v1/tasks?limit=1&page=2>; rel="next"`)
				assert.Equal(t, prefix+"/docs", get("/", 302).HTTPResponse.Header.Get("Location"))
				for _, path := range []string{v2TaskPath(999), "/api/v2/nowhere"} {
					assert.Equal(t, prefix+path, st.Decode[client.Error](t, get(path, 404)).Error.Path)
				}
				for path, mediaType := range map[string]string{
					"/docs": "text/html", "/docs/docs.js": "javascript", "/docs/favicon-32x32.png": "png", "/health": "json",
					"/verify-email/token": "text/html", "/photos/default.jpg": "jpeg", "/openapi.yaml": "yaml",
				} {
					assert.Contains(t, get(path, 200).HTTPResponse.Header.Get("Content-Type"), mediaType, path)
				}
			})
		}
	}
}

func TestTheContractNamesThePrefixAsItsServer(t *testing.T) {
	t.Parallel()
	const prefix = "/t%C3%A2ches/a:b&'c'"
	visitor := st.New(t, underPrefix(prefix)).Anonymous
	for _, path := range []string{"/openapi.yaml", "/openapi.json"} {
		served, err := openapi3.NewLoader().LoadFromData(st.Call(visitor.Send("GET", path, "")).Is(t, 200).Body)
		require.NoError(t, err)
		require.Len(t, served.Servers, 1)
		assert.Equal(t, prefix, served.Servers[0].URL, path)
	}
}

func TestThePrefixIsAWholeSegment(t *testing.T) {
	t.Parallel()
	visitor := st.New(t, underPrefix("/tasks")).Anonymous
	st.Call(visitor.Send("GET", "/tasks", "")).Is(t, 302)
	for _, path := range []string{"/taskshealth", "/tasks-old/health", "/tasks/tasks/health"} {
		st.Call(visitor.Send("GET", path, "")).Fails(t, 404, "NOT_FOUND")
	}
	for _, path := range []string{"/nowhere", "/tasks/nowhere"} {
		assert.Equal(t, "/tasks/nowhere", st.Call(visitor.Send("GET", path, "")).Fails(t, 404, "NOT_FOUND").Path)
	}
}

func TestKeysAndCursorsHoldForEverySpellingOfAPath(t *testing.T) {
	t.Parallel()
	plain := st.New(t)
	env, user := plain.Another(underPrefix("/tasks")), plain.User("ada")
	user.Create(client.TaskInput{})
	keyed := user.WithHeader("Idempotency-Key", "once")
	first := st.Call(keyed.Send("POST", "/api/v2/tasks", `{"title":"Once"}`)).Is(t, 201)
	cursor := *queryTasks(t, user.Client, "limit=1").NextCursor

	ada := keyed.At(env.URL)
	for _, path := range []string{"/api/v2/tasks/", "/tasks/api/v2/tasks", "/tasks/api/v2/tasks/"} {
		again := st.Call(ada.Send("POST", path, `{"title":"Once"}`)).Is(t, 200)
		assert.Equal(t, first.Body, again.Body)
		assert.Equal(t, "/tasks"+first.HTTPResponse.Header.Get("Location"), again.HTTPResponse.Header.Get("Location"))
		assert.Len(t, st.Decode[client.TaskPage](t, st.Call(ada.Send("GET", path+"?cursor="+cursor, "")).Is(t, 200)).Items, 1)
	}
}

// cookiePaths lists what a reply does to the access cookie.
func cookiePaths(response *http.Response) []string {
	var done []string
	for _, cookie := range response.Cookies() {
		if cookie.Name == "access_token" {
			done = append(done, fmt.Sprint(map[bool]string{true: "remove ", false: "set "}[cookie.MaxAge < 0], cookie.Path))
		}
	}
	return done
}

func TestCookiesKeepToThePrefixForClientsThatUseIt(t *testing.T) {
	t.Parallel()
	env := st.New(t, underPrefix("/tasks"))
	ada := env.User("ada")
	ours, theirs := "access_token="+ada.AccessToken, "access_token=theirs"
	passedOn, forwarded := env.Anonymous.At(env.URL+"/tasks"), env.Anonymous.WithHeader("X-Forwarded-For", "203.0.113.7")

	for name, tc := range map[string]struct {
		browser *st.Client
		want    []string
	}{
		"prefix passed on":       {passedOn, []string{"set /tasks"}},
		"prefix stripped":        {forwarded.WithHeader("X-Forwarded-Host", "Example.com:443"), []string{"set /tasks"}},
		"by another host":        {forwarded, []string{"set /"}},
		"without a proxy":        {env.Anonymous, []string{"set /"}},
		"ours may be at /":       {passedOn.WithHeader("Cookie", theirs+"; "+ours), []string{"remove /", "set /tasks"}},
		"ours is there twice":    {passedOn.WithHeader("Cookie", ours+"; "+ours+"; "+theirs), []string{"remove /", "set /tasks"}},
		"another app's is at /":  {passedOn.WithHeader("Cookie", ours+"; "+theirs), []string{"set /tasks"}},
		"the proxy says no more": {forwarded.WithHeader("Cookie", ours), []string{"remove /tasks", "set /"}},
	} {
		assert.Equal(t, tc.want, cookiePaths(attemptCookieLogin(t, tc.browser, ada.Email).Is(t, 200).HTTPResponse), name)
	}
}
