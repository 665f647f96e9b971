package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// ListInvitations lists the open invitations by address of a project that the caller manages.
func (s *Server) ListInvitations(ctx context.Context, req api.ListInvitationsRequestObject) (api.ListInvitationsResponseObject, error) {
	page, err := listV2(ctx, s, tasks.InvitationView, func(p store.Paging) (store.Page[store.Invitation], error) {
		return s.read(ctx).Invitations(req.ID, p)
	})
	return api.ListInvitations200JSONResponse(page), err
}

// CreateInvitation invites any address to a project that the caller manages.
func (s *Server) CreateInvitation(ctx context.Context, req api.CreateInvitationRequestObject) (api.CreateInvitationResponseObject, error) {
	invitation, err := write(ctx, s, func(tx *tasks.Tx) (api.ProjectInvitation, error) { return tx.InviteAddress(req.ID, req.Body) })
	return api.CreateInvitation201JSONResponse(invitation), err
}

// WithdrawInvitation voids an invitation to a project that the caller manages.
func (s *Server) WithdrawInvitation(ctx context.Context, req api.WithdrawInvitationRequestObject) (api.WithdrawInvitationResponseObject, error) {
	return api.WithdrawInvitation200JSONResponse(okReply), s.act(ctx, func(tx *tasks.Tx) error {
		return tx.WithdrawInvitation(req.ID, req.InvitationID)
	})
}

// RedeemInvitation makes the caller join the project that a link invites to.
func (s *Server) RedeemInvitation(ctx context.Context, req api.RedeemInvitationRequestObject) (api.RedeemInvitationResponseObject, error) {
	project, err := write(ctx, s, func(tx *tasks.Tx) (api.Project, error) { return tx.RedeemInvitation(req.Body.Token) })
	return api.RedeemInvitation200JSONResponse(project), err
}
