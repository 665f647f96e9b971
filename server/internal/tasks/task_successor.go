package tasks

import (
	"errors"

	"github.com/taskwell/taskwell/store"
)

// continueSeries gives a repeating task that is being completed its one successor.
func (e *taskEdit) continueSeries() error {
	t := &e.task
	if !e.completes() || t.Recurrence == nil {
		return nil
	}
	if t.NextTaskID != nil {
		if lost, err := e.recoverSuccessor(); err != nil || !lost {
			return err
		}
	}
	next, err := timelineOf(new(*t))
	if err != nil {
		return err
	}
	by, goesOn := next.advance(t.RepeatFrom, *t.CompletedAt)
	if !goesOn {
		return nil
	}
	successor := inheritedFrom(next.Task)
	if err := e.tx.db.InsertSuccessor(e.tx.ctx, t, successor); err != nil {
		return err
	}
	t.NextTaskID, e.successor, e.successorShift = &successor.ID, successor, by
	return nil
}

// recoverSuccessor brings a successor back from the trash, or says that it is lost
// and must be made anew. Neither happens to one that has been completed, since the
// series has gone on from there.
func (e *taskEdit) recoverSuccessor() (lost bool, err error) {
	tx := e.tx
	successor, team, err := tx.db.LockTask(tx.ctx, *e.task.NextTaskID)
	switch {
	case errors.Is(err, store.ErrNotFound):
		return tx.db.SuccessorIsReplaceable(tx.ctx, &e.task)
	case err != nil || !successor.Trashed() || successor.WasCompleted() || isArchived(team):
		return false, err
	}
	// Whoever may complete a task may have its successor, unless that has gone elsewhere.
	staysTogether := store.SameID(successor.ProjectID, e.task.ProjectID) && (team != nil || successor.OwnerID == e.task.OwnerID)
	if staysTogether || tx.actor.CanChange(successor, team.RoleOf(tx.actor.ID)) {
		_, err = tx.restoreTree(successor)
	}
	return false, err
}
