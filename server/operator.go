package server

import (
	"context"
	"fmt"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Operator does for the command line what the API does for users, under the
// same rules. It checks no permission: whoever runs it has the database.
type Operator struct{ s *Server }

// Operator returns the operator's commands.
func (s *Server) Operator() Operator { return Operator{s} }

// CreateUser adds an account. The operator vouches for its address, so no mail is sent.
func (o Operator) CreateUser(ctx context.Context, email, role, password string) (*store.User, error) {
	email, err := o.s.contract.CheckText("Email", "email", email)
	if err != nil {
		return nil, err
	}
	if role, err = o.s.contract.CheckText("Role", "role", role); err != nil {
		return nil, err
	}
	user := newUser(email)
	user.Role, user.EmailVerified = store.Role(role), true
	if user.PasswordHash, err = o.hash(ctx, password); err != nil {
		return nil, err
	}
	return user, o.s.store.Write(ctx, func(tx *store.Tx) error {
		return whatIsTaken(ctx, tx, user, tx.InsertUser(ctx, user))
	})
}

// SetRole changes an account's role and reactivates it.
func (o Operator) SetRole(ctx context.Context, email, role string) error {
	role, err := o.s.contract.CheckText("Role", "role", role)
	if err != nil {
		return err
	}
	return o.withUser(ctx, email, func(tx *store.Tx, user *store.User) error {
		_, err := o.s.grant(ctx, tx, user.ID, &api.UserUpdate{Role: new(api.Role(role)), IsActive: new(true)})
		return err
	})
}

// SetPassword replaces an account's password, with the effects of a reset.
func (o Operator) SetPassword(ctx context.Context, email, password string) error {
	hash, err := o.hash(ctx, password)
	if err != nil {
		return err
	}
	return o.withUser(ctx, email, func(tx *store.Tx, user *store.User) error {
		return o.s.replacePassword(ctx, tx, user, hash)
	})
}

// SetEmail moves an account to an address that the operator vouches for, and tells the old one.
func (o Operator) SetEmail(ctx context.Context, email, newEmail string) error {
	newEmail, err := o.s.contract.CheckText("Email", "new-email", newEmail)
	if err != nil {
		return err
	}
	return o.withUser(ctx, email, func(tx *store.Tx, user *store.User) error {
		if newEmail != user.Email {
			if err := o.s.courier.QueueMail(ctx, tx, mail.AddressChanged(recipient(user), newEmail, false)); err != nil {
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

func (o Operator) hash(ctx context.Context, password string) (string, error) {
	_, err := o.s.contract.CheckText("NewPassword", "password", password)
	if err = problem.WithMore(err, o.s.newPasswordFaults("password", password, nil)); err != nil {
		return "", err
	}
	return o.s.hashPassword(ctx, password)
}

func (o Operator) withUser(ctx context.Context, email string, fn func(*store.Tx, *store.User) error) error {
	email, err := o.s.contract.CheckText("Email", "email", email)
	if err != nil {
		return err
	}
	found, err := o.s.store.UserByEmail(ctx, email)
	if err != nil {
		return ifMissing(err, fmt.Errorf("no account in %s has the address %s", o.s.store, email))
	}
	return o.s.store.Write(ctx, func(tx *store.Tx) error {
		user, err := tx.LockUser(ctx, found.ID)
		if err != nil {
			return err
		}
		return fn(tx, user)
	})
}
