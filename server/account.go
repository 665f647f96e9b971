package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// This file holds the rules about accounts that users, admins and operators share.

const defaultZone = "UTC"

var errEmailTaken = problem.Field(problem.EmailTaken, "email", "belongs to another account")

func (s *Server) userView(u *store.User) api.User {
	return api.User{
		ID: u.ID, Email: u.Email, Name: u.Name, Username: u.Username, FirstName: u.FirstName, LastName: u.LastName,
		PhoneNumber: u.PhoneNumber, TimeZone: u.TimeZone, Photo: s.photoURL(u),
		Role: api.Role(u.Role), IsPremium: u.IsPremium, SubscriptionExpiry: optionalInstant(u.SubscriptionExpiry),
		EmailVerified: u.EmailVerified, PendingEmail: u.PendingEmail, IsActive: u.IsActive,
		CreatedAt: instant(u.CreatedAt), UpdatedAt: instant(u.UpdatedAt),
	}
}

func recipient(u *store.User) mail.Recipient {
	return mail.Recipient{Email: u.Email, Name: cmp.Or(valueOf(u.FirstName), valueOf(u.Name))}
}

// applyProfile applies all of a profile update but the address.
func applyProfile(u *store.User, in *api.ProfileUpdate) {
	setNullable(&u.Name, in.Name)
	setNullable(&u.Username, in.Username)
	setNullable(&u.FirstName, in.FirstName)
	setNullable(&u.LastName, in.LastName)
	setNullable(&u.PhoneNumber, in.PhoneNumber)
	if in.TimeZone.IsSpecified() {
		u.TimeZone = cmp.Or(in.TimeZone.GetOrEmpty(), defaultZone)
	}
}

// applyGrants applies what only an admin may set.
func applyGrants(u *store.User, in *api.UserUpdate) {
	set(&u.Role, (*store.Role)(in.Role))
	set(&u.IsPremium, in.IsPremium)
	set(&u.IsActive, in.IsActive)
	if in.SubscriptionExpiry.IsSpecified() {
		u.SubscriptionExpiry = timeOf(pointerTo(in.SubscriptionExpiry))
	}
}

// whatIsTaken explains a failure to store a user, if it came from a unique index.
func whatIsTaken(ctx context.Context, tx *store.Tx, u *store.User, failure error) error {
	if !errors.Is(failure, store.ErrDuplicate) {
		return failure
	}
	holder, err := tx.UserByEmail(ctx, u.Email)
	if err == nil && holder.ID != u.ID {
		return errEmailTaken
	}
	return cmp.Or[error](ifMissing(err, nil), problem.Field(problem.UsernameTaken, "username", "belongs to another account"))
}

// voidMailedLinks voids a locked user's links and codes, and so any pending
// change of address. The caller stores the user.
func voidMailedLinks(ctx context.Context, tx *store.Tx, u *store.User) error {
	u.PendingEmail = nil
	return tx.VoidChallenges(ctx, u.ID, store.PurposeVerify, store.PurposeReset)
}

// revokeAccess closes every way in and out that a locked user has, and tells them.
func (s *Server) revokeAccess(ctx context.Context, tx *store.Tx, u *store.User, why string, notice func(mail.Recipient) mail.Message) error {
	if err := tx.EndSessions(ctx, u.ID); err != nil {
		return err
	}
	if err := tx.RevokeAPITokens(ctx, u.ID); err != nil {
		return err
	}
	if err := tx.DisableWebhooks(ctx, u.ID, why); err != nil {
		return err
	}
	return s.courier.QueueMail(ctx, tx, notice(recipient(u)))
}

// grant changes an account's role, subscription or active state.
func (s *Server) grant(ctx context.Context, tx *store.Tx, userID int64, in *api.UserUpdate) (*store.User, error) {
	user, err := tx.LockUser(ctx, userID)
	if err != nil {
		return nil, ifMissing(err, noSuch("user"))
	}
	before := *user
	applyGrants(user, in)
	if !isActiveAdmin(user) {
		if err := keepAnAdmin(ctx, tx, &before); err != nil {
			return nil, err
		}
	}
	if before.IsActive && !user.IsActive {
		if err := voidMailedLinks(ctx, tx, user); err != nil {
			return nil, err
		}
		if err := s.revokeAccess(ctx, tx, user, "the account was deactivated", mail.Deactivated); err != nil {
			return nil, err
		}
	}
	user.UpdatedAt = tx.Now
	return user, tx.UpdateUser(ctx, user)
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

// deleteAccount removes a user, who leaves their projects first. Someone who
// deletes their own account must have handed their shared projects over.
func deleteAccount(c *call, tx *store.Tx, userID int64) error {
	user, err := tx.LockUser(c, userID)
	if err != nil {
		return ifMissing(err, noSuch("user"))
	}
	if err := keepAnAdmin(c, tx, user); err != nil {
		return err
	}
	projectIDs, err := tx.ProjectsOf(c, userID)
	if err != nil {
		return err
	}
	for _, projectID := range projectIDs {
		team, err := tx.LockTeam(c, projectID)
		if err == nil {
			err = leaveForGood(c, tx, team, userID)
		}
		if ifMissing(err, nil) != nil {
			return err
		}
	}
	return tx.DeleteUser(c, userID)
}

func leaveForGood(c *call, tx *store.Tx, team *store.Team, userID int64) error {
	member, heir := team.Member(userID), team.Heir(userID)
	switch {
	case member == nil:
		return nil
	case heir == nil:
		return tx.DeleteProject(c, team)
	case heir.Role == store.ProjectOwner:
	case userID == c.caller.ID:
		return problem.New(problem.LastOwner, fmt.Sprintf(
			"You are the only owner of the shared project %d. Make another member an owner first.", team.ID))
	default:
		if err := tx.SetRole(c, heir, store.ProjectOwner); err != nil {
			return err
		}
	}
	return tx.RemoveMember(c, team, member)
}
