package store

import (
	"context"
	"database/sql"
)

// TaskCounts is what hangs on a task, as far as one viewer may read it.
type TaskCounts struct{ Subtasks, CompletedSubtasks, Comments int64 }

// ProjectCounts is how many of a project's tasks are in each state.
type ProjectCounts struct{ Open, Completed, Overdue int64 }

// CountsOfTasks counts in one query. Tasks with nothing to count are left out.
func (q *Queries) CountsOfTasks(ctx context.Context, viewer Viewer, ids []int64) (map[int64]TaskCounts, error) {
	counts := map[int64]TaskCounts{}
	if len(ids) == 0 {
		return counts, nil
	}
	var everything TaskFilter
	readable := indexRange{index: "tasks_by_parent", where: viewer.maySee(&everything)}
	subtasks := join(" FROM ", sqlf("SELECT parent_id, COUNT(*), SUM(status = ?), 0", StatusCompleted),
		q.rowsOf(readable, isIn("parent_id", ids), everything.conditions()).within("", " GROUP BY parent_id"))
	discussable := isIn("task_id", ids)
	if !viewer.Admin {
		discussable = allOf(discussable, inFeedOf(viewer.UserID))
	}
	query := join(" UNION ALL ", subtasks, discussable.within("SELECT task_id, 0, 0, COUNT(*) FROM comments "+
		q.useIndex("comments_by_task")+" JOIN tasks "+q.engine.byID+" ON tasks.id = task_id WHERE ", " GROUP BY task_id"))

	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var id int64
		var part TaskCounts
		err := rows.Scan(&id, &part.Subtasks, &part.CompletedSubtasks, &part.Comments)
		sum := counts[id]
		counts[id] = TaskCounts{sum.Subtasks + part.Subtasks, sum.CompletedSubtasks + part.CompletedSubtasks, sum.Comments + part.Comments}
		return err
	})
	return counts, err
}

// CountsOfProjects counts in one query. Projects without tasks are left out.
func (q *Queries) CountsOfProjects(ctx context.Context, ids []int64, overdue Overdue) (map[int64]ProjectCounts, error) {
	counts := map[int64]ProjectCounts{}
	if len(ids) == 0 {
		return counts, nil
	}
	sums := join(", ", isOpen.within("SUM(", ")"), sqlf("SUM(status = ?)", StatusCompleted), overdue.condition().within("SUM(", ")"))
	query := join(" FROM ", sums.within("SELECT project_id, ", ""),
		q.rowsOf(projectsSource(isIn("project_id", ids)), sqlf("deleted_at = 0")).within("", " GROUP BY project_id"))
	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var id int64
		var c ProjectCounts
		err := rows.Scan(&id, &c.Open, &c.Completed, &c.Overdue)
		counts[id] = c
		return err
	})
	return counts, err
}
