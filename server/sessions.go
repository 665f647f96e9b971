package server

import (
	"context"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// ListSessions lists the caller's sign-ins.
func (s *Server) ListSessions(ctx context.Context, _ api.ListSessionsRequestObject) (api.ListSessionsResponseObject, error) {
	c := pipeline.CallOf(ctx)
	sessions, headers, err := listV1(ctx, s, c.Caller.SessionView, func(p store.Paging) (store.Page[store.Session], error) {
		return s.accounts.Sessions(c, c.Caller.ID, p)
	})
	return api.ListSessions200JSONResponse{Body: sessions, Headers: headers}, err
}

// EndSession ends one of the caller's sign-ins.
func (s *Server) EndSession(ctx context.Context, req api.EndSessionRequestObject) (api.EndSessionResponseObject, error) {
	c, id := pipeline.CallOf(ctx), strings.ToLower(req.ID)
	ended, err := s.accounts.EndSession(c, accounts.SessionRef{UserID: c.Caller.ID, ID: id})
	switch {
	case err != nil:
		return nil, err
	case !ended:
		return nil, refusal.NoSuch("sign-in")
	case id == c.Caller.Credential.SessionID:
		c.ClearCookies()
	}
	return api.EndSession200JSONResponse(okReply), nil
}
