//go:build proxies

package proxies_test

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/scripts/internal/release"
	st "github.com/taskwell/taskwell/server/servertest"
)

// The first release set its cookies for the whole host, and needed the prefix stripped.
func TestWhatTheFirstReleaseHandedOutUnderAPrefixStillWorks(t *testing.T) {
	tree, err := release.All[0].Tree()
	require.NoError(t, err)
	released := filepath.Join(t.TempDir(), "taskwell")
	build := exec.Command("go", "build", "-buildvcs=false", "-tags", "nomsgpack", "-o", released, "./cmd/taskwell")
	build.Dir, build.Env = tree, append(os.Environ(), "CGO_ENABLED=0", "GOWORK=off")
	succeed(t, build)

	eachProxy(t, []string{"/tasks"}, func(t *testing.T, p proxy) {
		address := "127.0.0.1:" + binarytest.FreePort(t)
		publicURL := "http://" + address + p.prefix
		before := binarytest.ServeBinary(t, released, binarytest.Embedded(t).With(binarytest.Settings{"PUBLIC_URL": publicURL}))

		// Cookies take no notice of the port, so these are kept as if they had come through the proxy.
		ada, bob := withCookies(t, before.URL), withCookies(t, before.URL)
		registerWithCookies(t, ada, "ada@example.com")
		registerWithCookies(t, bob, "bob@example.com")
		create := func(c *client.ClientWithResponses, key string) st.Result[*client.CreateTaskReply] {
			return st.Call(c.CreateTaskWithBodyWithResponse(t.Context(),
				&client.CreateTaskParams{IdempotencyKey: key}, "application/json", strings.NewReader(`{"title":"Once"}`)))
		}
		// The release's tasks lack fields that today's contract requires, so this client does not hold them to it.
		early, err := client.NewClientWithResponses(before.URL, client.WithHTTPClient(&http.Client{Jar: ada.HTTP.Jar}))
		require.NoError(t, err)
		create(early, "once").Is(t, 201)
		create(early, "another").Is(t, 201)
		page := st.Call(early.ListTasksWithResponse(t.Context(), &client.ListTasksParams{Limit: new(1)})).Is(t, 200).JSON200
		require.NoError(t, before.Stop())

		p.start(t, address, binarytest.Serve(t, before.Settings).URL)
		throughProxy := func(browser *st.Client) *st.Client {
			moved := browser.At(publicURL)
			moved.HTTP.Jar = browser.HTTP.Jar
			return moved
		}
		ada, bob = throughProxy(ada), throughProxy(bob)
		assert.Equal(t, "/tasks/api/v2/tasks/1", create(ada.ClientWithResponses, "once").Is(t, 200).HTTPResponse.Header.Get("Location"))
		rest := st.Call(ada.ListTasksWithResponse(t.Context(), &client.ListTasksParams{Cursor: page.NextCursor})).Is(t, 200).JSON200
		assert.Len(t, rest.Items, 1)

		// By the third, a cookie that was left behind would be taken for a stolen one.
		for range 3 {
			st.Call(ada.Send("POST", "/api/v1/auth/refresh", "")).Is(t, 200)
			assert.Len(t, ada.HTTP.Jar.Cookies(parseURL(t, publicURL)), 2)
		}
		for _, browser := range []*st.Client{ada, bob} {
			st.Call(browser.GetMeWithResponse(t.Context())).Is(t, 200)
			st.Call(browser.Send("POST", "/api/v1/auth/logout", "")).Is(t, 200)
			assert.Empty(t, browser.HTTP.Jar.Cookies(parseURL(t, publicURL)))
		}
	})
}
