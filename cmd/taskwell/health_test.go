package main_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
)

func TestHealthFollowsTheServer(t *testing.T) {
	t.Parallel()
	instance := binarytest.Serve(t, binarytest.Deployment(t))

	succeeds(t, instance.Settings, "", "health")
	succeeds(t, instance.Settings.With(binarytest.Settings{"HOST": "0.0.0.0"}), "", "health")
	instance.Kill()
	assert.Contains(t, fails(t, instance.Settings, "", "health"), instance.URL+"/ready")
}

func TestHealthFailsForAServerThatIsNotReady(t *testing.T) {
	t.Parallel()
	unready := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(http.StatusServiceUnavailable)
	}))
	defer unready.Close()

	port := strings.TrimPrefix(unready.URL, "http://127.0.0.1:")
	assert.Contains(t, fails(t, binarytest.Settings{"PORT": port}, "", "health"), "503")
}
