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

// Label is a label in use, and the number of tasks that carry it.
type Label struct {
	Name  string
	Count int64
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

// Labels lists the labels on the tasks in a user's feed, ordered as titles are.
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
	query := q.feedTaskIDs(userID).within("SELECT label, COUNT(*) FROM (",
		") in_feed CROSS JOIN task_labels ON task_labels.task_id = in_feed.id GROUP BY label")
	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var label sortedLabel
		err := rows.Scan(&label.Name, &label.Count)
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
