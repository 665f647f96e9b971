package imports

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// bytesPerWeight makes a batch of long texts a shorter one.
const bytesPerWeight = 4 << 10

// taskSteps has a task and what hangs on it, which goes only onto a task that this import has made.
func taskSteps(t *plan.Task) ([]step, error) {
	in, err := taskInput(t)
	if err != nil {
		return nil, problem.New(problem.Validation, fmt.Sprintf("The task in line %d cannot be imported: %s", t.Line, err))
	}
	steps := []step{{
		keys:   []string{t.Key, t.ParentKey, fields.ValueOf(t.Project).Key, fields.ValueOf(t.Section).Key},
		weight: 1 + len(t.Reminders) + (len(t.Description)+len(t.Metadata))/bytesPerWeight,
		run:    func(b *batch) error { return b.addTask(t, *in) },
	}}
	for some := range slices.Chunk(t.Comments, batchWeight) {
		steps = append(steps, commentsStep(t, some))
	}
	for _, a := range t.Attachments {
		steps = append(steps, attachmentStep(t, a))
	}
	return steps, nil
}

func (b *batch) addTask(t *plan.Task, in api.TaskInput) error {
	if b.find(t.Key) != nil {
		b.job.Skipped++
		return nil
	}
	in.ParentID, in.ProjectID = optional(b.of(t.ParentKey).TaskID), optional(b.projectID(t.Project))
	in.SectionID = optional(b.of(fields.ValueOf(t.Section).Key).SectionID)

	id, err := b.ImportTask(&in, pastOf(t))
	for refusal.Is(err) {
		lost := giveWay(&in, err)
		if lost == "" {
			b.job.Skipped++
			return b.warnIfRefused(err, t.Line, "Skipped")
		}
		b.warn(t.Line, "The task %s: %s", lost, err)
		id, err = b.ImportTask(&in, pastOf(t))
	}
	if err != nil {
		return err
	}
	b.job.Created++
	if len(t.Reminders) > 0 {
		if err := b.SetReminders(id, fields.Mapped(t.Reminders, reminderInput)); err != nil {
			return err
		}
	}
	return b.made(t.Key, store.ImportedObject{TaskID: &id})
}

// giveWay takes from a task what the rules have refused, as when an earlier import's
// project has since been archived. It says what that means, or nothing if it cannot help.
func giveWay(in *api.TaskInput, err error) string {
	var field string
	if refused, _ := errors.AsType[*problem.Error](err); len(refused.Details) > 0 {
		field = refused.Details[0].Field
	}
	ofPlace := field == "" || field == "projectId" || field == "parentId"
	switch {
	case field == "isPublic" && in.IsPublic != nil:
		in.IsPublic = nil
		return "is not public"
	case field == "sectionId" && in.SectionID != nil:
		in.SectionID = nil
		return "is in no section"
	case (field == "recurrence" || field == "dueDate") && in.Recurrence != nil:
		rule := in.Recurrence.GetOrEmpty()
		in.Recurrence = nil
		return fmt.Sprintf("does not repeat by %.100q", rule)
	case ofPlace && in.ParentID != nil:
		in.ParentID = nil
		return "has no parent"
	case ofPlace && in.ProjectID != nil:
		in.ProjectID, in.SectionID = nil, nil
		return "is in no project"
	}
	return ""
}

func commentsStep(t *plan.Task, comments []plan.Comment) step {
	weight := 0
	past := fields.Mapped(comments, func(c *plan.Comment) tasks.PastComment {
		weight += 1 + len(c.Body)/bytesPerWeight
		return tasks.PastComment{Body: c.Body, Past: tasks.Past{CreatedAt: timeOf(c.CreatedAt), UpdatedAt: timeOf(c.UpdatedAt)}}
	})
	return step{keys: []string{t.Key}, weight: weight, run: func(b *batch) (err error) {
		if id := b.own(t.Key).TaskID; id != nil {
			err = b.ImportComments(*id, past)
		}
		return b.warnIfRefused(err, t.Line, "Comments were left out")
	}}
}

func attachmentStep(t *plan.Task, a plan.Attachment) step {
	var upload *tasks.Upload
	var refused error
	prepare := func(ctx context.Context, w *writer) (func(), error) {
		k, err := lookUp(ctx, &w.store.Queries, w.claim, []string{t.Key})
		if err != nil || k.own(t.Key).TaskID == nil {
			return func() {}, err
		}
		upload, err = w.tasks.Receive(ctx, w.actor, tasks.File{Name: a.Name, ContentType: a.ContentType, Content: a.Open(), LeastSize: a.Size})
		if err = problemOf(err); isFinal(err) {
			refused = err
			return func() {}, nil
		}
		return func() { upload.Close(ctx) }, err
	}
	return step{keys: []string{t.Key}, prepare: prepare, run: func(b *batch) error {
		err := refused
		if id := b.own(t.Key).TaskID; id != nil && upload != nil {
			upload.CreatedAt = min(timeOf(a.CreatedAt), b.db.Now)
			if _, err = b.Attach(*id, upload); !isFinal(err) {
				return err
			}
		}
		return b.warnIfRefused(err, t.Line, "The attachment %.50q was left out", a.Name)
	}}
}

// successorStep comes after all tasks, since either may be the later one in the file.
func successorStep(key, nextKey string) step {
	return step{keys: []string{key, nextKey}, weight: 2, run: func(b *batch) (err error) {
		if id, nextID := b.own(key).TaskID, b.of(nextKey).TaskID; id != nil && nextID != nil {
			err = b.ImportSuccessor(*id, *nextID)
		}
		return b.warnIfRefused(err, 0, "A repeating task was not linked to its successor")
	}}
}
