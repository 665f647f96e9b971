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

// Whoami gives the caller's id, zone and date.
func (s *Server) Whoami(ctx context.Context, _ api.WhoamiRequestObject) (api.WhoamiResponseObject, error) {
	who, err := s.read(ctx).Whoami()
	return api.Whoami200JSONResponse(who), err
}
