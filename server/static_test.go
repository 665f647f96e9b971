package server_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/sdk"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

const appPage = `<!doctype html><base href="/" /><title>The app</title>`

var appScript = strings.Repeat("console.log('hello');\n", 100)

func servingApp(dir string) st.Option {
	return st.With(func(cfg *server.Config) { cfg.StaticDir = dir })
}

// writeApp makes a folder in which everything that must stay private says "secret".
func writeApp(t *testing.T) string {
	top := t.TempDir()
	dir := filepath.Join(top, "app")
	for name, content := range map[string]string{
		"index.html": appPage, "main.js": appScript, "style.CSS": "a{}", "app.webmanifest": "{}", "data.json": "{}",
		"fonts/é 1.woff2": "font", "LICENSE": "<html>", "about/index.html": "About", "tasks/list.js": "list",
		".env": "secret", ".git/config": "secret", "fonts/.key": "secret", "../outside.txt": "secret",
		"api/v2/mine": "secret", "docs/mine.html": "secret", "sdk/taskwell.js": "secret", "mcp": "secret", "health": "secret",
		".well-known/caldav": "secret",
	} {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o750))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	for link, target := range map[string]string{
		"latest.js": "main.js", "out.txt": "../outside.txt", "up": top, "env.txt": ".env", "repo": ".git", "loop.js": "loop.js",
	} {
		require.NoError(t, os.Symlink(target, filepath.Join(dir, link)))
	}
	return dir
}

