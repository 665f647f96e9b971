package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// GetMe returns the caller's account.
func (s *Server) GetMe(ctx context.Context, _ api.GetMeRequestObject) (api.GetMeResponseObject, error) {
	c := pipeline.CallOf(ctx)
	user, err := s.accounts.Profile(c, &c.Caller)
	return api.GetMe200JSONResponse(user), err
}

// UpdateMe changes the caller's profile.
func (s *Server) UpdateMe(ctx context.Context, req api.UpdateMeRequestObject) (api.UpdateMeResponseObject, error) {
	c := pipeline.CallOf(ctx)
	user, err := s.accounts.UpdateProfile(c, c.Requester(), req.Body)
	return api.UpdateMe200JSONResponse(user), err
}

// PutMe is UpdateMe under another method.
func (s *Server) PutMe(ctx context.Context, req api.PutMeRequestObject) (api.PutMeResponseObject, error) {
	c := pipeline.CallOf(ctx)
	user, err := s.accounts.UpdateProfile(c, c.Requester(), req.Body)
	return api.PutMe200JSONResponse(user), err
}

// DeleteMe deletes the caller's account.
func (s *Server) DeleteMe(ctx context.Context, _ api.DeleteMeRequestObject) (api.DeleteMeResponseObject, error) {
	c := pipeline.CallOf(ctx)
	err := s.act(ctx, func(tx *tasks.Tx) error { return tx.DeleteAccount(c.Caller.ID) })
	return api.DeleteMe200JSONResponse(okReply), signedOutUnless(c, err)
}

// DeactivateMe switches the caller's account off until an admin reactivates it.
func (s *Server) DeactivateMe(ctx context.Context, _ api.DeactivateMeRequestObject) (api.DeactivateMeResponseObject, error) {
	c := pipeline.CallOf(ctx)
	_, err := s.accounts.Grant(c, c.Caller.ID, &api.UserUpdate{IsActive: new(false)})
	return api.DeactivateMe200JSONResponse(okReply), signedOutUnless(c, err)
}

// ListUsers lists accounts for an admin.
func (s *Server) ListUsers(ctx context.Context, req api.ListUsersRequestObject) (api.ListUsersResponseObject, error) {
	filter := store.UserFilter{Search: fields.ValueOf(req.Params.Q), Role: (*store.Role)(req.Params.Role), IsActive: req.Params.IsActive}
	users, headers, err := listV1(ctx, s, s.accounts.View, func(p store.Paging) (store.Page[store.User], error) {
		return s.store.Users(pipeline.CallOf(ctx), filter, p)
	})
	return api.ListUsers200JSONResponse{Body: users, Headers: headers}, err
}

// GetUser returns any account to an admin.
func (s *Server) GetUser(ctx context.Context, req api.GetUserRequestObject) (api.GetUserResponseObject, error) {
	user, err := s.accounts.User(pipeline.CallOf(ctx), req.ID)
	return api.GetUser200JSONResponse(user), err
}

// UpdateUser lets an admin change an account's role, subscription or active state.
func (s *Server) UpdateUser(ctx context.Context, req api.UpdateUserRequestObject) (api.UpdateUserResponseObject, error) {
	user, err := s.accounts.Grant(pipeline.CallOf(ctx), req.ID, req.Body)
	return api.UpdateUser200JSONResponse(user), err
}

// DeleteUser lets an admin delete an account.
func (s *Server) DeleteUser(ctx context.Context, req api.DeleteUserRequestObject) (api.DeleteUserResponseObject, error) {
	return api.DeleteUser200JSONResponse(okReply), s.act(ctx, func(tx *tasks.Tx) error { return tx.DeleteAccount(req.ID) })
}
