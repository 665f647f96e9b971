package imports

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"github.com/taskwell/taskwell/server/internal/periodic"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	// workers lets a small import pass a large one, and bounds the memory of both.
	workers = 2
	// holdTime is how long after a crash another worker takes over. A hold only
	// spares work: Import.Claims is what keeps two from writing.
	holdTime     = 10 * time.Second
	renewalTime  = 3 * time.Second
	pollInterval = 2 * time.Second
	// maxStalls ends an import that no worker gets any further, as when it crashes them.
	maxStalls = 10
)

// errTakenOver stops a worker whose import was claimed by another, taken back or deleted.
var errTakenOver = errors.New("the import has passed out of this worker's hands")

// Wake says that there may be work.
func (s *Service) Wake() {
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// Run works on everyone's imports until ctx ends.
func (s *Service) Run(ctx context.Context) {
	var running sync.WaitGroup
	for range workers {
		running.Go(func() { s.Work(ctx, 0) })
	}
	running.Wait()
}

// Work takes on one user's imports, or with 0 anyone's, one after the other until ctx ends.
func (s *Service) Work(ctx context.Context, userID int64) {
	for ctx.Err() == nil {
		job, err := s.claim(ctx, userID)
		if err == nil {
			s.Wake() // another may be waiting
			err = s.carryOut(ctx, job)
		}
		switch {
		case err == nil, errors.Is(err, errTakenOver), ctx.Err() != nil:
			continue
		case job != nil:
			s.log.Warn("an import is held up", "import", job.ID, "error", err)
		case !errors.Is(err, store.ErrNotFound):
			s.log.Warn("imports are held up", "error", err)
		}
		select {
		case <-ctx.Done():
		case <-s.wake:
		case <-time.After(pollInterval):
		}
	}
}

func (s *Service) claim(ctx context.Context, userID int64) (job *store.Import, err error) {
	id, err := s.store.NextImport(ctx, s.now(), userID)
	if err != nil {
		return nil, err
	}
	err = s.store.Write(ctx, func(db *store.Tx) error {
		if job, err = db.LockImport(ctx, id); err != nil {
			return err
		}
		if !job.Unfinished() || job.HeldUntil > db.Now {
			return errTakenOver
		}
		job.Claims, job.Stalls, job.HeldUntil = job.Claims+1, job.Stalls+1, db.Now.Add(holdTime)
		return db.UpdateImport(ctx, job)
	})
	if err != nil {
		return nil, err
	}
	return job, nil
}

// update runs change in a transaction with the import's present state, if the claim is still the latest.
func (s *Service) update(ctx context.Context, claim *store.Import, change func(*store.Tx, *store.Import) error) error {
	return s.store.Write(ctx, func(db *store.Tx) error {
		job, err := db.LockImport(ctx, claim.ID)
		if err != nil {
			return refusal.IfMissing(err, errTakenOver)
		}
		if job.Claims != claim.Claims || !job.Unfinished() {
			return errTakenOver
		}
		job.HeldUntil = db.Now.Add(holdTime)
		if err := change(db, job); err != nil {
			return err
		}
		return db.UpdateImport(ctx, job)
	})
}

// carryOut finishes a claimed import, or leaves it for another try.
func (s *Service) carryOut(ctx context.Context, claim *store.Import) error {
	if claim.Stalls > maxStalls {
		return s.fail(ctx, claim, "The server could not carry on; its log has the cause. Import the file again for the rest.")
	}
	err := s.whileHolding(ctx, claim)

	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		// The next worker need not wait for the hold to lapse.
		return s.update(ctx, claim, func(_ *store.Tx, job *store.Import) error {
			job.HeldUntil, job.Stalls = 0, 0
			return nil
		})
	case isFinal(err):
		return s.fail(ctx, claim, err.Error())
	}
	return err
}

// isFinal says whether an error is a refusal that waiting does not cure.
func isFinal(err error) bool {
	refused, ok := errors.AsType[*problem.Error](err)
	return ok && refused.RetryAfter == 0
}

// whileHolding does the work. A panic is an error, since one file must not end the server.
func (s *Service) whileHolding(ctx context.Context, claim *store.Import) (err error) {
	defer s.keepHolding(ctx, claim)()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	if claim.Status == store.ImportUndoing {
		return s.undo(ctx, claim)
	}
	return s.write(ctx, claim)
}

func (s *Service) fail(ctx context.Context, claim *store.Import, why string) error {
	return s.update(ctx, claim, func(_ *store.Tx, job *store.Import) error {
		job.Status, job.Failure = store.ImportFailed, &why
		return nil
	})
}

// keepHolding covers the stretches without a write, such as reading the file.
func (s *Service) keepHolding(ctx context.Context, claim *store.Import) (stop func()) {
	return periodic.Start(ctx, renewalTime, func(ctx context.Context) {
		_ = s.update(ctx, claim, func(*store.Tx, *store.Import) error { return nil }) // the work meets the same error
	})
}
