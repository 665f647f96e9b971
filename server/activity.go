package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// ListTaskActivity lists the history of a task that the caller may discuss.
func (s *Server) ListTaskActivity(ctx context.Context, req api.ListTaskActivityRequestObject) (api.ListTaskActivityResponseObject, error) {
	page, err := listV2(ctx, s, tasks.ActivityView, func(p store.Paging) (store.Page[store.Activity], error) {
		return s.read(ctx).TaskActivity(req.ID, p)
	})
	return api.ListTaskActivity200JSONResponse(page), err
}

// ListProjectActivity lists the history of the tasks in a project that the caller may read.
func (s *Server) ListProjectActivity(ctx context.Context, req api.ListProjectActivityRequestObject) (api.ListProjectActivityResponseObject, error) {
	page, err := listV2(ctx, s, tasks.ActivityView, func(p store.Paging) (store.Page[store.Activity], error) {
		return s.read(ctx).ProjectActivity(req.ID, p)
	})
	return api.ListProjectActivity200JSONResponse(page), err
}
