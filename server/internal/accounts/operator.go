package accounts

import (
	"context"
	"fmt"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/schema"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// This file is for the command line, whose input no pipeline has checked.

// CreateUser adds an account. The operator vouches for its address, so no mail is sent.
func (s *Service) CreateUser(ctx context.Context, email, role, password string) (*store.User, error) {
	email, err := schema.Text("Email", "email", email)
	if err != nil {
		return nil, err
	}
	if role, err = schema.Text("Role", "role", role); err != nil {
		return nil, err
	}
	user := newUser(email)
	user.Role, user.EmailVerified = store.Role(role), true
	if user.PasswordHash, err = s.hashIfAllowed(ctx, password); err != nil {
		return nil, err
	}
	return user, s.Store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.InsertUser(ctx, user); err != nil {
			return whatIsTaken(ctx, tx, user, err)
		}
		return recordCreation(ctx, tx, user)
	})
}

// SetRole changes an account's role and reactivates it.
func (s *Service) SetRole(ctx context.Context, email, role string) error {
	role, err := schema.Text("Role", "role", role)
	if err != nil {
		return err
	}
	return s.withUser(ctx, email, func(tx *store.Tx, user *store.User) error {
		return s.grant(ctx, tx, user, &api.UserUpdate{Role: new(api.Role(role)), IsActive: new(true)})
	})
}

// SetPassword replaces an account's password, with the effects of a reset.
func (s *Service) SetPassword(ctx context.Context, email, password string) error {
	hash, err := s.hashIfAllowed(ctx, password)
	if err != nil {
		return err
	}
	return s.withUser(ctx, email, func(tx *store.Tx, user *store.User) error {
		return s.replacePassword(ctx, tx, user, hash, securitylog.PasswordReset)
	})
}

// SetEmail moves an account to an address that the operator vouches for, and tells the old one.
func (s *Service) SetEmail(ctx context.Context, email, newEmail string) error {
	newEmail, err := schema.Text("Email", "new-email", newEmail)
	if err != nil {
		return err
	}
	return s.withUser(ctx, email, func(tx *store.Tx, user *store.User) error {
		if newEmail != user.Email {
			if err := recordAddressChange(ctx, tx, user, newEmail); err != nil {
				return err
			}
			if err := s.Courier.QueueMail(ctx, tx, mail.AddressChanged(Recipient(user), newEmail, false)); err != nil {
				return err
			}
		}
		if err := voidMailedLinks(ctx, tx, user); err != nil {
			return err
		}
		user.Email, user.EmailVerified, user.EmailUnproved, user.UpdatedAt = newEmail, true, false, tx.Now
		return whatIsTaken(ctx, tx, user, tx.UpdateUser(ctx, user))
	})
}

// ResetFactors removes an account's authenticator and passkeys, and ends its sign-ins, which may be on the lost device.
func (s *Service) ResetFactors(ctx context.Context, email string) error {
	return s.withUser(ctx, email, func(tx *store.Tx, user *store.User) error {
		if err := tx.SetAuthenticator(ctx, user, nil); err != nil {
			return err
		}
		if err := tx.DeletePasskeys(ctx, user.ID); err != nil {
			return err
		}
		if err := tx.EndSessions(ctx, user.ID); err != nil {
			return err
		}
		return s.wayInChanged(ctx, tx, Requester{}, user, securitylog.FactorsReset, nil)
	})
}

func (s *Service) hashIfAllowed(ctx context.Context, password string) (string, error) {
	_, err := schema.Text("NewPassword", "password", password)
	if err = problem.WithMore(err, s.NewPasswordFaults("password", password, nil)); err != nil {
		return "", err
	}
	return s.hashPassword(ctx, 0, password)
}

// ActAs returns an account as the caller that it would be with an API token.
func (s *Service) ActAs(ctx context.Context, email string) (who policy.Caller, timeZone string, err error) {
	user, err := s.userAt(ctx, email)
	if err != nil {
		return who, "", err
	}
	return s.plainCaller(user.ID, user.Role, policy.IsPremium(user.Role, user.IsPremium, user.SubscriptionExpiry, store.TimeOf(s.Now()))), user.TimeZone, nil
}

func (s *Service) userAt(ctx context.Context, email string) (*store.User, error) {
	email, err := schema.Text("Email", "email", email)
	if err != nil {
		return nil, err
	}
	found, err := s.Store.UserByEmail(ctx, email)
	return found, refusal.IfMissing(err, fmt.Errorf("no account in %s has the address %s", s.Store, email))
}

func (s *Service) withUser(ctx context.Context, email string, fn func(*store.Tx, *store.User) error) error {
	found, err := s.userAt(ctx, email)
	if err != nil {
		return err
	}
	return s.Store.Write(ctx, func(tx *store.Tx) error {
		user, err := tx.LockUser(ctx, found.ID)
		if err != nil {
			return err
		}
		return fn(tx, user)
	})
}
