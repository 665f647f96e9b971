package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/store"
)

// ListAPITokens lists the caller's API tokens.
func (s *Server) ListAPITokens(ctx context.Context, _ api.ListAPITokensRequestObject) (api.ListAPITokensResponseObject, error) {
	c := pipeline.CallOf(ctx)
	tokens, headers, err := listV1(ctx, s, accounts.APITokenView, func(p store.Paging) (store.Page[store.APIToken], error) {
		return s.accounts.APITokens(c, c.Caller.ID, p)
	})
	return api.ListAPITokens200JSONResponse{Body: tokens, Headers: headers}, err
}

// CreateAPIToken makes a token and shows its secret, this once.
func (s *Server) CreateAPIToken(ctx context.Context, req api.CreateAPITokenRequestObject) (api.CreateAPITokenResponseObject, error) {
	c := pipeline.CallOf(ctx)
	token, err := s.accounts.CreateAPIToken(c, &c.Caller, req.Body)
	return api.CreateAPIToken201JSONResponse(token), err
}

// RevokeAPIToken revokes one of the caller's tokens.
func (s *Server) RevokeAPIToken(ctx context.Context, req api.RevokeAPITokenRequestObject) (api.RevokeAPITokenResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.RevokeAPIToken200JSONResponse(okReply), s.accounts.RevokeAPIToken(c, c.Caller.ID, req.ID)
}
