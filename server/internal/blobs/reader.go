package blobs

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/taskwell/taskwell/server/internal/bucket"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// errLost means that an attachment exists and its bytes do not.
var errLost = errors.New("the bytes are missing")

// Open reads an attachment. It fetches nothing before the first Read, and carries on
// if the bytes are moved meanwhile. If the attachment is deleted, Read returns store.ErrNotFound.
func (s *Service) Open(ctx context.Context, a *store.Attachment) io.ReadSeekCloser {
	return &reader{service: s, ctx: ctx, attachment: a}
}

type reader struct {
	service    *Service
	ctx        context.Context
	attachment *store.Attachment
	offset     int64
	// source is at offset, or nil.
	source io.ReadCloser
}

func (r *reader) Read(p []byte) (int, error) {
	left := r.attachment.Size - r.offset
	if left <= 0 {
		return 0, io.EOF
	}
	p = p[:min(int64(len(p)), left)]
	if r.source != nil {
		if n, err := r.advance(p); err == nil {
			return n, nil
		}
		// The bytes have moved, or S3 has hung up on a slow reader.
	}

	var failedID int64
	var failure error
	for {
		blob, err := r.service.Store.BlobOf(r.ctx, r.attachment.ID)
		if err != nil {
			return 0, err
		}
		if blob.ID == failedID {
			return 0, r.service.storageFailed(r.ctx, fmt.Errorf("attachment %d: %w", r.attachment.ID, failure))
		}
		var n int
		if r.source, err = r.service.sourceOf(r.ctx, blob, r.offset); err == nil {
			n, err = r.advance(p)
		}
		if err == nil || errors.Is(err, store.ErrUnavailable) {
			return n, err
		}
		failedID, failure = blob.ID, err
	}
}

// advance reads from the source, and drops one that fails.
func (r *reader) advance(p []byte) (int, error) {
	n, err := io.ReadAtLeast(r.source, p, min(len(p), 1))
	r.offset += int64(n)
	if err == nil {
		return n, nil
	}
	_ = r.Close()
	if err == io.EOF {
		err = errLost
	}
	return 0, err
}

func (r *reader) Seek(offset int64, whence int) (int64, error) {
	switch whence {
	case io.SeekCurrent:
		offset += r.offset
	case io.SeekEnd:
		offset += r.attachment.Size
	}
	if offset < 0 {
		return 0, errors.New("seek before the start of an attachment")
	}
	r.offset = offset
	return offset, r.Close()
}

func (r *reader) Close() error {
	source := r.source
	if r.source = nil; source == nil {
		return nil
	}
	return source.Close()
}

func (s *Service) sourceOf(ctx context.Context, blob *store.Blob, offset int64) (io.ReadCloser, error) {
	switch {
	case blob.ObjectKey == nil:
		return io.NopCloser(&chunkReader{ctx: ctx, store: s.Store, blobID: blob.ID, next: offset}), nil
	case s.bucket == nil:
		return nil, errNoS3
	}
	object, err := s.bucket.Get(ctx, *blob.ObjectKey, offset)
	if errors.Is(err, bucket.ErrNoObject) {
		return nil, fmt.Errorf("%w: %s: %w", errLost, *blob.ObjectKey, err)
	}
	return object, err
}

// chunkReader takes a query for each chunk, and so no connection in between.
type chunkReader struct {
	ctx    context.Context
	store  *store.Store
	blobID int64
	next   int64
	unread []byte
}

func (c *chunkReader) Read(p []byte) (n int, err error) {
	if len(c.unread) == 0 {
		if c.unread, err = c.store.BlobBytesAt(c.ctx, c.blobID, c.next); err != nil {
			return 0, refusal.IfMissing(err, io.EOF)
		}
		c.next += int64(len(c.unread))
	}
	n = copy(p, c.unread)
	c.unread = c.unread[n:]
	return n, nil
}
