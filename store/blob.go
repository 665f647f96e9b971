package store

import (
	"context"
	"errors"
	"strconv"
)

// Blob is the bytes of a file. It is in one of three states:
//
//   - held by whoever is writing it, who keeps moving HeldUntil ahead;
//   - attached, or named by a running Import;
//   - loose, which is for good. A foreign key brings that about when the attachment
//     goes, however it does. The row stays until the bytes are gone.
type Blob struct {
	ID           int64
	AttachmentID *int64
	// ObjectKey names the bytes in S3. Without it they are in chunks.
	ObjectKey *string
	// HeldUntil is 0 unless the blob is held.
	HeldUntil Time
	// Reserved is how many bytes a held blob takes of the quota of UserID.
	UserID   *int64
	Reserved int64
}

// BlobChunk is a stretch of a blob in the database.
type BlobChunk struct {
	ID        int64
	BlobID    int64
	FirstByte int64
	Data      []byte
}

// Blob finds a blob.
func (q *Queries) Blob(ctx context.Context, id int64) (*Blob, error) {
	return findOne[Blob](ctx, q, "id = ?", id)
}

// BlobOf finds the blob of an attachment.
func (q *Queries) BlobOf(ctx context.Context, attachmentID int64) (*Blob, error) {
	return findOne[Blob](ctx, q, "attachment_id = ?", attachmentID)
}

// BlobBytesAt returns the bytes from an offset to the end of their chunk.
func (q *Queries) BlobBytesAt(ctx context.Context, blobID, offset int64) ([]byte, error) {
	var chunk BlobChunk
	err := q.orm(ctx).Where("blob_id = ? AND first_byte = (SELECT MAX(first_byte) FROM blob_chunks WHERE blob_id = ? AND first_byte <= ?)",
		blobID, blobID, offset).Take(&chunk).Error
	if err != nil {
		return nil, err
	}
	if offset >= chunk.FirstByte+int64(len(chunk.Data)) {
		return nil, ErrNotFound
	}
	return chunk.Data[offset-chunk.FirstByte:], nil
}

// QuotaUsed adds up a user's attachments and what their other held blobs reserve. It
// is one statement, so an upload that ends meanwhile counts once.
func (q *Queries) QuotaUsed(ctx context.Context, userID, exceptBlobID int64) (int64, error) {
	return q.queryInt(ctx, `SELECT (SELECT COALESCE(SUM(size), 0) FROM attachments WHERE uploader_id = ?) +
		(SELECT COALESCE(SUM(reserved), 0) FROM blobs WHERE user_id = ? AND id <> ?)`, userID, userID, exceptBlobID)
}

// AttachedBlobs returns the next few of those in S3, or else of those in the database.
func (q *Queries) AttachedBlobs(ctx context.Context, inS3 bool, afterID int64) ([]Blob, error) {
	return q.nextBlobs(ctx, afterID, "attachment_id IS NOT NULL AND (object_key IS NOT NULL) = ?", inS3)
}

// AbandonedBlobs returns the next few that are loose, or whose hold has lapsed by now.
func (q *Queries) AbandonedBlobs(ctx context.Context, now Time, afterID int64) ([]Blob, error) {
	return q.nextBlobs(ctx, afterID, "attachment_id IS NULL AND held_until <= ? AND NOT EXISTS (SELECT 1 FROM imports WHERE blob_id = blobs.id)", now)
}

func (q *Queries) nextBlobs(ctx context.Context, afterID int64, where string, args ...any) (found []Blob, err error) {
	err = q.orm(ctx).Where(where, args...).Where("id > ?", afterID).Order("id").Limit(chunkSize).Find(&found).Error
	return found, err
}

// InsertBlob adds a held blob.
func (tx *Tx) InsertBlob(ctx context.Context, b *Blob) error { return tx.orm(ctx).Create(b).Error }

// InsertBlobChunk adds bytes to a blob. It returns ErrNotFound if that is gone.
func (tx *Tx) InsertBlobChunk(ctx context.Context, blobID, firstByte int64, data []byte) error {
	return tx.orm(ctx).Create(&BlobChunk{BlobID: blobID, FirstByte: firstByte, Data: data}).Error
}

// updateHeldBlob returns ErrNotFound for a blob that is not held.
func (tx *Tx) updateHeldBlob(ctx context.Context, id int64, values *Blob, columns ...string) error {
	return notFoundIfNoRow(tx.orm(ctx).Model(&Blob{}).Where("id = ? AND held_until <> 0", id).Select(columns).UpdateColumns(values))
}

// HoldBlob prolongs a hold, or returns ErrNotFound.
func (tx *Tx) HoldBlob(ctx context.Context, id int64, until Time) error {
	return tx.updateHeldBlob(ctx, id, &Blob{HeldUntil: until}, "held_until")
}

// ReserveForBlob sets what a held blob takes of a quota, or returns ErrNotFound.
func (tx *Tx) ReserveForBlob(ctx context.Context, id, size int64) error {
	return tx.updateHeldBlob(ctx, id, &Blob{Reserved: size}, "reserved")
}

// ReleaseBlob frees the reservation of a held blob, and makes it loose at a time or,
// with 0, at once. It returns ErrNotFound for a blob that is not held.
func (tx *Tx) ReleaseBlob(ctx context.Context, id int64, at Time) error {
	tx.effects.LooseBlobs = true
	return tx.updateHeldBlob(ctx, id, &Blob{HeldUntil: at}, "held_until", "user_id")
}

// ExpireBlob makes a blob loose if its hold has lapsed, and otherwise returns ErrNotFound.
func (tx *Tx) ExpireBlob(ctx context.Context, id int64) error {
	return notFoundIfNoRow(tx.orm(ctx).Model(&Blob{}).Where("id = ? AND held_until BETWEEN 1 AND ?", id, tx.Now).
		Select("held_until", "user_id").UpdateColumns(&Blob{}))
}

func (tx *Tx) attachBlob(ctx context.Context, id, attachmentID int64) error {
	return tx.updateHeldBlob(ctx, id, &Blob{AttachmentID: &attachmentID}, "attachment_id", "held_until", "user_id")
}

// ReplaceBlob gives an attachment a held blob in place of old. It returns ErrStale
// if old is no longer attached, and ErrNotFound if the other is no longer held.
func (tx *Tx) ReplaceBlob(ctx context.Context, old *Blob, heldID int64) error {
	err := notFoundIfNoRow(tx.orm(ctx).Model(&Blob{}).Where("id = ? AND attachment_id IS NOT NULL", old.ID).UpdateColumn("attachment_id", nil))
	if errors.Is(err, ErrNotFound) {
		return ErrStale
	}
	if err != nil {
		return err
	}
	return tx.attachBlob(ctx, heldID, *old.AttachmentID)
}

// ShrinkBlob deletes a few chunks of a loose blob or, when few are left, all of it.
func (tx *Tx) ShrinkBlob(ctx context.Context, id int64) (gone bool, err error) {
	const few = 16
	chunks, err := tx.queryInts(ctx, "SELECT id FROM blob_chunks WHERE blob_id = ? LIMIT "+strconv.Itoa(few), id)
	if err != nil {
		return false, err
	}
	if len(chunks) < few {
		return true, tx.orm(ctx).Delete(&Blob{}, id).Error
	}
	return false, deleteRows(ctx, tx, "blob_chunks", chunks, fragment{})
}
