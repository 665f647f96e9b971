package tasks

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// The limits of a tree of tasks, its root included. The size bounds how long
// moving or deleting one can hold up other writes.
const (
	maxLevels   = 5
	maxTreeSize = 1000
)

// place applies parentId and projectId. A whole tree is guarded by one lock, its
// project's or its owner's, so two moves cannot pass each other and make a cycle.
func (e *taskEdit) place(in *api.TaskPatch) error {
	t := &e.task
	fields.SetNullable(&t.ParentID, in.ParentID)
	fields.SetNullable(&t.ProjectID, in.ProjectID)
	changesParent := !store.SameID(t.ParentID, e.before.ParentID)
	if !changesParent && !e.changesProject() {
		return nil
	}
	if !e.isNew() {
		var err error
		if e.below, err = e.tx.db.Subtasks(e.tx.ctx, t.ID); err != nil {
			return err
		}
	}

	var parent *store.Task
	if t.ParentID != nil {
		var err error
		if parent, err = e.lockParent(); err != nil {
			return err
		}
		if e.isNew() && !in.ProjectID.IsSpecified() {
			t.ProjectID = parent.ProjectID
		}
		if !store.SameID(t.ProjectID, parent.ProjectID) {
			return problem.Invalid("projectId", "must be that of the parent task; send both, or move the parent")
		}
	}
	if e.changesProject() {
		if err := e.changeProject(); err != nil {
			return err
		}
	}
	if parent == nil {
		return nil
	}
	return e.hangBelow(parent)
}

func (e *taskEdit) changesProject() bool { return !store.SameID(e.task.ProjectID, e.before.ProjectID) }

func (e *taskEdit) lockParent() (*store.Task, error) {
	parent, _, err := e.tx.lockToChange(*e.task.ParentID, outsideTrash, nil)
	switch {
	case errors.Is(err, errNoTask):
		return nil, problem.Field(problem.NotFound, "parentId", "is not a task that you can see")
	case errors.Is(err, errReadOnly):
		return nil, problem.Field(problem.Forbidden, "parentId", "must be a task that you may change")
	}
	return parent, err
}

func (e *taskEdit) hangBelow(parent *store.Task) error {
	// Only an admin can come here with someone else's personal task as the parent.
	if parent.ProjectID == nil && parent.OwnerID != e.task.OwnerID {
		if !e.isNew() {
			return problem.Invalid("parentId", "must be a task of the same owner")
		}
		e.task.OwnerID = parent.OwnerID
	}
	lineage, err := e.tx.db.Lineage(e.tx.ctx, parent)
	switch {
	case err != nil:
		return err
	case slices.Contains(lineage, e.task.ID):
		return problem.Invalid("parentId", "must not be the task itself or one of its subtasks")
	case len(lineage)+height(e.below, func(t *store.Task) bool { return !t.Trashed() }) > maxLevels:
		return problem.Invalid("parentId", fmt.Sprintf("would make the tree more than %d levels deep", maxLevels))
	}
	return e.checkTreeSize(lineage[len(lineage)-1])
}

func (e *taskEdit) checkTreeSize(rootID int64) error {
	present, err := e.tx.db.Lineage(e.tx.ctx, e.before)
	if err != nil || slices.Contains(present, rootID) {
		return err // a move within one tree adds nothing to it
	}
	size, err := e.tx.sizeOfGrowingTree(rootID)
	for _, level := range e.below {
		size += int64(len(level))
	}
	if err == nil && size >= maxTreeSize {
		return problem.Invalid("parentId", fmt.Sprintf("would make a tree of more than %d tasks, trashed ones included", maxTreeSize))
	}
	return err
}

// height is the number of levels of a task and those of its subtasks that count.
func height(below [][]store.Task, counts func(*store.Task) bool) int {
	levels := 1
	for _, level := range below {
		if slices.ContainsFunc(level, func(t store.Task) bool { return counts(&t) }) {
			levels++
		}
	}
	return levels
}

// changeProject takes the task out of its project, into another, or both.
func (e *taskEdit) changeProject() error {
	me, t := e.tx.actor, &e.task
	left := e.team
	if left != nil && !me.CanManage(left.RoleOf(me.ID)) {
		return problem.Field(problem.Forbidden, "projectId", "can be changed only by an owner of the task's project")
	}
	if t.ProjectID == nil {
		// Otherwise an owner would lose a member's task by taking it out.
		if e.team = nil; left.RoleOf(me.ID) != store.NoRole {
			t.OwnerID = me.ID
		}
		return nil
	}

	unseen := problem.Field(problem.NotFound, "projectId", "is not a project that you can see")
	team, err := e.tx.db.LockTeam(e.tx.ctx, *t.ProjectID)
	if err != nil {
		return refusal.IfMissing(err, unseen)
	}
	switch role := team.RoleOf(me.ID); {
	case !me.CanReadProject(role):
		return unseen
	case !me.CanAddTasks(role):
		return problem.Field(problem.Forbidden, "projectId", "must be a project in which you are an editor or an owner")
	case team.Archived:
		return errArchived
	}
	e.team, t.OwnerID = team, team.OwnerFor(t.OwnerID)
	for subtask := range e.movingSubtasks() {
		if !subtask.Trashed() && subtask.AssignedTo != nil && team.RoleOf(*subtask.AssignedTo) == store.NoRole {
			return problem.Invalid("projectId", fmt.Sprintf("is a project without the assignee of subtask %d", subtask.ID))
		}
	}
	return nil
}

// movingSubtasks yields the subtasks that follow the task to another project.
func (e *taskEdit) movingSubtasks() iter.Seq[store.Task] {
	if !e.changesProject() {
		return slices.Values[[]store.Task](nil)
	}
	return slices.Values(slices.Concat(e.below...))
}

func (e *taskEdit) moveSubtasks() error {
	for subtask := range e.movingSubtasks() {
		moved := subtask
		moved.SectionID = nil
		// Restoring a trashed subtask must not publish it in the owner's stead.
		moved.IsPublic = moved.IsPublic && e.mayPublish()
		if e.team != nil {
			e.team.Adopt(&moved)
		} else {
			moved.ProjectID, moved.OwnerID = nil, e.task.OwnerID
		}
		if err := e.tx.db.UpdateTask(e.tx.ctx, &subtask, &moved); err != nil {
			return err
		}
	}
	return nil
}
