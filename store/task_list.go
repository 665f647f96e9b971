package store

import (
	"context"
	"strconv"
)

// Tasks lists the tasks that viewer may read and that match filter.
func (q *Queries) Tasks(ctx context.Context, viewer Viewer, filter *TaskFilter, sort Sort, p Paging) (Page[Task], error) {
	sources := viewer.sources(filter, sort[0].Field)
	if len(sources) == 0 {
		return Page[Task]{}, nil
	}
	conditions := filter.conditions()
	// In the trash an index has deleted_at, which varies there, before the sort column.
	tasks, err := q.tasks(ctx, q.selectPage(sources, conditions, sort, !filter.Trashed, p), p.Limit+1)
	if err != nil {
		return Page[Task]{}, err
	}
	return pageOf(tasks, p, sort.position, func() (int64, error) {
		narrowest := SortCreatedAt
		if filter.boundsDueDate() {
			narrowest = SortDueDate
		}
		var counts []fragment
		for _, s := range viewer.sources(filter, narrowest) {
			counts = append(counts, q.from(s, conditions).within("(SELECT COUNT(*) FROM ", ")"))
		}
		sum := join(" + ", counts...)
		return q.number(ctx, "SELECT "+sum.sql, sum.args...)
	})
}

// selectPage takes the first rows of every stretch of index that can contribute
// to the page, merges their keys, and only then reads the page's rows whole. It
// selects one row more than the limit.
func (q *Queries) selectPage(sources []source, conditions fragment, sort Sort, indexOrder bool, p Paging) fragment {
	ranges := sort.ranges(p.After)
	var anyRange fragment
	if p.After != nil {
		anyRange = anyOf(ranges...)
	}

	var stretches []fragment
	allInOrder := true
	for _, s := range sources {
		if !indexOrder || len(sort) > 1 || s.sortedBy != sort[0].Field {
			allInOrder = false
			stretches = append(stretches, q.from(s, conditions, anyRange).within("", sort.orderBy("", true)))
			continue
		}
		for _, r := range ranges {
			stretches = append(stretches, q.from(s, conditions, r).within("", sort.orderBy("", false)))
		}
	}
	window := q.limit(p.Limit+1, p.Offset)
	if len(stretches) == 1 && allInOrder {
		return join(" ", stretches[0].within(selectTasks, ""), window)
	}

	for i, stretch := range stretches {
		stretches[i] = join(" ", stretch, q.limit(p.Offset+p.Limit+1, 0)).
			within("SELECT * FROM (SELECT "+sort.columns("key_")+" FROM ", ") stretch"+strconv.Itoa(i))
	}
	byKeys := sort.orderBy("key_", true)
	merged := join(" UNION ALL ", stretches...).within("SELECT * FROM (", ") merged"+byKeys)
	// LEFT JOIN keeps both planners from starting at the large table.
	return join(" ", merged, window).within(selectTasks+"(", ") page LEFT JOIN tasks ON tasks.id = key_id"+byKeys)
}

func (q *Queries) limit(rows, offset int) fragment {
	return sqlf("LIMIT "+q.engine.rowCount+" OFFSET "+q.engine.rowCount, rows, offset)
}
