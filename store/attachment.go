package store

import (
	"cmp"
	"context"
)

// Attachment is a file on a task. Its bytes are in a Blob. UploaderID is nil once
// the uploader's account is gone.
type Attachment struct {
	ID          int64
	TaskID      int64
	UploaderID  *int64
	Name        string
	ContentType string
	Size        int64
	SHA256      []byte `gorm:"column:sha256"`
	CreatedAt   Time
}

// Attachment finds an attachment.
func (q *Queries) Attachment(ctx context.Context, id int64) (*Attachment, error) {
	return findOne[Attachment](ctx, q, "id = ?", id)
}

// Attachments lists a task's attachments, oldest first.
func (q *Queries) Attachments(ctx context.Context, taskID int64, p Paging) (Page[Attachment], error) {
	query := q.orm(ctx).Model(&Attachment{}).Where("task_id = ?", taskID)
	return paginate(query, oldestFirst("id"), p, func(a *Attachment) int64 { return a.ID })
}

// CountAttachments counts those of a task.
func (q *Queries) CountAttachments(ctx context.Context, taskID int64) (int64, error) {
	return q.queryInt(ctx, "SELECT COUNT(*) FROM attachments WHERE task_id = ?", taskID)
}

// AttachmentsInFeed returns those of the attachments that a user has, oldest first.
func (q *Queries) AttachmentsInFeed(ctx context.Context, userID int64, ids []int64) (found []Attachment, err error) {
	query := q.onFeedTasks("attachments", userID, ids).within("", " ORDER BY attachments.id")
	err = q.orm(ctx).Raw(query.sql, query.args...).Find(&found).Error
	return found, err
}

// InsertAttachment adds an attachment to a locked task, with the bytes of a held
// blob. It returns ErrNotFound if that is no longer held.
func (tx *Tx) InsertAttachment(ctx context.Context, t *Task, a *Attachment, blobID int64) error {
	a.ID, a.TaskID, a.CreatedAt = 0, t.ID, cmp.Or(a.CreatedAt, tx.Now)
	if err := tx.orm(ctx).Create(a).Error; err != nil {
		return err
	}
	if err := tx.attachBlob(ctx, blobID, a.ID); err != nil {
		return err
	}
	_, err := tx.publishOnTask(ctx, KindAttachment, t, a.ID)
	return err
}

// DeleteAttachment removes an attachment from a locked task, and leaves its blob loose.
func (tx *Tx) DeleteAttachment(ctx context.Context, t *Task, a *Attachment) error {
	if err := tx.orm(ctx).Delete(a).Error; err != nil {
		return err
	}
	tx.effects.LooseBlobs = true
	_, err := tx.publishOnTask(ctx, KindAttachment, t, a.ID)
	return err
}

func (a *Attachment) feedPosition() Position { return Position{ID: a.ID} }
func (a *Attachment) textSize() int          { return len(a.Name) }

func (q *Queries) listFeedAttachments(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	query := q.pageOnFeedTasks("attachments", userID, p)
	return findFeedObjects[Attachment](q.orm(ctx).Raw(query.sql, query.args...))
}

func (q *Queries) loadFeedAttachments(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	return asFeedObjects(q.AttachmentsInFeed(ctx, userID, ids))
}
