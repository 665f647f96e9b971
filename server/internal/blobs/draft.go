package blobs

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/google/uuid"

	"github.com/taskwell/taskwell/server/internal/periodic"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

const (
	// holdTime is how long after a crash its unfinished blobs are taken for abandoned.
	holdTime    = 45 * time.Second
	renewalTime = 10 * time.Second
)

// Draft is a blob that is held for whoever is writing it, until they close it.
type Draft struct {
	Summary
	service *Service
	blob    store.Blob
	// stopHolding returns once no renewal is under way.
	stopHolding func()
	// mayStillArrive says that S3 could yet complete a request which was given up.
	mayStillArrive bool
}

// BlobID is for store.Tx.InsertAttachment.
func (d *Draft) BlobID() int64 { return d.blob.ID }

// Receive stores content against a user's quota. With leastSize, which may be 0, a
// file that cannot fit is refused before it is read. An error of content is returned as it is.
func (s *Service) Receive(ctx context.Context, userID int64, content io.Reader, leastSize int64) (*Draft, error) {
	if leastSize > s.MaxSize {
		return nil, s.TooLarge()
	}
	return s.write(ctx, store.Blob{UserID: &userID, Reserved: leastSize}, s.bucket != nil, content, s.MaxSize)
}

func (s *Service) write(ctx context.Context, blob store.Blob, toS3 bool, content io.Reader, maxSize int64) (*Draft, error) {
	d := &Draft{service: s, blob: blob}
	fill := d.fillChunks
	if toS3 {
		// Random, so that a restored database cannot give a name out twice.
		d.blob.ObjectKey, fill = new(uuid.NewString()), d.fillObject
	}
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		d.blob.ID, d.blob.HeldUntil = 0, tx.Now.Add(holdTime)
		if err := d.checkQuota(ctx, tx, d.blob.Reserved); err != nil {
			return err
		}
		return tx.InsertBlob(ctx, &d.blob)
	})
	if err != nil {
		return nil, err
	}
	d.keepHolding(ctx)
	if err := fill(ctx, content, maxSize); err != nil {
		d.Close(ctx)
		return nil, err
	}
	return d, nil
}

// keepHolding renews the hold until Close or the end of ctx, however slowly the bytes come.
func (d *Draft) keepHolding(ctx context.Context) {
	d.stopHolding = periodic.Start(ctx, renewalTime, func(ctx context.Context) {
		_ = d.renew(ctx) // the next may succeed, and a lapsed draft cannot be attached
	})
}

func (d *Draft) renew(ctx context.Context) error {
	err := d.service.Store.Write(ctx, func(tx *store.Tx) error { return tx.HoldBlob(ctx, d.blob.ID, tx.Now.Add(holdTime)) })
	return refusal.IfMissing(err, ErrLapsed)
}

// Close discards the bytes, unless they have been attached.
func (d *Draft) Close(ctx context.Context) {
	d.stopHolding()
	// If this fails the hold lapses, to the same effect.
	_ = d.service.Store.Write(ctx, func(tx *store.Tx) error {
		var at store.Time
		if d.mayStillArrive {
			at = tx.Now.Add(holdTime)
		}
		return tx.ReleaseBlob(ctx, d.blob.ID, at)
	})
}

// take reads content, and reserves the room for each chunk before keep gets it.
func (d *Draft) take(ctx context.Context, content io.Reader, maxSize int64, keep func(offset int64, chunk []byte) error) (err error) {
	d.Summary, err = d.service.eachChunk(content, maxSize, func(offset int64, chunk []byte) error {
		if err := d.reserve(ctx, offset+int64(len(chunk))); err != nil {
			return err
		}
		return keep(offset, chunk)
	})
	return err
}

func (d *Draft) fillChunks(ctx context.Context, content io.Reader, maxSize int64) error {
	return d.take(ctx, content, maxSize, func(offset int64, chunk []byte) error {
		err := d.service.Store.Write(ctx, func(tx *store.Tx) error { return tx.InsertBlobChunk(ctx, d.blob.ID, offset, chunk) })
		return refusal.IfMissing(err, ErrLapsed)
	})
}

// fillObject goes by way of a temporary file. S3 wants the length first and does not
// wait for a slow sender, and its other way, in parts, takes 5 MiB of memory for each upload.
func (d *Draft) fillObject(ctx context.Context, content io.Reader, maxSize int64) error {
	s := d.service
	spool, err := NewTempFile()
	if err != nil {
		return s.storageFailed(ctx, err)
	}
	defer spool.Close()

	err = d.take(ctx, content, maxSize, func(_ int64, chunk []byte) error {
		if _, err := spool.Write(chunk); err != nil {
			return s.storageFailed(ctx, err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := s.bucket.Put(ctx, *d.blob.ObjectKey, io.NewSectionReader(spool, 0, d.Size), d.SHA256); err != nil {
		d.mayStillArrive = true
		return s.storageFailed(ctx, err)
	}
	// If the row was collected before the object arrived, nothing else knows of that.
	if err := d.renew(ctx); err != nil {
		return errors.Join(err, s.bucket.Remove(context.WithoutCancel(ctx), *d.blob.ObjectKey))
	}
	return nil
}
