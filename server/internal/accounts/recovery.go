package accounts

import (
	"context"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/store"
)

const resetMailInterval = time.Minute

// MailReset mails a reset to an address that is known to be the account holder's choice.
func (s *Service) MailReset(ctx context.Context, email string) error {
	if s.PasswordLoginOff {
		return errPasswordLoginOff
	}
	find := func() (*store.User, error) { return s.Store.UserByEmail(ctx, email) }
	return s.mailIfKnown(ctx, find, func(tx *store.Tx, user *store.User) error {
		if user.EmailUnproved || tx.Now < user.ResetMailedAt.Add(resetMailInterval) {
			return nil
		}
		user.ResetMailedAt = tx.Now
		if err := tx.UpdateUser(ctx, user); err != nil {
			return err
		}
		if err := securitylog.Record(ctx, tx, user.ID, securitylog.PasswordResetRequested, nil); err != nil {
			return err
		}
		return s.mailChallenge(ctx, tx, user, store.PurposeReset, mail.PasswordReset)
	})
}

// ResetPassword sets a password for whoever holds the reset mail.
func (s *Service) ResetPassword(ctx context.Context, in *api.PasswordReset) error {
	if s.PasswordLoginOff {
		return errPasswordLoginOff
	}
	given := linkOrCode{token: in.Token, email: in.Email, code: in.Code}
	if err := given.check(); err != nil {
		return err
	}
	hash, err := s.hashPassword(ctx, 0, in.NewPassword)
	if err != nil {
		return err
	}
	return s.redeem(ctx, store.PurposeReset, given, func(tx *store.Tx, user *store.User, _ *store.Challenge) error {
		if !user.EmailVerified {
			if err := dropUnprovedWaysIn(ctx, tx, user); err != nil {
				return err
			}
		}
		user.EmailVerified = true // the mail arrived
		return s.replacePassword(ctx, tx, user, hash, securitylog.PasswordReset)
	})
}

// ChangePassword sets a password for a signed-in user who knows the current one.
func (s *Service) ChangePassword(ctx context.Context, who Requester, in *api.PasswordChange) error {
	hash, err := s.hashPassword(ctx, who.ID, in.NewPassword)
	if err != nil {
		return err
	}
	return s.withPassword(ctx, s.ownPasswordAttempt(ctx, who, in.CurrentPassword), func(tx *store.Tx, user *store.User) error {
		return s.replacePassword(ctx, tx, user, hash, securitylog.PasswordChanged)
	})
}

// replacePassword stores a locked user with a new hash, and undoes all that the old password could have set up.
func (s *Service) replacePassword(ctx context.Context, tx *store.Tx, user *store.User, hash string, how securitylog.Type) error {
	if err := securitylog.Record(ctx, tx, user.ID, how, nil); err != nil {
		return err
	}
	if err := voidMailedLinks(ctx, tx, user); err != nil {
		return err
	}
	user.PasswordHash, user.UpdatedAt = hash, tx.Now
	if err := tx.UpdateUser(ctx, user); err != nil {
		return err
	}
	// Whoever knew the old password may have added a way in, which the new one does not shut out.
	notice := mail.PasswordChanged
	if has, err := s.hasWayInBesidesPassword(ctx, tx, user); err != nil {
		return err
	} else if has {
		notice = mail.PasswordChangedBesideOtherWaysIn
	}
	return s.revokeAccess(ctx, tx, user, "the password was changed", notice)
}
