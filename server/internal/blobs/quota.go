package blobs

import (
	"cmp"
	"context"
	"fmt"

	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// checkQuota refuses if the draft's user has no room for it at this size. Their lock
// makes the uploads of all instances take turns at the sum.
func (d *Draft) checkQuota(ctx context.Context, tx *store.Tx, size int64) error {
	if d.blob.UserID == nil {
		return nil
	}
	if err := tx.LockUsers(ctx, *d.blob.UserID); err != nil {
		return err
	}
	return d.service.checkRoom(ctx, &tx.Queries, *d.blob.UserID, d.blob.ID, size)
}

// CheckRoom refuses if a user has no room just now for files of this size in all.
func (s *Service) CheckRoom(ctx context.Context, userID, size int64) error {
	if size == 0 {
		return nil
	}
	return s.checkRoom(ctx, &s.Store.Queries, userID, 0, size)
}

func (s *Service) checkRoom(ctx context.Context, db *store.Queries, userID, exceptBlobID, size int64) error {
	used, err := db.QuotaUsed(ctx, userID, exceptBlobID)
	if quota := s.Quota; err == nil && size > quota-used {
		return problem.New(problem.LimitReached, fmt.Sprintf(
			"The file does not fit: your attachments take %s of the %s allowed. Delete some, or purge trashed tasks that hold some.",
			inUnits(used), inUnits(quota)))
	}
	return err
}

// reserve comes before a draft grows to a size. One that is refused gives its room up in
// the same transaction, or several that do not fit together could all be refused.
func (d *Draft) reserve(ctx context.Context, size int64) error {
	if size <= d.blob.Reserved || d.blob.UserID == nil {
		return nil
	}
	var noRoom error
	err := d.service.Store.Write(ctx, func(tx *store.Tx) error {
		switch noRoom = d.checkQuota(ctx, tx, size); {
		case noRoom == nil:
			return tx.ReserveForBlob(ctx, d.blob.ID, size)
		case refusal.Is(noRoom):
			return tx.ReleaseBlob(ctx, d.blob.ID, 0)
		}
		return noRoom
	})
	return cmp.Or(refusal.IfMissing(err, ErrLapsed), noRoom)
}
