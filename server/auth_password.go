package server

import (
	"context"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
)

const resetMailInterval = time.Minute

// ForgotPassword mails a reset to an address that is known to be the account holder's choice.
func (s *Server) ForgotPassword(ctx context.Context, req api.ForgotPasswordRequestObject) (api.ForgotPasswordResponseObject, error) {
	c := callOf(ctx)
	find := func() (*store.User, error) { return s.store.UserByEmail(c, req.Body.Email) }
	err := s.mailIfKnown(c, find, func(tx *store.Tx, user *store.User) error {
		if user.EmailUnproved || tx.Now < user.ResetMailedAt.Add(resetMailInterval) {
			return nil
		}
		user.ResetMailedAt = tx.Now
		if err := tx.UpdateUser(c, user); err != nil {
			return err
		}
		return s.mailChallenge(c, tx, user, store.PurposeReset, mail.PasswordReset)
	})
	return api.ForgotPassword200JSONResponse(done), err
}

// ResetPassword sets a password for whoever holds the reset mail.
func (s *Server) ResetPassword(ctx context.Context, req api.ResetPasswordRequestObject) (api.ResetPasswordResponseObject, error) {
	c, in := callOf(ctx), req.Body
	given := answer{token: in.Token, email: in.Email, code: in.Code}
	if err := given.check(); err != nil {
		return nil, err
	}
	hash, err := s.hashPassword(c, in.NewPassword)
	if err != nil {
		return nil, err
	}
	err = s.redeem(c, store.PurposeReset, given, func(tx *store.Tx, user *store.User, _ *store.Challenge) error {
		user.EmailVerified = true // the mail arrived
		return s.replacePassword(c, tx, user, hash)
	})
	if err != nil {
		return nil, err
	}
	s.clearCookies(c)
	return api.ResetPassword200JSONResponse(done), nil
}

// ChangePassword sets a password for a signed-in user who knows the current one.
func (s *Server) ChangePassword(ctx context.Context, req api.ChangePasswordRequestObject) (api.ChangePasswordResponseObject, error) {
	c, in := callOf(ctx), req.Body
	hash, err := s.hashPassword(c, in.NewPassword)
	if err != nil {
		return nil, err
	}
	err = s.withPassword(c, s.myProof(c, in.CurrentPassword), func(tx *store.Tx, user *store.User) error {
		return s.replacePassword(c, tx, user, hash)
	})
	if err != nil {
		return nil, err
	}
	s.clearCookies(c)
	return api.ChangePassword200JSONResponse(done), nil
}

// replacePassword stores a locked user with a new hash, and undoes all that the old password could have set up.
func (s *Server) replacePassword(ctx context.Context, tx *store.Tx, user *store.User, hash string) error {
	if err := voidMailedLinks(ctx, tx, user); err != nil {
		return err
	}
	user.PasswordHash, user.UpdatedAt = hash, tx.Now
	if err := tx.UpdateUser(ctx, user); err != nil {
		return err
	}
	return s.revokeAccess(ctx, tx, user, "the password was changed", mail.PasswordChanged)
}
