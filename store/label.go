package store

import (
	"context"
	"database/sql"
)

// Label is a label in use, and the number of tasks that carry it.
type Label struct {
	Name  string
	Count int64
}

// Labels lists, by name, the labels on the tasks in a user's feed.
func (q *Queries) Labels(ctx context.Context, userID int64, p Paging) (Page[Label], error) {
	from := q.feedTaskIDs(userID).within(" FROM (", ") in_feed CROSS JOIN task_labels ON task_labels.task_id = in_feed.id")
	var after fragment
	if p.After != nil {
		after = sqlf("WHERE label > ?", p.After.Text)
	}
	query := join(" ", sqlf("SELECT label, COUNT(*)"), from, after,
		sqlf("GROUP BY label ORDER BY label"), q.limit(p.Limit+1, p.Offset))

	var labels []Label
	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var label Label
		err := rows.Scan(&label.Name, &label.Count)
		labels = append(labels, label)
		return err
	})
	if err != nil {
		return Page[Label]{}, err
	}
	position := func(l *Label) Position { return Position{Text: []byte(l.Name)} }
	return pageOf(labels, p, position, func() (int64, error) {
		return q.queryInt(ctx, "SELECT COUNT(DISTINCT label)"+from.sql, from.args...)
	})
}

func (tx *Tx) insertLabels(ctx context.Context, t *Task) error {
	if len(t.Labels) == 0 {
		return nil
	}
	args := make([]any, 0, 2*len(t.Labels))
	for _, label := range t.Labels {
		args = append(args, t.ID, []byte(label))
	}
	_, err := tx.exec(ctx, "INSERT INTO task_labels (task_id, label) VALUES "+repeated("(?, ?)", len(t.Labels)), args...)
	return err
}
