package server

import (
	"context"
	"fmt"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const maxMembers = 500

// memberView hides the name of someone who has not accepted, or inviting would be a way to look people up.
func memberView(m *store.NamedMember) api.Member {
	view := api.Member{UserID: m.UserID, Role: api.ProjectRole(m.Role), Accepted: m.Accepted()}
	if m.Accepted() {
		view.Name = m.Name
	}
	return view
}

// ListMembers lists the members of a project that the caller may read.
func (s *Server) ListMembers(ctx context.Context, req api.ListMembersRequestObject) (api.ListMembersResponseObject, error) {
	c := callOf(ctx)
	project, err := s.store.ProjectView(c, req.ID, c.caller.ID)
	if err != nil {
		return nil, ifMissing(err, errNoProject)
	}
	if !c.caller.CanReadProject(project.JoinedRole()) {
		return nil, errNoProject
	}
	page, err := listV2(s, c, memberView, func(p store.Paging) (store.Page[store.NamedMember], error) {
		return s.store.Members(c, req.ID, p)
	})
	return api.ListMembers200JSONResponse(page), err
}

// InviteMember invites a user to a project that the caller manages.
func (s *Server) InviteMember(ctx context.Context, req api.InviteMemberRequestObject) (api.InviteMemberResponseObject, error) {
	c, in := callOf(ctx), req.Body
	if err := oneOf("userId", in.UserID != nil, "email", in.Email != nil); err != nil {
		return nil, err
	}
	reply, err := write(s, c, func(tx *store.Tx) (api.Member, error) {
		team, err := lockToManage(c, tx, req.ID)
		if err != nil {
			return api.Member{}, err
		}
		user, err := findInvitee(c, tx, in)
		switch {
		case err != nil:
			return api.Member{}, err
		case team.Archived:
			return api.Member{}, errIsArchived
		case team.Member(user.ID) != nil:
			return api.Member{}, problem.New(problem.AlreadyMember, "This user is in the project, or has been invited already.")
		case len(team.Members) >= maxMembers:
			return api.Member{}, problem.New(problem.LimitReached,
				fmt.Sprintf("A project has at most %d members, invitations included. Remove one first.", maxMembers))
		}
		member, err := tx.Invite(c, team, user.ID, store.ProjectRole(in.Role))
		if err != nil {
			return api.Member{}, err
		}
		err = s.courier.QueueMail(c, tx, mail.Invitation(recipient(user), team.Name, string(in.Role)))
		return memberView(&store.NamedMember{Member: *member}), err
	})
	return api.InviteMember201JSONResponse(reply), err
}

func findInvitee(c *call, tx *store.Tx, in *api.Invitation) (*store.User, error) {
	if in.UserID != nil {
		user, err := tx.User(c, *in.UserID)
		return user, ifMissing(err, problem.Invalid("userId", "must be the id of an existing user"))
	}
	// Anyone can register an address. Only a verified one says who will join.
	user, err := tx.UserByEmail(c, *in.Email)
	if err == nil && !user.EmailVerified {
		err = store.ErrNotFound
	}
	return user, ifMissing(err, problem.Invalid("email", "must be the verified address of an existing user"))
}

// AcceptInvitation makes the caller join a project that they are invited to.
func (s *Server) AcceptInvitation(ctx context.Context, req api.AcceptInvitationRequestObject) (api.AcceptInvitationResponseObject, error) {
	c := callOf(ctx)
	reply, err := write(s, c, func(tx *store.Tx) (api.Project, error) {
		team, member, err := lockMember(c, tx, req.ID, c.caller.ID)
		if err != nil {
			return api.Project{}, err
		}
		if !member.Accepted() {
			err = tx.Accept(c, member)
		}
		return c.projectView(team.ViewOf(c.caller.ID)), err
	})
	return api.AcceptInvitation200JSONResponse(reply), err
}

// UpdateMember changes a role in a project that the caller manages.
func (s *Server) UpdateMember(ctx context.Context, req api.UpdateMemberRequestObject) (api.UpdateMemberResponseObject, error) {
	c, role := callOf(ctx), store.ProjectRole(req.Body.Role)
	reply, err := write(s, c, func(tx *store.Tx) (*store.NamedMember, error) {
		if _, err := lockToManage(c, tx, req.ID); err != nil {
			return nil, err
		}
		team, member, err := lockMember(c, tx, req.ID, req.UserID)
		if err == nil && role != store.ProjectOwner {
			err = keepAnOwner(team, member)
		}
		if err != nil {
			return nil, err
		}
		if err := tx.SetRole(c, member, role); err != nil {
			return nil, err
		}
		return tx.NamedMember(c, team.ID, member.UserID)
	})
	if err != nil {
		return nil, err
	}
	return api.UpdateMember200JSONResponse(memberView(reply)), nil
}

// RemoveMember takes the caller out of a project, or anyone out of one that the caller manages.
func (s *Server) RemoveMember(ctx context.Context, req api.RemoveMemberRequestObject) (api.RemoveMemberResponseObject, error) {
	c := callOf(ctx)
	err := s.store.Write(c, func(tx *store.Tx) error {
		if req.UserID != c.caller.ID {
			if _, err := lockToManage(c, tx, req.ID); err != nil {
				return err
			}
		}
		team, member, err := lockMember(c, tx, req.ID, req.UserID)
		if err != nil {
			return err
		}
		if err := keepAnOwner(team, member); err != nil {
			return err
		}
		return tx.RemoveMember(c, team, member)
	})
	return api.RemoveMember200JSONResponse(done), err
}

// lockMember fails alike for a missing project and a missing member, so that it reveals neither.
func lockMember(c *call, tx *store.Tx, projectID, userID int64) (*store.Team, *store.Member, error) {
	missing := noSuch("member or invitation")
	team, err := tx.LockTeam(c, projectID)
	if err != nil {
		return nil, nil, ifMissing(err, missing)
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
