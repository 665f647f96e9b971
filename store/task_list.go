package store

import (
	"context"
	"strconv"
)

// Tasks lists the tasks that viewer may read and that match filter.
func (q *Queries) Tasks(ctx context.Context, viewer Viewer, filter *TaskFilter, sort Sort, p Paging) (Page[Task], error) {
	if filter.SortZone != nil && sort.indexOf(SortDueDate) >= 0 {
		return zoneList{q: q, viewer: viewer, filter: *filter, order: sort}.page(ctx, p)
	}
	sources := viewer.sources(filter, sort[0].Field)
	if len(sources) == 0 {
		return Page[Task]{}, nil
	}
	conditions := filter.conditions()
	// In the trash an index has deleted_at, which varies there, before the sort column.
	rows := q.pageRows(sources, conditions, sort, !filter.Trashed, p)

	// The total rides along as one more column, which saves a round trip.
	count := sqlf("0")
	if p.Count {
		count = q.countOf(viewer, filter, conditions)
	}
	var total int64
	tasks, err := q.tasks(ctx, join(" FROM ", count.within("SELECT "+taskColumnList+", ", ""), rows), p.Limit+1, &total)
	if err != nil {
		return Page[Task]{}, err
	}
	return pageOf(tasks, p, sort.position, func() (int64, error) {
		if len(tasks) > 0 {
			return total, nil
		}
		return q.queryInt(ctx, "SELECT "+count.sql, count.args...)
	})
}

// countOf is an expression for the number of tasks in a list.
func (q *Queries) countOf(viewer Viewer, filter *TaskFilter, conditions fragment) fragment {
	narrowest := SortCreatedAt
	if filter.boundsDueDate() {
		narrowest = SortDueDate
	}
	var counts []fragment
	for _, s := range viewer.sources(filter, narrowest) {
		counts = append(counts, q.rowsOf(s, conditions).within("(SELECT COUNT(*) FROM ", ")"))
	}
	return join(" + ", counts...)
}

// pageRows completes a SELECT with a page of tasks and one row more. It takes the
// first rows of every stretch of index that can contribute, merges their keys,
// and only then reads the page's rows whole.
func (q *Queries) pageRows(sources []indexRange, conditions fragment, sort Sort, indexOrder bool, p Paging) fragment {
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
			stretches = append(stretches, q.rowsOf(s, conditions, anyRange).within("", sort.orderBy("", true)))
			continue
		}
		for _, r := range ranges {
			stretches = append(stretches, q.rowsOf(s, conditions, r).within("", sort.orderBy("", false)))
		}
	}
	window := q.limit(p.Limit+1, p.Offset)
	if len(stretches) == 1 && allInOrder {
		return join(" ", stretches[0], window)
	}

	for i, stretch := range stretches {
		stretches[i] = join(" ", stretch, q.limit(p.Offset+p.Limit+1, 0)).
			within("SELECT * FROM (SELECT "+sort.columns("key_")+" FROM ", ") stretch"+strconv.Itoa(i))
	}
	byKeys := sort.orderBy("key_", true)
	merged := join(" UNION ALL ", stretches...).within("SELECT * FROM (", ") merged"+byKeys)
	// LEFT JOIN keeps both planners from starting at the large table.
	return join(" ", merged, window).within("(", ") page LEFT JOIN tasks ON tasks.id = key_id"+byKeys)
}

func (q *Queries) limit(rows, offset int) fragment {
	return sqlf("LIMIT "+q.engine.rowCount+" OFFSET "+q.engine.rowCount, rows, offset)
}
