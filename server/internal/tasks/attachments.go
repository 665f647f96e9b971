package tasks

import (
	"cmp"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/blobs"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/media"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// A file comes in by two steps, because no transaction may wait for its bytes:
//
//	upload, err := service.Receive(ctx, actor, file)
//	defer upload.Close(ctx)
//	tx.Attach(taskID, upload)

const maxAttachmentsPerTask = 100

var errNoAttachment = refusal.NoSuch("attachment")

// AttachmentView is an attachment as the API shows it, but for its URL.
func AttachmentView(a *store.Attachment) api.Attachment {
	return api.Attachment{
		ID: a.ID, TaskID: a.TaskID, UploaderID: a.UploaderID, Name: a.Name, Size: a.Size,
		ContentType: a.ContentType, SHA256: hex.EncodeToString(a.SHA256), CreatedAt: fields.Instant(a.CreatedAt),
	}
}

// File is a file as its sender describes it.
type File struct {
	Name, ContentType string
	Content           io.Reader
	// LeastSize, if known, lets a file that cannot fit be refused before it is read.
	LeastSize int64
}

// Upload is a file that is stored, and not yet attached.
type Upload struct {
	*blobs.Draft
	// CreatedAt is set for a file that has a past elsewhere.
	CreatedAt         store.Time
	name, contentType string
}

// Receive stores a file against the actor's quota. Close the upload in any case: that
// discards it, unless a transaction that attached it has committed.
func (s *Service) Receive(ctx context.Context, actor Actor, file File) (*Upload, error) {
	name, err := media.CleanName(file.Name)
	if err != nil {
		return nil, problem.Invalid("file", err.Error())
	}
	draft, err := s.Blobs.Receive(ctx, actor.ID, file.Content, file.LeastSize)
	if err != nil {
		return nil, err
	}
	return &Upload{Draft: draft, name: name, contentType: media.TypeOf(draft.Head, file.ContentType)}, nil
}

// CheckAttachable refuses as Attach would now, to spare a sender the upload.
func (tx *Tx) CheckAttachable(taskID int64) error {
	_, err := tx.lockToAttach(taskID)
	return err
}

// Attach adds the actor's upload to a task that they may change.
func (tx *Tx) Attach(taskID int64, upload *Upload) (api.Attachment, error) {
	task, err := tx.lockToAttach(taskID)
	if err != nil {
		return api.Attachment{}, err
	}
	attachment := &store.Attachment{
		UploaderID: &tx.actor.ID, Name: upload.name, ContentType: upload.contentType, Size: upload.Size, SHA256: upload.SHA256,
		CreatedAt: upload.CreatedAt,
	}
	err = tx.db.InsertAttachment(tx.ctx, task, attachment, upload.BlobID())
	return AttachmentView(attachment), refusal.IfMissing(err, blobs.ErrLapsed)
}

func (tx *Tx) lockToAttach(taskID int64) (*store.Task, error) {
	task, _, err := tx.lockToChange(taskID, outsideTrash, nil)
	if err != nil {
		return nil, err
	}
	held, err := tx.db.CountAttachments(tx.ctx, taskID)
	if err == nil && held >= maxAttachmentsPerTask {
		err = problem.New(problem.LimitReached, fmt.Sprintf("The task has %d attachments, which is the most allowed. Delete one first.", held))
	}
	return task, err
}

// DeleteAttachment removes an attachment from a task that the actor may change.
func (tx *Tx) DeleteAttachment(taskID, id int64) error {
	task, _, err := tx.lockToChange(taskID, outsideTrash, nil)
	if err != nil {
		return err
	}
	attachment, err := tx.db.Attachment(tx.ctx, id)
	if err != nil || attachment.TaskID != taskID {
		return refusal.IfMissing(cmp.Or(err, store.ErrNotFound), errNoAttachment)
	}
	return tx.db.DeleteAttachment(tx.ctx, task, attachment)
}

// Attachments lists the attachments of a task that the actor may discuss.
func (r *Reader) Attachments(taskID int64, p store.Paging) (store.Page[store.Attachment], error) {
	if _, err := r.findTask(taskID, r.actor.CanDiscuss); err != nil {
		return store.Page[store.Attachment]{}, err
	}
	return r.db.Attachments(r.ctx, taskID, p)
}

// AttachmentsInFeed returns those of the attachments that the actor's feed holds.
func (r *Reader) AttachmentsInFeed(ids []int64) ([]store.Attachment, error) {
	return r.db.AttachmentsInFeed(r.ctx, r.actor.ID, ids)
}

// Attachment returns an attachment of a task that the actor may discuss.
func (r *Reader) Attachment(id int64) (*store.Attachment, error) {
	attachment, err := r.db.Attachment(r.ctx, id)
	if err == nil {
		_, err = r.findTask(attachment.TaskID, r.actor.CanDiscuss)
	}
	if errors.Is(err, errNoTask) || errors.Is(err, store.ErrNotFound) {
		return nil, errNoAttachment
	}
	return attachment, err
}

// AttachmentOn is Attachment for one that must be on this task.
func (r *Reader) AttachmentOn(taskID, id int64) (*store.Attachment, error) {
	attachment, err := r.Attachment(id)
	if err == nil && attachment.TaskID != taskID {
		return nil, errNoAttachment
	}
	return attachment, err
}

// Content streams an attachment that this Reader has returned.
func (r *Reader) Content(a *store.Attachment) io.ReadSeekCloser {
	return r.service.Blobs.Open(r.ctx, a)
}
