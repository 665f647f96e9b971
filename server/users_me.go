package server

import (
	"cmp"
	"context"
	"errors"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// GetMe returns the caller's account.
func (s *Server) GetMe(ctx context.Context, _ api.GetMeRequestObject) (api.GetMeResponseObject, error) {
	c := callOf(ctx)
	user, err := s.store.User(c, c.caller.ID)
	if err != nil {
		return nil, ifMissing(err, errSignInOver)
	}
	return api.GetMe200JSONResponse(s.userView(user)), nil
}

// UpdateMe changes the caller's profile.
func (s *Server) UpdateMe(ctx context.Context, req api.UpdateMeRequestObject) (api.UpdateMeResponseObject, error) {
	user, err := s.updateProfile(callOf(ctx), req.Body)
	return api.UpdateMe200JSONResponse(user), err
}

// PutMe is UpdateMe under another method.
func (s *Server) PutMe(ctx context.Context, req api.PutMeRequestObject) (api.PutMeResponseObject, error) {
	user, err := s.updateProfile(callOf(ctx), req.Body)
	return api.PutMe200JSONResponse(user), err
}

// DeleteMe deletes the caller's account.
func (s *Server) DeleteMe(ctx context.Context, _ api.DeleteMeRequestObject) (api.DeleteMeResponseObject, error) {
	c := callOf(ctx)
	if err := s.store.Write(c, func(tx *store.Tx) error { return deleteAccount(c, tx, c.caller.ID) }); err != nil {
		return nil, err
	}
	s.clearCookies(c)
	return api.DeleteMe200JSONResponse(done), nil
}

// DeactivateMe switches the caller's account off until an admin reactivates it.
func (s *Server) DeactivateMe(ctx context.Context, _ api.DeactivateMeRequestObject) (api.DeactivateMeResponseObject, error) {
	c := callOf(ctx)
	_, err := write(s, c, func(tx *store.Tx) (*store.User, error) {
		return s.grant(c, tx, c.caller.ID, &api.UserUpdate{IsActive: new(false)})
	})
	if err != nil {
		return nil, err
	}
	s.clearCookies(c)
	return api.DeactivateMe200JSONResponse(done), nil
}

func (s *Server) updateProfile(c *call, in *api.ProfileUpdate) (reply api.User, err error) {
	// A change of address sends mail to whoever the user names, so it has the mail budget.
	budget, budgetKey := s.cfg.Limits.Mail, "address:"+cache.UserKey(c.caller.ID)
	var used cache.Usage
	if in.Email != nil && !budget.Off() {
		used = s.cache.Peek(c, budgetKey)
	}

	var moved bool
	update := func(tx *store.Tx) error {
		user, err := c.lockMe(tx)
		if err != nil {
			return err
		}
		applyProfile(user, in)
		switch passwordProved := in.CurrentPassword != nil; {
		case in.Email == nil:
		case *in.Email != user.Email && !budget.Off() && used.Count >= budget.Count:
			err = s.overBudget(c, "Too many changes of address.", budget, used)
		case *in.Email != user.Email:
			moved, err = true, s.changeAddress(c, tx, user, *in.Email, passwordProved)
		case passwordProved && user.PendingEmail != nil:
			// Choosing the present address again takes back a mistyped one.
			err = voidMailedLinks(c, tx, user)
		}
		if err != nil {
			return err
		}
		user.UpdatedAt = tx.Now
		reply = s.userView(user)
		return whatIsTaken(c, tx, user, tx.UpdateUser(c, user))
	}
	if in.CurrentPassword == nil {
		err = s.store.Write(c, update)
	} else {
		mine := s.myProof(c, *in.CurrentPassword)
		mine.address = valueOf(in.Email)
		err = s.withPassword(c, mine, func(tx *store.Tx, _ *store.User) error { return update(tx) })
	}
	if err == nil && moved && !budget.Off() {
		s.cache.Hit(c, budgetKey, budget.Window)
	}
	return reply, err
}

// changeAddress moves a locked user towards a new address, in such a way that an
// access token alone never leads to a reset mail. The caller stores the user.
func (s *Server) changeAddress(c *call, tx *store.Tx, user *store.User, email string, passwordProved bool) error {
	if user.EmailVerified && !passwordProved {
		return problem.Field(problem.MissingField, "currentPassword", "is required to change a verified address")
	}
	if _, err := tx.UserByEmail(c, email); !errors.Is(err, store.ErrNotFound) {
		return cmp.Or[error](err, errEmailTaken)
	}
	if err := s.courier.QueueMail(c, tx, mail.AddressChanged(recipient(user), email, user.EmailVerified)); err != nil {
		return err
	}
	if user.EmailVerified {
		user.PendingEmail = &email
	} else {
		if err := voidMailedLinks(c, tx, user); err != nil {
			return err
		}
		user.Email, user.EmailUnproved = email, !passwordProved
	}
	return s.mailChallenge(c, tx, user, store.PurposeVerify, mail.Verification)
}
