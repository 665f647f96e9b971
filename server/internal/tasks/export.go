package tasks

import (
	"io"
	"slices"
	"strconv"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// Export reads all that an actor's feed covers, or one list of it, a batch at a time.
type Export struct {
	// UserID is the actor's, and At is when the export began.
	UserID int64
	At     store.Time
	// Project is set if the export is of one.
	Project *store.ProjectView

	r      *Reader
	filter store.TaskFilter
	// labelsSeen says, for each label with a colour, whether a task of the list has had it.
	labelsSeen map[string]bool
}

// Export begins an export. projectID is as in a list of tasks: nil, an id or "none".
func (r *Reader) Export(projectID *string) (*Export, error) {
	if projectID == nil {
		return r.export(store.TaskFilter{})
	}
	id, _ := strconv.ParseInt(*projectID, 10, 64) // the store takes 0 for none
	return r.export(store.TaskFilter{ProjectID: &id})
}

// DueTasks begins an export of the open tasks that have a due date, in a project or else in all.
func (r *Reader) DueTasks(projectID *int64) (*Export, error) {
	open := []store.Status{store.StatusPending, store.StatusInProgress, store.StatusOnHold}
	return r.export(store.TaskFilter{ProjectID: projectID, Statuses: open, DueAfter: &firstDay})
}

func (r *Reader) export(filter store.TaskFilter) (*Export, error) {
	e := &Export{UserID: r.actor.ID, At: store.TimeOf(r.service.Now()), r: r, filter: filter}
	if filter.ProjectID == nil {
		return e, nil
	}
	if id := *filter.ProjectID; id != 0 {
		project, err := r.db.ProjectView(r.ctx, id, r.actor.ID)
		if err == nil && project.JoinedRole() == store.NoRole {
			err = errNoProject
		}
		if e.Project = project; err != nil {
			return nil, refusal.IfMissing(err, errNoProject)
		}
	}
	e.labelsSeen = map[string]bool{}
	return e, r.db.WalkFeed(r.ctx, r.actor.ID, store.KindLabel, func(c *store.Change) error {
		e.labelsSeen[string(c.Object.(*store.LabelColor).Name)] = false
		return nil
	})
}

// LatestChange names the newest entry of the actor's feed. While that stays the same, so does the export.
func (e *Export) LatestChange() (store.EntryMark, error) {
	position, err := e.r.db.FeedStart(e.r.ctx, e.UserID, e.At)
	return position.Seen, err
}

// Tasks calls use with each batch of tasks, oldest first.
func (e *Export) Tasks(use func(*ExportBatch) error) error {
	return e.r.db.WalkFeedTasks(e.r.ctx, e.UserID, e.filter, func(tasks []store.Task) error {
		e.noteLabels(tasks)
		return use(&ExportBatch{Tasks: tasks, r: e.r, ids: fields.Mapped(tasks, func(t *store.Task) int64 { return t.ID }), moreComments: true})
	})
}

func (e *Export) noteLabels(tasks []store.Task) {
	if len(e.labelsSeen) == 0 {
		return
	}
	for i := range tasks {
		for _, label := range tasks[i].Labels {
			key := store.LabelKey(label)
			if _, colored := e.labelsSeen[key]; colored {
				e.labelsSeen[key] = true
			}
		}
	}
}

// Objects calls use with each object of a kind that hangs on no task. Call it after Tasks:
// the export of one list has only the labels of its tasks.
func (e *Export) Objects(kind store.Kind, use func(api.Change) error) error {
	return e.r.db.WalkFeed(e.r.ctx, e.UserID, kind, func(c *store.Change) error {
		if e.filter.ProjectID != nil && !e.belongsToList(c.Object, *e.filter.ProjectID) {
			return nil
		}
		return use(e.r.ChangeView(c))
	})
}

// belongsToList keeps the file of one project, which may be handed on, from telling of others.
func (e *Export) belongsToList(object any, projectID int64) bool {
	switch object := object.(type) {
	case *store.ProjectView:
		return object.ID == projectID
	case *store.Section:
		return object.ProjectID == projectID
	case *store.NamedMember:
		return object.ProjectID == projectID
	case *store.LabelColor:
		return e.labelsSeen[string(object.Name)]
	}
	return false
}

// Files calls use with each of the attachments that the actor's feed still holds.
func (e *Export) Files(ids []int64, use func(*store.Attachment, io.Reader) error) error {
	for some := range slices.Chunk(ids, maxAttachmentsPerTask) {
		attachments, err := e.r.AttachmentsInFeed(some)
		if err != nil {
			return err
		}
		for i := range attachments {
			content := e.r.Content(&attachments[i])
			err := use(&attachments[i], content)
			_ = content.Close() // it was only read
			if err != nil {
				return err
			}
		}
	}
	return nil
}
