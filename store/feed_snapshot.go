package store

import (
	"context"
	"fmt"
)

// readSnapshot fills the page with objects of the kind that is being listed,
// and moves on to the next kind when there are no more.
func (q *Queries) readSnapshot(ctx context.Context, userID int64, page *FeedPage, limit int) error {
	room := limit - len(page.Changes)
	p := Paging{Limit: room, After: page.Next.After}

	var changes []Change
	var following Kind
	var err error
	switch page.Next.Snapshot {
	case KindProject:
		changes, err = q.snapshotProjects(ctx, userID, p)
		following = KindTask
	case KindTask:
		changes, err = q.snapshotTasks(ctx, userID, p)
		following = KindComment
	case KindComment:
		changes, err = q.snapshotComments(ctx, userID, p)
	default:
		err = fmt.Errorf("no snapshot of %q", page.Next.Snapshot)
	}
	if err != nil {
		return err
	}

	page.HasMore = len(changes) > room
	for _, c := range changes[:min(room, len(changes))] {
		page.Next.After = c.Position.After
		c.Kind, c.Position = page.Next.Snapshot, page.Next
		page.Changes = append(page.Changes, c)
	}
	if !page.HasMore {
		page.Next.Snapshot, page.Next.After = following, nil
	}
	return nil
}

// Each of the following returns one more than the limit if there are more.

func (q *Queries) snapshotProjects(ctx context.Context, userID int64, p Paging) ([]Change, error) {
	var projects []ProjectView
	err := q.joinedProjectViews(ctx, userID).Where("projects.id > ?", p.afterID()).
		Order("projects.id").Limit(p.Limit + 1).Find(&projects).Error
	changes := make([]Change, len(projects))
	for i := range projects {
		project := &projects[i]
		changes[i] = Change{ID: project.ID, Project: project, Position: FeedPosition{After: &Position{ID: project.ID}}}
	}
	return changes, err
}

func (q *Queries) snapshotTasks(ctx context.Context, userID int64, p Paging) ([]Change, error) {
	var everything TaskFilter
	sort := Sort{{Field: SortCreatedAt}}
	rows := q.pageRows(feedSources(userID, &everything), everything.conditions(), sort, true, p)
	tasks, err := q.tasks(ctx, rows.within(selectTasks, ""), p.Limit+1)
	changes := make([]Change, len(tasks))
	for i := range tasks {
		task := &tasks[i]
		changes[i] = Change{ID: task.ID, Task: task, Position: FeedPosition{After: new(sort.position(task))}}
	}
	return changes, err
}

func (q *Queries) snapshotComments(ctx context.Context, userID int64, p Paging) ([]Change, error) {
	query := join(" ",
		q.feedTaskIDs(userID).within("SELECT comments.* FROM (", ") in_feed"),
		sqlf("CROSS JOIN comments "+q.useIndex("comments_by_task")+" ON comments.task_id = in_feed.id"),
		sqlf("WHERE comments.id > ? ORDER BY comments.id", p.afterID()),
		q.limit(p.Limit+1, 0))
	var comments []Comment
	err := q.orm(ctx).Raw(query.sql, query.args...).Find(&comments).Error
	changes := make([]Change, len(comments))
	for i := range comments {
		comment := &comments[i]
		changes[i] = Change{ID: comment.ID, Comment: comment, Position: FeedPosition{After: &Position{ID: comment.ID}}}
	}
	return changes, err
}

func (p Paging) afterID() int64 {
	if p.After == nil {
		return 0
	}
	return p.After.ID
}
