package tests_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAFileIsUploadedOnceAndStreamedBack(t *testing.T) {
	t.Parallel()
	env := newEnv(t)
	taskwell, network := signUp(t, env, impatient)
	ctx, task, content := t.Context(), create(t, taskwell, "With files"), st.RandomBytes(100_000)
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, content, 0o600))
	file, err := os.Open(path)
	require.NoError(t, err)
	defer file.Close()

	route := fmt.Sprintf("POST /api/v2/tasks/%d/attachments", task.ID)
	for name, source := range map[string]io.Reader{`予定 "1".json`: file, "from a pipe.json": iotest.HalfReader(bytes.NewReader(content))} {
		env.Clock.Advance(accessTTL)
		network.spoil(route, deliver, loseReply)
		a, err := taskwell.Upload(ctx, task.ID, name, source, nil)
		require.NoError(t, err)
		assert.Len(t, network.sent(route), 3)
		assert.Equal(t, name, a.Name)
		assert.Equal(t, "application/json", a.ContentType)

		download, err := taskwell.Download(ctx, task.ID, a.ID, &client.GetAttachmentContentParams{Range: new("bytes=10-")})
		require.NoError(t, err)
		assert.NoError(t, iotest.TestReader(download, content[10:]))
		assert.NoError(t, download.Close())
	}
	attached := collect(t, taskwell.Attachments(ctx, task.ID, nil))
	require.Len(t, attached, 2)

	network.spoil(fmt.Sprintf("GET /api/v2/tasks/%d/attachments/%d/content", task.ID, attached[0].ID), answer(200, "Sign in", "Content-Type", "text/html"))
	_, err = taskwell.Download(ctx, task.ID, attached[0].ID, nil)
	assert.Equal(t, client.CodeUnexpectedReply, client.CodeOf(err))
}
