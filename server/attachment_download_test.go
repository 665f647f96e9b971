package server_test

import (
	"bytes"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/photo"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestOnlyPlainImagesAreShownInline(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	task := ada.Create(client.TaskInput{}).ID
	const opaque, page = "application/octet-stream", "<html><p>Hello</p></html>"

	for name, tc := range map[string]struct{ declared, content, listed, served, disposition string }{
		"a photo":               {"image/jpeg", string(photo.Default()), "image/jpeg", "image/jpeg", "inline"},
		"a mislabelled picture": {"text/html", "\x89PNG\r\n\x1a\n", "image/png", "image/png", "inline"},
		"AVIF":                  {opaque, "\x00\x00\x00\x1cftypavif", "image/avif", "image/avif", "inline"},
		"a page as a picture":   {"image/png", page, "text/html; charset=utf-8", opaque, "attachment"},
		"a page":                {"TEXT/HTML", page, "text/html", opaque, "attachment"},
		"SVG":                   {"image/svg+xml", "<svg/>", "image/svg+xml", opaque, "attachment"},
		"a script":              {"text/javascript", "let a", "text/javascript", opaque, "attachment"},
		"JSON":                  {"application/json", "[" + strings.Repeat("1,", 50_000), "application/json", "application/json", "attachment"},
		"a table":               {"text/csv; charset=latin1; header=present", "a,b", "text/csv; charset=latin1", "text/csv; charset=latin1", "attachment"},
		"no type":               {"nonsense", "%PDF-1.7", "application/pdf", "application/pdf", "attachment"},
	} {
		t.Run(name, func(t *testing.T) {
			form := filePart(`name="file"; filename="a.png"`, "Content-Type: "+tc.declared+"\r\n", tc.content) + formEnd
			a := st.Decode[client.Attachment](t, postForm(ada.Client, task, form).Is(t, http.StatusCreated))
			assert.Equal(t, tc.listed, a.ContentType)
			reply := tryURL(t, a.URL).Is(t, http.StatusOK)
			header := reply.HTTPResponse.Header
			assert.Equal(t, tc.content, string(reply.Body))
			assert.Equal(t, tc.served, header.Get("Content-Type"))
			assert.Regexp(t, "^"+tc.disposition+";", header.Get("Content-Disposition"))
			assert.Equal(t, "nosniff", header.Get("X-Content-Type-Options"))
			assert.Contains(t, header.Get("Content-Security-Policy"), "sandbox")
		})
	}
}

func TestRangesAndConditions(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, content := env.User("ada"), st.RandomBytes(severalChunks)
	a := ada.Attach(ada.Create(client.TaskInput{}).ID, "a", content)
	tag, inRange := `"`+a.SHA256+`"`, func(stretch string) *st.Client { return ada.WithHeader("Range", stretch) }

	for name, tc := range map[string]struct {
		client *st.Client
		status int
		want   []byte
	}{
		"across chunks":    {inRange("bytes=262140-524290"), http.StatusPartialContent, content[262140:524291]},
		"a chunk's first":  {inRange("bytes=262144-262144"), http.StatusPartialContent, content[262144:262145]},
		"the tail":         {inRange("bytes=-10"), http.StatusPartialContent, content[severalChunks-10:]},
		"past the end":     {inRange("bytes=600000-9999999"), http.StatusPartialContent, content[600000:]},
		"resumed":          {inRange("bytes=5-").WithHeader("If-Range", tag), http.StatusPartialContent, content[5:]},
		"of another file":  {inRange("bytes=5-").WithHeader("If-Range", `"other"`), http.StatusOK, content},
		"several ranges":   {inRange("bytes=0-1,5-6"), http.StatusOK, content},
		"another unit":     {inRange("pages=1-2"), http.StatusOK, content},
		"cached":           {ada.WithHeader("If-None-Match", tag), http.StatusNotModified, nil},
		"weakened by gzip": {ada.WithHeader("If-None-Match", "W/"+tag), http.StatusNotModified, nil},
	} {
		t.Run(name, func(t *testing.T) {
			reply := tc.client.TryDownload(a).Is(t, tc.status)
			assert.True(t, bytes.Equal(tc.want, reply.Body))
			assert.Equal(t, tag, reply.HTTPResponse.Header.Get("ETag"))
		})
	}
	assert.Equal(t, "bytes 1-2/614400", inRange("bytes=1-2").TryDownload(a).Is(t, http.StatusPartialContent).HTTPResponse.Header.Get("Content-Range"))
	outside := inRange("bytes=614400-").TryDownload(a).Is(t, http.StatusRequestedRangeNotSatisfiable).HTTPResponse.Header
	assert.Equal(t, "bytes */614400", outside.Get("Content-Range"))
	assert.Empty(t, outside.Get("Content-Disposition"))
	inRange("bytes=x").TryDownload(a).Fails(t, http.StatusRequestedRangeNotSatisfiable, "RANGE_NOT_SATISFIABLE")
	ada.WithHeader("If-Match", `"other"`).TryDownload(a).Fails(t, http.StatusPreconditionFailed, "PRECONDITION_FAILED")
	inRange("bytes=0-").TryDownload(ada.Attach(a.TaskID, "empty", nil)).Is(t, http.StatusOK)

	// Missing bytes show as an error, never as a shorter file. HEAD does not read them.
	_, err := storetest.SQL(t, env.Database).Exec("DELETE FROM blob_chunks WHERE first_byte = 262144")
	require.NoError(t, err)
	assert.Zero(t, ada.TryDownload(a).Status())
	inRange("bytes=300000-").TryDownload(a).Fails(t, http.StatusServiceUnavailable, "SERVICE_UNAVAILABLE")
	head := st.Call(st.NewClient(t, "").Send(http.MethodHead, a.URL, "")).Is(t, http.StatusOK).HTTPResponse
	assert.EqualValues(t, severalChunks, head.ContentLength)
	assert.Equal(t, "bytes", head.Header.Get("Accept-Ranges"))
}
