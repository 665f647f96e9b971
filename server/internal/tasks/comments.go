package tasks

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// CommentView is a comment as the API shows it.
func CommentView(comment *store.Comment) api.Comment {
	return api.Comment{
		ID: comment.ID, TaskID: comment.TaskID, AuthorID: comment.AuthorID, Body: comment.Body, ClientID: comment.ClientID,
		CreatedAt: fields.Instant(comment.CreatedAt), UpdatedAt: fields.Instant(comment.UpdatedAt),
	}
}

// Comments lists the comments of a task that the actor may discuss, or the one with a clientId.
func (r *Reader) Comments(taskID int64, clientID *string, p store.Paging) (store.Page[store.Comment], error) {
	if _, err := r.findTask(taskID, r.actor.CanDiscuss); err != nil {
		return store.Page[store.Comment]{}, err
	}
	if clientID != nil {
		return pageByClientID(r, store.KindComment, *clientID, p, func(id int64) (*store.Comment, error) {
			return r.db.Comment(r.ctx, taskID, id)
		})
	}
	return r.db.Comments(r.ctx, taskID, p)
}

// CreateComment adds a comment to a task that the actor may discuss.
func (tx *Tx) CreateComment(taskID int64, in *api.CommentInput) (api.Comment, error) {
	task, _, err := tx.lockToDiscuss(taskID)
	if err != nil {
		return api.Comment{}, err
	}
	comment := &store.Comment{AuthorID: &tx.actor.ID, Body: in.Body, ClientID: clientIDOf(in.ClientID, in.ID)}
	if err := tx.db.InsertComment(tx.ctx, task, comment); err != nil {
		return api.Comment{}, ifClientIDTaken(err, store.KindComment)
	}
	return CommentView(comment), tx.noticeNewComment(task, comment)
}

// UpdateComment changes the text of a comment, for its author or an admin.
func (tx *Tx) UpdateComment(taskID, id int64, in *api.CommentInput) (api.Comment, error) {
	comment, task, _, err := tx.lockComment(taskID, id)
	if err != nil {
		return api.Comment{}, err
	}
	if !tx.actor.CanEditComment(comment) {
		return api.Comment{}, problem.New(problem.Forbidden, "Only its author may edit a comment.")
	}
	if err := keepClientID(comment.ClientID, clientIDOf(in.ClientID, in.ID)); err != nil {
		return api.Comment{}, err
	}
	earlier := comment.Body
	comment.Body = in.Body
	if err := tx.db.UpdateComment(tx.ctx, task, comment); err != nil {
		return api.Comment{}, err
	}
	_, err = tx.noticeMentions(task, comment, earlier)
	return CommentView(comment), err
}

// DeleteComment removes a comment, for its author or an owner.
func (tx *Tx) DeleteComment(taskID, id int64) error {
	comment, task, role, err := tx.lockComment(taskID, id)
	if err != nil {
		return err
	}
	if !tx.actor.CanDeleteComment(comment, task, role) {
		return problem.New(problem.Forbidden, "Only its author or an owner may delete a comment.")
	}
	return tx.db.DeleteComment(tx.ctx, task, comment)
}

// lockToDiscuss locks a task whose comments the actor may write to.
func (tx *Tx) lockToDiscuss(taskID int64) (*store.Task, store.ProjectRole, error) {
	task, team, err := tx.db.LockTask(tx.ctx, taskID)
	role := team.RoleOf(tx.actor.ID)
	switch {
	case err != nil:
		err = refusal.IfMissing(err, errNoTask)
	case task.Trashed() || !tx.actor.CanDiscuss(task, role):
		err = errNoTask
	case isArchived(team):
		err = errArchived
	}
	return task, role, err
}

func (tx *Tx) lockComment(taskID, id int64) (*store.Comment, *store.Task, store.ProjectRole, error) {
	task, role, err := tx.lockToDiscuss(taskID)
	if err != nil {
		return nil, nil, role, err
	}
	comment, err := tx.db.Comment(tx.ctx, taskID, id)
	return comment, task, role, refusal.IfMissing(err, refusal.NoSuch("comment"))
}
