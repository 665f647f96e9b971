package servertest

import (
	"bytes"
	"crypto/rand"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"net/textproto"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
)

// TryAttach streams a file to a task, without saying its length or type.
func (c *Client) TryAttach(taskID int64, name string, content io.Reader) Result[*client.CreateAttachmentReply] {
	disposition := mime.FormatMediaType("form-data", map[string]string{"name": "file", "filename": name})
	var frame bytes.Buffer
	form := multipart.NewWriter(&frame)
	_, err := form.CreatePart(textproto.MIMEHeader{"Content-Disposition": {disposition}})
	require.NoError(c.t, err)
	body := io.MultiReader(&frame, content, strings.NewReader("\r\n--"+form.Boundary()+"--\r\n"))
	return Call(c.CreateAttachmentWithBodyWithResponse(c.t.Context(), taskID, nil, form.FormDataContentType(), body))
}

// Attach is TryAttach that must succeed.
func (c *Client) Attach(taskID int64, name string, content []byte) *client.Attachment {
	c.t.Helper()
	return c.TryAttach(taskID, name, bytes.NewReader(content)).Is(c.t, http.StatusCreated).JSON201
}

// TryDownload asks for an attachment's bytes.
func (c *Client) TryDownload(a *client.Attachment) Result[*client.GetAttachmentContentReply] {
	return Call(c.GetAttachmentContentWithResponse(c.t.Context(), a.TaskID, a.ID, nil))
}

// RequireContent downloads an attachment, which must have these bytes.
func (c *Client) RequireContent(a *client.Attachment, want []byte) {
	c.t.Helper()
	got := c.TryDownload(a).Is(c.t, http.StatusOK).Body
	require.True(c.t, bytes.Equal(want, got), "%s has other bytes: %d, for %d", a.Name, len(got), len(want))
}

// RandomBytes is content that no store can compress, and in which a misplaced stretch shows.
func RandomBytes(size int) []byte {
	content := make([]byte, size)
	_, _ = rand.Read(content) // never fails
	return content
}

// Status is the status of the reply, or 0 without one.
func (r Result[R]) Status() int {
	if r.err != nil {
		return 0
	}
	return r.reply.StatusCode()
}
