package servertest

import (
	"bytes"
	"mime/multipart"
	"net/http"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
)

// TryImport sends a file. params may be nil.
func (c *Client) TryImport(name string, content []byte, params *client.CreateImportParams) Result[*client.CreateImportReply] {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	part, err := form.CreateFormFile("file", name)
	require.NoError(c.t, err)
	_, _ = part.Write(content) // a bytes.Buffer takes every write
	require.NoError(c.t, form.Close())
	return Call(c.CreateImportWithBodyWithResponse(c.t.Context(), params, form.FormDataContentType(), &body))
}

// Import is TryImport that must succeed, and waits until the import is done.
func (c *Client) Import(name string, content []byte, params *client.CreateImportParams) *client.Import {
	c.t.Helper()
	ended := c.AwaitImport(c.TryImport(name, content, params).Is(c.t, http.StatusCreated).JSON201.ID)
	require.Equal(c.t, "done", ended.Status, "%+v", ended)
	return ended
}

// AwaitImport waits while an import is running or being taken back.
func (c *Client) AwaitImport(id int64) *client.Import {
	c.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); ; time.Sleep(20 * time.Millisecond) {
		state := Call(c.GetImportWithResponse(c.t.Context(), id)).Is(c.t, http.StatusOK).JSON200
		if state.Status != "running" && state.Status != "undoing" {
			return state
		}
		require.True(c.t, time.Now().Before(deadline), "the import does not end: %+v", state)
	}
}
