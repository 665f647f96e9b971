package store

import (
	"context"
	"errors"

	"gorm.io/gorm/clause"
)

const (
	// maxReplicas is per user. A further one displaces the longest idle rather than
	// being refused, because every private window makes one and nobody deletes it.
	maxReplicas      = 1000
	replicaRetention = 400 * day
)

// Replica is how far the server has got with one client's numbered writes.
type Replica struct {
	ID        int64
	UserID    int64
	Name      string
	LastWrite int64
	// Refusal is what LastWrite was answered with, unless it took effect.
	Refusal   []byte
	WrittenAt Time
}

// LockReplica holds a user's replica until the commit, and makes it if it is new.
// Call it before taking any other lock.
func (tx *Tx) LockReplica(ctx context.Context, userID int64, name string) (*Replica, error) {
	replica, err := tx.lockKnownReplica(ctx, userID, name)
	if !errors.Is(err, ErrNotFound) {
		return replica, err
	}
	// There is no row to lock yet, so copies of a first write take turns on the user's.
	if err := tx.LockUsers(ctx, userID); err != nil {
		return nil, err
	}
	if replica, err = tx.lockKnownReplica(ctx, userID, name); !errors.Is(err, ErrNotFound) {
		return replica, err
	}
	if err := tx.makeRoomForReplica(ctx, userID); err != nil {
		return nil, err
	}
	replica = &Replica{UserID: userID, Name: name, WrittenAt: tx.Now}
	return replica, tx.orm(ctx).Create(replica).Error
}

// AdvanceReplica records a locked replica's latest write, and its refusal if it had one.
func (tx *Tx) AdvanceReplica(ctx context.Context, r *Replica, lastWrite int64, refusal []byte) error {
	return tx.orm(ctx).Model(r).UpdateColumns(map[string]any{"last_write": lastWrite, "refusal": refusal, "written_at": tx.Now}).Error
}

func (tx *Tx) lockKnownReplica(ctx context.Context, userID int64, name string) (*Replica, error) {
	query := tx.orm(ctx).Where("user_id = ? AND name = ?", userID, name)
	if tx.engine.rowLocks {
		query = query.Clauses(clause.Locking{Strength: clause.LockingStrengthUpdate})
	}
	var replica Replica
	return &replica, query.Take(&replica).Error
}

func (tx *Tx) makeRoomForReplica(ctx context.Context, userID int64) error {
	idlest, err := tx.queryInts(ctx,
		"SELECT id FROM replicas WHERE user_id = ? ORDER BY written_at DESC, id DESC LIMIT 1 OFFSET ?", userID, maxReplicas-1)
	if err != nil || len(idlest) == 0 {
		return err
	}
	return tx.orm(ctx).Delete(&Replica{}, idlest).Error
}
