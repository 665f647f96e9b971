package tasks

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/oapi-codegen/nullable"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// The paths of the lists that no app has made, and the name of the one that is no project.
const (
	personalPath = "personal"
	projectPath  = "project-"
	personalName = "Tasks"

	listsPerQuery = 100
)

var (
	errNoList = refusal.NoSuch("list")
	// ErrListExists refuses to make a list at the path of another.
	ErrListExists = problem.New(problem.MethodNotAllowed, "There is a list at this address already.")
)

// List is what a calendar app shows as one: a project that the actor has joined, or their tasks outside projects.
type List struct {
	store.Calendar
	Path               string
	Name               string
	Description, Color *string
	Order              *int64
	// JoinedAt tells one membership of a project from a later one.
	JoinedAt store.Time

	actor    Actor
	role     store.ProjectRole
	archived bool
}

// MayAdd says whether the actor may create tasks in the list.
func (l *List) MayAdd() bool { return l.ProjectID == 0 || (!l.archived && l.actor.CanAddTasks(l.role)) }

// MayManage says whether the actor may rename the list.
func (l *List) MayManage() bool {
	return l.ProjectID == 0 || (!l.archived && l.actor.CanManage(l.role))
}

// MayWrite says whether the actor may change at least the status of a task in the list.
func (l *List) MayWrite(t *store.Task) bool { return !l.archived && l.actor.CanSetStatus(t, l.role) }

// listSettings are all of one user's.
type listSettings []store.CalendarSetting

func (all listSettings) of(c store.Calendar) *store.CalendarSetting {
	if i := slices.IndexFunc(all, func(s store.CalendarSetting) bool { return fields.ValueOf(s.ProjectID) == c.ProjectID }); i >= 0 {
		return &all[i]
	}
	return &store.CalendarSetting{UserID: c.UserID, ProjectID: optionalID(c.ProjectID)}
}

func (all listSettings) at(path string) *store.CalendarSetting {
	if i := slices.IndexFunc(all, func(s store.CalendarSetting) bool { return s.Path != nil && *s.Path == path }); i >= 0 {
		return &all[i]
	}
	return nil
}

func optionalID(id int64) *int64 {
	if id == 0 {
		return nil
	}
	return &id
}

func (a Actor) personalList(settings listSettings) *List {
	calendar := store.Calendar{UserID: a.ID}
	s := settings.of(calendar)
	return &List{
		Calendar: calendar, Path: personalPath, Order: s.SortOrder, actor: a,
		Name: cmp.Or(fields.ValueOf(s.Name), personalName), Description: s.Description, Color: s.Color,
	}
}

func (a Actor) projectList(p *store.ProjectView, settings listSettings) *List {
	calendar := store.Calendar{UserID: a.ID, ProjectID: p.ID}
	s := settings.of(calendar)
	return &List{
		Calendar: calendar, Path: cmp.Or(fields.ValueOf(s.Path), projectPath+strconv.FormatInt(p.ID, 10)), Order: s.SortOrder,
		Name: p.Name, Description: p.Description, Color: p.Color, JoinedAt: *p.AcceptedAt,
		actor: a, role: p.JoinedRole(), archived: p.Archived,
	}
}

// EachList calls fn with each of the actor's lists.
func (r *Reader) EachList(fn func(*List) error) error {
	settings, err := r.db.CalendarSettings(r.ctx, r.actor.ID)
	if err == nil {
		err = fn(r.actor.personalList(settings))
	}
	for p := (store.Paging{Limit: listsPerQuery}); err == nil; {
		var page store.Page[store.ProjectView]
		page, err = r.db.Projects(r.ctx, store.Viewer{UserID: r.actor.ID}, false, p)
		for i := 0; i < len(page.Items) && err == nil; i++ {
			err = fn(r.actor.projectList(&page.Items[i], settings))
		}
		if p.After = page.Next; p.After == nil {
			break
		}
	}
	return err
}

