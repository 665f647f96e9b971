package store

import (
	"context"
	"strconv"
)

// Tasks lists the tasks that viewer may read and that match filter.
func (q *Queries) Tasks(ctx context.Context, viewer Viewer, filter *TaskFilter, sort Sort, p Paging) (page Page[Task], err error) {
	list, err := q.planList(ctx, viewer, filter)
	if err != nil {
		return page, err
	}
	totalIsKnown := p.Count && list.sifted != nil
	p.Count = p.Count && !totalIsKnown
	if filter.SortZone != nil && sort.indexOf(SortDueDate) >= 0 {
		page, err = zoneList{taskList: list, order: sort}.page(ctx, p)
	} else {
		page, err = list.page(ctx, sort, p)
	}
	if totalIsKnown {
		page.Total = int64(len(list.sifted))
	}
	return page, err
}

// taskList is a list with what is known of where its tasks lie.
type taskList struct {
	*Queries
	viewer Viewer
	filter *TaskFilter
	// large are the viewer's largeProjects.
	large []int64
	// sieves are set if they count the list quicker than its sources.
	sieves []indexRange
	// sifted is nil, or the ids of all its tasks.
	sifted []int64
}

func (q *Queries) planList(ctx context.Context, viewer Viewer, filter *TaskFilter) (taskList, error) {
	viewer.Admin = viewer.Admin && !filter.OnlyFeed
	l := taskList{Queries: q, viewer: viewer, filter: filter}
	err := l.sift(ctx)
	if err == nil && l.sifted == nil && viewer.readsFeed(filter) {
		l.large, err = q.largeProjects(ctx, viewer.UserID)
	}
	return l, err
}

// sources gives the list's tasks, in the order of field where an index allows.
func (l taskList) sources(field SortField) []indexRange {
	if l.sifted != nil {
		return l.sourceOf(l.sifted)
	}
	return l.viewer.sources(l.filter, field, l.large)
}

func (l taskList) sourceOf(ids []int64) []indexRange {
	if len(ids) == 0 {
		return nil
	}
	// A task may have changed hands since it was found.
	return []indexRange{{where: allOf(isAmong(ids), l.viewer.maySee(l.filter))}}
}

// pageSources hold at least the tasks of one page, and of those before it.
func (l taskList) pageSources(ctx context.Context, sort Sort, p Paging) ([]indexRange, error) {
	switch needed := p.Offset + p.Limit + 1; {
	case l.filter.isForOneDay():
		return l.sources(SortDueDate), nil
	case needed <= maxLeaders && l.sortsWholeRows(sort):
		ids, err := l.leaders(ctx, sort, p.After, needed)
		return l.sourceOf(ids), err
	}
	return l.sources(sort[0].Field), nil
}

func (l taskList) page(ctx context.Context, sort Sort, p Paging) (Page[Task], error) {
	sources, err := l.pageSources(ctx, sort, p)
	if err != nil {
		return Page[Task]{}, err
	}
	conditions := l.filter.conditions()
	if len(sources) == 0 {
		return pageOf(nil, p, sort.position, func() (int64, error) { return l.count(ctx, conditions) })
	}
	rows := l.pageRows(sources, conditions, sort, p)

	// The total rides along as one more column, which saves a round trip.
	var total int64
	columns, extra := sqlf("SELECT "+taskColumnList), []any(nil)
	if p.Count && l.sieves == nil {
		columns, extra = join(", ", columns, l.countIn(l.narrowestSources(), conditions)), []any{&total}
	}
	tasks, err := l.tasks(ctx, join(" FROM ", columns, rows), p.Limit+1, extra...)
	if err != nil {
		return Page[Task]{}, err
	}
	return pageOf(tasks, p, sort.position, func() (int64, error) {
		if total > 0 {
			return total, nil
		}
		return l.count(ctx, conditions)
	})
}

func (l taskList) count(ctx context.Context, conditions fragment) (total int64, err error) {
	sources := l.sieves
	if sources == nil {
		sources = l.narrowestSources()
	}
	if len(sources) == 0 {
		return 0, nil
	}
	err = l.eachStatement(ctx, sources, func(some []indexRange) (bool, error) {
		query := l.countIn(some, conditions)
		count, err := l.queryInt(ctx, "SELECT "+query.sql, query.args...)
		total += count
		return true, err
	})
	return total, err
}

// narrowestSources are those to count in.
func (l taskList) narrowestSources() []indexRange {
	switch {
	case l.filter.boundsDueDate():
		return l.sources(SortDueDate)
	case l.filter.SectionID != nil:
		return l.sources(SortRank) // only that index has the section
	}
	return l.sources(SortCreatedAt)
}

// countIn is an expression for the number of tasks in sources that meet the conditions.
func (q *Queries) countIn(sources []indexRange, conditions fragment) fragment {
	counts := make([]fragment, len(sources))
	for i, s := range sources {
		counts[i] = q.rowsOf(s, conditions).within("(SELECT COUNT(*) FROM ", ")")
	}
	return join(" + ", counts...)
}

// pageRows completes a SELECT with a page of tasks and one row more. It takes the
// first rows of every stretch of index that can contribute, merges their keys,
// and only then reads the page's rows whole.
func (l taskList) pageRows(sources []indexRange, conditions fragment, sort Sort, p Paging) fragment {
	ranges := sort.ranges(p.After, l.filter.needsDueDate())
	var anyRange fragment
	if p.After != nil {
		anyRange = anyOf(ranges...)
	}

	var stretches []fragment
	allInOrder, union := true, " UNION ALL "
	for _, s := range sources {
		// In the trash an index has deleted_at, which varies there, before the sort column.
		if l.filter.Trashed || len(sort) > 1 || s.sortedBy != sort[0].Field {
			allInOrder = false
			stretches = append(stretches, l.rowsOf(s, conditions, anyRange).within("", sort.orderBy("", true)))
			continue
		}
		if s.inNoOther.sql != "" {
			// The sources may now overlap, and UNION drops the repeats.
			s.inNoOther, union = fragment{}, " UNION "
		}
		for _, r := range ranges {
			// SQLite starts at the first bound that it finds, and a cursor's is the later one.
			stretches = append(stretches, l.rowsOf(s, r, conditions).within("", sort.orderBy("", false)))
		}
	}
	window := l.limit(p.Limit+1, p.Offset)
	if len(stretches) == 1 && allInOrder {
		return join(" ", stretches[0], window)
	}

	for i, stretch := range stretches {
		stretches[i] = join(" ", stretch, l.limit(p.Offset+p.Limit+1, 0)).
			within("SELECT * FROM (SELECT "+sort.columns("key_")+" FROM ", ") stretch"+strconv.Itoa(i))
	}
	byKeys := sort.orderBy("key_", true)
	merged := join(union, stretches...).within("SELECT * FROM (", ") merged"+byKeys)
	// LEFT JOIN keeps both planners from starting at the large table.
	return join(" ", merged, window).within("(", ") page LEFT JOIN tasks ON tasks.id = key_id"+byKeys)
}

func (q *Queries) limit(rows, offset int) fragment {
	return sqlf("LIMIT "+q.engine.rowCount+" OFFSET "+q.engine.rowCount, rows, offset)
}
