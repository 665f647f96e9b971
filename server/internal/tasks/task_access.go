package tasks

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// This file turns the policy's answers into refusals: NOT_FOUND for what the actor
// may not read, and FORBIDDEN for what they may read but not change.

var (
	errNoTask   = refusal.NoSuch("task")
	errReadOnly = problem.New(problem.Forbidden, "You may read this task but not change it.")
	errArchived = problem.New(problem.Forbidden, "The project is archived and so read-only. An owner can set archived to false.")
)

// Task returns a task that the actor may read.
func (r *Reader) Task(id int64) (api.Task, error) {
	task, err := r.findTask(id, r.actor.CanRead)
	if err != nil {
		return api.Task{}, err
	}
	return View(task), nil
}

// permission is a question to the policy.
type permission func(*store.Task, store.ProjectRole) bool

// findTask returns a task outside the trash if may allows it.
func (r *Reader) findTask(id int64, may permission) (*store.Task, error) {
	task, err := r.db.Task(r.ctx, id)
	switch {
	case err != nil:
		return nil, refusal.IfMissing(err, errNoTask)
	case task.Trashed():
		return nil, errNoTask
	case may(task, store.NoRole):
		return task, nil
	case task.ProjectID == nil || r.actor.ID == 0:
		return nil, errNoTask
	}
	project, err := r.db.ProjectView(r.ctx, *task.ProjectID, r.actor.ID)
	if err != nil {
		return nil, refusal.IfMissing(err, errNoTask)
	}
	if !may(task, project.JoinedRole()) {
		return nil, errNoTask
	}
	return task, nil
}

// trashRule says whether a write may be about a task in the trash.
type trashRule bool

const (
	outsideTrash trashRule = false
	evenInTrash  trashRule = true
)

// lockToChange locks a task that the actor may change and that meets the precondition.
func (tx *Tx) lockToChange(id int64, rule trashRule, expected Precondition) (*store.Task, *store.Team, error) {
	return tx.lockIf(tx.actor.CanChange, id, rule, expected)
}

// lockIf is lockToChange for a write that needs another permission.
func (tx *Tx) lockIf(may permission, id int64, rule trashRule, expected Precondition) (*store.Task, *store.Team, error) {
	task, team, err := tx.db.LockTask(tx.ctx, id)
	if err != nil {
		return nil, nil, refusal.IfMissing(err, errNoTask)
	}
	role := team.RoleOf(tx.actor.ID)
	mayChange := may(task, role)
	switch {
	case !tx.actor.CanRead(task, role), task.Trashed() && (rule == outsideTrash || !mayChange):
		err = errNoTask
	case !mayChange:
		err = errReadOnly
	case isArchived(team):
		err = errArchived
	default:
		err = expected.check(task)
	}
	return task, team, err
}

func isArchived(team *store.Team) bool { return team != nil && team.Archived }
