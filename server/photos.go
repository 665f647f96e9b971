package server

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"runtime/debug"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/photo"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	defaultPhoto = "default.jpg"
	// concurrentUploads bounds the memory that received, undecoded pictures take.
	concurrentUploads = 4
	uploadTimeout     = 30 * time.Second
	// uploadSilence is how long an upload that sends nothing keeps its slot.
	uploadSilence = 8 * time.Second
)

func (s *Server) photoURL(u *store.User) string {
	return s.cfg.PublicURL + "/photos/" + cmp.Or(valueOf(u.PhotoName), defaultPhoto)
}

// GetPhoto serves a picture to anyone who knows its name.
func (s *Server) GetPhoto(ctx context.Context, req api.GetPhotoRequestObject) (api.GetPhotoResponseObject, error) {
	jpeg, caching := photo.Default(), "public, max-age=86400"
	if req.Name != defaultPhoto {
		stored, err := s.store.Photo(callOf(ctx), req.Name)
		if err != nil {
			return nil, ifMissing(err, noSuch("photo"))
		}
		jpeg, caching = stored.JPEG, "public, max-age=31536000, immutable"
	}
	return api.GetPhoto200ImageJpegResponse{
		Body: bytes.NewReader(jpeg), ContentLength: int64(len(jpeg)), Headers: api.GetPhoto200ResponseHeaders{CacheControl: caching},
	}, nil
}

// SetPhoto replaces the caller's picture.
func (s *Server) SetPhoto(ctx context.Context, _ api.SetPhotoRequestObject) (api.SetPhotoResponseObject, error) {
	c := callOf(ctx)
	var jpeg []byte
	err := s.uploading.run(c, func() error {
		upload, err := readPhoto(c)
		if err != nil {
			return err
		}
		return s.decoding.run(c, func() error {
			// Or the next picture would be decoded on top of this one's garbage.
			defer debug.FreeOSMemory()
			jpeg, err = photo.Process(upload)
			return photoProblem(err)
		})
	})
	if err != nil {
		return nil, err
	}
	user, err := s.replacePhoto(c, &store.Photo{Name: rand.Text() + ".jpg", JPEG: jpeg})
	return api.SetPhoto200JSONResponse(user), err
}

// DeletePhoto returns the caller to the default picture.
func (s *Server) DeletePhoto(ctx context.Context, _ api.DeletePhotoRequestObject) (api.DeletePhotoResponseObject, error) {
	user, err := s.replacePhoto(callOf(ctx), nil)
	return api.DeletePhoto200JSONResponse(user), err
}

func (s *Server) replacePhoto(c *call, picture *store.Photo) (api.User, error) {
	return write(s, c, func(tx *store.Tx) (api.User, error) {
		user, err := c.lockMe(tx)
		if err != nil {
			return api.User{}, err
		}
		err = tx.SetPhoto(c, user, picture)
		return s.userView(user), err
	})
}

// formBoundary is empty unless the body is multipart/form-data.
func formBoundary(r *http.Request) string {
	kind, parameters, _ := mime.ParseMediaType(r.Header.Get("Content-Type")) // a malformed one has no boundary
	if kind != "multipart/form-data" {
		return ""
	}
	return parameters["boundary"]
}

func expectMultipart(r *http.Request) error {
	if formBoundary(r) == "" {
		return problem.New(problem.UnsupportedMediaType, "Send the file as multipart/form-data, as curl -F does.")
	}
	return nil
}

// pacedBody must keep arriving, and be complete by a deadline.
type pacedBody struct {
	io.Reader
	control  *http.ResponseController
	deadline time.Time
}

func (b pacedBody) Read(p []byte) (int, error) {
	if err := b.control.SetReadDeadline(time.Now().Add(min(uploadSilence, time.Until(b.deadline)))); err != nil {
		return 0, err
	}
	return b.Reader.Read(p)
}

func readPhoto(c *call) ([]byte, error) {
	// The server's usual deadlines are too short for a photo from a phone, and may
	// have run out while this request waited for its turn.
	deadline, control := time.Now().Add(uploadTimeout), http.NewResponseController(c.writer)
	if err := control.SetWriteDeadline(deadline.Add(2 * gatePatience)); err != nil {
		return nil, err
	}
	form := multipart.NewReader(pacedBody{c.request.Body, control, deadline}, formBoundary(c.request))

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
			return nil, c.readProblem(err)
		case part.FormName() != "photo" || upload != nil:
			return nil, problem.Invalid(cmp.Or(part.FormName(), "body"), "is not expected; send one field, named photo")
		}
		if upload, err = io.ReadAll(part); err != nil {
			return nil, c.readProblem(err)
		}
		if len(upload) > photo.MaxBytes {
			return nil, c.tooLarge()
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
