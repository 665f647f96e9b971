package store

import "context"

// Comment is a remark on a task. AuthorID is nil once the author's account is gone.
type Comment struct {
	ID        int64
	TaskID    int64
	AuthorID  *int64
	Body      string
	ClientID  *string
	CreatedAt Time
	UpdatedAt Time
}

// Comment finds a comment on a task.
func (q *Queries) Comment(ctx context.Context, taskID, id int64) (*Comment, error) {
	return findOne[Comment](ctx, q, "id = ? AND task_id = ?", id, taskID)
}

// Comments lists a task's comments, oldest first.
func (q *Queries) Comments(ctx context.Context, taskID int64, p Paging) (Page[Comment], error) {
	query := q.orm(ctx).Model(&Comment{}).Where("task_id = ?", taskID)
	return paginate(query, oldestFirst("id"), p, func(c *Comment) int64 { return c.ID })
}

// InsertComment adds a comment to a locked task.
func (tx *Tx) InsertComment(ctx context.Context, t *Task, c *Comment) error {
	c.CreatedAt, c.UpdatedAt = tx.Now, tx.Now
	return tx.InsertDatedComment(ctx, t, c)
}

// InsertDatedComment is InsertComment for one that brings its own times.
func (tx *Tx) InsertDatedComment(ctx context.Context, t *Task, c *Comment) error {
	c.ID, c.TaskID = 0, t.ID
	if err := tx.orm(ctx).Create(c).Error; err != nil {
		return err
	}
	if err := tx.claimClientID(ctx, KindComment, c.ClientID, c.ID); err != nil {
		return err
	}
	audience, err := tx.publishOnTask(ctx, KindComment, t, c.ID)
	if err != nil {
		return err
	}
	return tx.queueWebhookEvent(ctx, audience, Event{Type: EventCommentCreated, Comment: c})
}

// UpdateComment stores a changed comment on a locked task.
func (tx *Tx) UpdateComment(ctx context.Context, t *Task, c *Comment) error {
	c.UpdatedAt = tx.Now
	if err := updateRow(ctx, tx, c); err != nil {
		return err
	}
	_, err := tx.publishOnTask(ctx, KindComment, t, c.ID)
	return err
}

// DeleteComment removes a comment from a locked task.
func (tx *Tx) DeleteComment(ctx context.Context, t *Task, c *Comment) error {
	if err := tx.orm(ctx).Delete(c).Error; err != nil {
		return err
	}
	if t.HasNotifications {
		if err := tx.dropNotifications(ctx, sqlf("task_id = ? AND comment_id = ?", t.ID, c.ID)); err != nil {
			return err
		}
	}
	_, err := tx.publishOnTask(ctx, KindComment, t, c.ID)
	return err
}

func (c *Comment) feedPosition() Position { return Position{ID: c.ID} }
func (c *Comment) textSize() int          { return len(c.Body) }

func (q *Queries) listFeedComments(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	query := q.pageOnFeedTasks("comments", userID, p)
	return findFeedObjects[Comment](q.orm(ctx).Raw(query.sql, query.args...))
}

func (q *Queries) loadFeedComments(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	query := q.onFeedTasks("comments", userID, ids)
	return findFeedObjects[Comment](q.orm(ctx).Raw(query.sql, query.args...))
}
