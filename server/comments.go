package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

func commentView(comment *store.Comment) api.Comment {
	return api.Comment{
		ID: comment.ID, TaskID: comment.TaskID, AuthorID: comment.AuthorID, Body: comment.Body,
		CreatedAt: instant(comment.CreatedAt), UpdatedAt: instant(comment.UpdatedAt),
	}
}

// ListComments lists the comments of a task that the caller may discuss.
func (s *Server) ListComments(ctx context.Context, req api.ListCommentsRequestObject) (api.ListCommentsResponseObject, error) {
	c := callOf(ctx)
	if _, err := s.findTask(c, req.ID, c.caller.CanDiscuss); err != nil {
		return nil, err
	}
	page, err := listV2(s, c, commentView, func(p store.Paging) (store.Page[store.Comment], error) {
		return s.store.Comments(c, req.ID, p)
	})
	return api.ListComments200JSONResponse(page), err
}

// CreateComment adds a comment to a task that the caller may discuss.
func (s *Server) CreateComment(ctx context.Context, req api.CreateCommentRequestObject) (api.CreateCommentResponseObject, error) {
	c := callOf(ctx)
	reply, replayed, err := writeOnce(s, c, req.Params.IdempotencyKey, func(tx *store.Tx) (api.Comment, error) {
		task, _, err := lockToDiscuss(c, tx, req.ID)
		if err != nil {
			return api.Comment{}, err
		}
		comment := &store.Comment{AuthorID: &c.caller.ID, Body: req.Body.Body}
		err = tx.InsertComment(c, task, comment)
		return commentView(comment), err
	})
	if replayed {
		return api.CreateComment200JSONResponse{
			Body: reply, Headers: api.CreateComment200ResponseHeaders{IdempotencyReplayed: replayedHeader},
		}, err
	}
	return api.CreateComment201JSONResponse(reply), err
}

// UpdateComment changes the text of a comment.
func (s *Server) UpdateComment(ctx context.Context, req api.UpdateCommentRequestObject) (api.UpdateCommentResponseObject, error) {
	c := callOf(ctx)
	reply, err := write(s, c, func(tx *store.Tx) (api.Comment, error) {
		comment, task, _, err := lockComment(c, tx, req.ID, req.CommentID)
		if err != nil {
			return api.Comment{}, err
		}
		if !c.caller.CanEditComment(comment) {
			return api.Comment{}, problem.New(problem.Forbidden, "Only its author may edit a comment.")
		}
		comment.Body = req.Body.Body
		err = tx.UpdateComment(c, task, comment)
		return commentView(comment), err
	})
	return api.UpdateComment200JSONResponse(reply), err
}

// DeleteComment removes a comment.
func (s *Server) DeleteComment(ctx context.Context, req api.DeleteCommentRequestObject) (api.DeleteCommentResponseObject, error) {
	c := callOf(ctx)
	err := s.store.Write(c, func(tx *store.Tx) error {
		comment, task, role, err := lockComment(c, tx, req.ID, req.CommentID)
		if err != nil {
			return err
		}
		if !c.caller.CanDeleteComment(comment, task, role) {
			return problem.New(problem.Forbidden, "Only its author or an owner may delete a comment.")
		}
		return tx.DeleteComment(c, task, comment)
	})
	return api.DeleteComment200JSONResponse(done), err
}

// lockToDiscuss locks a task whose comments the caller may write to.
func lockToDiscuss(c *call, tx *store.Tx, taskID int64) (*store.Task, store.ProjectRole, error) {
	task, team, err := tx.LockTask(c, taskID)
	role := team.RoleOf(c.caller.ID)
	switch {
	case err != nil:
		err = ifMissing(err, errNoTask)
	case task.Trashed() || !c.caller.CanDiscuss(task, role):
		err = errNoTask
	case isArchived(team):
		err = errIsArchived
	}
	return task, role, err
}

func lockComment(c *call, tx *store.Tx, taskID, id int64) (*store.Comment, *store.Task, store.ProjectRole, error) {
	task, role, err := lockToDiscuss(c, tx, taskID)
	if err != nil {
		return nil, nil, role, err
	}
	comment, err := tx.Comment(c, taskID, id)
	return comment, task, role, ifMissing(err, noSuch("comment"))
}
