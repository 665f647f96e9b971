package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/store"
)

func taskView(t *store.Task) api.Task {
	view := api.Task{
		ID: t.ID, Title: t.Title, Description: t.Description,
		Status: api.TaskStatus(t.Status.String()), Priority: api.TaskPriority(t.Priority.String()),
		IsPublic: t.IsPublic, OwnerID: t.OwnerID, AssignedTo: t.AssignedTo,
		Rank: t.Rank, Labels: t.Labels, ProjectID: t.ProjectID, ParentID: t.ParentID,
		Recurrence: t.Recurrence, TimeZone: t.TimeZone, NextTaskID: t.NextTaskID,
		CompletedAt: optionalInstant(t.CompletedAt), Version: t.Version,
		CreatedAt: instant(t.CreatedAt), UpdatedAt: instant(t.UpdatedAt),
	}
	if t.DueAt != nil {
		view.DueDate = new(format.Due(t.DueAt.UTC(), t.DueAllDay))
	}
	if t.Trashed() {
		view.DeletedAt = new(instant(t.DeletedAt))
	}
	return view
}

// ListTasks lists the tasks that the caller may read.
func (s *Server) ListTasks(ctx context.Context, req api.ListTasksRequestObject) (api.ListTasksResponseObject, error) {
	c := callOf(ctx)
	page, err := listV2(s, c, taskView, s.taskLister(c, &req.Params))
	return api.ListTasks200JSONResponse(page), err
}

// CreateTask creates a task, once per key.
func (s *Server) CreateTask(ctx context.Context, req api.CreateTaskRequestObject) (api.CreateTaskResponseObject, error) {
	c := callOf(ctx)
	task, replayed, err := s.createTaskOnce(c, req.Params.IdempotencyKey, req.Body)
	if replayed {
		return api.CreateTask200JSONResponse{Body: task, Headers: api.CreateTask200ResponseHeaders{
			ETag: etag(&task), Location: c.locationOf(task.ID), IdempotencyReplayed: replayedHeader,
		}}, err
	}
	return api.CreateTask201JSONResponse{Body: task, Headers: api.CreateTask201ResponseHeaders{
		ETag: etag(&task), Location: c.locationOf(task.ID),
	}}, err
}

// GetTask returns a task that the caller may read.
func (s *Server) GetTask(ctx context.Context, req api.GetTaskRequestObject) (api.GetTaskResponseObject, error) {
	task, err := s.readTask(callOf(ctx), req.ID)
	if etagMatches(req.Params.IfNoneMatch, task.Version) {
		return api.GetTask304Response{Headers: tagged(&task)}, err
	}
	return api.GetTask200JSONResponse{Body: task, Headers: tagged(&task)}, err
}

// PutTask changes a task. The contract makes it differ from UpdateTask: it requires a title.
func (s *Server) PutTask(ctx context.Context, req api.PutTaskRequestObject) (api.PutTaskResponseObject, error) {
	task, err := s.patchTask(callOf(ctx), req.ID, req.Params.IfMatch, req.Body)
	return api.PutTask200JSONResponse{Body: task, Headers: tagged(&task)}, err
}

// UpdateTask changes the given fields of a task.
func (s *Server) UpdateTask(ctx context.Context, req api.UpdateTaskRequestObject) (api.UpdateTaskResponseObject, error) {
	task, err := s.patchTask(callOf(ctx), req.ID, req.Params.IfMatch, req.Body)
	return api.UpdateTask200JSONResponse{Body: task, Headers: tagged(&task)}, err
}

// SetTaskStatus changes a task's status.
func (s *Server) SetTaskStatus(ctx context.Context, req api.SetTaskStatusRequestObject) (api.SetTaskStatusResponseObject, error) {
	task, err := s.patchTask(callOf(ctx), req.ID, req.Params.IfMatch, statusPatch(req.Body))
	return api.SetTaskStatus200JSONResponse{Body: task, Headers: tagged(&task)}, err
}

// DeleteTask moves a task and its subtasks to the trash, or deletes them for good.
func (s *Server) DeleteTask(ctx context.Context, req api.DeleteTaskRequestObject) (api.DeleteTaskResponseObject, error) {
	c, remove := callOf(ctx), trashTask
	if valueOf(req.Params.Permanent) {
		remove = purgeTask
	}
	err := s.store.Write(c, func(tx *store.Tx) error { return remove(c, tx, req.ID, precondition{ifMatch: req.Params.IfMatch}) })
	return api.DeleteTask200JSONResponse(done), err
}

// RestoreTask takes a task out of the trash.
func (s *Server) RestoreTask(ctx context.Context, req api.RestoreTaskRequestObject) (api.RestoreTaskResponseObject, error) {
	c := callOf(ctx)
	task, err := write(s, c, func(tx *store.Tx) (api.Task, error) {
		return restoreTask(c, tx, req.ID, precondition{ifMatch: req.Params.IfMatch})
	})
	return api.RestoreTask200JSONResponse{Body: task, Headers: tagged(&task)}, err
}

// ListLabels lists the labels on the tasks in the caller's feed.
func (s *Server) ListLabels(ctx context.Context, _ api.ListLabelsRequestObject) (api.ListLabelsResponseObject, error) {
	c := callOf(ctx)
	view := func(label *store.Label) api.Label { return api.Label{Name: label.Name, Count: label.Count} }
	page, err := listV2(s, c, view, func(p store.Paging) (store.Page[store.Label], error) {
		return s.store.Labels(c, c.caller.ID, p)
	})
	return api.ListLabels200JSONResponse(page), err
}
