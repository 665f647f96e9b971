//go:build faults

package faults_test

import (
	"context"
	"encoding/binary"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// The floods do not run in parallel: they would take the processor from other tests.

// keepReading reads a task over and over. Its check requires every read to have succeeded promptly.
func keepReading(t *testing.T, reader *st.User) (check func()) {
	task := reader.Create(client.TaskInput{})
	var took []time.Duration
	stop := keepDoing(t, 1, func() bool {
		time.Sleep(10 * time.Millisecond)
		started := time.Now()
		status := statusOf(reader.GetTaskWithResponse(t.Context(), task.ID, nil))
		took = append(took, time.Since(started))
		return assert.Equal(t, http.StatusOK, status)
	})
	return func() {
		t.Helper()
		stop()
		require.NotEmpty(t, took)
		slices.Sort(took)
		assert.Less(t, took[len(took)-1], promptly)
		t.Logf("%d reads took %s in the median and %s at most", len(took), took[len(took)/2], took[len(took)-1])
	}
}

func assertPeakMemory(t *testing.T, instance *binarytest.Instance, limitMiB int) {
	t.Helper()
	peak := memoryMiB(t, instance, peakResident)
	assert.Less(t, peak, limitMiB, "peak memory in MiB")
	t.Logf("memory peaked at %d MiB", peak)
}

func TestLoginFloodLeavesRoomForReads(t *testing.T) {
	// The real cost, and two processors whatever the machine has, so that the queue overflows.
	instance := binarytest.Serve(t, binarytest.Embedded(t).With(binarytest.Settings{"BCRYPT_COST": "", "GOMAXPROCS": "2"}))
	anonymous := visitor(t, instance)
	ada := anonymous.SignUp("ada")
	checkReads := keepReading(t, ada)

	flood, giveUp := context.WithTimeout(t.Context(), promptly)
	defer giveUp()
	statuses := make([]int, 400)
	together(len(statuses), func(i int) {
		statuses[i] = statusOf(anonymous.LoginWithResponse(flood, client.Login{Email: &ada.Email, Password: "A wrong guess"}))
	})
	checkReads()
	slices.Sort(statuses)
	assert.Equal(t, []int{0, http.StatusUnauthorized, http.StatusServiceUnavailable}, slices.Compact(statuses),
		"some are still waiting, some were checked, and the rest were turned away")
	assertPeakMemory(t, instance, 150)

	started := time.Now()
	anonymous.SignIn(ada.Email)
	assert.Less(t, time.Since(started), promptly, "nothing is hashed for clients that have left")
}

// progressiveJPEG is a grey square with three full-size channels: a small file
// that is as costly to decode as its size allows.
func progressiveJPEG(side uint16) string {
	size := string(binary.BigEndian.AppendUint16(nil, side))
	blocks := 3 * int(side/8) * int(side/8)
	return "\xff\xd8" +
		"\xff\xdb\x00\x43\x00" + strings.Repeat("\x01", 64) + // quantisation table
		"\xff\xc2\x00\x11\x08" + size + size + "\x03\x01\x11\x00\x02\x11\x00\x03\x11\x00" + // frame
		"\xff\xc4\x00\x14\x00\x01" + strings.Repeat("\x00", 16) + // a one-bit code for "as the last block"
		"\xff\xda\x00\x0c\x03\x01\x00\x02\x00\x03\x00\x00\x00\x00" + strings.Repeat("\x00", blocks/8+1) + // scan
		"\xff\xd9"
}

const formType = "multipart/form-data; boundary=boundary"

func photoForm(picture string) string {
	return "--boundary\r\nContent-Disposition: form-data; name=photo; filename=photo.jpg\r\n\r\n" + picture + "\r\n--boundary--\r\n"
}

func upload(t *testing.T, user *st.User, form string) int {
	return statusOf(user.SetPhotoWithBodyWithResponse(t.Context(), formType, strings.NewReader(form)))
}

func signUpMany(anonymous *st.Client, n int) []*st.User {
	users := make([]*st.User, n)
	for i := range users {
		users[i] = anonymous.SignUp(fmt.Sprint("user", i))
	}
	return users
}

func TestHugePhotosDoNotStackUp(t *testing.T) {
	instance := binarytest.Serve(t, binarytest.Embedded(t))
	users := signUpMany(visitor(t, instance), 3)
	checkReads := keepReading(t, users[0])

	form := photoForm(progressiveJPEG(8000))
	statuses := make([]int, len(users))
	together(len(users), func(i int) { statuses[i] = upload(t, users[i], form) })
	checkReads()
	assert.Contains(t, statuses, http.StatusOK)
	assert.Subset(t, []int{http.StatusOK, http.StatusServiceUnavailable}, statuses)

	assertPeakMemory(t, instance, 200)
	assert.Less(t, memoryMiB(t, instance, resident), 150, "the memory is given back")
	t.Logf("and fell to %d MiB", memoryMiB(t, instance, resident))
}

func TestUploadFloodIsNotHeldInMemory(t *testing.T) {
	instance := binarytest.Serve(t, binarytest.Embedded(t))
	users := signUpMany(visitor(t, instance), 20)
	checkReads := keepReading(t, users[0])

	form := photoForm(progressiveJPEG(64) + strings.Repeat("\x00", 4*mebibyte))
	statuses := make([]int, 60)
	together(len(statuses), func(i int) { statuses[i] = upload(t, users[i%len(users)], form) })
	checkReads()
	assert.Contains(t, statuses, http.StatusOK)
	assertPeakMemory(t, instance, 200)
}
