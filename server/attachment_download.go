package server

import (
	"context"
	"encoding/hex"
	"fmt"
	"io"
	"maps"
	"net/http"
	"strings"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/media"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	// downloadSilence is how long a client may take nothing. Buffers on the way hide a slow one's progress for a while.
	downloadSilence = 2 * time.Minute
	// downloadPolicy leaves a browser that shows a file nothing but its own styling of a picture.
	downloadPolicy = "default-src 'none'; style-src 'unsafe-inline'; sandbox"
)

// GetAttachmentContent streams an attachment of a task that the caller may discuss.
func (s *Server) GetAttachmentContent(ctx context.Context, req api.GetAttachmentContentRequestObject) (api.GetAttachmentContentResponseObject, error) {
	attachment, err := s.read(ctx).AttachmentOn(req.ID, req.AttachmentID)
	return download{s, ctx, attachment}, err
}

// GetSignedAttachmentContent does so for whoever got the URL.
func (s *Server) GetSignedAttachmentContent(ctx context.Context, req api.GetSignedAttachmentContentRequestObject) (
	_ api.GetSignedAttachmentContentResponseObject, err error,
) {
	c := pipeline.CallOf(ctx)
	if c.Caller, err = s.holderOfLink(c, req.AttachmentID, req.Params.Signature); err != nil {
		return nil, err
	}
	attachment, err := s.read(ctx).Attachment(req.AttachmentID)
	return download{s, ctx, attachment}, err
}

// download is the reply of both operations.
type download struct {
	s          *Server
	ctx        context.Context
	attachment *store.Attachment
}

func (d download) VisitGetSignedAttachmentContentResponse(w http.ResponseWriter) error {
	return d.VisitGetAttachmentContentResponse(w)
}

func (d download) VisitGetAttachmentContentResponse(w http.ResponseWriter) error {
	c := pipeline.CallOf(d.ctx)
	return d.s.downloads.Run(c, c.Caller.ID, func() error { return d.serve(c, w) })
}

func (d download) serve(c *pipeline.Call, w http.ResponseWriter) error {
	a := d.attachment
	request := c.Request.Clone(c)
	request.Method = c.SentMethod()
	// Each of many ranges could cost a chunk, and a server is free to ignore them.
	if ranges := request.Header.Get("Range"); !strings.HasPrefix(ranges, "bytes=") || strings.Contains(ranges, ",") {
		request.Header.Del("Range")
	}
	reply := &contentWriter{to: w, header: http.Header{
		"Content-Type":            {media.ServedType(a.ContentType)},
		"Content-Disposition":     {media.Disposition(a.Name, a.ContentType)},
		"Content-Security-Policy": {downloadPolicy},
		"Etag":                    {`"` + hex.EncodeToString(a.SHA256) + `"`},
		// A browser may keep the file, and asks each time whether it still may show it.
		"Cache-Control":   {"private, no-cache, no-transform"},
		"Referrer-Policy": {"no-referrer"},
	}}
	content := d.s.read(d.ctx).Content(a)
	defer content.Close()
	http.ServeContent(reply, request, "", time.Time{}, content)

	switch {
	case reply.err != nil:
		return reply.err
	case reply.status == http.StatusRequestedRangeNotSatisfiable:
		w.Header().Set("Content-Range", fmt.Sprintf("bytes */%d", a.Size))
		return problem.New(problem.RangeNotSatisfiable, fmt.Sprintf("The Range is malformed, or lies outside the file's %d bytes.", a.Size))
	case reply.status == http.StatusPreconditionFailed:
		return problem.New(problem.PreconditionFailed, "If-Match does not name this file's ETag.")
	}
	reply.begin()
	return nil
}

// contentWriter takes what http.ServeContent writes. It holds the header back until there
// is a byte to send, so that a refusal or a failing store is answered as any error is.
type contentWriter struct {
	to     http.ResponseWriter
	header http.Header
	status int
	begun  bool
	// err is that of the copy, which ServeContent drops.
	err error
}

func (w *contentWriter) Header() http.Header    { return w.header }
func (w *contentWriter) WriteHeader(status int) { w.status = status }

func (w *contentWriter) begin() {
	if !w.begun {
		w.begun = true
		maps.Copy(w.to.Header(), w.header)
		w.to.WriteHeader(w.status)
	}
}

func (w *contentWriter) Write(p []byte) (int, error) {
	if w.status >= http.StatusBadRequest {
		return len(p), nil
	}
	w.begin()
	if err := http.NewResponseController(w.to).SetWriteDeadline(time.Now().Add(downloadSilence)); err != nil {
		return 0, err
	}
	return w.to.Write(p)
}

func (w *contentWriter) ReadFrom(content io.Reader) (n int64, _ error) {
	n, w.err = io.Copy(struct{ io.Writer }{w}, content)
	return n, w.err
}
