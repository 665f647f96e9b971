package tasks

import (
	"cmp"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/metadata"
	"github.com/taskwell/taskwell/store"
)

// This file maps a task's fields: to the API, from it, and on to a successor.

// View is a task as the API shows it.
func View(t *store.Task) api.Task {
	view := api.Task{
		ID: t.ID, Title: t.Title, Description: t.Description,
		Status: api.TaskStatus(t.Status.String()), Priority: api.TaskPriority(t.Priority.String()),
		IsPublic: t.IsPublic, OwnerID: t.OwnerID, AssignedTo: t.AssignedTo,
		Rank: t.Rank, Labels: t.Labels, ProjectID: t.ProjectID, ParentID: t.ParentID,
		Recurrence: t.Recurrence, TimeZone: t.TimeZone, NextTaskID: t.NextTaskID,
		DueDate: dateView(t.DueAt, t.DueAllDay), StartDate: dateView(t.StartAt, t.StartAllDay),
		PostponedFrom: dateView(t.PostponedFrom, t.PostponedFromAllDay),
		RepeatFrom:    api.RepeatFrom(t.RepeatFrom.String()), RepeatSubtasks: t.RepeatSubtasks,
		SectionID: t.SectionID, ClientID: t.ClientID, Metadata: metadata.View(t.Metadata),
		CompletedAt: fields.OptionalInstant(t.CompletedAt), Version: t.Version,
		CreatedAt: fields.Instant(t.CreatedAt), UpdatedAt: fields.Instant(t.UpdatedAt),
	}
	if t.Trashed() {
		view.DeletedAt = new(fields.Instant(t.DeletedAt))
	}
	return view
}

func dateView(at *store.Time, allDay bool) *string {
	if at == nil {
		return nil
	}
	return new(format.Due(at.UTC(), allDay))
}

// FillInDefaults completes a view that was stored before tasks had all of today's fields.
func FillInDefaults(view *api.Task) {
	view.RepeatFrom = cmp.Or(view.RepeatFrom, api.RepeatFromSchedule)
	view.Metadata = cmp.Or(view.Metadata, metadata.View(""))
}

// applyPlainFields takes over all but the task's place and schedule.
func applyPlainFields(t *store.Task, in *api.TaskPatch) error {
	fields.Set(&t.Title, in.Title)
	fields.Set(&t.IsPublic, in.IsPublic)
	fields.SetNullable(&t.Description, in.Description)
	fields.SetNullable(&t.AssignedTo, in.AssignedTo)
	fields.SetNullable(&t.Rank, in.Rank)
	if in.Labels.IsSpecified() {
		t.Labels = store.DistinctLabels(in.Labels.GetOrEmpty())
	}
	if in.StartDate.IsSpecified() {
		t.StartAt, t.StartAllDay = fields.TimeOf(fields.PointerTo(in.StartDate)), fields.DueOf(in.StartDate.GetOrEmpty()).AllDay
	}
	fields.Set(&t.RepeatSubtasks, in.RepeatSubtasks)
	if in.RepeatFrom != nil {
		t.RepeatFrom = store.RepeatFromNamed(string(*in.RepeatFrom))
	}
	if in.Priority != nil {
		t.Priority = priorityOf(in.Priority)
	}
	if in.Status != nil {
		t.Status = statusOf(in.Status)
	}
	return cmp.Or(keepClientID(t.ClientID, clientIDOf(in.ClientID, in.ID)), metadata.Merge(&t.Metadata, in.Metadata))
}

// inheritedFrom is a pending task with what a successor takes from its predecessor,
// and the copy of a subtask from its original. The dates of t have been moved already.
func inheritedFrom(t *store.Task) *store.Task {
	return &store.Task{
		OwnerID: t.OwnerID, AssignedTo: t.AssignedTo, ProjectID: t.ProjectID, ParentID: t.ParentID,
		SectionID: t.SectionID, Metadata: t.Metadata,
		Title: t.Title, Description: t.Description, Priority: t.Priority, IsPublic: t.IsPublic, Rank: t.Rank, Labels: t.Labels,
		DueAllDay: t.DueAllDay, DueOffset: t.DueOffset, TimeZone: t.TimeZone, Recurrence: t.Recurrence, SeriesStart: t.SeriesStart,
		DueAt: t.DueAt, StartAt: t.StartAt, StartAllDay: t.StartAllDay,
		SeriesNumber: t.SeriesNumber, RepeatFrom: t.RepeatFrom, RepeatSubtasks: t.RepeatSubtasks,
	}
}

func statusOf(s *api.TaskStatus) store.Status       { return store.StatusNamed(string(*s)) }
func priorityOf(p *api.TaskPriority) store.Priority { return store.PriorityNamed(string(*p)) }
