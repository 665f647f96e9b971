package pipeline

import (
	"bytes"
	"net/http"
	"strconv"
	"sync"

	"github.com/gin-gonic/gin"
)

const (
	// maxPooledPiece keeps a rare large reply from holding on to its memory.
	maxPooledPiece = 128 << 10
	// maxSelfSized is the longest reply whose length net/http states unasked, and more cheaply.
	maxSelfSized = 2 << 10
)

var pieces = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// sizingWriter gives a JSON reply that is written in one piece a Content-Length.
// Without it a long one is sent in chunks, at one more system call for each
// side. It holds the first piece back until it knows whether another follows.
type sizingWriter struct {
	gin.ResponseWriter
	held *bytes.Buffer
}

func (w *sizingWriter) Write(piece []byte) (int, error) {
	if w.held == nil && !w.Written() && w.Header().Get("Content-Type") == "application/json" {
		w.held = pieces.Get().(*bytes.Buffer)
		return w.held.Write(piece)
	}
	if err := w.sendHeld(); err != nil {
		return 0, err
	}
	return w.ResponseWriter.Write(piece)
}

func (w *sizingWriter) WriteString(piece string) (int, error) { return w.Write([]byte(piece)) }

func (w *sizingWriter) Flush() {
	_ = w.sendHeld() // the next write fails too
	w.ResponseWriter.Flush()
}

// Unwrap lets http.ResponseController reach the connection.
func (w *sizingWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// finish ends the reply.
func (w *sizingWriter) finish() {
	if w.held != nil && w.held.Len() > maxSelfSized && !w.Written() {
		w.Header().Set("Content-Length", strconv.Itoa(w.held.Len()))
	}
	_ = w.sendHeld() // fails only if the client has gone
}

func (w *sizingWriter) sendHeld() error {
	if w.held == nil {
		return nil
	}
	defer w.dropHeld()
	_, err := w.ResponseWriter.Write(w.held.Bytes())
	return err
}

func (w *sizingWriter) dropHeld() {
	if w.held != nil && w.held.Cap() <= maxPooledPiece {
		w.held.Reset()
		pieces.Put(w.held)
	}
	w.held = nil
}
