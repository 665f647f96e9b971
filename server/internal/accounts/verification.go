package accounts

import (
	"context"
	"errors"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
)

const resendInterval = 5 * time.Minute

// VerifyEmail confirms the address that a verification was mailed to.
func (s *Service) VerifyEmail(ctx context.Context, in *api.EmailVerification) error {
	given := linkOrCode{token: in.Token, email: in.Email, code: in.Code}
	if err := given.check(); err != nil {
		return err
	}
	return s.redeem(ctx, store.PurposeVerify, given, func(tx *store.Tx, user *store.User, challenge *store.Challenge) error {
		if challenge.Email != user.Email {
			if err := recordAddressChange(ctx, tx, user, challenge.Email); err != nil {
				return err
			}
			if err := voidMailedLinks(ctx, tx, user); err != nil {
				return err
			}
			// A pending address was chosen with the password.
			user.Email, user.EmailUnproved = challenge.Email, false
		}
		if err := securitylog.Record(ctx, tx, user.ID, securitylog.EmailVerified, securitylog.Details{"email": user.Email}); err != nil {
			return err
		}
		user.EmailVerified, user.UpdatedAt = true, tx.Now
		return whatIsTaken(ctx, tx, user, tx.UpdateUser(ctx, user))
	})
}

// ResendVerification mails a new verification if the address is waiting for one.
func (s *Service) ResendVerification(ctx context.Context, email string) error {
	find := func() (*store.User, error) {
		user, err := s.Store.UserByEmail(ctx, email)
		if errors.Is(err, store.ErrNotFound) {
			return s.Store.UserAwaitingEmail(ctx, email)
		}
		return user, err
	}
	return s.mailIfKnown(ctx, find, func(tx *store.Tx, user *store.User) error {
		if (user.EmailVerified && user.PendingEmail == nil) || tx.Now < user.ResentAt.Add(resendInterval) {
			return nil
		}
		user.ResentAt = tx.Now
		if err := tx.UpdateUser(ctx, user); err != nil {
			return err
		}
		return s.mailChallenge(ctx, tx, user, store.PurposeVerify, mail.Verification)
	})
}
