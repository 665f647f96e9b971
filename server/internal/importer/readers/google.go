package readers

import (
	"cmp"
	"path"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
)

type googleTask struct {
	ID, Parent, Position, Title, Notes, Status source.Value
	Due, Created, Updated, Completed           source.Value
	Deleted, Starred                           source.Value
	ScheduledTime                              []struct{ Start source.Value }
	Links                                      []struct{ Link source.Value }
}

var googleStatuses = map[string]string{"needsaction": plan.Pending, "completed": plan.Completed}

func googleText(f *File) Reader {
	if !f.has("items") || (!f.named && !strings.Contains(strings.ToLower(f.Head), "tasks#task")) {
		return nil
	}
	return func(b *plan.Builder) error {
		j, lists := f.JSON(), 0
		readList := func() error {
			lists++
			return readGoogleList(b, j, strconv.Itoa(lists))
		}
		return j.Records(func() error {
			return j.Object(func(name string) error {
				if name != "items" {
					return nil
				}
				return j.Array(readList)
			})
		})
	}
}

// googleArchive takes the zip of Takeout, whose folders and files are named in the account's language.
func googleArchive(archive *source.Archive) Reader {
	for _, entry := range archive.Entries {
		if path.Ext(entry.Path) != ".json" || !strings.HasPrefix(entry.Path, "Takeout/") {
			continue
		}
		if text, err := entry.Text(); err == nil {
			if read := googleText(NewFile(text, false)); read != nil {
				return inEntry(entry, read)
			}
		}
	}
	return nil
}

// inEntry names a file of a zip in the warnings and the error of its reader.
func inEntry(entry *source.Entry, read Reader) Reader {
	return func(b *plan.Builder) error {
		b.File = entry.Path
		return fault.InFile(entry.Path, read(b))
	}
}

func readGoogleList(b *plan.Builder, j *source.JSON, list string) error {
	var id, title, kind source.Value
	line := j.Line()
	err := j.Object(func(name string) error {
		if name == "items" {
			return source.Each(j, func(line int, task *googleTask) error { return task.read(newRecord(b, line), list) })
		}
		return j.Field(name, map[string]*source.Value{"id": &id, "title": &title, "kind": &kind})
	})
	if err != nil {
		return err
	}
	if kind.Word() == "taskstask" {
		return fault.At(line, "the file has the tasks of one list; import the Tasks.json of Google Takeout, which has the lists")
	}
	return b.AddProject(&plan.ProjectDraft{ID: list, Identity: []string{cmp.Or(id, title).Text()}, Line: line, Project: plan.Project{Name: title.Text()}})
}

func (t *googleTask) read(r *record, list string) error {
	switch {
	case t.Deleted.True():
		return r.b.Skip(r.Line, "it is deleted")
	case t.Title.Text() == "":
		return r.b.Skip(r.Line, "it has no title")
	}
	r.Title, r.Description, r.Status = t.Title.Text(), t.Notes.Text(), r.choose("status", t.Status.Text(), googleStatuses)
	r.ID, r.ParentID, r.ProjectID, r.Order = t.ID.ID(), t.Parent.ID(), list, t.Position.Number()
	r.CreatedAt, r.UpdatedAt, r.CompletedAt = r.instant("created", t.Created), r.instant("updated", t.Updated), r.instant("completed", t.Completed)
	if r.Due = nearestDay(r.field("due", t.Due)); r.Due.IsZero() && len(t.ScheduledTime) > 0 {
		r.Due = dayAtMidnight(r.field("due", t.ScheduledTime[0].Start), r.b.Zone)
	}
	if r.Identity = []string{r.ID}; r.ID == "" {
		r.Identity = []string{r.Title, r.Description, t.Due.Text(), t.Created.Text()}
	}
	if t.Starred.True() {
		r.Keep("starred", "true")
	}
	for _, link := range t.Links {
		r.Keep("links", link.Link.Text())
	}
	return r.save()
}
