package store

import (
	"cmp"
	"context"
	"database/sql"
	"slices"
)

// This file walks through all that a user has. No statement or transaction stays
// open between two batches, so a slow reader holds nothing up.

const (
	// walkBatch is how many rows are held at once, each of which may have 100 KB of text.
	walkBatch = 100
	// walkWindow is how many ids are found at once. No index has a user's tasks in the
	// order of their ids, so each window costs a scan of them all.
	walkWindow = 50_000
)

// WalkFeedTasks calls use with batches of the tasks in a user's feed that match a filter, in the order
// of their ids. Whatever is written meanwhile, a task that matches throughout comes exactly once.
func (q *Queries) WalkFeedTasks(ctx context.Context, userID int64, filter TaskFilter, use func([]Task) error) error {
	return q.walkFeedTasks(ctx, userID, filter, walkWindow, use)
}

func (q *Queries) walkFeedTasks(ctx context.Context, userID int64, filter TaskFilter, window int, use func([]Task) error) error {
	filter.OnlyFeed = true
	sources := Viewer{UserID: userID}.sources(&filter, SortCreatedAt, nil)
	for after := int64(0); ; {
		query := join(" ", q.idsIn(sources, filter.conditions(), sqlf("id > ?", after)).within("SELECT id FROM (", ") in_feed ORDER BY id"), q.limit(window, 0))
		ids, err := q.queryInts(ctx, query.sql, query.args...)
		if err != nil {
			return err
		}
		for some := range slices.Chunk(ids, walkBatch) {
			stillThere := allOf(isIn("id", some), filter.conditions(), inFeedOf(userID))
			tasks, err := q.tasks(ctx, stillThere.within(selectTasks+"tasks "+q.engine.byID+" WHERE ", " ORDER BY id"), len(some))
			if err == nil && len(tasks) > 0 {
				err = use(tasks)
			}
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
		}
		if len(ids) < window {
			return nil
		}
		after = ids[len(ids)-1]
	}
}

// WalkFeed calls use with each object of a kind in a user's feed.
func (q *Queries) WalkFeed(ctx context.Context, userID int64, kind Kind, use func(*Change) error) error {
	for p := (Paging{Limit: walkBatch}); ; {
		objects, err := feedKinds[indexOfKind(kind)].list(q, ctx, userID, p)
		if err != nil {
			return err
		}
		for _, object := range objects[:min(p.Limit, len(objects))] {
			p.After = new(object.feedPosition())
			change := Change{Kind: kind, ID: p.After.ID}
			change.attach(object)
			if err := use(&change); err != nil {
				return err
			}
		}
		if len(objects) <= p.Limit {
			return nil
		}
	}
}

// CommentsOn returns the first comments of some tasks, by task and then oldest first.
// With more, the last of those tasks may have further ones, and later tasks have not been reached.
func (q *Queries) CommentsOn(ctx context.Context, taskIDs []int64, after *Comment) (found []Comment, more bool, err error) {
	where := isIn("task_id", taskIDs)
	if after != nil {
		where = allOf(where, sqlf("(task_id > ? OR id > ?)", after.TaskID, after.ID), sqlf("task_id >= ?", after.TaskID))
	}
	query := join(" ", where.within("SELECT * FROM comments "+q.useIndex("comments_by_task")+" WHERE ", " ORDER BY task_id, id"), q.limit(walkBatch, 0))
	err = q.orm(ctx).Raw(query.sql, query.args...).Find(&found).Error
	return found, len(found) == walkBatch, err
}

// AttachmentsOn returns the attachments of some tasks, each task's oldest first.
func (q *Queries) AttachmentsOn(ctx context.Context, taskIDs []int64) (found []Attachment, err error) {
	err = q.orm(ctx).Where("task_id IN ?", taskIDs).Order("task_id, id").Find(&found).Error
	return found, err
}

// PlaceNames returns the names of the projects and the sections of some tasks, by id.
func (q *Queries) PlaceNames(ctx context.Context, tasks []Task) (projects, sections map[int64]string, err error) {
	if projects, err = q.namesIn(ctx, "projects", tasks, func(t *Task) *int64 { return t.ProjectID }); err == nil {
		sections, err = q.namesIn(ctx, "sections", tasks, func(t *Task) *int64 { return t.SectionID })
	}
	return projects, sections, err
}

func (q *Queries) namesIn(ctx context.Context, table string, tasks []Task, idOf func(*Task) *int64) (map[int64]string, error) {
	var ids []int64
	for i := range tasks {
		if id := idOf(&tasks[i]); id != nil {
			ids = append(ids, *id)
		}
	}
	if len(ids) == 0 {
		return nil, nil
	}
	names, query := map[int64]string{}, isIn("id", distinct(ids)).within("SELECT id, name FROM "+table+" WHERE ", "")
	return names, q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var id int64
		var name string
		err := rows.Scan(&id, &name)
		names[id] = name
		return err
	})
}
