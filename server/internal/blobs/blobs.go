// Package blobs streams the bytes of attachments into and out of the database or S3,
// within the limits on size. It knows nothing of who may do what.
//
// No transaction or connection to the database is open while it waits for a caller.
// Bytes are written only after a row that names them, and the row is deleted last,
// so whatever a crash leaves can be found.
package blobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/taskwell/taskwell/server/internal/bucket"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	defaultMaxSize = 25 << 20
	defaultQuota   = 1 << 30

	// chunkSize is the memory that a transfer takes, and fits any max_allowed_packet in use.
	chunkSize = 256 << 10
)

var (
	// ErrLapsed refuses an upload that was out of touch with the database for so long that it was taken for dead.
	ErrLapsed = problem.Wait(problem.ServiceUnavailable, "The upload was interrupted on the server. Send it again.", 2*time.Second)

	errStorage = problem.Wait(problem.ServiceUnavailable, "The store for files cannot be used just now. Try again shortly.", 5*time.Second)
	errNoS3    = errors.New("S3_URL is not set")
)

// Options are what a Service works with. server.Config explains the settings.
type Options struct {
	Store          *store.Store
	Log            *slog.Logger
	Now            func() time.Time
	S3URL          string
	MaxSize, Quota int64
}

// Service is safe for concurrent use.
type Service struct {
	Options
	// bucket is nil without S3.
	bucket *bucket.Bucket
	wake   chan struct{}
}

// New makes a Service, without connecting to S3.
func New(options Options) (s *Service, err error) {
	s = &Service{Options: options, wake: make(chan struct{}, 1)}
	s.MaxSize, s.Quota = cmp.Or(s.MaxSize, defaultMaxSize), cmp.Or(s.Quota, defaultQuota)
	if s.S3URL != "" {
		if s.bucket, err = bucket.New(s.S3URL); err != nil {
			return nil, fmt.Errorf("S3_URL: %w", err)
		}
	}
	return s, nil
}

// TooLarge refuses a file, and names the limit.
func (s *Service) TooLarge() *problem.Error {
	return problem.Field(problem.PayloadTooLarge, "file", "is over "+inUnits(s.MaxSize))
}

// storageFailed tells the operator the cause, and a client only to try again.
func (s *Service) storageFailed(ctx context.Context, cause error) error {
	if ctx.Err() == nil {
		s.Log.Warn("the store for attachments failed", "error", cause)
	}
	return fmt.Errorf("%w: %w", errStorage, cause)
}

func (s *Service) now() store.Time { return store.TimeOf(s.Now()) }

func inUnits(size int64) string { return humanize.IBytes(uint64(size)) }
