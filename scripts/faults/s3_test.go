//go:build faults && s3

package faults_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestS3TransfersTakeLittleMemory(t *testing.T) {
	floodWithFiles(t, binarytest.Embedded(t).With(newS3Folder(t).direct()))
}

func TestS3KeepsTheBytesUntilTheirAttachmentGoes(t *testing.T) {
	t.Parallel()
	folder, spool := newS3Folder(t), t.TempDir()
	settings := binarytest.Deployment(t).With(folder.proxied()).With(binarytest.Settings{"TMPDIR": spool})
	instance := binarytest.Serve(t, settings)
	ctx, ada, content := t.Context(), visitor(t, instance).SignUp("ada"), st.RandomBytes(mebibyte)
	task, other := ada.Create(client.TaskInput{}).ID, ada.Create(client.TaskInput{}).ID
	a, empty := ada.Attach(task, "a", content), ada.Attach(task, "empty", nil)
	ada.RequireContent(a, content)
	ada.RequireContent(empty, nil)
	assert.Equal(t, content[500_000:500_010], ada.WithHeader("Range", "bytes=500000-500009").TryDownload(a).Is(t, http.StatusPartialContent).Body)
	assert.Len(t, folder.keys(), 2)
	assert.Zero(t, countRows(t, settings, "blob_chunks"))

	assert.Zero(t, ada.TryAttach(task, "cut off", io.MultiReader(bytes.NewReader(content), iotest.ErrReader(io.ErrClosedPipe))).Status())
	st.Call(ada.DeleteAttachmentWithResponse(ctx, task, empty.ID)).Is(t, http.StatusOK)
	ada.Attach(other, "b", content)
	eventually(t, "only the attached are left", func() bool { return countRows(t, settings, "blobs") == 2 })
	assert.Len(t, folder.keys(), 2)

	folder.down.Store(true)
	ada.TryDownload(a).Fails(t, http.StatusServiceUnavailable, "SERVICE_UNAVAILABLE")
	ada.TryAttach(task, "c", strings.NewReader("c")).Fails(t, http.StatusServiceUnavailable, "SERVICE_UNAVAILABLE")
	st.Call(ada.DeleteTaskWithResponse(ctx, task, &client.DeleteTaskParams{Permanent: new(true)})).Is(t, http.StatusOK)
	eventually(t, "the log tells", func() bool { return strings.Contains(instance.Output(), "still to be removed") })
	assert.Len(t, folder.keys(), 2)

	folder.down.Store(false)
	lapseHolds(t, settings)
	st.Call(ada.DeleteMeWithResponse(ctx)).Is(t, http.StatusOK)
	folder.await(0)
	eventually(t, "the rows go", func() bool { return countRows(t, settings, "blobs") == 0 })
	spooled, err := os.ReadDir(spool)
	require.NoError(t, err)
	assert.Empty(t, spooled)
	assert.NotContains(t, instance.Output(), folder.url.User.String())
}

func TestS3IsLeftEmptyByAKill(t *testing.T) {
	t.Parallel()
	folder := newS3Folder(t)
	instance := binarytest.Serve(t, binarytest.Deployment(t).With(folder.proxied()))
	ada := visitor(t, instance).SignUp("ada")

	folder.withholdReplies.Store(true)
	go ada.TryAttach(ada.Create(client.TaskInput{}).ID, "stored, and never attached", strings.NewReader("a"))
	folder.await(1)
	instance.Kill()
	folder.withholdReplies.Store(false)
	lapseHolds(t, instance.Settings)

	binarytest.Serve(t, instance.Settings)
	folder.await(0)
}

func TestS3MoveIsSafeWhileServingAndWhenCutOff(t *testing.T) {
	t.Parallel()
	folder, plain := newS3Folder(t), binarytest.Deployment(t)
	settings := plain.With(folder.proxied())
	move := func(settings binarytest.Settings, to string) (string, error) {
		output, err := binarytest.Command(t, settings, "attachments", "move", "--to", to).CombinedOutput()
		return string(output), err
	}
	before := binarytest.Serve(t, plain)
	ada, files := visitor(t, before).SignUp("ada"), map[*client.Attachment][]byte{}
	task := ada.Create(client.TaskInput{}).ID
	var large *client.Attachment
	for _, size := range []int{1, 0, mebibyte, largestFile} {
		content := st.RandomBytes(size)
		large = ada.Attach(task, "a", content)
		files[large] = content
	}
	output, err := move(plain, "s3")
	require.Error(t, err)
	assert.Contains(t, output, "S3_URL is not set")
	before.Kill()
	binarytest.Serve(t, before.Settings.With(settings))

	folder.withholdReplies.Store(true)
	cutOff := binarytest.Command(t, settings, "attachments", "move", "--to", "s3")
	require.NoError(t, cutOff.Start())
	folder.await(1)
	require.NoError(t, cutOff.Process.Kill())
	require.Error(t, cutOff.Wait())
	folder.withholdReplies.Store(false)
	lapseHolds(t, settings)

	for _, to := range []string{"s3", "database", "s3"} {
		underWay, err := ada.GetAttachmentContent(t.Context(), task, large.ID, nil)
		require.NoError(t, err)
		output, err := move(settings, to)
		require.NoError(t, err, output)
		assert.Contains(t, output, "Attachments moved: 4 (26 MiB)")
		read, err := io.ReadAll(underWay.Body)
		require.NoError(t, errors.Join(err, underWay.Body.Close()))
		assert.True(t, bytes.Equal(files[large], read), "a download carries on")

		for a, content := range files {
			ada.RequireContent(a, content)
		}
		assert.Len(t, folder.keys(), map[string]int{"s3": len(files)}[to])
		assert.Equal(t, to == "s3", countRows(t, settings, "blob_chunks") == 0)
	}

	folder.empty()
	ada.Attach(task, "behind the lost ones", []byte("a"))
	output, err = move(settings, "database")
	require.Error(t, err)
	assert.Contains(t, output, fmt.Sprintf("attachment %d was not moved", large.ID))
	assert.Empty(t, folder.keys())
}
