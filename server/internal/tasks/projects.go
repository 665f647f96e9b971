package tasks

import (
	"cmp"
	"reflect"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/metadata"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

var errNoProject = refusal.NoSuch("project")

// ProjectView shows someone who is only invited the name and their own role.
func (a Actor) ProjectView(p *store.ProjectView) api.Project {
	view := api.Project{ID: p.ID, Name: p.Name, Role: (*string)(p.Role), Accepted: p.AcceptedAt != nil, Metadata: metadata.View("")}
	if a.CanReadProject(p.JoinedRole()) {
		view.Description, view.Color, view.Archived = p.Description, p.Color, p.Archived
		view.ClientID, view.Metadata = p.ClientID, metadata.View(p.Metadata)
		view.CreatedAt, view.UpdatedAt = fields.OptionalInstant(&p.CreatedAt), fields.OptionalInstant(&p.UpdatedAt)
	}
	return view
}

func (tx *Tx) projectView(team *store.Team) api.Project {
	return tx.actor.ProjectView(team.ViewOf(tx.actor.ID))
}

func (a Actor) maySeeNameOf(p *store.ProjectView) bool {
	return p.Role != nil || a.CanReadProject(store.NoRole)
}

// Projects lists the projects that the actor may read, or else those that they are invited to.
// A clientId narrows that to one.
func (r *Reader) Projects(invited bool, clientID *string, p store.Paging) (store.Page[store.ProjectView], error) {
	if clientID == nil {
		return r.db.Projects(r.ctx, r.actor.Viewer(), invited, p)
	}
	return pageByClientID(r, store.KindProject, *clientID, p, func(id int64) (*store.ProjectView, error) {
		project, err := r.db.ProjectView(r.ctx, id, r.actor.ID)
		listed := r.actor.CanReadProject(project.JoinedRole())
		if invited {
			listed = project.Role != nil && project.AcceptedAt == nil
		}
		if err == nil && !listed {
			err = store.ErrNotFound
		}
		return project, err
	})
}

// Project returns a project that the actor may read, or is invited to.
func (r *Reader) Project(id int64) (api.Project, error) {
	project, err := r.db.ProjectView(r.ctx, id, r.actor.ID)
	if err != nil {
		return api.Project{}, refusal.IfMissing(err, errNoProject)
	}
	if !r.actor.maySeeNameOf(project) {
		return api.Project{}, errNoProject
	}
	return r.actor.ProjectView(project), nil
}

func (r *Reader) requireReadableProject(id int64) error {
	project, err := r.db.ProjectView(r.ctx, id, r.actor.ID)
	if err == nil && !r.actor.CanReadProject(project.JoinedRole()) {
		return errNoProject
	}
	return refusal.IfMissing(err, errNoProject)
}

// CreateProject creates a project that the actor owns.
func (tx *Tx) CreateProject(in *api.ProjectInput) (api.Project, error) {
	project := store.Project{ClientID: clientIDOf(in.ClientID, in.ID)}
	if err := applyProject(&project, in); err != nil {
		return api.Project{}, err
	}
	team, err := tx.db.InsertProject(tx.ctx, &project, tx.actor.ID)
	if err != nil {
		return api.Project{}, ifClientIDTaken(err, store.KindProject)
	}
	return tx.projectView(team), nil
}

// UpdateProject changes a project that the actor manages.
func (tx *Tx) UpdateProject(id int64, in *api.ProjectPatch) (api.Project, error) {
	team, err := tx.lockToManage(id)
	if err != nil {
		return api.Project{}, err
	}
	before := team.Project
	if err := applyProject(&team.Project, in); err != nil {
		return api.Project{}, err
	}
	if before.Archived && team.Archived && !reflect.DeepEqual(before, team.Project) {
		return api.Project{}, errArchived
	}
	err = tx.db.UpdateProject(tx.ctx, team)
	return tx.projectView(team), err
}

// DeleteProject deletes an empty project that the actor manages.
func (tx *Tx) DeleteProject(id int64) error {
	team, err := tx.lockToManage(id)
	if err != nil {
		return err
	}
	holdsTasks, err := tx.db.HoldsTasks(tx.ctx, team.ID)
	if err != nil {
		return err
	}
	if holdsTasks {
		return problem.New(problem.ProjectNotEmpty, "The project still holds tasks. Move or delete them first, or archive it.")
	}
	return tx.db.DeleteProject(tx.ctx, team)
}

func applyProject(p *store.Project, in *api.ProjectPatch) error {
	fields.Set(&p.Name, in.Name)
	fields.SetNullable(&p.Description, in.Description)
	fields.SetNullable(&p.Color, in.Color)
	fields.Set(&p.Archived, in.Archived)
	return cmp.Or(keepClientID(p.ClientID, clientIDOf(in.ClientID, in.ID)), metadata.Merge(&p.Metadata, in.Metadata))
}

// lockToManage locks a project that the actor may manage.
func (tx *Tx) lockToManage(id int64) (*store.Team, error) {
	team, err := tx.db.LockTeam(tx.ctx, id)
	if err != nil {
		return nil, refusal.IfMissing(err, errNoProject)
	}
	if err := tx.actor.requireManager(team.ViewOf(tx.actor.ID)); err != nil {
		return nil, err
	}
	return team, nil
}

func (a Actor) requireManager(project *store.ProjectView) error {
	switch {
	case !a.maySeeNameOf(project):
		return errNoProject
	case !a.CanManage(project.JoinedRole()):
		return problem.New(problem.Forbidden, "Only an owner of the project may do this.")
	}
	return nil
}
