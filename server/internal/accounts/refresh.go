package accounts

import (
	"context"
	"errors"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/token"
	"github.com/taskwell/taskwell/store"
)

// Refresh trades a refresh token for a new pair.
func (s *Service) Refresh(ctx context.Context, who Requester, refreshToken string) (api.Tokens, error) {
	presented, err := s.Tokens.ParseRefresh(refreshToken, s.Now())
	switch {
	case errors.Is(err, token.ErrExpired):
		return api.Tokens{}, errSignInOver
	case err != nil:
		return api.Tokens{}, ErrNotRefreshToken
	}

	var user *store.User
	var session *store.Session
	var live bool
	err = s.Store.Write(ctx, func(tx *store.Tx) (err error) {
		if user, err = tx.LockUser(ctx, presented.UserID); err != nil {
			return err
		}
		if session, err = tx.Session(ctx, user.ID, presented.SessionID, tx.Now); err != nil {
			return err
		}
		live, err = s.spendRefreshToken(ctx, tx, who, user, session, session.Generation-presented.Generation)
		return err
	})
	if err != nil {
		return api.Tokens{}, refusal.IfMissing(err, errSignInOver)
	}
	if !live {
		return api.Tokens{}, errSignInOver
	}
	return s.issueTokens(ctx, user, session)
}

// spendRefreshToken acts on a token that is so many generations behind its
// sign-in, and says whether the sign-in goes on. Ending it is no error, because
// that must be committed.
func (s *Service) spendRefreshToken(ctx context.Context, tx *store.Tx, who Requester, user *store.User, session *store.Session, behind int64) (bool, error) {
	// Clients that name a device or use cookies keep their latest token. Others may keep their first.
	keepsLatest := session.Device != nil || session.UsesCookies
	switch {
	case behind == 0:
		return true, tx.RotateSession(ctx, session, tx.Now.Add(s.RefreshTTL))
	case behind == 1 && (!keepsLatest || tx.Now <= session.RotatedAt.Add(s.RefreshReuseWindow)):
		return true, nil
	case behind > 1:
		s.Log.Warn("a spent refresh token came back; ending all of the user's sign-ins", "requestId", who.RequestID, "user", user.ID)
		if err := securitylog.Record(ctx, tx, user.ID, securitylog.TheftDetected, securitylog.Details{"sessionId": session.ID}); err != nil {
			return false, err
		}
		return false, s.revokeAccess(ctx, tx, user, "a stolen token was detected", mail.TokenTheft)
	}
	// Too late for a retry or, after a restore from backup, ahead of the sign-in.
	if _, err := tx.EndSession(ctx, user.ID, session.ID); err != nil {
		return false, err
	}
	return false, securitylog.Record(ctx, tx, user.ID, securitylog.TokenReused, securitylog.Details{"sessionId": session.ID})
}
