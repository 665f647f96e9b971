//go:build faults

package faults_test

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// trickle gives a byte at every interval, and breaks off when cut is closed.
type trickle struct {
	interval time.Duration
	cut      <-chan struct{}
}

func (r trickle) Read(p []byte) (int, error) {
	select {
	case <-r.cut:
		return 0, io.ErrClosedPipe
	case <-time.After(r.interval):
		return copy(p, "x"), nil
	}
}

// The two limits share a test so that their waits overlap.
func TestAnUploadThatStallsOrIsOneTooManyIsRefused(t *testing.T) {
	t.Parallel()
	const mostByOneUser = 128
	settings := binarytest.Embedded(t)
	instance := binarytest.Serve(t, settings)
	ada, bob := visitor(t, instance).SignUp("ada"), visitor(t, instance).SignUp("bob")
	hers, his := ada.Create(client.TaskInput{}).ID, bob.Create(client.TaskInput{}).ID
	sending, cutOff := context.WithCancel(t.Context())
	var uploads sync.WaitGroup
	defer uploads.Wait()
	defer cutOff()

	stalled := make(chan st.Result[*client.CreateAttachmentReply], 1)
	uploads.Go(func() { stalled <- bob.TryAttach(his, "stalled", trickle{patience, sending.Done()}) })
	for range mostByOneUser {
		uploads.Go(func() { ada.TryAttach(hers, "slow", trickle{5 * time.Second, sending.Done()}) })
	}
	eventually(t, "all have begun", func() bool { return countRows(t, settings, "blobs") == mostByOneUser+1 })

	bob.Attach(his, "by someone else", []byte("a"))
	ada.TryAttach(hers, "one too many", strings.NewReader("a")).Fails(t, http.StatusServiceUnavailable, "SERVICE_UNAVAILABLE")
	(<-stalled).Is(t, http.StatusRequestTimeout)

	cutOff()
	ada.Attach(hers, "once there is room", []byte("a"))
	eventually(t, "only the attached are left", func() bool { return countRows(t, settings, "blobs") == 2 })
}

func TestADownloadFromAStoreThatHangsIsRefused(t *testing.T) {
	t.Parallel()
	hanging := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodGet {
			<-r.Context().Done()
		}
	}))
	t.Cleanup(hanging.Close)
	instance := binarytest.Serve(t, binarytest.Embedded(t).With(binarytest.Settings{"S3_URL": "http://key:secret@" + hanging.Listener.Addr().String() + "/bucket"}))
	ada := visitor(t, instance).SignUp("ada")
	attachment := ada.Attach(ada.Create(client.TaskInput{}).ID, "a", []byte("a"))

	ada.TryDownload(attachment).Fails(t, http.StatusServiceUnavailable, "SERVICE_UNAVAILABLE")
	eventually(t, "the log tells", func() bool { return strings.Contains(instance.Output(), "gave no answer") })
}
