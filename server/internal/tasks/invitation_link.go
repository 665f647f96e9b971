package tasks

import (
	"context"
	"crypto/rand"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// AcceptInvitationPath and a token make the link of an invitation.
const AcceptInvitationPath = "/accept-invitation/"

const invitationTTL = 14 * 24 * time.Hour

var errDeadInvitation = problem.New(problem.InvalidCode,
	"The invitation is wrong, used, withdrawn or expired. Use the link in the latest mail, or ask for a new one.")

func (tx *Tx) hashInvitationToken(token string) []byte {
	return tx.service.Vault.Hash("invitation", token)
}

// insertInvitation stores an invitation by the actor, and returns the only copy of its link.
func (tx *Tx) insertInvitation(team *store.Team, invitation *store.Invitation) (string, error) {
	// An admin need not be in the team, whose lock keeps the others from being deleted meanwhile.
	if err := tx.db.LockUsers(tx.ctx, tx.actor.ID); err != nil {
		return "", err
	}
	token := rand.Text()
	invitation.InviterID, invitation.ExpiresAt = tx.actor.ID, tx.db.Now.Add(invitationTTL)
	invitation.TokenHash = tx.hashInvitationToken(token)
	return tx.service.Accounts.LinkBase + AcceptInvitationPath + token, tx.db.InsertInvitation(tx.ctx, team, invitation)
}

// RedeemInvitation spends a link's token, and makes the actor join its project.
func (tx *Tx) RedeemInvitation(token string) (api.Project, error) {
	invitation, team, err := tx.lockInvitation(token)
	if err != nil {
		return api.Project{}, err
	}
	err = tx.joinBy(invitation, team)
	return tx.projectView(team), err
}

// Admit is RedeemInvitation for someone who is registering. It is an accounts.Admission.
func (s *Service) Admit(ctx context.Context, db *store.Tx, token string) (join func(userID int64) error, err error) {
	invitation, team, err := s.Within(ctx, Actor{}, db).lockInvitation(token)
	if err != nil {
		return nil, err
	}
	return func(userID int64) error {
		return s.Within(ctx, Actor{Caller: policy.Caller{ID: userID}}, db).joinBy(invitation, team)
	}, nil
}

// lockInvitation finds an open invitation whose sender could still make it.
func (tx *Tx) lockInvitation(token string) (*store.Invitation, *store.Team, error) {
	invitation, team, err := tx.db.LockInvitation(tx.ctx, tx.hashInvitationToken(token))
	if err != nil {
		return nil, nil, refusal.IfMissing(err, errDeadInvitation)
	}
	inviter, err := tx.db.User(tx.ctx, invitation.InviterID)
	if err != nil {
		return nil, nil, refusal.IfMissing(err, errDeadInvitation)
	}
	sender := policy.Caller{ID: inviter.ID, Admin: inviter.Role == store.RoleAdmin}
	if !inviter.IsActive || !sender.CanManage(team.RoleOf(inviter.ID)) {
		return nil, nil, errDeadInvitation
	}
	return invitation, team, nil
}

func (tx *Tx) joinBy(invitation *store.Invitation, team *store.Team) error {
	member := team.Member(tx.actor.ID)
	var err error
	switch {
	case invitation.MemberID != nil && (member == nil || member.ID != *invitation.MemberID):
		err = problem.New(problem.Forbidden, "This invitation is for another account. Log in with the address that it was mailed to.")
	case member == nil && len(team.Members) >= maxMembers:
		err = errTeamFull
	case member == nil:
		member, err = tx.db.Invite(tx.ctx, team, tx.actor.ID, invitation.Role)
	case member.Accepted():
		// So an inviter who tries the link does not use it up.
		err = problem.New(problem.AlreadyMember, "You have joined this project already.")
	case invitation.MemberID == nil:
		err = tx.db.SetRole(tx.ctx, member, invitation.Role)
	}
	if err != nil {
		return err
	}
	if err := tx.db.DeleteInvitation(tx.ctx, team, invitation); err != nil {
		return err
	}
	return tx.db.Accept(tx.ctx, member)
}
