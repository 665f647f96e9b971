package store

import "context"

// This file reads the whole table for an admin. One statement may not get through it within MySQL's
// time limit, so each takes a window of ids.

const (
	windowSize = 50_000
	// maxLeaders keeps the ids that are carried from window to window within what a statement can name.
	maxLeaders = 4000
)

// eachStatement calls run with as much of the sources as one statement can take, for as long as it wants more.
func (q *Queries) eachStatement(ctx context.Context, sources []indexRange, run func([]indexRange) (more bool, err error)) error {
	if len(sources) != 1 || !sources[0].unbounded {
		_, err := run(sources)
		return err
	}
	for from := int64(0); ctx.Err() == nil; {
		// Ids can have wide gaps.
		first, err := q.queryInts(ctx, "SELECT id FROM tasks WHERE id >= ? ORDER BY id LIMIT 1", from)
		if len(first) == 0 || err != nil {
			return err
		}
		from = first[0] + windowSize
		window := allOf(sqlf("id >= ? AND id < ?", first[0], from), sources[0].where)
		if more, err := run([]indexRange{{where: window}}); !more || err != nil {
			return err
		}
	}
	return ctx.Err()
}

// sortsWholeRows says whether a page would otherwise read every task of the table, and not just an index.
func (l taskList) sortsWholeRows(sort Sort) bool {
	inIndexOrder := len(sort) == 1 && everyonesSource(true, sort[0].Field).sortedBy == sort[0].Field
	return l.sifted == nil && l.viewer.readsTable(l.filter) && !inIndexOrder &&
		(l.filter.looksUpContent() || sort.indexOf(SortTitle) >= 0)
}

// leaders returns the ids of the list's first so many tasks behind a position.
func (l taskList) leaders(ctx context.Context, sort Sort, after *Position, count int) (ids []int64, err error) {
	conditions := l.filter.conditions()
	if after != nil {
		conditions = allOf(conditions, anyOf(sort.ranges(after, false)...))
	}
	firstIn := func(s indexRange) ([]int64, error) {
		query := join(" ", l.rowsOf(s, conditions).within("SELECT id FROM ", sort.orderBy("", true)), l.limit(count, 0))
		return l.queryInts(ctx, query.sql, query.args...)
	}
	err = l.eachStatement(ctx, l.filter.wholeTable(), func(window []indexRange) (bool, error) {
		found, err := firstIn(window[0])
		if ids = append(ids, found...); err == nil && len(ids) > count {
			ids, err = firstIn(indexRange{where: isAmong(ids)})
		}
		return true, err
	})
	return ids, err
}

// wholeTable is a source of all tasks whose signature lets them match.
func (f *TaskFilter) wholeTable() []indexRange {
	return []indexRange{{where: f.signature().mayMatch(), unbounded: true}}
}
