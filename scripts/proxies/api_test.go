//go:build proxies

package proxies_test

import (
	"bufio"
	"bytes"
	"context"
	"encoding/base64"
	"mime/multipart"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/photo"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestTheAPIWorksThroughTheProxy(t *testing.T) {
	eachProxy(t, []string{"", "/tasks", "/api", "/docs"}, func(t *testing.T, p proxy) {
		s := p.newSite(t)
		ada := s.visitor.WithHeader("X-Forwarded-For", "203.0.113.7").SignUp("ada")

		t.Run("links", func(t *testing.T) { followLinks(t, s, ada) })
		t.Run("compression", func(t *testing.T) { useTheTagOfACompressedTask(t, ada) })
		t.Run("photo", func(t *testing.T) { uploadALargePhoto(t, s, ada) })
		if p.prefix == "/tasks" {
			t.Run("attachment", func(t *testing.T) { attachTheLargestFile(t, s, ada) })
		}
		t.Run("events", func(t *testing.T) { receiveAnEventAtOnce(t, s.visitor.SignUp("bob")) })

		assert.NotContains(t, s.Log(), "203.0.113.7", "a forged address is not believed")
		assert.NotContains(t, s.Log(), "level=WARN")
	})
}

func followLinks(t *testing.T, s site, ada *st.User) {
	host := ada.At(s.origin)
	location := ada.TryCreate(client.TaskInput{}).Is(t, 201).HTTPResponse.Header.Get("Location")
	st.Call(host.Send("GET", location, "")).Is(t, 200)
	st.Call(host.Send("HEAD", location+"/", "")).Is(t, 200)

	ada.Create(client.TaskInput{})
	links := st.Call(ada.Send("GET", "/api/v1/tasks?limit=1", "")).Is(t, 200).HTTPResponse.Header.Get("Link")
	next := regexp.MustCompile(`<([^>]+)>; rel="next"`).FindStringSubmatch(links)
	require.NotNil(t, next, links)
	st.Call(host.Send("GET", next[1], "")).Is(t, 200)

	missing := ada.TryGet(999).Fails(t, 404, "NOT_FOUND")
	assert.Equal(t, s.publicURL+"/api/v2/tasks/999", s.origin+missing.Path)

	for _, entrance := range []string{"", "/", "/docs/"} {
		landed, err := http.Get(s.publicURL + entrance)
		require.NoError(t, err)
		require.NoError(t, landed.Body.Close())
		assert.Equal(t, 200, landed.StatusCode)
		assert.Equal(t, s.publicURL+"/docs", landed.Request.URL.String())
	}
}

func useTheTagOfACompressedTask(t *testing.T, ada *st.User) {
	id := ada.Create(client.TaskInput{Description: st.Value(strings.Repeat("Worth compressing. ", 100))}).ID
	read := ada.TryGet(id).Is(t, 200).HTTPResponse
	require.True(t, read.Uncompressed, "the proxy did not compress it")

	tag, patch := read.Header.Get("ETag"), client.TaskPatch{Title: new("Changed")}
	ada.WithHeader("If-None-Match", tag).TryGet(id).Is(t, 304)
	ada.WithHeader("If-Match", tag).Patch(id, patch)
	ada.WithHeader("If-Match", tag).TryPatch(id, patch).Is(t, 412)
}

func attachTheLargestFile(t *testing.T, s site, ada *st.User) {
	content := st.RandomBytes(25 << 20)
	path, underPublicURL := strings.CutPrefix(ada.Attach(ada.Create(client.TaskInput{}).ID, "large", content).URL, s.publicURL)
	require.True(t, underPublicURL, path)
	assert.Equal(t, content[len(content)-9:], st.Call(s.visitor.WithHeader("Range", "bytes=-9").Send("GET", path, "")).Is(t, 206).Body)
}

func uploadALargePhoto(t *testing.T, s site, ada *st.User) {
	largest := make([]byte, photo.MaxBytes)
	copy(largest, photo.Default())
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, err := form.CreateFormFile("photo", "me.jpg")
	require.NoError(t, err)
	_, err = file.Write(largest)
	require.NoError(t, err)
	require.NoError(t, form.Close())

	user := st.Call(ada.SetPhotoWithBodyWithResponse(t.Context(), form.FormDataContentType(), &body)).Is(t, 200).JSON200
	path, underPublicURL := strings.CutPrefix(user.Photo, s.publicURL)
	require.True(t, underPublicURL, user.Photo)
	st.Call(s.visitor.Send("GET", path, "")).Is(t, 200)
}

// receiveAnEventAtOnce needs a user with an empty feed, whose stream is too short to fill a buffer.
func receiveAnEventAtOnce(t *testing.T, bob *st.User) {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	st.Call(bob.Send("HEAD", "/api/v2/events", "")).Is(t, 200)
	stream, err := bob.StreamEvents(ctx, nil)
	require.NoError(t, err)
	defer stream.Body.Close()

	// The clock stands still, so no heartbeat pushes the event out of a buffer.
	bob.Create(client.TaskInput{Title: new("Fresh news")})
	lines := bufio.NewScanner(stream.Body)
	for !strings.Contains(lines.Text(), "Fresh news") {
		require.True(t, lines.Scan(), "the event did not arrive: %v", lines.Err())
	}
}

// withCookies is a client that keeps cookies.
func withCookies(t *testing.T, publicURL string) *st.Client {
	jar, err := cookiejar.New(nil)
	require.NoError(t, err)
	browser := st.NewClient(t, publicURL)
	browser.HTTP.Jar = jar
	return browser
}

func registerWithCookies(t *testing.T, browser *st.Client, email string) {
	st.Call(browser.RegisterWithResponse(t.Context(),
		client.Registration{Email: email, Password: st.Password, Transport: new(client.TransportCookie)})).Is(t, 201)
}

func parseURL(t *testing.T, text string) *url.URL {
	parsed, err := url.Parse(text)
	require.NoError(t, err)
	return parsed
}

func TestCookiesWorkBehindBasicAuthAndBesideAnotherApp(t *testing.T) {
	eachProxy(t, []string{"/tasks"}, func(t *testing.T, p proxy) {
		p.basicAuth = true
		s := p.newSite(t)
		refused, err := http.Get(s.publicURL + "/health")
		require.NoError(t, err)
		require.NoError(t, refused.Body.Close())
		require.Equal(t, 401, refused.StatusCode)

		browser := withCookies(t, s.publicURL).
			WithHeader("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(basicUser+":"+st.Password)))
		host := parseURL(t, s.origin)
		browser.HTTP.Jar.SetCookies(host, []*http.Cookie{
			{Name: "access_token", Value: "theirs", Path: "/"}, {Name: "access_token", Value: "sent-first", Path: "/tasks/api"},
		})
		onlyTheirs := []*http.Cookie{{Name: "access_token", Value: "theirs"}}

		registerWithCookies(t, browser, "ada@example.com")
		browser.Create(client.TaskInput{})
		assert.Equal(t, onlyTheirs, browser.HTTP.Jar.Cookies(host))
		s.Clock.Advance(accessTTL)
		st.Call(browser.GetMeWithResponse(t.Context())).Fails(t, 401, "ACCESS_TOKEN_EXPIRED")
		st.Call(browser.Send("POST", "/api/v1/auth/refresh", "")).Is(t, 200)
		st.Call(browser.GetMeWithResponse(t.Context())).Is(t, 200)
		st.Call(browser.Send("POST", "/api/v1/auth/logout", "")).Is(t, 200)
		assert.Equal(t, onlyTheirs, browser.HTTP.Jar.Cookies(parseURL(t, s.publicURL)))
	})
}
