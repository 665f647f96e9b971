package readers

import (
	"cmp"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/importer/when"
	"github.com/taskwell/taskwell/server/internal/moment"
)

type taskwarriorTask struct {
	UUID, Description, Status, Project, Priority source.Value
	Entry, Modified, Start, End                  source.Value
	Due, Scheduled, Wait, Until                  source.Value
	// Parent is the template of a repeat, and no parent task.
	Recur, Parent source.Value
	Tags, Depends source.List
	Annotations   []struct{ Entry, Description source.Value }
}

var (
	taskwarriorStatuses   = map[string]string{"pending": plan.Pending, "waiting": plan.Pending, "completed": plan.Completed}
	taskwarriorPriorities = map[string]string{"h": plan.High, "m": plan.Medium, "l": plan.Low}
)

func taskwarriorText(f *File) Reader {
	if !f.has("uuid", "entry") {
		return nil
	}
	each := func(use func(line int, task *taskwarriorTask) error) error {
		j := f.JSON()
		return j.Records(func() error { return source.One(j, use) })
	}
	return func(b *plan.Builder) error {
		carriers, err := lastOpenInstances(each)
		if err != nil {
			return err
		}
		number := 0
		return each(func(line int, task *taskwarriorTask) error {
			number++
			return task.read(newRecord(b, line), task.Parent == "" || carriers[task.Parent].number == number)
		})
	}
}

type instance struct {
	number int
	due    time.Time
}

// lastOpenInstances finds, for each template, the record that carries its repeat on.
func lastOpenInstances(each func(func(int, *taskwarriorTask) error) error) (map[source.Value]instance, error) {
	last := map[source.Value]instance{}
	number, tasks := 0, 0
	return last, each(func(_ int, task *taskwarriorTask) error {
		number++
		status := taskwarriorStatuses[task.Status.Word()]
		if status != "" {
			tasks++
		}
		if task.Parent != "" && status == plan.Pending {
			written, _ := when.Parse(task.Due.Text(), "") // without a date it counts as the earliest
			if due := written.In(time.UTC).At; !due.Before(last[task.Parent].due) {
				last[task.Parent] = instance{number, due}
			}
		}
		return plan.CheckTasks(tasks)
	})
}

func (t *taskwarriorTask) read(r *record, carriesRepeat bool) error {
	switch t.Status.Word() {
	case "deleted":
		return r.b.Skip(r.Line, "it is deleted")
	case "recurring":
		return r.b.Skip(r.Line, "it is the template of a repeating task, whose last open instance repeats")
	}
	r.Title, r.Labels, r.ProjectID = t.Description.Text(), t.Tags, t.Project.Text()
	r.Priority = r.choose("priority", t.Priority.Text(), taskwarriorPriorities)
	if r.Status = r.choose("status", t.Status.Text(), taskwarriorStatuses); r.Status == plan.Pending && t.Start != "" {
		r.Status = plan.InProgress
	}
	r.CreatedAt, r.UpdatedAt, r.CompletedAt = r.instant("entry", t.Entry), r.instant("modified", t.Modified), r.instant("end", t.End)
	if r.Identity = []string{strings.ToLower(t.UUID.Text())}; t.UUID.Text() == "" {
		r.Identity = []string{r.ProjectID, r.Title, t.Entry.Text(), t.Due.Text()}
	}
	r.Due, r.Start = dayAtMidnight(r.field("due", t.Due), r.b.Zone), dayAtMidnight(r.field("scheduled", cmp.Or(t.Scheduled, t.Wait)), r.b.Zone)
	if t.Scheduled != "" {
		r.Keep("wait", t.Wait.Text())
	}
	r.Keep("depends", strings.Join(t.Depends, ", "))
	for _, note := range t.Annotations {
		r.Comments = append(r.Comments, plan.Comment{Body: note.Description.Text(), CreatedAt: r.instant("annotated", note.Entry)})
	}
	if carriesRepeat && t.Recur != "" {
		if r.Recurrence = when.Period(t.Recur.Text()); r.Recurrence == "" {
			r.b.Unusable(&r.Draft, "repeat", t.Recur.Text(), "is not known")
		}
	}
	if r.Recurrence == "" {
		r.Keep("until", t.Until.Text())
	} else if until := r.instant("until", t.Until); !until.IsZero() {
		r.Recurrence += ";UNTIL=" + until.Format("20060102T150405Z")
	}
	if err := r.b.AddProject(&plan.ProjectDraft{ID: r.ProjectID, Identity: []string{r.ProjectID}, Line: r.Line, Project: plan.Project{Name: r.ProjectID}}); err != nil {
		return err
	}
	return r.save()
}

// dayAtMidnight takes midnight in the user's zone for a day, which is how Taskwarrior stores one.
func dayAtMidnight(w when.Written, zone *time.Location) moment.Date {
	date := w.In(time.UTC)
	if day := moment.DayOf(date.At.In(zone)); !date.AllDay && day.Start(zone).Equal(date.At) {
		return day
	}
	return date
}
