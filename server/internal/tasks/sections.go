package tasks

import (
	"errors"
	"fmt"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// MaxSections is how many a project may have.
const MaxSections = 200

// SectionView is a section as the API shows it.
func SectionView(s *store.Section) api.Section {
	return api.Section{
		ID: s.ID, ProjectID: s.ProjectID, Name: s.Name, Rank: s.Rank, ClientID: s.ClientID,
		CreatedAt: fields.Instant(s.CreatedAt), UpdatedAt: fields.Instant(s.UpdatedAt),
	}
}

// Sections lists the sections of a project that the actor may read, or the one with a clientId.
func (r *Reader) Sections(projectID int64, clientID *string, p store.Paging) (store.Page[store.Section], error) {
	if err := r.requireReadableProject(projectID); err != nil {
		return store.Page[store.Section]{}, err
	}
	if clientID != nil {
		return pageByClientID(r, store.KindSection, *clientID, p, func(id int64) (*store.Section, error) {
			return r.db.Section(r.ctx, projectID, id)
		})
	}
	return r.db.Sections(r.ctx, projectID, p)
}

// CreateSection adds a section to a project in which the actor may add tasks.
func (tx *Tx) CreateSection(projectID int64, in *api.SectionInput) (api.Section, error) {
	team, err := tx.lockToArrange(projectID)
	if err != nil {
		return api.Section{}, err
	}
	present, err := tx.db.CountSections(tx.ctx, projectID)
	if err != nil {
		return api.Section{}, err
	}
	if present >= MaxSections {
		return api.Section{}, problem.New(problem.LimitReached, fmt.Sprintf("A project has at most %d sections. Delete one first.", MaxSections))
	}
	section := &store.Section{ClientID: clientIDOf(in.ClientID, in.ID)}
	applySection(section, in)
	err = tx.db.InsertSection(tx.ctx, team, section)
	return SectionView(section), ifClientIDTaken(err, store.KindSection)
}

// UpdateSection renames or moves a section.
func (tx *Tx) UpdateSection(projectID, id int64, in *api.SectionPatch) (api.Section, error) {
	section, team, err := tx.lockSection(projectID, id)
	if err == nil {
		err = keepClientID(section.ClientID, clientIDOf(in.ClientID, in.ID))
	}
	if err != nil {
		return api.Section{}, err
	}
	applySection(section, in)
	err = tx.db.UpdateSection(tx.ctx, team, section)
	return SectionView(section), err
}

// DeleteSection removes a section and keeps its tasks. A large one takes several transactions, until done.
func (tx *Tx) DeleteSection(projectID, id int64) (done bool, err error) {
	section, team, err := tx.lockSection(projectID, id)
	if err != nil {
		return false, err
	}
	return tx.db.DeleteSection(tx.ctx, team, section)
}

func applySection(s *store.Section, in *api.SectionPatch) {
	fields.Set(&s.Name, in.Name)
	fields.SetNullable(&s.Rank, in.Rank)
}

// lockToArrange locks a project whose sections the actor may change.
func (tx *Tx) lockToArrange(projectID int64) (*store.Team, error) {
	team, err := tx.db.LockTeam(tx.ctx, projectID)
	switch role := team.RoleOf(tx.actor.ID); {
	case err != nil:
		return nil, refusal.IfMissing(err, errNoProject)
	case !tx.actor.CanReadProject(role):
		return nil, errNoProject
	case !tx.actor.CanAddTasks(role):
		return nil, problem.New(problem.Forbidden, "Only an editor or an owner of the project may change its sections.")
	case team.Archived:
		return nil, errArchived
	}
	return team, nil
}

func (tx *Tx) lockSection(projectID, id int64) (*store.Section, *store.Team, error) {
	team, err := tx.lockToArrange(projectID)
	if err != nil {
		return nil, nil, err
	}
	section, err := tx.db.Section(tx.ctx, projectID, id)
	return section, team, refusal.IfMissing(err, refusal.NoSuch("section"))
}

// placeInSection applies sectionId, once the task's project is settled.
func (e *taskEdit) placeInSection(in *api.TaskPatch) error {
	t := &e.task
	fields.SetNullable(&t.SectionID, in.SectionID)
	if t.SectionID == nil || store.SameID(t.SectionID, e.before.SectionID) {
		if e.changesProject() {
			t.SectionID = nil
		}
		return nil
	}
	err := e.tx.findSection(fields.ValueOf(t.ProjectID), *t.SectionID)
	if isCopy := e.isNew() && in.ID != nil; isCopy && errors.Is(err, store.ErrNotFound) {
		t.SectionID = nil
		return nil
	}
	return refusal.IfMissing(err, problem.Invalid("sectionId", "must be a section of the task's project"))
}
