package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// ListSections lists the sections of a project that the caller may read.
func (s *Server) ListSections(ctx context.Context, req api.ListSectionsRequestObject) (api.ListSectionsResponseObject, error) {
	page, err := listV2(ctx, s, tasks.SectionView, func(p store.Paging) (store.Page[store.Section], error) {
		return s.read(ctx).Sections(req.ID, req.Params.ClientID, p)
	})
	return api.ListSections200JSONResponse(page), err
}

// CreateSection adds a section to a project.
func (s *Server) CreateSection(ctx context.Context, req api.CreateSectionRequestObject) (api.CreateSectionResponseObject, error) {
	section, replayed, err := writeOnce(ctx, s, req.Params.IdempotencyKey, func(tx *tasks.Tx) (api.Section, error) {
		return tx.CreateSection(req.ID, req.Body)
	})
	if replayed {
		return api.CreateSection200JSONResponse{
			Body: section, Headers: api.CreateSection200ResponseHeaders{IdempotencyReplayed: replayedHeader},
		}, err
	}
	return api.CreateSection201JSONResponse(section), err
}

// UpdateSection renames or moves a section.
func (s *Server) UpdateSection(ctx context.Context, req api.UpdateSectionRequestObject) (api.UpdateSectionResponseObject, error) {
	section, err := write(ctx, s, func(tx *tasks.Tx) (api.Section, error) { return tx.UpdateSection(req.ID, req.SectionID, req.Body) })
	return api.UpdateSection200JSONResponse(section), err
}

// DeleteSection removes a section and keeps its tasks.
func (s *Server) DeleteSection(ctx context.Context, req api.DeleteSectionRequestObject) (api.DeleteSectionResponseObject, error) {
	err := s.actInSteps(ctx, func(tx *tasks.Tx) (bool, error) { return tx.DeleteSection(req.ID, req.SectionID) })
	return api.DeleteSection200JSONResponse(okReply), err
}
