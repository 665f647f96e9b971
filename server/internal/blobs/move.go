package blobs

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

var errDamaged = errors.New("the bytes do not match their SHA-256")

// Move takes the bytes of every attachment to S3 or to the database, and reports the size
// of each. An attachment changes over in one transaction, once its copy is whole, so
// servers may be running and Move may be cut off. It goes on past a file that is lost or damaged.
func (s *Service) Move(ctx context.Context, toS3 bool, report func(size int64)) error {
	if s.bucket == nil {
		return errNoS3
	}
	var left []error
	elsewhere := func(afterID int64) ([]store.Blob, error) { return s.Store.AttachedBlobs(ctx, !toS3, afterID) }
	err := eachBlob(ctx, elsewhere, func(blob *store.Blob) error {
		size, err := s.move(ctx, blob, toS3)
		switch {
		case errors.Is(err, store.ErrNotFound), errors.Is(err, store.ErrStale):
			return nil // deleted, or moved by another command
		case errors.Is(err, errLost), errors.Is(err, errDamaged):
			left = append(left, fmt.Errorf("attachment %d was not moved: %w", *blob.AttachmentID, err))
			return nil
		case err != nil:
			return err
		}
		report(size)
		return s.collect(ctx)
	})
	if err == nil {
		err = s.collect(ctx)
	}
	return errors.Join(append(left, err)...)
}

func (s *Service) move(ctx context.Context, old *store.Blob, toS3 bool) (size int64, err error) {
	attachment, err := s.Store.Attachment(ctx, *old.AttachmentID)
	if err != nil {
		return 0, err
	}
	content := s.Open(ctx, attachment)
	defer content.Close()
	draft, err := s.write(ctx, store.Blob{}, toS3, content, attachment.Size)
	if err != nil {
		return 0, err
	}
	defer draft.Close(ctx)
	if !bytes.Equal(draft.SHA256, attachment.SHA256) {
		return 0, errDamaged
	}
	err = s.Store.Write(ctx, func(tx *store.Tx) error { return tx.ReplaceBlob(ctx, old, draft.BlobID()) })
	return draft.Size, refusal.IfMissing(err, ErrLapsed)
}
