package tasks

import (
	"fmt"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const maxInvitations = 100

// InvitationView is an invitation by address as the API shows it.
func InvitationView(i *store.Invitation) api.ProjectInvitation {
	return api.ProjectInvitation{
		ID: i.ID, ProjectID: i.ProjectID, Email: fields.ValueOf(i.Email), Role: api.ProjectRole(i.Role), InviterID: i.InviterID,
		CreatedAt: fields.Instant(i.CreatedAt), ExpiresAt: fields.Instant(i.ExpiresAt),
	}
}

// Invitations lists the open invitations by address of a project that the actor manages.
func (r *Reader) Invitations(projectID int64, p store.Paging) (store.Page[store.Invitation], error) {
	project, err := r.db.ProjectView(r.ctx, projectID, r.actor.ID)
	if err == nil {
		err = r.actor.requireManager(project)
	}
	if err != nil {
		return store.Page[store.Invitation]{}, refusal.IfMissing(err, errNoProject)
	}
	return r.db.Invitations(r.ctx, projectID, store.TimeOf(r.service.Now()), p)
}

// InviteAddress invites any address to a project that the actor manages. It never
// looks for an account with that address, so nothing about it can tell of one.
func (tx *Tx) InviteAddress(projectID int64, in *api.ProjectInvitationInput) (api.ProjectInvitation, error) {
	team, err := tx.lockToManage(projectID)
	switch {
	case err != nil:
		return api.ProjectInvitation{}, err
	case team.Archived:
		return api.ProjectInvitation{}, errArchived
	case len(team.Members) >= maxMembers:
		return api.ProjectInvitation{}, errTeamFull
	}
	invitation := &store.Invitation{Email: &in.Email, Role: store.ProjectRole(in.Role)}
	link, err := tx.insertInvitation(team, invitation)
	if err != nil {
		return api.ProjectInvitation{}, err
	}
	// Counted afterwards, since it may have replaced one.
	open, err := tx.db.CountInvitations(tx.ctx, projectID, tx.db.Now)
	if err != nil {
		return api.ProjectInvitation{}, err
	}
	if open > maxInvitations {
		return api.ProjectInvitation{}, problem.New(problem.LimitReached,
			fmt.Sprintf("A project has at most %d open invitations. Withdraw one first.", maxInvitations))
	}
	view := InvitationView(invitation)
	view.Link = &link
	_, err = tx.mailInvitation(mail.Recipient{Email: in.Email}, team, invitation.Role, link)
	return view, err
}

// WithdrawInvitation voids an invitation by address to a project that the actor manages.
func (tx *Tx) WithdrawInvitation(projectID, id int64) error {
	team, err := tx.lockToManage(projectID)
	if err != nil {
		return err
	}
	invitation, err := tx.db.Invitation(tx.ctx, projectID, id)
	if err != nil {
		return refusal.IfMissing(err, refusal.NoSuch("invitation"))
	}
	return tx.db.DeleteInvitation(tx.ctx, team, invitation)
}
