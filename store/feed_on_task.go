package store

import "context"

// This file serves the kinds that everyone has who has their task. Each has a table
// with a task_id, and an index on that named after the table: comments_by_task.

// publishOnTask adds objects to the feeds that hold their task, and returns whose those are.
func (tx *Tx) publishOnTask(ctx context.Context, kind Kind, t *Task, ids ...int64) ([]int64, error) {
	audience, err := tx.audience(ctx, t)
	if err != nil {
		return nil, err
	}
	return audience, tx.addToFeeds(ctx, kind, audience, ids...)
}

// pageOnFeedTasks selects what feedKind.list wants.
func (q *Queries) pageOnFeedTasks(table string, userID int64, p Paging) fragment {
	return join(" ",
		q.feedTaskIDs(userID).within("SELECT "+table+".* FROM (", ") in_feed"),
		sqlf("CROSS JOIN "+table+" "+q.useIndex(table+"_by_task")+" ON "+table+".task_id = in_feed.id"),
		sqlf("WHERE "+table+".id > ? ORDER BY "+table+".id", p.afterID()),
		q.limit(p.Limit+1, 0))
}

// onFeedTasks selects what feedKind.load wants.
func (q *Queries) onFeedTasks(table string, userID int64, ids []int64) fragment {
	return allOf(isIn(table+".id", ids), sqlf("deleted_at = 0"), inFeedOf(userID)).
		within("SELECT "+table+".* FROM "+table+" JOIN tasks "+q.engine.byID+" ON tasks.id = "+table+".task_id WHERE ", "")
}
