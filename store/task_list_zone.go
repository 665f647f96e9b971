package store

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"sort"
)

// In a zone's order an all-day task lies at the local start of its day, which SQL
// cannot work out. But all-day tasks and all the others are each in their usual
// order, so such a list is the merge of two ordinary ones.
type zoneList struct {
	taskList
	order Sort
}

func (l zoneList) page(ctx context.Context, p Paging) (Page[Task], error) {
	allDaySkipped, err := l.allDayAmongFirst(ctx, p.Offset)
	if err != nil {
		return Page[Task]{}, err
	}
	var merged []Task
	var total int64
	for _, allDay := range []bool{true, false} {
		skipped := p.Offset - allDaySkipped
		if allDay {
			skipped = allDaySkipped
		}
		part, err := l.part(ctx, allDay, Paging{Limit: p.Limit + 1, Offset: skipped, After: l.positionIn(allDay, p.After), Count: p.Count})
		if err != nil {
			return Page[Task]{}, err
		}
		merged, total = append(merged, part.Items...), total+part.Total
	}
	slices.SortFunc(merged, func(a, b Task) int { return l.compare(&a, &b) })

	position := func(t *Task) Position {
		position := l.order.position(t)
		position.AllDay = t.DueAllDay
		return position
	}
	return pageOf(merged, p, position, func() (int64, error) { return total, nil })
}

func (l zoneList) part(ctx context.Context, allDay bool, p Paging) (Page[Task], error) {
	part := l.taskList
	part.filter = new(*l.filter)
	part.filter.allDay = &allDay
	return part.page(ctx, l.order, p)
}

// allDayAmongFirst counts the all-day tasks among the list's first n. It searches
// by halves, so that a far page does not load all that comes before it.
func (l zoneList) allDayAmongFirst(ctx context.Context, n int) (int, error) {
	var failure error
	taskAt := func(allDay bool, index int) *Task {
		if failure != nil {
			return nil
		}
		var page Page[Task]
		if page, failure = l.part(ctx, allDay, Paging{Limit: 1, Offset: index}); len(page.Items) == 0 {
			return nil
		}
		return &page.Items[0]
	}
	count := sort.Search(n, func(count int) bool {
		nextAllDay := taskAt(true, count)
		if nextAllDay == nil {
			return true
		}
		lastOther := taskAt(false, n-count-1)
		return lastOther != nil && l.compare(lastOther, nextAllDay) < 0
	})
	return count, failure
}

// positionIn translates a position for the part that it does not come from.
func (l zoneList) positionIn(allDay bool, after *Position) *Position {
	key := l.order.indexOf(SortDueDate)
	if after == nil || after.AllDay == allDay || after.Numbers[key] == nil {
		return after
	}
	due, desc := Time(*after.Numbers[key]), l.order[key].Desc
	switch {
	case allDay:
		due = due.DayIn(l.filter.SortZone) + 1 // just after the day's own, in either direction
	case desc:
		due = due.StartIn(l.filter.SortZone)
	default:
		due = due.StartIn(l.filter.SortZone) - 1
	}
	translated := *after
	translated.Numbers, translated.untiedAtDueDate = slices.Clone(after.Numbers), true
	translated.Numbers[key] = new(int64(due))
	return &translated
}

// compare is the order of Sort.orderBy, with each due date at its place in the zone.
func (l zoneList) compare(a, b *Task) int {
	first, second := l.keysOf(a), l.keysOf(b)
	for i, key := range l.order {
		x, y := first.Numbers[i], second.Numbers[i]
		var order int
		switch {
		case sortColumns[key.Field].number == nil:
			order = bytes.Compare(first.Text, second.Text)
		case x != nil && y != nil:
			order = cmp.Compare(*x, *y)
		case x != nil:
			return -1
		case y != nil:
			return 1
		}
		if order != 0 {
			return key.directed(order)
		}
	}
	return l.order.last().directed(cmp.Compare(a.ID, b.ID))
}

// keysOf doubles due dates, to leave room for an all-day task before its day's first instant.
func (l zoneList) keysOf(t *Task) Position {
	keys, key := l.order.position(t), l.order.indexOf(SortDueDate)
	if t.DueAllDay {
		keys.Numbers[key] = new(2*int64(t.DueAt.StartIn(l.filter.SortZone)) - 1)
	} else if t.DueAt != nil {
		keys.Numbers[key] = new(2 * int64(*t.DueAt))
	}
	return keys
}
