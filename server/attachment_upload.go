package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"strings"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/blobs"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	// formOverhead is the room for boundaries and the file's name, beyond its bytes.
	formOverhead = 8 << 10
	// An upload may be as slow as it likes, if it is never silent for long.
	attachmentSilence = 30 * time.Second
	attachmentTimeout = 12 * time.Hour

	// These bound the memory of uploads, and again of downloads. Further ones wait.
	concurrentTransfers = 1024
	transfersPerUser    = 128
)

// browserEscapes undoes what browsers and curl do to a name in a form.
var browserEscapes = strings.NewReplacer("%22", `"`, "%0D", "\r", "%0A", "\n")

// CreateAttachment streams a file onto a task that the caller may change.
func (s *Server) CreateAttachment(ctx context.Context, req api.CreateAttachmentRequestObject) (api.CreateAttachmentResponseObject, error) {
	c := pipeline.CallOf(ctx)
	var attachment api.Attachment
	var replayed bool
	err := s.uploads.Run(c, c.Caller.ID, func() (err error) {
		attachment, replayed, err = s.receiveAttachment(ctx, req.ID, req.Params.IdempotencyKey)
		return err
	})
	if replayed {
		return api.CreateAttachment200JSONResponse{
			Body: s.withLink(c, attachment), Headers: api.CreateAttachment200ResponseHeaders{IdempotencyReplayed: replayedHeader},
		}, err
	}
	return api.CreateAttachment201JSONResponse{
		Body: s.withLink(c, attachment), Headers: api.CreateAttachment201ResponseHeaders{Location: locationOf(ctx, attachment.ID)},
	}, err
}

func (s *Server) receiveAttachment(ctx context.Context, taskID int64, key *string) (none api.Attachment, replayed bool, err error) {
	c := pipeline.CallOf(ctx)
	if key != nil {
		if _, err := s.store.IdempotencyRecord(c, c.Caller.ID, []byte(*key), s.now()); err == nil {
			return s.replayAttachment(ctx, key)
		} else if !errors.Is(err, store.ErrNotFound) {
			return none, false, err
		}
	}
	if err := s.act(ctx, func(tx *tasks.Tx) error { return tx.CheckAttachable(taskID) }); err != nil {
		return none, false, err
	}
	file, err := fileInForm(c)
	if err != nil {
		return none, false, err
	}
	upload, err := s.tasks.Receive(c, actorOf(c), file)
	if err != nil {
		return none, false, err
	}
	defer upload.Close(c)

	// Hours may have passed. Attach checks the task again, and this the caller.
	caller, err := s.accounts.IdentifyAgain(c, c.Caller.Credential.Reference())
	if err != nil {
		return none, false, err
	}
	c.Caller, c.Body = caller, payloadOf(file, upload.Summary)
	return writeOnce(ctx, s, key, func(tx *tasks.Tx) (api.Attachment, error) { return tx.Attach(taskID, upload) })
}

// replayAttachment answers a request whose key is taken. It only compares the file, for
// which the first request may have left no room.
func (s *Server) replayAttachment(ctx context.Context, key *string) (none api.Attachment, replayed bool, err error) {
	c := pipeline.CallOf(ctx)
	file, err := fileInForm(c)
	if err != nil {
		return none, false, err
	}
	summary, err := s.blobs.Summarise(file.Content)
	if err != nil {
		return none, false, err
	}
	c.Body = payloadOf(file, summary)
	// The client hears this error only if the key has expired meanwhile.
	return writeOnce(ctx, s, key, func(*tasks.Tx) (api.Attachment, error) { return none, throttle.ErrBusy })
}

// payloadOf is what an Idempotency-Key is bound to. The body itself has a new boundary each time.
func payloadOf(file tasks.File, summary blobs.Summary) map[string]any {
	return map[string]any{"name": file.Name, "sha256": summary.SHA256}
}

// fileInForm is anyFileInForm for a file that must have a name.
func fileInForm(c *pipeline.Call) (tasks.File, error) {
	file, err := anyFileInForm(c)
	if err == nil && file.Name == "" {
		err = problem.Invalid("file", "must be sent with a name, as curl -F file=@notes.txt does")
	}
	return file, err
}

// anyFileInForm reads the form up to the file's first byte.
func anyFileInForm(c *pipeline.Call) (tasks.File, error) {
	body := pacedBody{c.Request.Body, http.NewResponseController(c.Writer()), attachmentSilence, time.Now().Add(attachmentTimeout)}
	form := multipart.NewReader(body, c.FormBoundary())
	part, err := form.NextPart()
	if errors.Is(err, io.EOF) {
		return tasks.File{}, problem.Field(problem.MissingField, "file", "is required")
	}
	if err != nil {
		return tasks.File{}, c.ReadProblem(err)
	}
	// Part.FileName would cut the name by the rules of the server's own system.
	disposition := part.Header.Get("Content-Disposition")
	_, parameters, err := mime.ParseMediaType(disposition)
	name := parameters["filename"]
	switch {
	case err != nil:
		return tasks.File{}, problem.Invalid("file", "has a malformed Content-Disposition; put its name in quotes")
	case part.FormName() != "file":
		return tasks.File{}, unexpectedField(part)
	case !strings.Contains(disposition, "filename*"):
		name = browserEscapes.Replace(name)
	}
	return tasks.File{
		Name: name, ContentType: part.Header.Get("Content-Type"),
		Content: &lastPart{c, form, part}, LeastSize: max(0, c.Request.ContentLength-formOverhead),
	}, nil
}

func unexpectedField(part *multipart.Part) error {
	return problem.Invalid(fmt.Sprintf("%.64s", cmp.Or(part.FormName(), "body")), "is not expected; send one field, named file")
}

// lastPart ends only if the form does, so a request that is cut off gives no file.
type lastPart struct {
	c    *pipeline.Call
	form *multipart.Reader
	part *multipart.Part
}

func (p *lastPart) Read(buffer []byte) (int, error) {
	n, err := p.part.Read(buffer)
	if err == io.EOF { //nolint:errorlint // as below
		var next *multipart.Part
		if next, err = p.form.NextPart(); err == nil {
			return n, unexpectedField(next)
		}
	}
	if err != nil && err != io.EOF { //nolint:errorlint // a wrapped EOF is a form without its end
		err = p.c.ReadProblem(err)
	}
	return n, err
}
