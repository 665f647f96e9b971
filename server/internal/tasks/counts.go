package tasks

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/store"
)

// AddTaskCounts completes tasks that the actor has listed.
func (r *Reader) AddTaskCounts(listed []api.Task) error {
	ids := fields.Mapped(listed, func(t *api.Task) int64 { return t.ID })
	counts, err := r.db.CountsOfTasks(r.ctx, r.actor.Viewer(), ids)
	for i, id := range ids {
		c := counts[id]
		listed[i].Counts = &api.TaskCounts{Subtasks: c.Subtasks, CompletedSubtasks: c.CompletedSubtasks, Comments: c.Comments}
	}
	return err
}

// AddProjectCounts completes projects that the actor has listed, but for those that they are only invited to.
func (r *Reader) AddProjectCounts(listed []api.Project) error {
	days, err := r.calendarOf(nil)
	if err != nil {
		return err
	}
	ids := fields.Mapped(listed, func(p *api.Project) int64 { return p.ID })
	counts, err := r.db.CountsOfProjects(r.ctx, ids, days.overdue(true))
	for i, id := range ids {
		if c := counts[id]; listed[i].Accepted || r.actor.CanReadProject(store.NoRole) {
			listed[i].Counts = &api.ProjectCounts{Open: c.Open, Completed: c.Completed, Overdue: c.Overdue}
		}
	}
	return err
}
