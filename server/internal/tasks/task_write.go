package tasks

import (
	"fmt"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// CreateTask creates a task, whose title must be given.
func (tx *Tx) CreateTask(in *api.TaskInput) (api.Task, error) {
	return tx.createTask(in, clientIDOf(in.ClientID, in.ID))
}

func (tx *Tx) newTask(clientID *string) *taskEdit {
	blank := &store.Task{OwnerID: tx.actor.ID, Priority: store.PriorityMedium, Labels: store.Strings{}, ClientID: clientID}
	return &taskEdit{tx: tx, before: blank, task: *blank}
}

func (tx *Tx) createTask(in *api.TaskInput, clientID *string) (api.Task, error) {
	e := tx.newTask(clientID)
	if err := e.apply(in); err != nil {
		return api.Task{}, err
	}
	if err := tx.db.InsertTask(tx.ctx, &e.task); err != nil {
		return api.Task{}, ifClientIDTaken(err, store.KindTask)
	}
	e.noticeAssignee()
	// A task that is created completed goes on with its series like any other.
	inserted := e.task
	err := e.continueSeries()
	if err == nil && e.task.NextTaskID != nil {
		err = tx.db.UpdateTask(tx.ctx, &inserted, &e.task)
	}
	return View(&e.task), err
}

// UpdateTask changes the given fields of a task that the actor may change.
func (tx *Tx) UpdateTask(id int64, expected Precondition, in *api.TaskPatch) (api.Task, error) {
	mayApply := func(t *store.Task, role store.ProjectRole) bool {
		return tx.actor.CanChange(t, role) || (tx.actor.CanSetStatus(t, role) && setsOnlyStatus(in, t))
	}
	before, team, err := tx.lockIf(mayApply, id, outsideTrash, expected)
	if err == nil {
		err = AtVersion(in.Version).check(before)
	}
	if err != nil {
		return api.Task{}, err
	}
	e := &taskEdit{tx: tx, before: before, task: *before, team: team}
	if err := e.apply(in); err != nil {
		return api.Task{}, err
	}
	if err := e.continueSeries(); err != nil {
		return api.Task{}, err
	}
	if err := tx.db.UpdateTask(tx.ctx, before, &e.task); err != nil {
		return api.Task{}, err
	}
	if err := e.moveSubtasks(); err != nil {
		return api.Task{}, err
	}
	e.noticeAssignee()
	return View(&e.task), e.copySubtasks()
}

// taskEdit is a task on its way from one state to the next, inside a transaction.
type taskEdit struct {
	tx *Tx
	// before has no ID when the task is being created.
	before *store.Task
	task   store.Task
	// team is that of the task's project, and nil outside projects.
	team *store.Team
	// below holds the subtasks, level by level, if the task changes its place.
	below [][]store.Task
	// successor is set if the edit has made one, which is due successorShift later.
	successor      *store.Task
	successorShift shift
}

func (e *taskEdit) isNew() bool { return e.before.ID == 0 }

// apply takes the input over and enforces every rule on the result.
func (e *taskEdit) apply(in *api.TaskPatch) error {
	t := &e.task
	if err := applyPlainFields(t, in); err != nil {
		return err
	}
	if t.Status != store.StatusCompleted {
		t.CompletedAt = nil
	} else if e.completes() {
		t.CompletedAt = new(e.tx.completionTime())
	}

	if err := e.place(in); err != nil {
		return err
	}
	if err := e.placeInSection(in); err != nil {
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

func (tx *Tx) completionTime() store.Time {
	if tx.completedAt == nil {
		return tx.db.Now
	}
	return min(*tx.completedAt, tx.db.Now)
}

func (e *taskEdit) completes() bool {
	return e.task.Status == store.StatusCompleted && e.before.Status != store.StatusCompleted
}

func (e *taskEdit) checkPriority() error {
	if e.task.Priority != store.PriorityHigh || e.before.Priority == store.PriorityHigh || e.tx.actor.CanRaiseToHigh() {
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
	return e.team == nil || e.tx.actor.CanManage(e.team.RoleOf(e.tx.actor.ID))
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
	if err := e.tx.db.LockUsers(e.tx.ctx, e.task.People()...); err != nil {
		return err
	}
	if e.tx.actor.assignsOnlyToPeople {
		_, err := e.tx.db.Person(e.tx.ctx, e.tx.actor.ID, *assignee)
		return refusal.IfMissing(err, problem.Invalid("assignedTo", "must be you or someone who shares a project with you"))
	}
	_, err := e.tx.db.User(e.tx.ctx, *assignee)
	return refusal.IfMissing(err, problem.Invalid("assignedTo", "must be the id of an existing user"))
}
