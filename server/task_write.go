package server

import (
	"fmt"
	"strconv"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Every create and update of a task, from v1, v2 or a batch, goes through this file.

func (s *Server) createTaskOnce(c *call, key string, in *api.TaskPatch) (task api.Task, replayed bool, err error) {
	return writeOnce(s, c, &key, func(tx *store.Tx) (api.Task, error) { return createTask(c, tx, in) })
}

func (s *Server) patchTask(c *call, id int64, ifMatch *string, in *api.TaskPatch) (api.Task, error) {
	return write(s, c, func(tx *store.Tx) (api.Task, error) {
		return updateTask(c, tx, id, precondition{ifMatch: ifMatch}, in)
	})
}

func statusPatch(in *api.StatusInput) *api.TaskPatch {
	return &api.TaskPatch{Status: &in.Status, Version: in.Version}
}

// locationOf is the path of something that this request created.
func (c *call) locationOf(id int64) string {
	return c.request.URL.Path + "/" + strconv.FormatInt(id, 10)
}

func createTask(c *call, tx *store.Tx, in *api.TaskPatch) (api.Task, error) {
	blank := &store.Task{OwnerID: c.caller.ID, Priority: store.PriorityMedium, Labels: store.Strings{}}
	e := &taskEdit{c: c, tx: tx, before: blank, task: *blank}
	if err := e.apply(in); err != nil {
		return api.Task{}, err
	}
	if err := tx.InsertTask(c, &e.task); err != nil {
		return api.Task{}, err
	}
	// A task that is created completed goes on with its series like any other.
	inserted := e.task
	err := e.continueSeries()
	if err == nil && e.task.NextTaskID != nil {
		err = tx.UpdateTask(c, &inserted, &e.task)
	}
	return taskView(&e.task), err
}

func updateTask(c *call, tx *store.Tx, id int64, expected precondition, in *api.TaskPatch) (api.Task, error) {
	before, team, err := lockToChange(c, tx, id, outsideTrash, expected)
	if err == nil {
		err = precondition{version: in.Version}.check(before)
	}
	if err != nil {
		return api.Task{}, err
	}
	e := &taskEdit{c: c, tx: tx, before: before, task: *before, team: team}
	if err := e.apply(in); err != nil {
		return api.Task{}, err
	}
	if err := e.continueSeries(); err != nil {
		return api.Task{}, err
	}
	if err := tx.UpdateTask(c, before, &e.task); err != nil {
		return api.Task{}, err
	}
	return taskView(&e.task), e.moveSubtasks()
}

// taskEdit is a task on its way from one state to the next, inside a transaction.
type taskEdit struct {
	c  *call
	tx *store.Tx
	// before has no ID when the task is being created.
	before *store.Task
	task   store.Task
	// team is that of the task's project, and nil outside projects.
	team *store.Team
	// below holds the subtasks, level by level, if the task changes its place.
	below [][]store.Task
}

func (e *taskEdit) isNew() bool { return e.before.ID == 0 }

// apply takes the input over and enforces every rule on the result.
func (e *taskEdit) apply(in *api.TaskPatch) error {
	t := &e.task
	set(&t.Title, in.Title)
	set(&t.IsPublic, in.IsPublic)
	setNullable(&t.Description, in.Description)
	setNullable(&t.AssignedTo, in.AssignedTo)
	setNullable(&t.Rank, in.Rank)
	if in.Labels.IsSpecified() {
		t.Labels = withoutRepeats(in.Labels.GetOrEmpty())
	}
	if in.Priority != nil {
		t.Priority = priorityOf(in.Priority)
	}
	if in.Status != nil {
		t.Status = statusOf(in.Status)
	}
	if t.Status != store.StatusCompleted {
		t.CompletedAt = nil
	} else if e.completes() {
		t.CompletedAt = new(e.tx.Now)
	}

	if err := e.place(in); err != nil {
		return err
	}
	if err := e.checkPriority(); err != nil {
		return err
	}
	if err := e.checkPublishing(); err != nil {
		return err
	}
	if err := e.checkAssignee(); err != nil {
		return err
	}
	return e.schedule(in)
}

func (e *taskEdit) completes() bool {
	return e.task.Status == store.StatusCompleted && e.before.Status != store.StatusCompleted
}

func (e *taskEdit) checkPriority() error {
	if e.task.Priority != store.PriorityHigh || e.before.Priority == store.PriorityHigh || e.c.caller.CanRaiseToHigh() {
		return nil
	}
	code := problem.ForbiddenHighPriorityUpdate
	if e.isNew() {
		code = problem.ForbiddenHighPriority
	}
	return problem.Field(code, "priority", "high needs a premium or admin account")
}

// checkPublishing lets only an owner add to what is public in a project, whether
// by making a task public or by moving a public one in.
func (e *taskEdit) checkPublishing() error {
	if e.mayPublish() {
		return nil
	}
	if e.task.IsPublic && (!e.before.IsPublic || e.changesProject()) {
		return problem.Field(problem.Forbidden, "isPublic", "can be true in a project only by its owner's choice")
	}
	for subtask := range e.movingSubtasks() {
		if subtask.IsPublic && !subtask.Trashed() {
			return problem.Field(problem.Forbidden, "projectId",
				fmt.Sprintf("would bring in the public subtask %d, which only an owner of the project may do", subtask.ID))
		}
	}
	return nil
}

func (e *taskEdit) mayPublish() bool {
	return e.team == nil || e.c.caller.CanManage(e.team.RoleOf(e.c.caller.ID))
}

func (e *taskEdit) checkAssignee() error {
	assignee := e.task.AssignedTo
	switch {
	case assignee == nil:
		return nil
	case e.team != nil && e.team.RoleOf(*assignee) == store.NoRole:
		return problem.Invalid("assignedTo", "must be a member of the project")
	case e.team != nil || store.SameID(assignee, e.before.AssignedTo):
		return nil
	}
	if err := e.tx.LockUsers(e.c, e.task.People()...); err != nil {
		return err
	}
	_, err := e.tx.User(e.c, *assignee)
	return ifMissing(err, problem.Invalid("assignedTo", "must be the id of an existing user"))
}
