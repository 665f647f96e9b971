//go:build faults

package faults_test

import (
	"crypto/rand"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

// smallDiskVariable names the small disk to the copy of the test that can see it.
const smallDiskVariable = "TEST_SMALL_DISK"

// rerunOnSmallDisk runs the test again in namespaces of its own, where it may
// mount a tmpfs without being root and cannot leave the mount behind.
func rerunOnSmallDisk(t *testing.T) {
	const script = `mount -t tmpfs -o size=16m tmpfs "$` + smallDiskVariable + `" && exec "$@"`
	cmd := exec.CommandContext(t.Context(), "unshare", "--map-root-user", "--mount",
		"sh", "-c", script, "sh", os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), smallDiskVariable+"="+t.TempDir())
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.Contains(t, string(output), "--- PASS: "+t.Name())
}

func TestFullDiskDamagesNothing(t *testing.T) {
	t.Parallel()
	disk := os.Getenv(smallDiskVariable)
	if disk == "" {
		rerunOnSmallDisk(t)
		return
	}
	dataDir, ballast := filepath.Join(disk, "data"), filepath.Join(disk, "ballast")
	instance := binarytest.Serve(t, binarytest.Embedded(t).With(binarytest.Settings{"DATA_DIR": dataDir}))
	ada := visitor(t, instance).SignUp("ada")
	cursor, acknowledged := feedCursor(t, ada.Client), newLedger()
	awaitEmptyOutbox(t, instance.Settings)

	// A little is left, so that the disk fills up in the middle of concurrent writes.
	require.ErrorIs(t, os.WriteFile(ballast, make([]byte, 16*mebibyte), 0o600), syscall.ENOSPC)
	filled, err := os.Stat(ballast)
	require.NoError(t, err)
	require.NoError(t, os.Truncate(ballast, filled.Size()-mebibyte))
	refused := make([]string, 8)
	together(len(refused), func(i int) {
		for {
			refused[i] = rand.Text()
			reply, err := create(t, ada.Client, refused[i])
			if !assert.NoError(t, err) {
				return
			}
			if reply.JSON201 == nil {
				assert.Contains(t, string(reply.Body), "STORAGE_FULL")
				return
			}
			acknowledged.add(reply.JSON201)
		}
	})
	require.NotZero(t, acknowledged.size())

	whileFull := func() {
		large := client.TaskInput{Description: st.Value(strings.Repeat("🙂", 2000))}
		failure := ada.TryCreate(large).Fails(t, http.StatusServiceUnavailable, "STORAGE_FULL")
		assert.Contains(t, failure.Message, "disk is full")
		assert.Contains(t, instance.Output(), "disk is full")
		acknowledged.check(t, ada.Client, cursor)
	}
	whileFull()
	instance.Kill()
	instance = binarytest.Serve(t, instance.Settings)
	whileFull()

	require.NoError(t, os.Remove(ballast))
	for _, key := range refused {
		acknowledged.add(st.Call(create(t, ada.Client, key)).Is(t, http.StatusCreated).JSON201)
	}
	acknowledged.check(t, ada.Client, cursor)
	require.NoError(t, instance.Stop())

	var verdict string
	require.NoError(t, storetest.SQL(t, store.Options{DataDir: dataDir}).QueryRow("PRAGMA integrity_check").Scan(&verdict))
	assert.Equal(t, "ok", verdict)
}
