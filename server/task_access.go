package server

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// This file turns the policy's answers into errors: 404 for what the caller may
// not read, and 403 for what they may read but not change.

var (
	errNoTask     = noSuch("task")
	errReadOnly   = problem.New(problem.Forbidden, "You may read this task but not change it.")
	errIsArchived = problem.New(problem.Forbidden, "The project is archived and so read-only. An owner can set archived to false.")
)

// readTask returns a task that the caller may read.
func (s *Server) readTask(c *call, id int64) (api.Task, error) {
	task, err := s.findTask(c, id, c.caller.CanRead)
	if err != nil {
		return api.Task{}, err
	}
	return taskView(task), nil
}

// findTask returns a task outside the trash if may allows it.
func (s *Server) findTask(c *call, id int64, may func(*store.Task, store.ProjectRole) bool) (*store.Task, error) {
	task, err := s.store.Task(c, id)
	switch {
	case err != nil:
		return nil, ifMissing(err, errNoTask)
	case task.Trashed():
		return nil, errNoTask
	case may(task, store.NoRole):
		return task, nil
	case task.ProjectID == nil || c.caller.ID == 0:
		return nil, errNoTask
	}
	project, err := s.store.ProjectView(c, *task.ProjectID, c.caller.ID)
	if err != nil {
		return nil, ifMissing(err, errNoTask)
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

// lockToChange locks a task that the caller may change and that meets the precondition.
func lockToChange(c *call, tx *store.Tx, id int64, rule trashRule, expected precondition) (*store.Task, *store.Team, error) {
	task, team, err := tx.LockTask(c, id)
	if err != nil {
		return nil, nil, ifMissing(err, errNoTask)
	}
	role := team.RoleOf(c.caller.ID)
	mayChange := c.caller.CanChange(task, role)
	switch {
	case !c.caller.CanRead(task, role), task.Trashed() && (rule == outsideTrash || !mayChange):
		err = errNoTask
	case !mayChange:
		err = errReadOnly
	case isArchived(team):
		err = errIsArchived
	default:
		err = expected.check(task)
	}
	return task, team, err
}

func isArchived(team *store.Team) bool { return team != nil && team.Archived }
