package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
)

// ListPeople lists the caller and everyone with whom they share a joined project.
func (s *Server) ListPeople(ctx context.Context, _ api.ListPeopleRequestObject) (api.ListPeopleResponseObject, error) {
	page, err := listV2(ctx, s, s.accounts.PersonView, s.read(ctx).People)
	return api.ListPeople200JSONResponse(page), err
}
