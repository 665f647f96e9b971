package accounts

import (
	"context"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

var errNoUser = refusal.NoSuch("user")

// User returns any account.
func (s *Service) User(ctx context.Context, id int64) (api.User, error) {
	user, err := s.Store.User(ctx, id)
	if err != nil {
		return api.User{}, refusal.IfMissing(err, errNoUser)
	}
	return s.View(user), nil
}

// Grant changes an account's role, subscription or active state. The last active admin stays one.
func (s *Service) Grant(ctx context.Context, userID int64, in *api.UserUpdate) (view api.User, err error) {
	err = s.Store.Write(ctx, func(tx *store.Tx) error {
		user, err := tx.LockUser(ctx, userID)
		if err != nil {
			return refusal.IfMissing(err, errNoUser)
		}
		err = s.grant(ctx, tx, user, in)
		view = s.View(user)
		return err
	})
	return view, err
}

func (s *Service) grant(ctx context.Context, tx *store.Tx, user *store.User, in *api.UserUpdate) error {
	before := *user
	applyGrants(user, in)
	if !isActiveAdmin(user) {
		if err := keepAnAdmin(ctx, tx, &before); err != nil {
			return err
		}
	}
	if before.IsActive && !user.IsActive {
		if err := voidMailedLinks(ctx, tx, user); err != nil {
			return err
		}
		if err := s.revokeAccess(ctx, tx, user, "the account was deactivated", mail.Deactivated); err != nil {
			return err
		}
	}
	if err := recordGrants(ctx, tx, &before, user); err != nil {
		return err
	}
	user.UpdatedAt = tx.Now
	return tx.UpdateUser(ctx, user)
}

// applyGrants applies what only an admin may set.
func applyGrants(u *store.User, in *api.UserUpdate) {
	fields.Set(&u.Role, (*store.Role)(in.Role))
	fields.Set(&u.IsPremium, in.IsPremium)
	fields.Set(&u.IsActive, in.IsActive)
	if in.SubscriptionExpiry.IsSpecified() {
		u.SubscriptionExpiry = fields.TimeOf(fields.PointerTo(in.SubscriptionExpiry))
	}
}

// LockToDelete locks an account that may be deleted.
func LockToDelete(ctx context.Context, tx *store.Tx, userID int64) error {
	user, err := tx.LockUser(ctx, userID)
	if err != nil {
		return refusal.IfMissing(err, errNoUser)
	}
	return keepAnAdmin(ctx, tx, user)
}

func isActiveAdmin(u *store.User) bool { return u.Role == store.RoleAdmin && u.IsActive }

// keepAnAdmin refuses to let a user stop being an active admin if they are the last.
func keepAnAdmin(ctx context.Context, tx *store.Tx, leaving *store.User) error {
	if !isActiveAdmin(leaving) {
		return nil
	}
	admins, err := tx.LockAdmins(ctx)
	if err == nil && slices.Equal(admins, []int64{leaving.ID}) {
		return problem.New(problem.LastAdmin, "This is the last active admin. Make someone else an admin first.")
	}
	return err
}
