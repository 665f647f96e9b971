package server

import (
	"context"
	"reflect"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

var errNoProject = noSuch("project")

// projectView shows someone who is only invited the name and their own role.
func (c *call) projectView(p *store.ProjectView) api.Project {
	view := api.Project{ID: p.ID, Name: p.Name, Role: (*string)(p.Role), Accepted: p.AcceptedAt != nil}
	if c.caller.CanReadProject(p.JoinedRole()) {
		view.Description, view.Archived = p.Description, p.Archived
		view.CreatedAt, view.UpdatedAt = optionalInstant(&p.CreatedAt), optionalInstant(&p.UpdatedAt)
	}
	return view
}

// knowsOf says whether the caller may see at least a project's name.
func (c *call) knowsOf(p *store.ProjectView) bool {
	return p.Role != nil || c.caller.CanReadProject(store.NoRole)
}

// ListProjects lists the projects that the caller may read, or is invited to.
func (s *Server) ListProjects(ctx context.Context, req api.ListProjectsRequestObject) (api.ListProjectsResponseObject, error) {
	c := callOf(ctx)
	page, err := listV2(s, c, c.projectView, func(p store.Paging) (store.Page[store.ProjectView], error) {
		return s.store.Projects(c, c.caller.Viewer(), valueOf(req.Params.Invited), p)
	})
	return api.ListProjects200JSONResponse(page), err
}

// CreateProject creates a project that the caller owns.
func (s *Server) CreateProject(ctx context.Context, req api.CreateProjectRequestObject) (api.CreateProjectResponseObject, error) {
	c := callOf(ctx)
	reply, replayed, err := writeOnce(s, c, req.Params.IdempotencyKey, func(tx *store.Tx) (api.Project, error) {
		var project store.Project
		applyProject(&project, req.Body)
		team, err := tx.InsertProject(c, &project, c.caller.ID)
		if err != nil {
			return api.Project{}, err
		}
		return c.projectView(team.ViewOf(c.caller.ID)), nil
	})
	location := c.locationOf(reply.ID)
	if replayed {
		return api.CreateProject200JSONResponse{
			Body: reply, Headers: api.CreateProject200ResponseHeaders{Location: location, IdempotencyReplayed: replayedHeader},
		}, err
	}
	return api.CreateProject201JSONResponse{Body: reply, Headers: api.CreateProject201ResponseHeaders{Location: location}}, err
}

// GetProject returns a project that the caller may read, or is invited to.
func (s *Server) GetProject(ctx context.Context, req api.GetProjectRequestObject) (api.GetProjectResponseObject, error) {
	c := callOf(ctx)
	project, err := s.store.ProjectView(c, req.ID, c.caller.ID)
	if err != nil {
		return nil, ifMissing(err, errNoProject)
	}
	if !c.knowsOf(project) {
		return nil, errNoProject
	}
	return api.GetProject200JSONResponse(c.projectView(project)), nil
}

// UpdateProject changes a project that the caller manages.
func (s *Server) UpdateProject(ctx context.Context, req api.UpdateProjectRequestObject) (api.UpdateProjectResponseObject, error) {
	c := callOf(ctx)
	reply, err := write(s, c, func(tx *store.Tx) (api.Project, error) {
		team, err := lockToManage(c, tx, req.ID)
		if err != nil {
			return api.Project{}, err
		}
		before := team.Project
		applyProject(&team.Project, req.Body)
		edited := team.Name != before.Name || !reflect.DeepEqual(team.Description, before.Description)
		if before.Archived && team.Archived && edited {
			return api.Project{}, errIsArchived
		}
		err = tx.UpdateProject(c, team)
		return c.projectView(team.ViewOf(c.caller.ID)), err
	})
	return api.UpdateProject200JSONResponse(reply), err
}

// DeleteProject deletes an empty project that the caller manages.
func (s *Server) DeleteProject(ctx context.Context, req api.DeleteProjectRequestObject) (api.DeleteProjectResponseObject, error) {
	c := callOf(ctx)
	err := s.store.Write(c, func(tx *store.Tx) error {
		team, err := lockToManage(c, tx, req.ID)
		if err != nil {
			return err
		}
		holdsTasks, err := tx.HoldsTasks(c, team.ID)
		if err != nil {
			return err
		}
		if holdsTasks {
			return problem.New(problem.ProjectNotEmpty, "The project still holds tasks. Move or delete them first, or archive it.")
		}
		return tx.DeleteProject(c, team)
	})
	return api.DeleteProject200JSONResponse(done), err
}

func applyProject(p *store.Project, in *api.ProjectPatch) {
	set(&p.Name, in.Name)
	setNullable(&p.Description, in.Description)
	set(&p.Archived, in.Archived)
}

// lockToManage locks a project that the caller may manage.
func lockToManage(c *call, tx *store.Tx, id int64) (*store.Team, error) {
	team, err := tx.LockTeam(c, id)
	if err != nil {
		return nil, ifMissing(err, errNoProject)
	}
	switch project := team.ViewOf(c.caller.ID); {
	case !c.knowsOf(project):
		return nil, errNoProject
	case !c.caller.CanManage(project.JoinedRole()):
		return nil, problem.New(problem.Forbidden, "Only an owner of the project may do this.")
	}
	return team, nil
}
