package readers

import (
	"cmp"
	"path"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/ownformat"
)

// taskwell reads our own export, and keeps its text to the character. Ids are those
// of one server, so an identity also has the time of creation, which tells servers apart.
type taskwell struct {
	b *plan.Builder
	j *source.JSON
	// userID is whose export it is.
	userID source.Value
	// files has the entries of a zip by their folder, since unpacking and packing again may respell a name.
	files  map[string]*source.Entry
	folder string
}

func taskwellText(f *File) Reader {
	if !f.has("taskwellexport") {
		return nil
	}
	return func(b *plan.Builder) error { return (&taskwell{b: b, j: f.JSON()}).read() }
}

func taskwellArchive(archive *source.Archive) Reader {
	// An attachment may have the document's name too, but lies deeper.
	var document *source.Entry
	files := map[string]*source.Entry{}
	for _, entry := range archive.Entries {
		files[path.Dir(entry.Path)] = entry
		if path.Base(entry.Path) == ownformat.DocumentName && (document == nil || len(entry.Path) < len(document.Path)) {
			document = entry
		}
	}
	if document == nil {
		return nil
	}
	return inEntry(document, func(b *plan.Builder) error {
		if err := plan.CheckBytes(document.Size); err != nil {
			return err
		}
		text, err := document.Text()
		if err != nil {
			return err
		}
		return (&taskwell{b: b, j: text.JSON(), files: files, folder: path.Dir(document.Path)}).read()
	})
}

func (t *taskwell) read() error {
	return t.j.Records(func() error { return t.j.Object(t.readMember) })
}

func (t *taskwell) readMember(name string) error {
	switch name {
	case "taskwellexport":
		return source.One(t.j, func(line int, version *source.Value) error {
			if version.Int() > ownformat.Version {
				return fault.At(line, "the file is from a newer Taskwell; upgrade this server first")
			}
			return nil
		})
	case "userid":
		return t.j.Decode(&t.userID)
	case "tasks":
		return t.j.Array(t.readTask)
	case "projects":
		return source.Each(t.j, t.readProject)
	case "sections":
		return source.Each(t.j, t.readSection)
	case "labels":
		return source.Each(t.j, func(_ int, label *struct{ Name, Color source.Value }) error {
			t.b.AddExactLabel(string(label.Name), label.Color.Text())
			return nil
		})
	case "members":
		return source.Each(t.j, func(line int, member *struct{ UserID source.Value }) error {
			if t.isAnother(member.UserID) {
				t.b.WarnOnce(line, "The projects are yours alone; invite their members again.")
			}
			return nil
		})
	case "invitations", "notifications":
		return source.Each(t.j, func(line int, _ *struct{}) error {
			t.b.WarnOnce(line, "The %s were left out.", name)
			return nil
		})
	}
	return nil
}

func (t *taskwell) isAnother(userID source.Value) bool { return userID.ID() != t.userID.ID() }

type taskwellProject struct {
	ID, Name, Description, Color, Archived, CreatedAt source.Value
	Metadata                                          jsontext.Value
}

func (t *taskwell) readProject(line int, p *taskwellProject) error {
	created := newRecord(t.b, line).instant("created", p.CreatedAt)
	return t.b.AddProject(&plan.ProjectDraft{
		ID: p.ID.ID(), Identity: []string{p.ID.ID(), created.String()}, Exact: true, Line: line,
		Project: plan.Project{
			Name: string(p.Name), Description: string(p.Description), Color: p.Color.Text(), Archived: p.Archived.True(),
			CreatedAt: created, Metadata: unlessEmpty(p.Metadata),
		},
	})
}

type taskwellSection struct{ ID, ProjectID, Name, Rank, CreatedAt source.Value }

func (t *taskwell) readSection(line int, s *taskwellSection) error {
	created := newRecord(t.b, line).instant("created", s.CreatedAt)
	return t.b.AddSection(&plan.SectionDraft{
		ID: s.ID.ID(), ProjectID: s.ProjectID.ID(), Identity: []string{s.ID.ID(), created.String()},
		Name: string(s.Name), Rank: s.Rank.Whole(), Exact: true, Line: line,
	})
}

func unlessEmpty(metadata jsontext.Value) jsontext.Value {
	if metadata.Kind() == 'n' || string(metadata) == "{}" {
		return nil
	}
	return metadata
}

type taskwellAttachment struct{ ID, Name, ContentType, CreatedAt source.Value }

func (t *taskwell) attach(r *record, a *taskwellAttachment) error {
	folder := path.Join(t.folder, ownformat.AttachmentFolder(a.ID.ID()))
	entry := t.files[folder]
	switch {
	case t.files == nil:
		t.b.WarnOnce(r.Line, "Attachments were left out, since only the export as a zip has their files.")
		return nil
	case entry == nil:
		t.b.Warn(r.Line, "The attachment %.50q is not in the zip, and was left out.", a.Name)
		return nil
	}
	delete(t.files, folder) // a second task with the same file would let a small zip fill the quota
	r.Attachments = append(r.Attachments, plan.Attachment{
		Name: string(cmp.Or(a.Name, a.ID)), ContentType: a.ContentType.Text(), Size: entry.Size,
		CreatedAt: r.instant("attached", a.CreatedAt), Open: entry.Open,
	})
	return nil // the file may be of any size, so it is read only once it is known to fit the quota
}
