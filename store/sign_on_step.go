package store

import "context"

// SignOnStep is what a single sign-on keeps from one request to the next.
type SignOnStep struct {
	ID        int64
	Hash      []byte
	Sealed    []byte
	ExpiresAt Time
}

// InsertSignOnStep adds a step.
func (tx *Tx) InsertSignOnStep(ctx context.Context, step *SignOnStep) error {
	step.ID = 0
	return tx.orm(ctx).Create(step).Error
}

// TakeSignOnStep removes and returns a live step. Of two who ask at once, one gets ErrNotFound.
func (tx *Tx) TakeSignOnStep(ctx context.Context, hash []byte) (*SignOnStep, error) {
	step, err := findOne[SignOnStep](ctx, &tx.Queries, "hash = ? AND expires_at > ?", hash, tx.Now)
	if err != nil {
		return nil, err
	}
	return step, notFoundIfNoRow(tx.orm(ctx).Delete(step))
}
