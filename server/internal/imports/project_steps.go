package imports

import (
	"cmp"
	"errors"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// projectWeight covers its first member too.
const projectWeight = 3

func projectStep(p *plan.Project) step {
	return step{keys: []string{p.Key}, weight: projectWeight, run: func(b *batch) error {
		earlier := b.find(p.Key)
		if earlier != nil && earlier.ImportID != nil {
			return nil
		}
		// One that was taken back serves again, if it is still the user's.
		if earlier != nil {
			if _, err := b.UpdateProject(*earlier.ProjectID, &api.ProjectPatch{Archived: new(false)}); !refusal.Is(err) {
				return cmp.Or(err, b.made(p.Key, store.ImportedObject{ProjectID: earlier.ProjectID}))
			}
		}
		in, err := projectInput(p)
		if err != nil {
			return err
		}
		id, err := b.ImportProject(in, tasks.Past{CreatedAt: timeOf(p.CreatedAt)})
		if err != nil {
			return err
		}
		return b.made(p.Key, store.ImportedObject{ProjectID: &id})
	}}
}

// archiveStep comes last, since an archived project takes no tasks.
func archiveStep(p *plan.Project) step {
	return step{keys: []string{p.Key}, weight: 1, run: func(b *batch) (err error) {
		if id := b.own(p.Key).ProjectID; id != nil {
			_, err = b.UpdateProject(*id, &api.ProjectPatch{Archived: new(true)})
		}
		return b.warnIfRefused(err, 0, "The project %.50q was not archived", p.Name)
	}}
}

// projectID is where the tasks of a project of the plan go, and nil for none.
func (b *batch) projectID(p *plan.Project) *int64 {
	return cmp.Or(b.job.ProjectID, b.of(fields.ValueOf(p).Key).ProjectID)
}

func sectionSteps(p *plan.Project) (steps []step) {
	for _, s := range p.Sections {
		steps = append(steps, step{keys: []string{p.Key, s.Key}, weight: 2, run: func(b *batch) error {
			projectID := b.projectID(p)
			if projectID == nil {
				return nil // it has been deleted meanwhile
			}
			return b.warnIfRefused(b.addSection(*projectID, s), 0, "The section %.50q was left out", s.Name)
		}})
	}
	return steps
}

func (b *batch) addSection(projectID int64, s *plan.Section) error {
	if earlier := b.of(s.Key).SectionID; earlier != nil {
		if _, err := b.db.Section(b.ctx, projectID, *earlier); !errors.Is(err, store.ErrNotFound) {
			return err
		}
	}
	if b.job.ProjectID == nil {
		return b.createSection(projectID, s)
	}
	// In a chosen project, a section of the same name serves.
	present, err := b.db.Sections(b.ctx, projectID, store.Paging{Limit: tasks.MaxSections})
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(present.Items, func(other store.Section) bool { return other.Name == s.Name }); i >= 0 {
		return b.made(s.Key, store.ImportedObject{SectionID: &present.Items[i].ID})
	}
	return b.createSection(projectID, s)
}

func (b *batch) createSection(projectID int64, s *plan.Section) error {
	in, err := sectionInput(s)
	if err != nil {
		return err
	}
	section, err := b.CreateSection(projectID, in)
	if err != nil {
		return err
	}
	return b.made(s.Key, store.ImportedObject{SectionID: &section.ID})
}

func labelStep(label plan.Label) step {
	return step{weight: 1, run: func(b *batch) error {
		return b.warnIfRefused(b.ImportLabelColor(label.Name, label.Color), 0, "A label's colour was left out")
	}}
}
