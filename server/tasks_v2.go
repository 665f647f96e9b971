package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// ListTasks lists the tasks that the caller may read.
func (s *Server) ListTasks(ctx context.Context, req api.ListTasksRequestObject) (api.ListTasksResponseObject, error) {
	page, err := listV2(ctx, s, tasks.View, s.taskLister(ctx, &req.Params))
	if err == nil && includesCounts(req.Params.Include) {
		err = s.read(ctx).AddTaskCounts(page.Items)
	}
	return api.ListTasks200JSONResponse(page), err
}

// CreateTask creates a task, once per key.
func (s *Server) CreateTask(ctx context.Context, req api.CreateTaskRequestObject) (api.CreateTaskResponseObject, error) {
	task, replayed, err := s.createTaskOnce(ctx, req.Params.IdempotencyKey, req.Body)
	if replayed {
		return api.CreateTask200JSONResponse{Body: task, Headers: api.CreateTask200ResponseHeaders{
			ETag: etag(&task), Location: locationOf(ctx, task.ID), IdempotencyReplayed: replayedHeader,
		}}, err
	}
	return api.CreateTask201JSONResponse{Body: task, Headers: api.CreateTask201ResponseHeaders{
		ETag: etag(&task), Location: locationOf(ctx, task.ID),
	}}, err
}

// GetTask returns a task that the caller may read.
func (s *Server) GetTask(ctx context.Context, req api.GetTaskRequestObject) (api.GetTaskResponseObject, error) {
	task, err := s.read(ctx).Task(req.ID)
	if etagMatches(req.Params.IfNoneMatch, task.Version) {
		return api.GetTask304Response{Headers: etagHeader(&task)}, err
	}
	return api.GetTask200JSONResponse{Body: task, Headers: etagHeader(&task)}, err
}

// PutTask changes a task. The contract makes it differ from UpdateTask: it requires a title.
func (s *Server) PutTask(ctx context.Context, req api.PutTaskRequestObject) (api.PutTaskResponseObject, error) {
	task, err := s.patchTask(ctx, req.ID, req.Params.IfMatch, req.Body)
	return api.PutTask200JSONResponse{Body: task, Headers: etagHeader(&task)}, err
}

// UpdateTask changes the given fields of a task.
func (s *Server) UpdateTask(ctx context.Context, req api.UpdateTaskRequestObject) (api.UpdateTaskResponseObject, error) {
	task, err := s.patchTask(ctx, req.ID, req.Params.IfMatch, req.Body)
	return api.UpdateTask200JSONResponse{Body: task, Headers: etagHeader(&task)}, err
}

// SetTaskStatus changes a task's status.
func (s *Server) SetTaskStatus(ctx context.Context, req api.SetTaskStatusRequestObject) (api.SetTaskStatusResponseObject, error) {
	task, err := s.patchTask(ctx, req.ID, req.Params.IfMatch, statusPatch(req.Body))
	return api.SetTaskStatus200JSONResponse{Body: task, Headers: etagHeader(&task)}, err
}

// DeleteTask moves a task and its subtasks to the trash, or deletes them for good.
func (s *Server) DeleteTask(ctx context.Context, req api.DeleteTaskRequestObject) (api.DeleteTaskResponseObject, error) {
	remove := (*tasks.Tx).TrashTask
	if fields.ValueOf(req.Params.Permanent) {
		remove = (*tasks.Tx).PurgeTask
	}
	err := s.act(ctx, func(tx *tasks.Tx) error { return remove(tx, req.ID, ifMatch(req.Params.IfMatch)) })
	return api.DeleteTask200JSONResponse(okReply), err
}

// RestoreTask takes a task out of the trash.
func (s *Server) RestoreTask(ctx context.Context, req api.RestoreTaskRequestObject) (api.RestoreTaskResponseObject, error) {
	task, err := write(ctx, s, func(tx *tasks.Tx) (api.Task, error) { return tx.RestoreTask(req.ID, ifMatch(req.Params.IfMatch)) })
	return api.RestoreTask200JSONResponse{Body: task, Headers: etagHeader(&task)}, err
}

// UnassignTask takes a task off its assignee.
func (s *Server) UnassignTask(ctx context.Context, req api.UnassignTaskRequestObject) (api.UnassignTaskResponseObject, error) {
	err := s.act(ctx, func(tx *tasks.Tx) error { return tx.Unassign(req.ID, ifMatch(req.Params.IfMatch)) })
	return api.UnassignTask200JSONResponse(okReply), err
}

// BatchTasks runs creates, updates and deletes in order, as one transaction.
func (s *Server) BatchTasks(ctx context.Context, req api.BatchTasksRequestObject) (api.BatchTasksResponseObject, error) {
	batch, err := tasks.NewBatch(req.Body.Operations)
	if err != nil {
		return nil, err
	}
	results, replayed, err := writeOnce(ctx, s, &req.Params.IdempotencyKey, func(tx *tasks.Tx) ([]api.BatchResult, error) {
		return tx.RunBatch(batch)
	})
	return api.BatchTasks200JSONResponse{
		Body: api.BatchResults{Results: results}, Headers: api.BatchTasks200ResponseHeaders{IdempotencyReplayed: replayedIf(replayed)},
	}, err
}

// The rest serves v1 too.

func (s *Server) taskLister(ctx context.Context, params *api.ListTasksParams) func(store.Paging) (store.Page[store.Task], error) {
	return func(p store.Paging) (store.Page[store.Task], error) {
		return s.read(ctx).Tasks(params, pipeline.CallOf(ctx).QueryValue("sort"), p)
	}
}

func (s *Server) createTaskOnce(ctx context.Context, key string, in *api.TaskInput) (task api.Task, replayed bool, err error) {
	return writeOnce(ctx, s, &key, func(tx *tasks.Tx) (api.Task, error) { return tx.CreateTask(in) })
}

func (s *Server) patchTask(ctx context.Context, id int64, ifMatchHeader *string, in *api.TaskPatch) (api.Task, error) {
	return write(ctx, s, func(tx *tasks.Tx) (api.Task, error) { return tx.UpdateTask(id, ifMatch(ifMatchHeader), in) })
}

func statusPatch(in *api.StatusInput) *api.TaskPatch {
	return &api.TaskPatch{Status: &in.Status, Version: in.Version}
}
