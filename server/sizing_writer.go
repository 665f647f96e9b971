package server

import (
	"net/http"
	"strconv"

	"github.com/gin-gonic/gin"
)

// sizingWriter gives JSON replies, which are always written in one piece, a
// Content-Length. Without it a long one is sent in chunks, at one more system
// call for each side.
type sizingWriter struct{ gin.ResponseWriter }

func (w sizingWriter) Write(body []byte) (int, error) {
	if header := w.Header(); !w.Written() && header.Get("Content-Type") == "application/json" {
		header.Set("Content-Length", strconv.Itoa(len(body)))
	}
	return w.ResponseWriter.Write(body)
}

// Unwrap lets http.ResponseController reach the connection.
func (w sizingWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
