package store

import "context"

// rareTag is the most tasks, of all users, that are quicker to read than one user's signatures.
const rareTag = 2500

// rareTagSieve finds a list's tasks by one of its labels or metadata pairs, if few tasks have that.
// It returns nil otherwise.
func (q *Queries) rareTagSieve(ctx context.Context, v Viewer, f *TaskFilter) ([]indexRange, error) {
	var tagged fragment
	switch {
	case len(f.Labels) > 0:
		tagged = sqlf("SELECT task_id FROM task_labels "+q.useIndex("task_labels_by_label")+" WHERE label = ?", []byte(LabelKey(f.Labels[0])))
	case len(f.MetadataPairs) > 0:
		digest := digestOfPair(f.MetadataPairs[0])
		tagged = sqlf("SELECT task_id FROM task_metadata "+q.useIndex("task_metadata_by_digest")+" WHERE digest = ?", digest[:])
	default:
		return nil, nil
	}
	query := join(" ", tagged, q.limit(1, rareTag))
	surplus, err := q.queryInts(ctx, query.sql, query.args...)
	if len(surplus) > 0 || err != nil {
		return nil, err
	}
	return []indexRange{{where: allOf(tagged.within("id IN (", ")"), v.maySee(f))}}, nil
}
