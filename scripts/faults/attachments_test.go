//go:build faults

package faults_test

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"net/http"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

const largestFile = 25 * mebibyte

func countRows(t *testing.T, settings binarytest.Settings, table string) (rows int) {
	t.Helper()
	db := storetest.SQL(t, store.Options{DatabaseURL: settings["DATABASE_URL"], DataDir: settings["DATA_DIR"]})
	defer db.Close()
	require.NoError(t, db.QueryRowContext(t.Context(), "SELECT COUNT(*) FROM "+table).Scan(&rows))
	return rows
}

// lapseHolds spares a test the wait until what a dead process held counts as abandoned.
func lapseHolds(t *testing.T, settings binarytest.Settings) {
	t.Helper()
	db := storetest.SQL(t, store.Options{DatabaseURL: settings["DATABASE_URL"], DataDir: settings["DATA_DIR"]})
	_, err := db.ExecContext(t.Context(), "UPDATE blobs SET held_until = 1 WHERE held_until <> 0")
	require.NoError(t, err)
}

// floodWithFiles sends 16 files of the largest size at once, and fetches them at once.
func floodWithFiles(t *testing.T, settings binarytest.Settings) *binarytest.Instance {
	instance := binarytest.Serve(t, settings)
	ada, content := visitor(t, instance).SignUp("ada"), st.RandomBytes(largestFile)
	task, checkReads := ada.Create(client.TaskInput{}).ID, keepReading(t, ada)
	before := memoryMiB(t, instance, resident)

	attached := make([]*client.Attachment, 16)
	together(len(attached), func(i int) { attached[i] = ada.Attach(task, "large", content) })
	require.NotContains(t, attached, (*client.Attachment)(nil))
	t.Logf("from %d MiB, the uploads added %d MiB", before, memoryMiB(t, instance, peakResident)-before)
	together(len(attached), func(i int) {
		reply, err := ada.GetAttachmentContent(t.Context(), task, attached[i].ID, nil)
		require.NoError(t, err)
		defer reply.Body.Close()
		digest := sha256.New()
		_, err = io.Copy(digest, reply.Body)
		assert.NoError(t, err)
		assert.Equal(t, attached[i].SHA256, hex.EncodeToString(digest.Sum(nil)))
	})
	checkReads()
	assertPeakMemory(t, instance, before+100_000_000/mebibyte)
	return instance
}

func TestAttachmentsTakeLittleMemory(t *testing.T) {
	t.Run("MySQL", func(t *testing.T) { floodWithFiles(t, onServers(t, "")) })
	t.Run("embedded, with backup and copy", func(t *testing.T) {
		instance := floodWithFiles(t, binarytest.Embedded(t))
		require.NoError(t, instance.Stop())
		target := onServers(t, "")
		for _, args := range [][]string{{"backup", filepath.Join(t.TempDir(), "backup.db")}, {"copy", "--to", target["DATABASE_URL"]}} {
			peak := peakOfCommand(t, binarytest.Command(t, instance.Settings, args...))
			assert.Less(t, peak, 100, "MiB taken by %s", args[0])
			t.Logf("%s peaked at %d MiB", args[0], peak)
		}
		assert.Equal(t, countRows(t, instance.Settings, "blob_chunks"), countRows(t, target, "blob_chunks"))
	})
}

// peakOfCommand watches a command, since its resource usage would include the memory of this process.
func peakOfCommand(t *testing.T, cmd *exec.Cmd) (peakMiB int) {
	var output strings.Builder
	cmd.Stdout, cmd.Stderr = &output, &output
	require.NoError(t, cmd.Start())
	for {
		latest, running := memoryOf(cmd.Process, peakResident)
		if !running {
			require.NoError(t, cmd.Wait(), "%s", &output)
			return peakMiB
		}
		peakMiB = latest
		time.Sleep(10 * time.Millisecond)
	}
}

func TestKillDuringAnUploadLeavesNothing(t *testing.T) {
	t.Parallel()
	settings := onServers(t, "").With(binarytest.Settings{"ATTACHMENT_QUOTA": "1MiB"})
	instance := binarytest.Serve(t, settings)
	ada, content := visitor(t, instance).SignUp("ada"), st.RandomBytes(mebibyte)
	task := ada.Create(client.TaskInput{}).ID

	stalled, sender := io.Pipe()
	defer sender.Close()
	go ada.TryAttach(task, "cut off", io.MultiReader(bytes.NewReader(content), stalled))
	eventually(t, "chunks arrive", func() bool { return countRows(t, settings, "blob_chunks") > 1 })
	instance.Kill()
	lapseHolds(t, settings)

	binarytest.Serve(t, instance.Settings)
	eventually(t, "they go", func() bool { return countRows(t, settings, "blobs")+countRows(t, settings, "blob_chunks") == 0 })
	ada.RequireContent(ada.Attach(task, "the whole quota", content), content)
}

func TestASteadyUploadKeepsItsHold(t *testing.T) {
	t.Parallel()
	settings := binarytest.Embedded(t)
	ada := visitor(t, binarytest.Serve(t, settings)).SignUp("ada")
	db := storetest.SQL(t, store.Options{DataDir: settings["DATA_DIR"]})

	// It trickles until the hold has been renewed, which is after the server's read timeout.
	content, sender := io.Pipe()
	go func() {
		defer sender.Close()
		var first, latest int64
		for deadline := time.Now().Add(patience); latest == first && time.Now().Before(deadline); first = cmp.Or(first, latest) {
			time.Sleep(500 * time.Millisecond)
			_, _ = sender.Write([]byte("x")) // the upload's result tells
			assert.NoError(t, db.QueryRow("SELECT COALESCE(MAX(held_until), 0) FROM blobs").Scan(&latest))
		}
		assert.Greater(t, latest, first)
	}()
	ada.TryAttach(ada.Create(client.TaskInput{}).ID, "slow", content).Is(t, http.StatusCreated)
}
