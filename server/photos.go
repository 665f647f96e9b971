package server

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"runtime/debug"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/server/photo"
	"github.com/taskwell/taskwell/server/problem"
)

const (
	// concurrentUploads bounds the memory that received, undecoded pictures take.
	concurrentUploads = 4
	uploadTimeout     = 30 * time.Second
	// uploadSilence is how long an upload that sends nothing keeps its slot.
	uploadSilence = 8 * time.Second
)

// GetPhoto serves a picture to anyone who knows its name.
func (s *Server) GetPhoto(ctx context.Context, req api.GetPhotoRequestObject) (api.GetPhotoResponseObject, error) {
	jpeg, caching := photo.Default(), "public, max-age=86400"
	if req.Name != accounts.DefaultPhoto {
		stored, err := s.store.Photo(pipeline.CallOf(ctx), req.Name)
		if err != nil {
			return nil, refusal.IfMissing(err, refusal.NoSuch("photo"))
		}
		jpeg, caching = stored.JPEG, "public, max-age=31536000, immutable"
	}
	return api.GetPhoto200ImageJpegResponse{
		Body: bytes.NewReader(jpeg), ContentLength: int64(len(jpeg)), Headers: api.GetPhoto200ResponseHeaders{CacheControl: caching},
	}, nil
}

// SetPhoto replaces the caller's picture.
func (s *Server) SetPhoto(ctx context.Context, _ api.SetPhotoRequestObject) (api.SetPhotoResponseObject, error) {
	c := pipeline.CallOf(ctx)
	var jpeg []byte
	err := s.photoUploads.Run(c, c.Caller.ID, func() error {
		upload, err := readPhoto(c)
		if err != nil {
			return err
		}
		return s.photoDecodes.Run(c, c.Caller.ID, func() error {
			// Or the next picture would be decoded on top of this one's garbage.
			defer debug.FreeOSMemory()
			jpeg, err = photo.Process(upload)
			return photoProblem(err)
		})
	})
	if err != nil {
		return nil, err
	}
	user, err := s.accounts.SetPhoto(c, &c.Caller, jpeg)
	return api.SetPhoto200JSONResponse(user), err
}

// DeletePhoto returns the caller to the default picture.
func (s *Server) DeletePhoto(ctx context.Context, _ api.DeletePhotoRequestObject) (api.DeletePhotoResponseObject, error) {
	c := pipeline.CallOf(ctx)
	user, err := s.accounts.SetPhoto(c, &c.Caller, nil)
	return api.DeletePhoto200JSONResponse(user), err
}

func readPhoto(c *pipeline.Call) ([]byte, error) {
	// The server's usual deadlines are too short for a photo from a phone, and may
	// have run out while this request waited for its turn.
	deadline, control := time.Now().Add(uploadTimeout), http.NewResponseController(c.Writer())
	if err := control.SetWriteDeadline(deadline.Add(2 * throttle.GatePatience)); err != nil {
		return nil, err
	}
	form := multipart.NewReader(pacedBody{c.Request.Body, control, uploadSilence, deadline}, c.FormBoundary())

	var upload []byte
	for {
		part, err := form.NextPart()
		switch {
		case errors.Is(err, io.EOF) && upload == nil:
			return nil, problem.Field(problem.MissingField, "photo", "is required")
		case errors.Is(err, io.EOF):
			// A deadline that passed later would cancel the request while it waits to be decoded.
			return upload, control.SetReadDeadline(time.Time{})
		case err != nil:
			return nil, c.ReadProblem(err)
		case part.FormName() != "photo" || upload != nil:
			return nil, problem.Invalid(cmp.Or(part.FormName(), "body"), "is not expected; send one field, named photo")
		}
		if upload, err = io.ReadAll(part); err != nil {
			return nil, c.ReadProblem(err)
		}
		if len(upload) > photo.MaxBytes {
			return nil, c.TooLarge()
		}
	}
}

func photoProblem(err error) error {
	switch {
	case errors.Is(err, photo.ErrFormat):
		return problem.Field(problem.UnsupportedMediaType, "photo", "must be a JPEG, PNG, GIF or WebP picture")
	case errors.Is(err, photo.ErrTooManyPixels):
		return problem.Field(problem.PayloadTooLarge, "photo", "has more than 64 megapixels")
	case errors.Is(err, photo.ErrDamaged):
		return problem.Invalid("photo", "is damaged or cut short")
	}
	return err
}
