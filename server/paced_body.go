package server

import (
	"io"
	"net/http"
	"time"
)

// pacedBody must never be silent for long, and be complete by a deadline.
type pacedBody struct {
	io.Reader
	control  *http.ResponseController
	silence  time.Duration
	deadline time.Time
}

func (b pacedBody) Read(p []byte) (int, error) {
	if err := b.control.SetReadDeadline(time.Now().Add(min(b.silence, time.Until(b.deadline)))); err != nil {
		return 0, err
	}
	return b.Reader.Read(p)
}
