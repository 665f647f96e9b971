package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// ListProjects lists the projects that the caller may read, or is invited to.
func (s *Server) ListProjects(ctx context.Context, req api.ListProjectsRequestObject) (api.ListProjectsResponseObject, error) {
	page, err := listV2(ctx, s, actorOf(pipeline.CallOf(ctx)).ProjectView, func(p store.Paging) (store.Page[store.ProjectView], error) {
		return s.read(ctx).Projects(fields.ValueOf(req.Params.Invited), req.Params.ClientID, p)
	})
	if err == nil && includesCounts(req.Params.Include) {
		err = s.read(ctx).AddProjectCounts(page.Items)
	}
	return api.ListProjects200JSONResponse(page), err
}

// CreateProject creates a project that the caller owns.
func (s *Server) CreateProject(ctx context.Context, req api.CreateProjectRequestObject) (api.CreateProjectResponseObject, error) {
	project, replayed, err := writeOnce(ctx, s, req.Params.IdempotencyKey, func(tx *tasks.Tx) (api.Project, error) {
		return tx.CreateProject(req.Body)
	})
	location := locationOf(ctx, project.ID)
	if replayed {
		return api.CreateProject200JSONResponse{
			Body: project, Headers: api.CreateProject200ResponseHeaders{Location: location, IdempotencyReplayed: replayedHeader},
		}, err
	}
	return api.CreateProject201JSONResponse{Body: project, Headers: api.CreateProject201ResponseHeaders{Location: location}}, err
}

// GetProject returns a project that the caller may read, or is invited to.
func (s *Server) GetProject(ctx context.Context, req api.GetProjectRequestObject) (api.GetProjectResponseObject, error) {
	project, err := s.read(ctx).Project(req.ID)
	return api.GetProject200JSONResponse(project), err
}

// UpdateProject changes a project that the caller manages.
func (s *Server) UpdateProject(ctx context.Context, req api.UpdateProjectRequestObject) (api.UpdateProjectResponseObject, error) {
	project, err := write(ctx, s, func(tx *tasks.Tx) (api.Project, error) { return tx.UpdateProject(req.ID, req.Body) })
	return api.UpdateProject200JSONResponse(project), err
}

// DeleteProject deletes an empty project that the caller manages.
func (s *Server) DeleteProject(ctx context.Context, req api.DeleteProjectRequestObject) (api.DeleteProjectResponseObject, error) {
	return api.DeleteProject200JSONResponse(okReply), s.act(ctx, func(tx *tasks.Tx) error { return tx.DeleteProject(req.ID) })
}
