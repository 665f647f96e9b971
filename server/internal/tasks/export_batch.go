package tasks

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/store"
)

// ExportBatch is some tasks of an export. What hangs on them is read only for a format that asks.
type ExportBatch struct {
	Tasks []store.Task

	r   *Reader
	ids []int64
	// A task may have any number of comments, so they too come a few at a time.
	comments     []store.Comment
	lastComment  *store.Comment
	moreComments bool
}

// Items returns the tasks with the actor's reminders, and with what calendar apps keep.
func (b *ExportBatch) Items() ([]Item, error) {
	return b.r.db.EntriesOf(b.r.ctx, b.r.actor.ID, b.Tasks)
}

// Attachments returns them by task.
func (b *ExportBatch) Attachments() (map[int64][]api.Attachment, error) {
	attachments, err := b.r.db.AttachmentsOn(b.r.ctx, b.ids)
	byTask := map[int64][]api.Attachment{}
	for _, attachment := range attachments {
		byTask[attachment.TaskID] = append(byTask[attachment.TaskID], AttachmentView(&attachment))
	}
	return byTask, err
}

// Names returns those of the tasks' projects and sections, by id.
func (b *ExportBatch) Names() (projects, sections map[int64]string, err error) {
	return b.r.db.PlaceNames(b.r.ctx, b.Tasks)
}

// Comments calls use with each comment of a task. Ask for the tasks in their order.
func (b *ExportBatch) Comments(taskID int64, use func(api.Comment) error) (err error) {
	for {
		if len(b.comments) == 0 && b.moreComments {
			if b.comments, b.moreComments, err = b.r.db.CommentsOn(b.r.ctx, b.ids, b.lastComment); err != nil {
				return err
			}
		}
		if len(b.comments) == 0 || b.comments[0].TaskID != taskID {
			return nil
		}
		b.lastComment, b.comments = &b.comments[0], b.comments[1:]
		if err := use(CommentView(b.lastComment)); err != nil {
			return err
		}
	}
}
