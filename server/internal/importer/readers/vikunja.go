package readers

import (
	"path"
	"strconv"

	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
)

type vikunja struct {
	b *plan.Builder
	j *source.JSON
	// archive is nil where data.json came alone. folder is where that lies in it.
	archive  *source.Archive
	folder   string
	projects int
	checked  map[*source.Entry]bool
}

func vikunjaText(f *File) Reader {
	if !f.has("tasks", "lists", "projects") || !f.has("hexcolor", "buckets") {
		return nil
	}
	return func(b *plan.Builder) error { return (&vikunja{b: b, j: f.JSON()}).read() }
}

func vikunjaArchive(archive *source.Archive) Reader {
	data := archive.Named("data.json")
	if data == nil || archive.Named("VERSION") == nil {
		return nil
	}
	return inEntry(data, func(b *plan.Builder) error {
		text, err := data.Text()
		if err != nil {
			return err
		}
		if filters := archive.Named("filters.json"); filters != nil && filters.Size > int64(len("null\n")) {
			b.Warn(0, "Saved filters were left out.")
		}
		return (&vikunja{b: b, j: text.JSON(), archive: archive, folder: path.Dir(data.Path), checked: map[*source.Entry]bool{}}).read()
	})
}

func (v *vikunja) read() error { return v.j.Records(v.readProject) }

// readProject also reads a namespace of the versions before 0.21, which holds projects and makes none.
func (v *vikunja) readProject() error {
	v.projects++
	project := &plan.ProjectDraft{ID: strconv.Itoa(v.projects), Line: v.j.Line()}
	var id, title, description, color, archived, created, identifier, parent source.Value
	fields := map[string]*source.Value{
		"id": &id, "title": &title, "description": &description, "hexcolor": &color, "isarchived": &archived, "created": &created,
		"identifier": &identifier, "parentprojectid": &parent,
	}
	var placed []vikunjaPlace
	isNamespace := false
	err := v.j.Object(func(name string) error {
		switch name {
		case "lists", "projects":
			isNamespace = true
			return v.j.Array(v.readProject)
		case "childprojects":
			return v.j.Array(v.readProject)
		case "tasks":
			return source.Each(v.j, func(line int, task *vikunjaTask) error { return v.readTask(newRecord(v.b, line), task, project.ID) })
		case "buckets":
			return source.Each(v.j, func(line int, bucket *vikunjaBucket) error {
				return v.b.AddSection(&plan.SectionDraft{
					ID: bucket.ID.ID(), ProjectID: project.ID, Identity: []string{bucket.ID.ID(), bucket.Created.Text()},
					Name: bucket.Title.Text(), Order: bucket.Position.Number(), Line: line,
				})
			})
		case "taskbuckets":
			return source.Each(v.j, func(_ int, place *vikunjaPlace) error {
				placed = append(placed, *place)
				return plan.CheckParts(len(placed))
			})
		}
		return v.j.Field(name, fields)
	})
	if err != nil || isNamespace {
		return err
	}
	for _, place := range placed {
		v.b.Move(place.TaskID.ID(), place.BucketID.ID())
	}
	project.Project = plan.Project{
		Name: title.Text(), Description: withoutHTML(description), Color: color.Text(), Archived: archived.True(),
		CreatedAt: newRecord(v.b, project.Line).instant("created", created),
	}
	// Ids are those of one server, and the time tells servers apart.
	project.Identity = []string{id.ID(), project.CreatedAt.String()}
	if project.Keep("identifier", identifier.Text()); parent.Int() > 0 {
		v.b.WarnOnce(project.Line, "Projects are not nested, so those within others stand beside them.")
	}
	return v.b.AddProject(project)
}

type vikunjaBucket struct{ ID, Title, Position, Created source.Value }

// vikunjaPlace puts a task in a bucket, from version 0.24 on.
type vikunjaPlace struct{ TaskID, BucketID source.Value }
