package tasks

import (
	"fmt"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const maxMembers = 500

var errTeamFull = problem.New(problem.LimitReached,
	fmt.Sprintf("A project has at most %d members, invited ones included. An owner must remove one first.", maxMembers))

// MemberView hides the name of someone who has not accepted, or inviting would be a way to look people up.
func MemberView(m *store.NamedMember) api.Member {
	view := api.Member{ID: m.ID, ProjectID: m.ProjectID, UserID: m.UserID, Role: api.ProjectRole(m.Role), Accepted: m.Accepted()}
	if m.Accepted() {
		view.Name = m.Name
	} else {
		view.ProjectName = &m.ProjectName
	}
	return view
}

// Members lists the members of a project that the actor may read.
func (r *Reader) Members(projectID int64, p store.Paging) (store.Page[store.NamedMember], error) {
	if err := r.requireReadableProject(projectID); err != nil {
		return store.Page[store.NamedMember]{}, err
	}
	return r.db.Members(r.ctx, projectID, p)
}

// InviteMember invites a user to a project that the actor manages.
func (tx *Tx) InviteMember(projectID int64, in *api.Invitation) (api.Member, error) {
	if err := refusal.UnlessOneOf("userId", in.UserID != nil, "email", in.Email != nil); err != nil {
		return api.Member{}, err
	}
	team, err := tx.lockToManage(projectID)
	if err != nil {
		return api.Member{}, err
	}
	user, err := tx.findInvitee(in)
	switch {
	case err != nil:
		return api.Member{}, err
	case team.Archived:
		return api.Member{}, errArchived
	case team.Member(user.ID) != nil:
		return api.Member{}, problem.New(problem.AlreadyMember, "This user is in the project, or has been invited already.")
	case len(team.Members) >= maxMembers:
		return api.Member{}, errTeamFull
	}
	member, err := tx.db.Invite(tx.ctx, team, user.ID, store.ProjectRole(in.Role))
	if err != nil {
		return api.Member{}, err
	}
	link, err := tx.insertInvitation(team, &store.Invitation{MemberID: &member.ID, Role: member.Role})
	if err != nil {
		return api.Member{}, err
	}
	mailed, err := tx.mailInvitation(accounts.Recipient(user), team, member.Role, link)
	tx.notify(notice{to: user.ID, kind: typeInvited, project: &team.Project, mailed: mailed})
	return MemberView(&store.NamedMember{Member: *member, ProjectName: team.Name}), err
}

func (tx *Tx) findInvitee(in *api.Invitation) (*store.User, error) {
	if in.UserID != nil {
		user, err := tx.db.User(tx.ctx, *in.UserID)
		return user, refusal.IfMissing(err, problem.Invalid("userId", "must be the id of an existing user"))
	}
	// Anyone can register an address. Only a verified one says who will join.
	user, err := tx.db.UserByEmail(tx.ctx, *in.Email)
	if err == nil && !user.EmailVerified {
		err = store.ErrNotFound
	}
	return user, refusal.IfMissing(err, problem.Invalid("email", "must be the verified address of an existing user"))
}

// JoinProject makes the actor join a project that they are invited to.
func (tx *Tx) JoinProject(projectID int64) (api.Project, error) {
	team, member, err := tx.lockMember(projectID, tx.actor.ID)
	if err != nil {
		return api.Project{}, err
	}
	if !member.Accepted() {
		err = tx.db.Accept(tx.ctx, member)
	}
	return tx.projectView(team), err
}

// SetMemberRole changes a role in a project that the actor manages.
func (tx *Tx) SetMemberRole(projectID, userID int64, role store.ProjectRole) (api.Member, error) {
	if _, err := tx.lockToManage(projectID); err != nil {
		return api.Member{}, err
	}
	team, member, err := tx.lockMember(projectID, userID)
	if err == nil && role != store.ProjectOwner {
		err = keepAnOwner(team, member)
	}
	if err != nil {
		return api.Member{}, err
	}
	if err := tx.db.SetRole(tx.ctx, member, role); err != nil {
		return api.Member{}, err
	}
	named, err := tx.db.NamedMember(tx.ctx, projectID, userID)
	return MemberView(named), err
}

// RemoveMember takes the actor out of a project, or anyone out of one that the actor manages.
func (tx *Tx) RemoveMember(projectID, userID int64) error {
	if userID != tx.actor.ID {
		if _, err := tx.lockToManage(projectID); err != nil {
			return err
		}
	}
	team, member, err := tx.lockMember(projectID, userID)
	if err != nil {
		return err
	}
	if err := keepAnOwner(team, member); err != nil {
		return err
	}
	return tx.db.RemoveMember(tx.ctx, team, member)
}

// lockMember fails alike for a missing project and a missing member, so that it reveals neither.
func (tx *Tx) lockMember(projectID, userID int64) (*store.Team, *store.Member, error) {
	missing := refusal.NoSuch("member or invitation")
	team, err := tx.db.LockTeam(tx.ctx, projectID)
	if err != nil {
		return nil, nil, refusal.IfMissing(err, missing)
	}
	member := team.Member(userID)
	if member == nil {
		return nil, nil, missing
	}
	return team, member, nil
}

// keepAnOwner refuses to let a member stop being an owner if no other has joined.
func keepAnOwner(team *store.Team, leaving *store.Member) error {
	if heir := team.Heir(leaving.UserID); heir == nil || heir.Role != store.ProjectOwner {
		return problem.New(problem.LastOwner, "A project must keep an owner. Make another member one first, or delete the project.")
	}
	return nil
}
