package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/store"
)

// ListUsers lists accounts for an admin.
func (s *Server) ListUsers(ctx context.Context, req api.ListUsersRequestObject) (api.ListUsersResponseObject, error) {
	c := callOf(ctx)
	filter := store.UserFilter{Search: valueOf(req.Params.Q), Role: (*store.Role)(req.Params.Role), IsActive: req.Params.IsActive}
	users, headers, err := listV1(s, c, s.userView, func(p store.Paging) (store.Page[store.User], error) {
		return s.store.Users(c, filter, p)
	})
	return api.ListUsers200JSONResponse{Body: users, Headers: headers}, err
}

// GetUser returns any account to an admin.
func (s *Server) GetUser(ctx context.Context, req api.GetUserRequestObject) (api.GetUserResponseObject, error) {
	user, err := s.store.User(callOf(ctx), req.ID)
	if err != nil {
		return nil, ifMissing(err, noSuch("user"))
	}
	return api.GetUser200JSONResponse(s.userView(user)), nil
}

// UpdateUser lets an admin change an account's role, subscription or active state.
func (s *Server) UpdateUser(ctx context.Context, req api.UpdateUserRequestObject) (api.UpdateUserResponseObject, error) {
	c := callOf(ctx)
	user, err := write(s, c, func(tx *store.Tx) (*store.User, error) { return s.grant(c, tx, req.ID, req.Body) })
	if err != nil {
		return nil, err
	}
	return api.UpdateUser200JSONResponse(s.userView(user)), nil
}

// DeleteUser lets an admin delete an account.
func (s *Server) DeleteUser(ctx context.Context, req api.DeleteUserRequestObject) (api.DeleteUserResponseObject, error) {
	c := callOf(ctx)
	err := s.store.Write(c, func(tx *store.Tx) error { return deleteAccount(c, tx, req.ID) })
	return api.DeleteUser200JSONResponse(done), err
}
