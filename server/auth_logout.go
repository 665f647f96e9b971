package server

import (
	"cmp"
	"context"
	"errors"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
)

// Logout ends the sign-in that the request names, if it has not ended already.
func (s *Server) Logout(ctx context.Context, _ api.LogoutRequestObject) (api.LogoutResponseObject, error) {
	c := callOf(ctx)
	userID, sessionID, err := s.namedSignIn(c)
	if err != nil {
		// A page cannot remove httpOnly cookies itself, however useless they are.
		s.clearCookies(c)
		return nil, err
	}
	if _, err := write(s, c, func(tx *store.Tx) (bool, error) { return tx.EndSession(c, userID, sessionID) }); err != nil {
		return nil, err
	}
	s.clearCookies(c)
	return api.Logout200JSONResponse(done), nil
}

// LogoutAll ends all of the caller's sign-ins.
func (s *Server) LogoutAll(ctx context.Context, _ api.LogoutAllRequestObject) (api.LogoutAllResponseObject, error) {
	c := callOf(ctx)
	if err := s.store.Write(c, func(tx *store.Tx) error { return tx.EndSessions(c, c.caller.ID) }); err != nil {
		return nil, err
	}
	s.clearCookies(c)
	return api.LogoutAll200JSONResponse(done), nil
}

// namedSignIn finds a sign-in by any genuine token of it, expired or not. A token
// that the client sent on purpose wins over a cookie.
func (s *Server) namedSignIn(c *call) (userID int64, sessionID string, err error) {
	raw, fromCookie, err := s.refreshToken(c)
	if raw != "" {
		refresh, parseErr := s.tokens.ParseRefresh(raw, s.clock())
		switch genuine := !errors.Is(parseErr, token.ErrInvalid); {
		case genuine && (!fromCookie || c.credential == nil):
			return refresh.UserID, refresh.SessionID, nil
		case !fromCookie:
			return 0, "", errNotRefreshToken
		}
	}
	switch {
	case c.credential != nil && !c.credential.isAPIToken():
		return c.credential.userID, c.credential.sessionID, nil
	case err != nil:
		return 0, "", err
	case raw != "":
		return 0, "", errNotRefreshToken
	}
	if access, err := s.presentedToken(c); err != nil || access != "" {
		return 0, "", cmp.Or[error](err, errInvalidToken)
	}
	return 0, "", noRefreshToken(c.body != nil)
}
