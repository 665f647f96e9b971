package blobs

import (
	"context"
	"io"

	"github.com/taskwell/taskwell/store"
)

// Keep stores the file of an import, which counts against no quota.
func (s *Service) Keep(ctx context.Context, content io.Reader, size int64) (*Draft, error) {
	return s.write(ctx, store.Blob{}, s.bucket != nil, content, size)
}

// CopyKept writes out a file that Keep has stored.
func (s *Service) CopyKept(ctx context.Context, to io.Writer, blobID int64) error {
	blob, err := s.Store.Blob(ctx, blobID)
	if err != nil {
		return err
	}
	content, err := s.sourceOf(ctx, blob, 0)
	if err != nil {
		return err
	}
	defer content.Close()
	_, err = io.Copy(to, content)
	return err
}
