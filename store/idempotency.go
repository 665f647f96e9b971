package store

import (
	"context"
	"errors"
)

// IdempotencyRecord is the reply that a user's key stands for.
type IdempotencyRecord struct {
	UserID      int64
	Key         []byte `gorm:"column:idempotency_key"`
	Endpoint    string
	Fingerprint []byte
	Reply       []byte
	ExpiresAt   Time
}

// IdempotencyRecord finds the record that holds a user's key at now.
func (q *Queries) IdempotencyRecord(ctx context.Context, userID int64, key []byte, now Time) (*IdempotencyRecord, error) {
	return findOne[IdempotencyRecord](ctx, q, "user_id = ? AND idempotency_key = ? AND expires_at > ?", userID, key, now)
}

// InsertIdempotencyRecord takes a key. It returns ErrDuplicate while another
// record holds it, after waiting for a write that is taking it right now.
func (tx *Tx) InsertIdempotencyRecord(ctx context.Context, r *IdempotencyRecord) error {
	insert := func() error {
		_, err := tx.exec(ctx, `INSERT INTO idempotency_records
			(user_id, idempotency_key, endpoint, fingerprint, expires_at, reply) VALUES (?, ?, ?, ?, ?, ?)`,
			r.UserID, r.Key, r.Endpoint, r.Fingerprint, r.ExpiresAt, r.Reply)
		return err
	}
	if err := insert(); !errors.Is(err, ErrDuplicate) {
		return err
	}
	// The holder may have expired without having been swept yet.
	_, err := tx.exec(ctx, "DELETE FROM idempotency_records WHERE user_id = ? AND idempotency_key = ? AND expires_at <= ?",
		r.UserID, r.Key, tx.Now)
	if err != nil {
		return err
	}
	return insert()
}
