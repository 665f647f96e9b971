package tasks

import (
	"cmp"
	"errors"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// This file creates things that have a past elsewhere. The rules are those for new
// ones, but that they keep their times and that nothing follows from what has happened
// already. A refusal comes before any write, so the transaction may go on after one.

// Past is when something was made and last changed. A time is 0 if it is not known.
type Past struct{ CreatedAt, UpdatedAt store.Time }

// until puts the times in order, and none later than now.
func (p Past) until(now store.Time) (created, updated store.Time) {
	updated = min(cmp.Or(p.UpdatedAt, now), now)
	created = min(cmp.Or(p.CreatedAt, updated), now)
	return created, max(created, updated)
}

// TaskPast is what a task has been through.
type TaskPast struct {
	Past
	CompletedAt store.Time
	// SeriesStart, SeriesNumber and PostponedFrom are as in store.Task, and unset for the first of a series.
	SeriesStart   *store.Time
	SeriesNumber  int64
	PostponedFrom *store.Due
	// UID and CalendarRest are as in store.CalendarItem, or empty.
	UID, CalendarRest string
}

// CheckImportInto refuses a project in which the actor may not add tasks and sections.
func (tx *Tx) CheckImportInto(projectID int64) error {
	e := tx.newTask(nil)
	e.task.ProjectID = &projectID
	return e.changeProject()
}

// ImportProject is CreateProject for one with a past.
func (tx *Tx) ImportProject(in *api.ProjectInput, past Past) (int64, error) {
	var project store.Project
	if err := applyProject(&project, in); err != nil {
		return 0, err
	}
	project.CreatedAt, project.UpdatedAt = past.until(tx.db.Now)
	_, err := tx.db.InsertDatedProject(tx.ctx, &project, tx.actor.ID)
	return project.ID, err
}

// ImportTask is CreateTask for one with a past. A finished one gets no successor.
// From then on the transaction must not move tasks or delete sections.
func (tx *Tx) ImportTask(in *api.TaskInput, past TaskPast) (int64, error) {
	if tx.places == nil {
		tx.places = &knownPlaces{projectOfSection: map[int64]int64{}, treeSizes: map[int64]int64{}}
	}
	e := tx.newTask(nil)
	if err := e.apply(in); err != nil {
		return 0, err
	}
	t := &e.task
	past.CreatedAt = cmp.Or(past.CreatedAt, past.CompletedAt)
	t.CreatedAt, t.UpdatedAt = past.until(tx.db.Now)
	if t.CompletedAt != nil {
		t.CompletedAt = new(cmp.Or(past.CompletedAt, t.UpdatedAt))
	}
	if t.Recurrence != nil {
		t.SeriesStart, t.SeriesNumber = cmp.Or(past.SeriesStart, t.SeriesStart), max(past.SeriesNumber, 1)
		if from := past.PostponedFrom; from != nil && *from != dueOf(t) {
			t.PostponedFrom, t.PostponedFromAllDay = &from.At, from.AllDay
		}
	}
	if err := tx.db.InsertDatedTask(tx.ctx, t); err != nil {
		return 0, err
	}
	return t.ID, tx.db.ImportCalendarItem(tx.ctx, t, past.UID, past.CalendarRest)
}

// PastComment is a comment with a past.
type PastComment struct {
	Past
	Body string
}

// ImportComments adds comments in the actor's name, which mention nobody.
func (tx *Tx) ImportComments(taskID int64, comments []PastComment) error {
	task, _, err := tx.lockToDiscuss(taskID)
	for i := 0; err == nil && i < len(comments); i++ {
		c := comments[i]
		comment := &store.Comment{AuthorID: &tx.actor.ID, Body: c.Body}
		// Otherwise it would be shown as edited.
		c.UpdatedAt = cmp.Or(c.UpdatedAt, c.CreatedAt)
		comment.CreatedAt, comment.UpdatedAt = c.until(tx.db.Now)
		err = tx.db.InsertDatedComment(tx.ctx, task, comment)
	}
	return err
}

// ImportLabelColor gives a label a colour, unless the actor has chosen one.
func (tx *Tx) ImportLabelColor(name, color string) error {
	if err := tx.db.LockUsers(tx.ctx, tx.actor.ID); err != nil {
		return err
	}
	stored, err := tx.db.LabelColor(tx.ctx, tx.actor.ID, name)
	if err != nil || stored.ID != 0 {
		return err
	}
	stored.Color = color
	return tx.keepColor(stored)
}

// ImportSuccessor makes one task the successor of another, unless that has one.
func (tx *Tx) ImportSuccessor(id, successorID int64) error {
	before, _, err := tx.lockToChange(id, outsideTrash, nil)
	if err != nil || before.NextTaskID != nil || id == successorID {
		return err
	}
	if err := tx.db.MarkSuccessor(tx.ctx, id, successorID); errors.Is(err, store.ErrDuplicate) {
		return nil // a series does not join another
	} else if err != nil {
		return err
	}
	after := *before
	after.NextTaskID = &successorID
	return tx.db.UpdateDatedTask(tx.ctx, before, &after)
}

// TakeBackTask moves a task that an import made to the trash, also from an archived
// project that the actor manages. The subtasks that others have added stay, without a
// parent. It passes over a task that is gone or out of reach.
func (tx *Tx) TakeBackTask(importID, id int64) error {
	root, team, err := tx.db.LockTask(tx.ctx, id)
	if err != nil {
		return refusal.IfMissing(err, nil)
	}
	role := team.RoleOf(tx.actor.ID)
	if root.Trashed() || !tx.actor.CanChange(root, role) || (isArchived(team) && !tx.actor.CanManage(role)) {
		return nil
	}
	levels, err := tx.db.Subtasks(tx.ctx, id)
	if err != nil {
		return err
	}
	below := slices.Concat(levels...)
	made, err := tx.db.TasksMadeBy(tx.ctx, importID, fields.Mapped(below, func(t *store.Task) int64 { return t.ID }))
	if err != nil {
		return err
	}
	var going []store.Task
	goes := map[int64]bool{id: true}
	for _, task := range below {
		switch {
		case task.Trashed() || !goes[*task.ParentID]:
		case slices.Contains(made, task.ID):
			going, goes[task.ID] = append(going, task), true
		default:
			lifted := task
			lifted.ParentID = nil
			if err := tx.db.UpdateTask(tx.ctx, &task, &lifted); err != nil {
				return err
			}
		}
	}
	return tx.trash(root, going)
}

// TakeBackProject archives a project that an import made, unless it holds tasks or is no longer the actor's.
func (tx *Tx) TakeBackProject(id int64) error {
	inUse, err := tx.holdsTasks(id)
	if err == nil && !inUse {
		_, err = tx.UpdateProject(id, &api.ProjectPatch{Archived: new(true)})
	}
	if errors.Is(err, store.ErrNotFound) || refusal.Is(err) {
		return nil
	}
	return err
}

func (tx *Tx) holdsTasks(projectID int64) (bool, error) {
	if _, err := tx.db.LockTeam(tx.ctx, projectID); err != nil {
		return false, err
	}
	return tx.db.HoldsTasks(tx.ctx, projectID)
}
