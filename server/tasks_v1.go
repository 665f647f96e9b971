package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/store"
)

// summary is all that v1 adds: a narrower view of the same tasks.
func summary(t api.Task) api.TaskSummary {
	return api.TaskSummary{ID: t.ID, Title: t.Title, Status: t.Status}
}

// ListTasksV1 is ListTasks with fewer filters, as a bare array.
func (s *Server) ListTasksV1(ctx context.Context, req api.ListTasksV1RequestObject) (api.ListTasksV1ResponseObject, error) {
	c, p := callOf(ctx), req.Params
	view := func(t *store.Task) api.TaskSummary { return summary(taskView(t)) }
	tasks, headers, err := listV1(s, c, view, s.taskLister(c, &api.ListTasksParams{
		Status: p.Status, Priority: p.Priority, AssignedTo: p.AssignedTo, OwnerID: p.OwnerID, IsPublic: p.IsPublic,
	}))
	return api.ListTasksV1200JSONResponse{Body: tasks, Headers: headers}, err
}

// CreateTaskV1 is CreateTask in the v1 view.
func (s *Server) CreateTaskV1(ctx context.Context, req api.CreateTaskV1RequestObject) (api.CreateTaskV1ResponseObject, error) {
	c := callOf(ctx)
	task, replayed, err := s.createTaskOnce(c, req.Params.IdempotencyKey, req.Body)
	if replayed {
		return api.CreateTaskV1200JSONResponse{Body: summary(task), Headers: api.CreateTaskV1200ResponseHeaders{
			ETag: etag(&task), Location: c.locationOf(task.ID), IdempotencyReplayed: replayedHeader,
		}}, err
	}
	return api.CreateTaskV1201JSONResponse{Body: summary(task), Headers: api.CreateTaskV1201ResponseHeaders{
		ETag: etag(&task), Location: c.locationOf(task.ID),
	}}, err
}

// GetTaskV1 is GetTask in the v1 view.
func (s *Server) GetTaskV1(ctx context.Context, req api.GetTaskV1RequestObject) (api.GetTaskV1ResponseObject, error) {
	task, err := s.readTask(callOf(ctx), req.ID)
	if etagMatches(req.Params.IfNoneMatch, task.Version) {
		return api.GetTaskV1304Response{Headers: tagged(&task)}, err
	}
	return api.GetTaskV1200JSONResponse{Body: summary(task), Headers: tagged(&task)}, err
}

// PutTaskV1 is PutTask in the v1 view.
func (s *Server) PutTaskV1(ctx context.Context, req api.PutTaskV1RequestObject) (api.PutTaskV1ResponseObject, error) {
	task, err := s.patchTask(callOf(ctx), req.ID, req.Params.IfMatch, req.Body)
	return api.PutTaskV1200JSONResponse{Body: summary(task), Headers: tagged(&task)}, err
}

// SetTaskStatusV1 is SetTaskStatus in the v1 view.
func (s *Server) SetTaskStatusV1(ctx context.Context, req api.SetTaskStatusV1RequestObject) (api.SetTaskStatusV1ResponseObject, error) {
	task, err := s.patchTask(callOf(ctx), req.ID, req.Params.IfMatch, statusPatch(req.Body))
	return api.SetTaskStatusV1200JSONResponse{Body: summary(task), Headers: tagged(&task)}, err
}

// DeleteTaskV1 moves a task to the trash, where only v2 sees it.
func (s *Server) DeleteTaskV1(ctx context.Context, req api.DeleteTaskV1RequestObject) (api.DeleteTaskV1ResponseObject, error) {
	c := callOf(ctx)
	err := s.store.Write(c, func(tx *store.Tx) error { return trashTask(c, tx, req.ID, precondition{ifMatch: req.Params.IfMatch}) })
	return api.DeleteTaskV1200JSONResponse(done), err
}
