package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// summary is all that v1 adds: a narrower view of the same tasks.
func summary(t api.Task) api.TaskSummary {
	return api.TaskSummary{ID: t.ID, Title: t.Title, Status: t.Status}
}

// ListTasksV1 is ListTasks with fewer filters, as a bare array.
func (s *Server) ListTasksV1(ctx context.Context, req api.ListTasksV1RequestObject) (api.ListTasksV1ResponseObject, error) {
	p := req.Params
	view := func(t *store.Task) api.TaskSummary { return summary(tasks.View(t)) }
	summaries, headers, err := listV1(ctx, s, view, s.taskLister(ctx, &api.ListTasksParams{
		Status: p.Status, Priority: p.Priority, AssignedTo: p.AssignedTo, OwnerID: p.OwnerID, IsPublic: p.IsPublic, Scope: p.Scope,
	}))
	return api.ListTasksV1200JSONResponse{Body: summaries, Headers: headers}, err
}

// CreateTaskV1 is CreateTask in the v1 view.
func (s *Server) CreateTaskV1(ctx context.Context, req api.CreateTaskV1RequestObject) (api.CreateTaskV1ResponseObject, error) {
	task, replayed, err := s.createTaskOnce(ctx, req.Params.IdempotencyKey, req.Body)
	if replayed {
		return api.CreateTaskV1200JSONResponse{Body: summary(task), Headers: api.CreateTaskV1200ResponseHeaders{
			ETag: etag(&task), Location: locationOf(ctx, task.ID), IdempotencyReplayed: replayedHeader,
		}}, err
	}
	return api.CreateTaskV1201JSONResponse{Body: summary(task), Headers: api.CreateTaskV1201ResponseHeaders{
		ETag: etag(&task), Location: locationOf(ctx, task.ID),
	}}, err
}

// GetTaskV1 is GetTask in the v1 view.
func (s *Server) GetTaskV1(ctx context.Context, req api.GetTaskV1RequestObject) (api.GetTaskV1ResponseObject, error) {
	task, err := s.read(ctx).Task(req.ID)
	if etagMatches(req.Params.IfNoneMatch, task.Version) {
		return api.GetTaskV1304Response{Headers: etagHeader(&task)}, err
	}
	return api.GetTaskV1200JSONResponse{Body: summary(task), Headers: etagHeader(&task)}, err
}

// PutTaskV1 is PutTask in the v1 view.
func (s *Server) PutTaskV1(ctx context.Context, req api.PutTaskV1RequestObject) (api.PutTaskV1ResponseObject, error) {
	task, err := s.patchTask(ctx, req.ID, req.Params.IfMatch, req.Body)
	return api.PutTaskV1200JSONResponse{Body: summary(task), Headers: etagHeader(&task)}, err
}

// SetTaskStatusV1 is SetTaskStatus in the v1 view.
func (s *Server) SetTaskStatusV1(ctx context.Context, req api.SetTaskStatusV1RequestObject) (api.SetTaskStatusV1ResponseObject, error) {
	task, err := s.patchTask(ctx, req.ID, req.Params.IfMatch, statusPatch(req.Body))
	return api.SetTaskStatusV1200JSONResponse{Body: summary(task), Headers: etagHeader(&task)}, err
}

// DeleteTaskV1 moves a task to the trash, where only v2 sees it.
func (s *Server) DeleteTaskV1(ctx context.Context, req api.DeleteTaskV1RequestObject) (api.DeleteTaskV1ResponseObject, error) {
	err := s.act(ctx, func(tx *tasks.Tx) error { return tx.TrashTask(req.ID, ifMatch(req.Params.IfMatch)) })
	return api.DeleteTaskV1200JSONResponse(okReply), err
}
