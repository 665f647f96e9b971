package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// ListMembers lists the members of a project that the caller may read.
func (s *Server) ListMembers(ctx context.Context, req api.ListMembersRequestObject) (api.ListMembersResponseObject, error) {
	page, err := listV2(ctx, s, tasks.MemberView, func(p store.Paging) (store.Page[store.NamedMember], error) {
		return s.read(ctx).Members(req.ID, p)
	})
	return api.ListMembers200JSONResponse(page), err
}

// InviteMember invites a user to a project that the caller manages.
func (s *Server) InviteMember(ctx context.Context, req api.InviteMemberRequestObject) (api.InviteMemberResponseObject, error) {
	member, err := write(ctx, s, func(tx *tasks.Tx) (api.Member, error) { return tx.InviteMember(req.ID, req.Body) })
	return api.InviteMember201JSONResponse(member), err
}

// AcceptInvitation makes the caller join a project that they are invited to.
func (s *Server) AcceptInvitation(ctx context.Context, req api.AcceptInvitationRequestObject) (api.AcceptInvitationResponseObject, error) {
	project, err := write(ctx, s, func(tx *tasks.Tx) (api.Project, error) { return tx.JoinProject(req.ID) })
	return api.AcceptInvitation200JSONResponse(project), err
}

// UpdateMember changes a role in a project that the caller manages.
func (s *Server) UpdateMember(ctx context.Context, req api.UpdateMemberRequestObject) (api.UpdateMemberResponseObject, error) {
	member, err := write(ctx, s, func(tx *tasks.Tx) (api.Member, error) {
		return tx.SetMemberRole(req.ID, req.UserID, store.ProjectRole(req.Body.Role))
	})
	return api.UpdateMember200JSONResponse(member), err
}

// RemoveMember takes the caller out of a project, or anyone out of one that the caller manages.
func (s *Server) RemoveMember(ctx context.Context, req api.RemoveMemberRequestObject) (api.RemoveMemberResponseObject, error) {
	return api.RemoveMember200JSONResponse(okReply), s.act(ctx, func(tx *tasks.Tx) error { return tx.RemoveMember(req.ID, req.UserID) })
}
