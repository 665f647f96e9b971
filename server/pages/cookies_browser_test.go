//go:build browser

package pages_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
)

// newWebApp serves an empty page on a port of its own, as a front end's dev server does.
func newWebApp(t *testing.T) string {
	app := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, "<!DOCTYPE html><title>App</title>")
	}))
	t.Cleanup(app.Close)
	return app.URL
}

func TestWebAppOnAnotherOriginLivesOnCookies(t *testing.T) {
	app, stranger := newWebApp(t), newWebApp(t)
	env := st.New(t, st.With(func(cfg *server.Config) { cfg.CORSOrigins, cfg.AccessTTL = []string{app}, 15*time.Minute }))
	ada, b := env.User("ada"), newBrowser(t)
	// call returns the error code, or else the status.
	call := func(method, path, body string) string {
		return b.eval(fmt.Sprintf(`fetch(%q, {method: %q, body: %q || undefined, credentials: "include", headers: {"Content-Type": "application/json"}})
			.then(async (reply) => (await reply.json()).error?.code ?? reply.status)`, env.URL+path, method, body))
	}

	b.open(app)
	assert.Equal(t, "200", call("POST", "/api/v1/auth/login", fmt.Sprintf(`{"email":%q,"password":%q,"transport":"cookie"}`, ada.Email, st.Password)))
	assert.Empty(t, b.eval("document.cookie"), "scripts cannot read the tokens")
	assert.Equal(t, "200", call("GET", "/api/v1/users/me", ""))

	b.eval(fmt.Sprintf(`new Promise((opened, failed) => {
		const source = new EventSource(%q, {withCredentials: true});
		window.firstEvent = new Promise((received) => source.onmessage = (event) => { source.close(); received(event.data); });
		source.onopen = opened;
		source.onerror = failed;
	})`, env.URL+"/api/v2/events"))
	ada.Create(client.TaskInput{Title: new("From the phone")})
	assert.Equal(t, "From the phone", b.eval("firstEvent.then((change) => JSON.parse(change).data.title)"))

	// Another port is the same site, so the browser does attach the cookies.
	b.open(stranger)
	b.eval(fmt.Sprintf(`fetch(%q, {method: "POST", mode: "no-cors", credentials: "include"})`, env.URL+"/api/v1/auth/logout-all"))
	assert.Contains(t, env.Log(), "route=/api/v1/auth/logout-all status=403")

	b.open(app)
	env.Clock.Advance(15 * time.Minute)
	assert.Equal(t, "ACCESS_TOKEN_EXPIRED", call("GET", "/api/v1/users/me", ""))
	assert.Equal(t, "200", call("POST", "/api/v1/auth/refresh", ""))
	assert.Equal(t, "200", call("PATCH", "/api/v1/users/me", `{"name":"Ada"}`))
	assert.Equal(t, "200", call("POST", "/api/v1/auth/logout", ""))
	assert.Equal(t, "NO_TOKEN", call("GET", "/api/v1/users/me", ""))
}
