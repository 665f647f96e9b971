package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// ListComments lists the comments of a task that the caller may discuss.
func (s *Server) ListComments(ctx context.Context, req api.ListCommentsRequestObject) (api.ListCommentsResponseObject, error) {
	page, err := listV2(ctx, s, tasks.CommentView, func(p store.Paging) (store.Page[store.Comment], error) {
		return s.read(ctx).Comments(req.ID, req.Params.ClientID, p)
	})
	return api.ListComments200JSONResponse(page), err
}

// CreateComment adds a comment to a task that the caller may discuss.
func (s *Server) CreateComment(ctx context.Context, req api.CreateCommentRequestObject) (api.CreateCommentResponseObject, error) {
	comment, replayed, err := writeOnce(ctx, s, req.Params.IdempotencyKey, func(tx *tasks.Tx) (api.Comment, error) {
		return tx.CreateComment(req.ID, req.Body)
	})
	if replayed {
		return api.CreateComment200JSONResponse{
			Body: comment, Headers: api.CreateComment200ResponseHeaders{IdempotencyReplayed: replayedHeader},
		}, err
	}
	return api.CreateComment201JSONResponse(comment), err
}

// UpdateComment changes the text of a comment.
func (s *Server) UpdateComment(ctx context.Context, req api.UpdateCommentRequestObject) (api.UpdateCommentResponseObject, error) {
	comment, err := write(ctx, s, func(tx *tasks.Tx) (api.Comment, error) { return tx.UpdateComment(req.ID, req.CommentID, req.Body) })
	return api.UpdateComment200JSONResponse(comment), err
}

// DeleteComment removes a comment.
func (s *Server) DeleteComment(ctx context.Context, req api.DeleteCommentRequestObject) (api.DeleteCommentResponseObject, error) {
	return api.DeleteComment200JSONResponse(okReply), s.act(ctx, func(tx *tasks.Tx) error { return tx.DeleteComment(req.ID, req.CommentID) })
}
