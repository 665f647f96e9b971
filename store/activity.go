package store

import (
	"context"
	"fmt"
)

// Activity is one write in a task's history. A creation has no row: it is read
// from the task, with that id negated and without Action or Changes.
type Activity struct {
	ID        int64
	TaskID    int64
	ProjectID *int64
	ActorID   *int64
	Action    string
	// Changes is JSON.
	Changes   string
	CreatedAt Time
}

// IsCreation says whether the entry stands for the task's creation.
func (a *Activity) IsCreation() bool { return a.ID < 0 }

// Historian is an Observer that has history written.
type Historian interface {
	// DescribeWrite runs inside the write. An empty action leaves no trace.
	DescribeWrite(before, after *Task) (action, changes string)
}

// recordActivity is the one place where history is written.
func (tx *Tx) recordActivity(ctx context.Context, before, after *Task) error {
	if !SameID(before.ProjectID, after.ProjectID) {
		if err := tx.writeActivities(ctx); err != nil {
			return err
		}
		if _, err := tx.exec(ctx, "UPDATE activities SET project_id = ? WHERE task_id = ?", after.ProjectID, after.ID); err != nil {
			return err
		}
	}
	historian, ok := tx.observer.(Historian)
	if !ok {
		return nil
	}
	entry := Activity{TaskID: after.ID, ProjectID: after.ProjectID, ActorID: tx.actor(), CreatedAt: after.UpdatedAt}
	if entry.Action, entry.Changes = historian.DescribeWrite(before, after); entry.Action != "" {
		tx.unwrittenActivities = append(tx.unwrittenActivities, entry)
	}
	if len(tx.unwrittenActivities) < chunkSize {
		return nil
	}
	return tx.writeActivities(ctx)
}

func (tx *Tx) writeActivities(ctx context.Context) error {
	entries := tx.unwrittenActivities
	if len(entries) == 0 {
		return nil
	}
	tx.unwrittenActivities = nil
	return tx.orm(ctx).Create(&entries).Error
}

// activitySource is a stretch of an index that history is read from.
type activitySource struct {
	indexRange
	// creations is set for a range of tasks.
	creations bool
}

// TaskActivity lists a task's history since a time, newest first.
func (q *Queries) TaskActivity(ctx context.Context, taskID int64, since Time, p Paging) (Page[Activity], error) {
	return q.activity(ctx, since, p,
		activitySource{indexRange{index: "activities_by_task", where: sqlf("task_id = ?", taskID)}, false},
		activitySource{indexRange{where: sqlf("id = ?", taskID)}, true})
}

// ProjectActivity is TaskActivity for all tasks in a project and its trash.
func (q *Queries) ProjectActivity(ctx context.Context, projectID int64, since Time, p Paging) (Page[Activity], error) {
	return q.activity(ctx, since, p,
		activitySource{indexRange{index: "activities_by_project", where: sqlf("project_id = ?", projectID)}, false},
		activitySource{projectsSource(sqlf("project_id = ? AND deleted_at = 0", projectID)), true},
		activitySource{projectsSource(sqlf("project_id = ? AND deleted_at > 0", projectID)), true})
}

// activity merges the newest rows of its sources. Within one instant, creations count as the oldest.
func (q *Queries) activity(ctx context.Context, since Time, p Paging, sources ...activitySource) (Page[Activity], error) {
	var stretches, counts []fragment
	for i, s := range sources {
		columns := "id, task_id, actor_id, action, changes, created_at"
		if s.creations {
			columns = "-id AS id, id AS task_id, creator_id AS actor_id, NULL AS action, NULL AS changes, created_at"
		}
		recent := sqlf("created_at > ?", since)
		newest := q.activityRows(s, recent, s.behind(p.After)).within("SELECT "+columns+" FROM ", " ORDER BY created_at DESC, "+s.table()+".id DESC")
		stretches = append(stretches, join(" ", newest, q.limit(p.Offset+p.Limit+1, 0)).within("SELECT * FROM (", fmt.Sprintf(") stretch%d", i)))
		counts = append(counts, q.activityRows(s, recent).within("(SELECT COUNT(*) FROM ", ")"))
	}
	query := join(" ", join(" UNION ALL ", stretches...).within(
		"SELECT merged.id, task_id, users.id AS actor_id, action, changes, merged.created_at FROM (",
		") merged LEFT JOIN users ON users.id = actor_id ORDER BY merged.created_at DESC, merged.id < 0, ABS(merged.id) DESC",
	), q.limit(p.Limit+1, p.Offset))

	var entries []Activity
	if err := q.orm(ctx).Raw(query.sql, query.args...).Find(&entries).Error; err != nil {
		return Page[Activity]{}, err
	}
	position := func(a *Activity) Position { return Position{ID: a.ID, Numbers: []*int64{new(int64(a.CreatedAt))}} }
	return pageOf(entries, p, position, func() (int64, error) {
		total := join(" + ", counts...)
		return q.queryInt(ctx, "SELECT "+total.sql, total.args...)
	})
}

func (s activitySource) table() string {
	if s.creations {
		return "tasks"
	}
	return "activities"
}

func (q *Queries) activityRows(s activitySource, conditions ...fragment) fragment {
	if s.creations {
		return q.rowsOf(s.indexRange, conditions...)
	}
	return allOf(s.where, allOf(conditions...)).within("activities "+q.useIndex(s.index)+" WHERE ", "")
}

// behind matches the source's rows that follow a position.
func (s activitySource) behind(p *Position) fragment {
	if p == nil {
		return fragment{}
	}
	at, id := *p.Numbers[0], p.ID
	if s.creations && id > 0 {
		return sqlf("created_at <= ?", at)
	}
	if s.creations {
		id = -id
	}
	return sqlf("created_at <= ? AND (created_at < ? OR id < ?)", at, at, id)
}

// SweepActivity deletes the history up to a time, as Sweep does with the rest.
func (s *Store) SweepActivity(ctx context.Context, until Time) error {
	return s.sweep(ctx, sweepRule{table: "activities", expired: sqlf("created_at <= ?", until), risingColumn: "created_at"})
}
