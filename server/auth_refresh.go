package server

import (
	"context"
	"errors"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
)

var errNotRefreshToken = problem.New(problem.InvalidToken, "This is not a refresh token of this server.")

// Refresh trades a refresh token for a new pair.
func (s *Server) Refresh(ctx context.Context, req api.RefreshRequestObject) (api.RefreshResponseObject, error) {
	c := callOf(ctx)
	raw, fromCookie, err := s.refreshToken(c)
	switch {
	case err != nil:
		return nil, err
	case raw == "":
		return nil, noRefreshToken(req.Body != nil)
	}
	presented, err := s.tokens.ParseRefresh(raw, s.clock())
	switch {
	case errors.Is(err, token.ErrExpired):
		return nil, errSignInOver
	case err != nil:
		return nil, errNotRefreshToken
	}

	var user *store.User
	var session *store.Session
	live, err := write(s, c, func(tx *store.Tx) (live bool, err error) {
		if user, err = tx.LockUser(c, presented.UserID); err != nil {
			return false, err
		}
		if session, err = tx.Session(c, user.ID, presented.SessionID, tx.Now); err != nil {
			return false, err
		}
		return s.spendRefreshToken(c, tx, user, session, session.Generation-presented.Generation)
	})
	if err != nil {
		return nil, ifMissing(err, errSignInOver)
	}
	if !live {
		return nil, errSignInOver
	}
	tokens, err := s.issueTokens(c, user, session, fromCookie)
	return api.Refresh200JSONResponse(tokens), err
}

// spendRefreshToken acts on a token that is so many generations behind its
// sign-in, and says whether the sign-in goes on. Ending it is no error, because
// that must be committed.
func (s *Server) spendRefreshToken(c *call, tx *store.Tx, user *store.User, session *store.Session, behind int64) (bool, error) {
	// Clients that name a device or use cookies keep their latest token. Others may keep their first.
	keepsLatest := session.Device != nil || session.UsesCookies
	switch {
	case behind == 0:
		return true, tx.RotateSession(c, session, tx.Now.Add(s.cfg.RefreshTTL))
	case behind == 1 && (!keepsLatest || tx.Now <= session.RotatedAt.Add(s.cfg.RefreshReuseWindow)):
		return true, nil
	case behind > 1:
		s.log.Warn("a spent refresh token came back; ending all of the user's sign-ins", "requestId", c.id, "user", user.ID)
		return false, s.revokeAccess(c, tx, user, "a stolen token was detected", mail.TokenTheft)
	}
	// Too late for a retry or, after a restore from backup, ahead of the sign-in.
	_, err := tx.EndSession(c, user.ID, session.ID)
	return false, err
}

// refreshToken prefers the body to the cookie. It reads the body as sent,
// because the rate limit needs the token before validation.
func (s *Server) refreshToken(c *call) (raw string, fromCookie bool, err error) {
	body, _ := c.readBody() // validation reports a bad body
	if raw, ok := body["refreshToken"].(string); ok {
		return strings.TrimSpace(raw), false, nil
	}
	raw, err = s.cookie(c, refreshCookie)
	return raw, raw != "", err
}

// noRefreshToken blames the body if there is one, and otherwise the missing cookie.
func noRefreshToken(hasBody bool) error {
	if hasBody {
		return problem.Field(problem.MissingField, "refreshToken", "is required")
	}
	return problem.New(problem.NoToken, "Send the refresh token as refreshToken in the body, or as its cookie.")
}
