package imports

import (
	"context"
	"errors"

	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// Undo stops one of a user's imports and takes back what it has made. It returns
// when that is done or ctx ends, and then a worker does the rest.
func (s *Service) Undo(ctx context.Context, userID, id int64) (done bool, err error) {
	if _, err := s.Import(ctx, userID, id); err != nil {
		return false, err
	}
	var claim *store.Import
	err = s.store.Write(ctx, func(db *store.Tx) (err error) {
		if claim, err = db.LockImport(ctx, id); err != nil {
			return refusal.IfMissing(err, errNoImport)
		}
		claim.Status, claim.Failure = store.ImportUndoing, nil
		claim.Claims, claim.Stalls, claim.HeldUntil = claim.Claims+1, 0, db.Now.Add(holdTime)
		return db.UpdateImport(ctx, claim)
	})
	if err != nil {
		return false, err
	}
	defer s.Wake()
	if err := s.carryOut(ctx, claim); err != nil && !errors.Is(err, errTakenOver) {
		return false, err
	}
	// A second request may have taken over.
	job, err := s.Await(ctx, claim, func(*store.Import) {})
	return job.Status == store.ImportUndone, err
}

// undo needs no count of its steps, because it forgets what it has taken back.
func (s *Service) undo(ctx context.Context, claim *store.Import) error {
	for done := false; !done; {
		if err := ctx.Err(); err != nil {
			return err
		}
		err := s.update(ctx, claim, func(db *store.Tx, job *store.Import) error {
			objects, err := db.NextObjectsOf(ctx, job.ID, batchWeight)
			if err != nil {
				return err
			}
			if job.Stalls, done = 0, len(objects) == 0; done {
				job.Status = store.ImportUndone
			}
			return s.takeBack(ctx, db, job, objects)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// takeBack may leave some of the objects for the next transaction.
func (s *Service) takeBack(ctx context.Context, db *store.Tx, job *store.Import, objects []store.ImportedObject) error {
	tx := s.tasks.Within(ctx, actorOf(job, ""), db)
	tx.Silence()
	var forgotten []int64
	for _, o := range objects {
		var err error
		if o.TaskID != nil {
			err, forgotten = tx.TakeBackTask(job.ID, *o.TaskID), append(forgotten, o.ID)
		} else {
			// It stays known, so that importing the file again does not make its twin.
			o.ImportID = nil
			if err = db.UpdateImportedObject(ctx, &o); err == nil && o.ProjectID != nil {
				err = tx.TakeBackProject(*o.ProjectID)
			}
		}
		if err != nil {
			return err
		}
		if db.TasksChanged() >= batchWeight {
			break
		}
	}
	return db.ForgetImportedObjects(ctx, forgotten)
}
