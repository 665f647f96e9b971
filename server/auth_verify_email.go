package server

import (
	"context"
	"errors"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
)

const resendInterval = 5 * time.Minute

// VerifyEmail confirms the address that a verification was mailed to.
func (s *Server) VerifyEmail(ctx context.Context, req api.VerifyEmailRequestObject) (api.VerifyEmailResponseObject, error) {
	c := callOf(ctx)
	given := answer{token: req.Body.Token, email: req.Body.Email, code: req.Body.Code}
	if err := given.check(); err != nil {
		return nil, err
	}
	err := s.redeem(c, store.PurposeVerify, given, func(tx *store.Tx, user *store.User, challenge *store.Challenge) error {
		if challenge.Email != user.Email {
			if err := voidMailedLinks(c, tx, user); err != nil {
				return err
			}
			// A pending address was chosen with the password.
			user.Email, user.EmailUnproved = challenge.Email, false
		}
		user.EmailVerified, user.UpdatedAt = true, tx.Now
		return whatIsTaken(c, tx, user, tx.UpdateUser(c, user))
	})
	return api.VerifyEmail200JSONResponse(done), err
}

// ResendVerification mails a new verification if an address is waiting for one.
func (s *Server) ResendVerification(ctx context.Context, req api.ResendVerificationRequestObject) (api.ResendVerificationResponseObject, error) {
	c := callOf(ctx)
	find := func() (*store.User, error) {
		user, err := s.store.UserByEmail(c, req.Body.Email)
		if errors.Is(err, store.ErrNotFound) {
			return s.store.UserAwaitingEmail(c, req.Body.Email)
		}
		return user, err
	}
	err := s.mailIfKnown(c, find, func(tx *store.Tx, user *store.User) error {
		if (user.EmailVerified && user.PendingEmail == nil) || tx.Now < user.ResentAt.Add(resendInterval) {
			return nil
		}
		user.ResentAt = tx.Now
		if err := tx.UpdateUser(c, user); err != nil {
			return err
		}
		return s.mailChallenge(c, tx, user, store.PurposeVerify, mail.Verification)
	})
	return api.ResendVerification200JSONResponse(done), err
}
