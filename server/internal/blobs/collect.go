package blobs

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// collectInterval bounds the delay for what no write announces: a lapsed hold, or S3 coming back.
const collectInterval = 15 * time.Second

// Wake says that there may be something to collect.
func (s *Service) Wake() {
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// Run removes the bytes that no attachment has, until ctx ends.
func (s *Service) Run(ctx context.Context) {
	for {
		if err := s.collect(ctx); err != nil && ctx.Err() == nil {
			s.Log.Warn("the bytes of deleted attachments are still to be removed", "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-s.wake:
		case <-time.After(collectInterval):
		}
	}
}

// collect may run on several instances at once. With S3 away it does all the rest.
func (s *Service) collect(ctx context.Context) error {
	var s3Failure error
	abandoned := func(afterID int64) ([]store.Blob, error) { return s.Store.AbandonedBlobs(ctx, s.now(), afterID) }
	err := eachBlob(ctx, abandoned, func(blob *store.Blob) error {
		if blob.HeldUntil != 0 {
			// Its writer may be back. After this it can no longer attach the blob.
			if err := s.Store.Write(ctx, func(tx *store.Tx) error { return tx.ExpireBlob(ctx, blob.ID) }); err != nil {
				return refusal.IfMissing(err, nil)
			}
		}
		if blob.ObjectKey != nil {
			if s3Failure == nil {
				s3Failure = s.removeObject(ctx, *blob.ObjectKey)
			}
			if s3Failure != nil {
				return nil //nolint:nilerr // it is reported at the end, after the blobs that need no bucket
			}
		}
		return s.removeRows(ctx, blob.ID)
	})
	return errors.Join(err, s3Failure)
}

func (s *Service) removeObject(ctx context.Context, key string) error {
	if s.bucket == nil {
		return errNoS3
	}
	return s.bucket.Remove(ctx, key)
}

// removeRows takes many small transactions, so that other writes get their turns.
func (s *Service) removeRows(ctx context.Context, blobID int64) (err error) {
	for gone := false; !gone && err == nil; {
		err = cmp.Or(ctx.Err(), s.Store.Write(ctx, func(tx *store.Tx) (err error) {
			gone, err = tx.ShrinkBlob(ctx, blobID)
			return err
		}))
	}
	return err
}

// eachBlob visits what next returns, a few at a time.
func eachBlob(ctx context.Context, next func(afterID int64) ([]store.Blob, error), visit func(*store.Blob) error) error {
	for afterID := int64(0); ; {
		some, err := next(afterID)
		if err != nil || len(some) == 0 {
			return err
		}
		for _, blob := range some {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := visit(&blob); err != nil {
				return err
			}
			afterID = blob.ID
		}
	}
}
