package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

// ListLabels lists the labels on the tasks in the caller's feed.
func (s *Server) ListLabels(ctx context.Context, _ api.ListLabelsRequestObject) (api.ListLabelsResponseObject, error) {
	page, err := listV2(ctx, s, tasks.LabelView, s.read(ctx).Labels)
	return api.ListLabels200JSONResponse(page), err
}
