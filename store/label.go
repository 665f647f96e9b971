package store

import (
	"context"
	"database/sql"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// maxLabelKey is the size of task_labels.label.
const maxLabelKey = 200

// Label is a label as one user has it, and the number of their tasks that carry it.
type Label struct {
	Name  string
	Count int64
	// ColorID and Color are those of the user's LabelColor, if there is one.
	ColorID *int64
	Color   *string
}

// LabelKey is the same for all ways to encode a label, such as "é" as one character or two.
func LabelKey(label string) string {
	// A few rare characters grow when they are normalised.
	if key := norm.NFC.String(label); len(key) <= maxLabelKey {
		return key
	}
	return label
}

// DistinctLabels keeps the first spelling of each label, in order.
func DistinctLabels(labels []string) Strings {
	kept, seen := make(Strings, 0, len(labels)), make(map[string]bool, len(labels))
	for _, label := range labels {
		if key := LabelKey(label); !seen[key] {
			kept, seen[key] = append(kept, label), true
		}
	}
	return kept
}

// sortedLabel is a label with what it is ordered by.
type sortedLabel struct {
	Label
	order string
}

func labelOrder(name string) string { return string(fold(name)) + "\x00" + name }

// labelsOf selects the labels on the tasks in a user's feed, and those with a colour of theirs.
func (q *Queries) labelsOf(userID int64) fragment {
	return join(" UNION ALL ",
		q.feedTaskIDs(userID).within("SELECT label, COUNT(*) AS uses, NULL AS id, NULL AS color FROM (",
			") in_feed CROSS JOIN task_labels ON task_labels.task_id = in_feed.id GROUP BY label"),
		sqlf("SELECT name, 0, id, color FROM label_colors WHERE user_id = ?", userID),
	).within("SELECT label, MAX(uses), MAX(id), MAX(color) FROM (", ") labels GROUP BY label")
}

// Labels lists a user's labels, ordered as titles are.
func (q *Queries) Labels(ctx context.Context, userID int64, p Paging) (Page[Label], error) {
	var after string
	if p.After != nil {
		after = labelOrder(string(p.After.Text))
	}
	// Counting reads every label anyway, so they are ordered here, keeping only the first.
	var first []sortedLabel
	var total int64
	wanted := p.Offset + p.Limit + 1
	trim := func() {
		slices.SortFunc(first, func(a, b sortedLabel) int { return strings.Compare(a.order, b.order) })
		first = first[:min(len(first), wanted)]
	}
	query := q.labelsOf(userID)
	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var label sortedLabel
		err := rows.Scan(&label.Name, &label.Count, &label.ColorID, &label.Color)
		total++
		if label.order = labelOrder(label.Name); label.order > after {
			first = append(first, label)
		}
		if len(first) > 2*wanted {
			trim()
		}
		return err
	})
	if err != nil {
		return Page[Label]{}, err
	}
	trim()

	var labels []Label
	for _, label := range first[min(p.Offset, len(first)):] {
		labels = append(labels, label.Label)
	}
	position := func(l *Label) Position { return Position{Text: []byte(l.Name)} }
	return pageOf(labels, p, position, func() (int64, error) { return total, nil })
}

func hasLabel(label string) fragment {
	return sqlf("(SELECT 1 FROM task_labels WHERE task_id = tasks.id AND label = ?) = 1", []byte(LabelKey(label)))
}

// labelled selects the id and the project of the tasks in a user's feed or trash that carry a label.
func (q *Queries) labelled(userID int64, label string, afterID int64) fragment {
	visible := anyOf(sqlf("deleted_at = 0"), anyOf(restorableBy(userID)))
	var parts []fragment
	for _, s := range wholeFeed(userID) {
		rows := q.rowsOf(s, sqlf("id > ?", afterID), visible, hasLabel(label))
		parts = append(parts, rows.within("SELECT id, COALESCE(project_id, 0) FROM ", ""))
	}
	return join(" UNION ALL ", parts...)
}

// UsesLabel says whether a task in a user's feed or trash carries a label.
func (q *Queries) UsesLabel(ctx context.Context, userID int64, label string) (bool, error) {
	query := q.labelled(userID, label, 0).within("SELECT EXISTS (", ")")
	found, err := q.queryInt(ctx, query.sql, query.args...)
	return found == 1, err
}

// TasksWithLabel returns the ids, beyond afterID, of the tasks in a user's feed or
// trash that carry a label. It groups them by project, with 0 for none.
func (q *Queries) TasksWithLabel(ctx context.Context, userID int64, label string, afterID int64) (map[int64][]int64, error) {
	byProject := map[int64][]int64{}
	query := q.labelled(userID, label, afterID)
	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var id, projectID int64
		err := rows.Scan(&id, &projectID)
		byProject[projectID] = append(byProject[projectID], id)
		return err
	})
	return byProject, err
}

func (tx *Tx) insertLabels(ctx context.Context, t *Task) error {
	if len(t.Labels) == 0 {
		return nil
	}
	labels := DistinctLabels(t.Labels)
	args := make([]any, 0, 2*len(labels))
	for _, label := range labels {
		args = append(args, t.ID, []byte(LabelKey(label)))
	}
	_, err := tx.exec(ctx, "INSERT INTO task_labels (task_id, label) VALUES "+repeated("(?, ?)", len(labels)), args...)
	return err
}
