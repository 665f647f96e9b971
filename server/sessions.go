package server

import (
	"context"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/store"
)

// ListSessions lists the caller's sign-ins.
func (s *Server) ListSessions(ctx context.Context, _ api.ListSessionsRequestObject) (api.ListSessionsResponseObject, error) {
	c := callOf(ctx)
	view := func(session *store.Session) api.Session {
		return api.Session{
			ID: session.ID, Device: session.Device, DeviceName: session.DeviceName, IP: session.IP,
			CreatedAt: instant(session.CreatedAt), LastActive: instant(session.LastActive),
			Current: session.ID == c.credential.sessionID,
		}
	}
	sessions, headers, err := listV1(s, c, view, func(p store.Paging) (store.Page[store.Session], error) {
		return s.store.Sessions(c, c.caller.ID, s.now(), p)
	})
	return api.ListSessions200JSONResponse{Body: sessions, Headers: headers}, err
}

// EndSession ends one of the caller's sign-ins.
func (s *Server) EndSession(ctx context.Context, req api.EndSessionRequestObject) (api.EndSessionResponseObject, error) {
	c, id := callOf(ctx), strings.ToLower(req.ID)
	ended, err := write(s, c, func(tx *store.Tx) (bool, error) { return tx.EndSession(c, c.caller.ID, id) })
	switch {
	case err != nil:
		return nil, err
	case !ended:
		return nil, noSuch("sign-in")
	case id == c.credential.sessionID:
		s.clearCookies(c)
	}
	return api.EndSession200JSONResponse(done), nil
}