// List finds one of the actor's lists.
func (r *Reader) List(path string) (*List, error) {
	settings, err := r.db.CalendarSettings(r.ctx, r.actor.ID)
	if err != nil {
		return nil, err
	}
	return r.actor.findList(r.ctx, &r.db.Queries, settings, path)
}

func (a Actor) findList(ctx context.Context, db *store.Queries, settings listSettings, path string) (*List, error) {
	if path == personalPath {
		return a.personalList(settings), nil
	}
	id, _ := strconv.ParseInt(strings.TrimPrefix(path, projectPath), 10, 64) // no project has the id 0
	if s := settings.at(path); s != nil {
		id = *s.ProjectID
	}
	project, err := db.ProjectView(ctx, id, a.ID)
	if err != nil || project.AcceptedAt == nil {
		return nil, refusal.IfMissing(cmp.Or(err, store.ErrNotFound), errNoList)
	}
	if list := a.projectList(project, settings); list.Path == path {
		return list, nil
	}
	return nil, errNoList
}

// LockList holds a list and its items as they are until the commit.
func (tx *Tx) LockList(list *List) error {
	if list.ProjectID == 0 {
		return tx.db.LockUsers(tx.ctx, tx.actor.ID)
	}
	team, err := tx.db.LockTeam(tx.ctx, list.ProjectID)
	if err == nil && team.RoleOf(tx.actor.ID) == store.NoRole {
		return errNoList
	}
	return refusal.IfMissing(err, errNoList)
}

// CreateList creates a project, which has this path for the actor.
func (tx *Tx) CreateList(path string, in *api.ProjectInput, order *int64) error {
	if err := tx.db.LockUsers(tx.ctx, tx.actor.ID); err != nil {
		return err
	}
	settings, err := tx.db.CalendarSettings(tx.ctx, tx.actor.ID)
	if err != nil {
		return err
	}
	if _, err := tx.actor.findList(tx.ctx, &tx.db.Queries, settings, path); !errors.Is(err, errNoList) {
		return cmp.Or[error](err, ErrListExists)
	}
	if number, isProjects := strings.CutPrefix(path, projectPath); isProjects && strings.Trim(number, "0123456789") == "" {
		return problem.New(problem.Forbidden, "This address is kept for a project. Choose another.")
	}
	// The actor may have left a project that had the path.
	if stale := listSettings(settings).at(path); stale != nil {
		stale.Path = nil
		if err := tx.db.SaveCalendarSetting(tx.ctx, stale); err != nil {
			return err
		}
	}
	project, err := tx.CreateProject(in)
	if err != nil {
		return err
	}
	return tx.db.SaveCalendarSetting(tx.ctx, &store.CalendarSetting{UserID: tx.actor.ID, ProjectID: &project.ID, Path: &path, SortOrder: order})
}

// UpdateList changes a list's name, description or colour, unless in is nil, and its place among the actor's.
func (tx *Tx) UpdateList(list *List, in *api.ProjectPatch, order nullable.Nullable[int64]) error {
	if err := tx.LockList(list); err != nil {
		return err
	}
	if list.ProjectID != 0 && in != nil {
		if _, err := tx.UpdateProject(list.ProjectID, in); err != nil || !order.IsSpecified() {
			return err
		}
	}
	settings, err := tx.db.CalendarSettings(tx.ctx, tx.actor.ID)
	if err != nil {
		return err
	}
	s := listSettings(settings).of(list.Calendar)
	fields.SetNullable(&s.SortOrder, order)
	if list.ProjectID == 0 && in != nil {
		s.Name = cmp.Or(in.Name, s.Name)
		fields.SetNullable(&s.Description, in.Description)
		fields.SetNullable(&s.Color, in.Color)
	}
	return tx.db.SaveCalendarSetting(tx.ctx, s)
}

// DeleteList deletes a list's project, as DeleteProject does.
func (tx *Tx) DeleteList(list *List) error {
	if list.ProjectID == 0 {
		return problem.New(problem.Forbidden, "The list of the tasks outside projects cannot be deleted.")
	}
	return tx.DeleteProject(list.ProjectID)
}
