package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

// ListLabels lists the labels on the tasks in the caller's feed.
func (s *Server) ListLabels(ctx context.Context, _ api.ListLabelsRequestObject) (api.ListLabelsResponseObject, error) {
	page, err := listV2(ctx, s, tasks.LabelView, s.read(ctx).Labels)
	return api.ListLabels200JSONResponse(page), err
}

// UpdateLabel renames a label on the caller's tasks, and keeps their colour for it.
func (s *Server) UpdateLabel(ctx context.Context, req api.UpdateLabelRequestObject) (api.UpdateLabelResponseObject, error) {
	c := pipeline.CallOf(ctx)
	label, err := s.tasks.UpdateLabel(c, actorOf(c), req.Params.Name, req.Body)
	return api.UpdateLabel200JSONResponse(label), err
}

// DeleteLabel takes a label off the caller's tasks.
func (s *Server) DeleteLabel(ctx context.Context, req api.DeleteLabelRequestObject) (api.DeleteLabelResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.DeleteLabel200JSONResponse(okReply), s.tasks.DeleteLabel(c, actorOf(c), req.Params.Name)
}
