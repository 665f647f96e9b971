package server_test

import (
	"bytes"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

const (
	kibibyte = 1 << 10
	// severalChunks is a size that ends in the middle of a third chunk.
	severalChunks = 600 * kibibyte
)

func withAttachmentLimits(maxSize, quota int64) st.Option {
	return st.With(func(cfg *server.Config) { cfg.AttachmentMaxSize, cfg.AttachmentQuota = maxSize, quota })
}

func attachmentsPath(taskID int64) string { return v2TaskPath(taskID) + "/attachments" }

// filePart is a part of a form with the boundary that sendingForms names.
func filePart(parameters, headers, content string) string {
	return "--b\r\nContent-Disposition: form-data; " + parameters + "\r\n" + headers + "\r\n" + content + "\r\n"
}

const formEnd = "--b--\r\n"

func sendingForms(c *st.Client) *st.Client {
	return c.WithHeader("Content-Type", "multipart/form-data; boundary=b")
}

// postForm sends a form as written, with its length.
func postForm(c *st.Client, taskID int64, form string) st.Result[*st.Raw] {
	return st.Call(sendingForms(c).Send(http.MethodPost, attachmentsPath(taskID), form))
}

func formOfSize(size int) string {
	return filePart(`name="file"; filename="a"`, "", strings.Repeat("x", size)) + formEnd
}

func tryDeleteAttachment(t *testing.T, c *st.Client, a *client.Attachment) st.Result[*client.DeleteAttachmentReply] {
	return st.Call(c.DeleteAttachmentWithResponse(t.Context(), a.TaskID, a.ID))
}

// tryURL fetches an address without a token.
func tryURL(t *testing.T, url string) st.Result[*st.Raw] {
	return st.Call(st.NewClient(t, "").Send(http.MethodGet, url, ""))
}

// awaitRows waits for the background work to bring a table to a size.
func awaitRows(t *testing.T, env *st.Env, table string, want int) {
	t.Helper()
	db := storetest.SQL(t, env.Database)
	db.SetMaxIdleConns(0)
	require.EventuallyWithT(t, func(t *assert.CollectT) {
		var rows int
		require.NoError(t, db.QueryRow("SELECT COUNT(*) FROM "+table).Scan(&rows))
		assert.Equal(t, want, rows, table)
	}, eventPatience, 10*time.Millisecond)
}

// awaitNoBytes waits until nothing of any attachment is left.
func awaitNoBytes(t *testing.T, env *st.Env) {
	t.Helper()
	awaitRows(t, env, "blobs", 0)
	awaitRows(t, env, "blob_chunks", 0)
}

// beginUpload sends more than a chunk, and stalls. finish sends the rest or, given an error, cuts the connection.
func beginUpload(t *testing.T, c *st.Client, taskID int64) (finish func(error) st.Result[*client.CreateAttachmentReply]) {
	rest, sender := io.Pipe()
	t.Cleanup(func() { sender.CloseWithError(io.ErrClosedPipe) })
	done := make(chan st.Result[*client.CreateAttachmentReply], 1)
	go func() {
		done <- c.TryAttach(taskID, "slow", io.MultiReader(bytes.NewReader(st.RandomBytes(300*kibibyte)), rest))
	}()
	return func(cause error) st.Result[*client.CreateAttachmentReply] {
		sender.CloseWithError(cause)
		return <-done
	}
}
