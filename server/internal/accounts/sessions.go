package accounts

import (
	"context"
	"errors"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
)

// SessionRef names a sign-in.
type SessionRef struct {
	UserID int64
	ID     string
}

// SessionOf finds the sign-in of a genuine refresh token, expired or not.
func (s *Service) SessionOf(refreshToken string) (session SessionRef, genuine bool) {
	claims, err := s.Tokens.ParseRefresh(refreshToken, s.Now())
	if errors.Is(err, token.ErrInvalid) {
		return SessionRef{}, false
	}
	return SessionRef{UserID: claims.UserID, ID: claims.SessionID}, true
}

// SessionView is one of the caller's sign-ins.
func (who *Caller) SessionView(session *store.Session) api.Session {
	return api.Session{
		ID: session.ID, Device: session.Device, DeviceName: session.DeviceName, IP: session.IP,
		CreatedAt: fields.Instant(session.CreatedAt), LastActive: fields.Instant(session.LastActive),
		Current: session.ID == who.Credential.SessionID,
	}
}

// EndSession ends a sign-in, and says whether there was one.
func (s *Service) EndSession(ctx context.Context, session SessionRef) (ended bool, err error) {
	err = s.Store.Write(ctx, func(tx *store.Tx) (err error) {
		if ended, err = tx.EndSession(ctx, session.UserID, session.ID); !ended || err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, session.UserID, securitylog.SessionEnded, securitylog.Details{"sessionId": session.ID})
	})
	return ended, err
}

// EndSessions ends all of a user's sign-ins.
func (s *Service) EndSessions(ctx context.Context, userID int64) error {
	return s.Store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.EndSessions(ctx, userID); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, userID, securitylog.SessionsEnded, nil)
	})
}