func TestStaticFiles(t *testing.T) {
	t.Parallel()
	dir := writeApp(t)
	plain := st.New(t)
	env := plain.Another(servingApp(dir))
	browser := env.Anonymous.WithHeader("Accept", "text/html,*/*;q=0.8")
	get := func(c *st.Client, path string) st.Result[*st.Raw] { return st.Call(c.Send("GET", path, "")) }

	t.Run("without a folder there is only the SDK", func(t *testing.T) {
		assert.Equal(t, "/docs", get(plain.Anonymous, "/").Is(t, 302).HTTPResponse.Header.Get("Location"))
		get(plain.Anonymous, "/today").Fails(t, 404, "NOT_FOUND")
		assert.NotContains(t, string(get(plain.Anonymous, "/verify-email/token").Is(t, 200).Body), "<a ")

		module := get(plain.Anonymous, "/sdk/taskwell.js").Is(t, 200)
		assert.Equal(t, sdk.Module, module.Body)
		assert.True(t, module.HTTPResponse.Uncompressed, "it came compressed")
		assert.Equal(t, "text/javascript; charset=utf-8", module.HTTPResponse.Header.Get("Content-Type"))
		assert.Equal(t, "*", module.HTTPResponse.Header.Get("Access-Control-Allow-Origin"))
		get(plain.Anonymous.WithHeader("If-None-Match", module.HTTPResponse.Header.Get("ETag")), "/sdk/taskwell.js").Is(t, 304)
		assert.Contains(t, string(get(plain.Anonymous, "/sdk/taskwell.d.ts").Is(t, 200).Body), "export declare class Taskwell ")
	})

	t.Run("files have their type", func(t *testing.T) {
		for path, want := range map[string]string{
			"/": "text/html; charset=utf-8", "/index.html": "text/html; charset=utf-8", "/style.CSS": "text/css; charset=utf-8",
			"/main.js?v=2": "text/javascript; charset=utf-8", "/latest.js": "text/javascript; charset=utf-8",
			"/app.webmanifest": "application/manifest+json", "/data.json": "application/json",
			"/fonts/%C3%A9%201.woff2": "font/woff2", "/LICENSE": "application/octet-stream",
		} {
			header := get(browser, path).Is(t, 200).HTTPResponse.Header
			assert.Equal(t, want, header.Get("Content-Type"), path)
			assert.Equal(t, "no-cache", header.Get("Cache-Control"), path)
		}
		assert.Empty(t, st.Call(browser.Send("HEAD", "/main.js", "")).Is(t, 200).Body)
	})

	t.Run("a page that is no file is the app", func(t *testing.T) {
		for _, path := range []string{"/today", "/projects/5/", "/people/ada.lovelace", "/fonts/", "/fonts", "/apiary", "/reset-password"} {
			assert.Equal(t, appPage, string(get(browser, path).Is(t, 200).Body), path)
		}
		assert.Equal(t, appPage, string(get(env.Anonymous, "/today").Is(t, 200).Body))
		assert.Equal(t, "About", string(get(browser, "/about/").Is(t, 200).Body))
		assert.Equal(t, "/about/?a=1", get(browser, "/about?a=1").Is(t, 302).HTTPResponse.Header.Get("Location"))
	})

	t.Run("nothing else is", func(t *testing.T) {
		for _, path := range []string{
			"/missing.js", "/fonts/missing.PNG", "/missing.html", "/main.js/x.js", "/loop.js", "/" + strings.Repeat("a", 5000) + ".js",
			"/api", "/api/", "/api/v2/mine", "//api/v2/tasks", "/docs/mine.html", "/docs/other", "/sdk/", "/photos/a/b",
			"/.env", "/%2Eenv", "/.git/config", "/fonts/.key", "/.well-known/other", "/env.txt", "/out.txt", "/up/outside.txt",
			"/../outside.txt", "/%2e%2e%2foutside.txt", "/fonts/..%5C..%5Coutside.txt", "/main.js%00",
		} {
			get(browser, path).Fails(t, 404, "NOT_FOUND")
		}
		get(env.Anonymous, "/model.glb").Fails(t, 404, "NOT_FOUND")
		get(browser.WithHeader("Sec-Fetch-Dest", "script"), "/views/today").Fails(t, 404, "NOT_FOUND")
		st.Call(browser.Send("POST", "/today", "{}")).Fails(t, 404, "NOT_FOUND")
		for _, path := range []string{"/dav", "/dav/x", "/mcp", "/.well-known/caldav", "/health", "/docs", "/sdk/taskwell.js"} {
			reply, err := browser.Send("GET", path, "")
			require.NoError(t, err)
			assert.NotContains(t, []string{appPage, "secret"}, string(reply.Body), path)
		}
		assert.Equal(t, appPage, string(get(browser, "/repo/config").Is(t, 200).Body))
	})

	t.Run("compression and ranges", func(t *testing.T) {
		packed := get(browser.WithHeader("Accept-Encoding", "br, gzip;q=0.5"), "/main.js").Is(t, 200)
		assert.Contains(t, packed.HTTPResponse.Header.Values("Vary"), "Accept-Encoding")
		unpacker, err := gzip.NewReader(bytes.NewReader(packed.Body))
		require.NoError(t, err)
		unpacked, err := io.ReadAll(unpacker)
		require.NoError(t, err)
		assert.Equal(t, appScript, string(unpacked))

		whole := get(browser.WithHeader("Accept-Encoding", "gzip;q=0"), "/main.js").Is(t, 200)
		assert.Equal(t, appScript, string(whole.Body))
		assert.NotEqual(t, packed.HTTPResponse.Header.Get("ETag"), whole.HTTPResponse.Header.Get("ETag"))
		part := browser.WithHeader("Accept-Encoding", "gzip").WithHeader("Range", "bytes=0-6")
		assert.Equal(t, "console", string(get(part, "/main.js").Is(t, http.StatusPartialContent).Body))
	})

	t.Run("a new build shows at once, though size and time are the same", func(t *testing.T) {
		release := func(script string) {
			next := filepath.Join(dir, "next")
			require.NoError(t, os.WriteFile(next, []byte(script), 0o600))
			require.NoError(t, os.Chtimes(next, time.Unix(1, 0), time.Unix(1, 0)))
			require.NoError(t, os.Rename(next, filepath.Join(dir, "built.js")))
		}
		release(appScript + "1")
		cached := browser.WithHeader("If-None-Match", get(browser, "/built.js").Is(t, 200).HTTPResponse.Header.Get("ETag"))
		get(cached, "/built.js").Is(t, 304)
		release(appScript + "2")
		assert.Equal(t, appScript+"2", string(get(cached, "/built.js").Is(t, 200).Body))
	})

	t.Run("files spend no budget and need no good token", func(t *testing.T) {
		limited := env.Another(st.With(func(cfg *server.Config) { cfg.Limits.Anonymous = cache.Limit{Count: 1, Window: time.Hour} }))
		for _, path := range []string{"/", "/today", "/main.js", "/sdk/taskwell.js"} {
			get(limited.Anonymous.WithToken("bad"), path).Is(t, 200)
		}
		get(limited.Anonymous, "/api/v2/tasks").Is(t, 200)
		get(limited.Anonymous, "/api/v2/tasks").Is(t, 429)
	})

	t.Run("under a prefix, stripped or not", func(t *testing.T) {
		prefixed := env.Another(underPrefix("/tasks"))
		for _, base := range []string{prefixed.URL, prefixed.URL + "/tasks"} {
			c := browser.At(base)
			for _, path := range []string{"/", "/projects/5"} {
				assert.Contains(t, string(get(c, path).Is(t, 200).Body), `<base href="/tasks/" />`)
			}
			assert.Equal(t, appScript, string(get(c, "/main.js").Is(t, 200).Body))
			assert.Equal(t, "list", string(get(c, "/tasks/list.js").Is(t, 200).Body))
			assert.Equal(t, "/tasks/about/", get(c, "/about").Is(t, 302).HTTPResponse.Header.Get("Location"))
			get(c, "/api/v2/nowhere").Fails(t, 404, "NOT_FOUND")
			for _, mailed := range []string{"/verify-email/token", "/reset-password/token", "/accept-invitation/token", "/unsubscribe/token"} {
				assert.Contains(t, string(get(c, mailed).Is(t, 200).Body), `<a href="/tasks/">Open the app</a>`)
			}
		}
		assert.Equal(t, "/tasks/", get(prefixed.Anonymous, "/tasks").Is(t, 302).HTTPResponse.Header.Get("Location"))
	})
}
