package store

import "time"

// Due is a due date: an instant, or a day as its midnight UTC.
type Due struct {
	At     Time
	AllDay bool
}

// DateBound is where a range of dates ends, for all-day tasks and for the others.
type DateBound struct{ Day, Instant Time }

// DateRange includes From and not Before. Either may be nil.
type DateRange struct{ From, Before *DateBound }

// condition applies the range to the columns name_at and name_all_day. Its plain
// comparisons are for the index.
func (r DateRange) condition(name string) fragment {
	bounded := func(comparison string, b *DateBound, outer Time) fragment {
		plain := sqlf(name+"_at "+comparison+" ?", outer)
		if b.Day == b.Instant {
			return plain
		}
		return allOf(plain, anyOf(
			sqlf("("+name+"_all_day = 1 AND "+plain.sql+")", b.Day), sqlf("("+name+"_all_day = 0 AND "+plain.sql+")", b.Instant)))
	}
	var from, before fragment
	if r.From != nil {
		from = bounded(">=", r.From, min(r.From.Day, r.From.Instant))
	}
	if r.Before != nil {
		before = bounded("<", r.Before, max(r.Before.Day, r.Before.Instant))
	}
	return allOf(from, before)
}

// Overdue selects the open tasks whose time has passed, or all the others.
type Overdue struct {
	Is  bool
	Now Time
	// Today is the viewer's date, as its midnight UTC.
	Today Time
}

// TaskFilter narrows a list of tasks. Its zero value matches all outside the trash.
type TaskFilter struct {
	Trashed    bool
	Statuses   []Status
	Priorities []Priority
	OwnerID    *int64
	AssignedTo *int64
	// OnlyFeed leaves out what the viewer may read only because it is public, or as an admin.
	OnlyFeed  bool
	CreatedAs *CreatedAs
	// MetadataPairs are each "key:value".
	MetadataPairs []string
	// ProjectID, SectionID and ParentID take 0 for "has none".
	ProjectID *int64
	SectionID *int64
	ParentID  *int64
	IsPublic  *bool
	Title     *string
	Search    string
	Labels    []string
	Rank      *int64
	Due       *Due
	DueBefore *Time
	DueAfter  *Time
	Overdue   *Overdue
	// DueOn and DueWithin can tell a day from its midnight UTC, which DueBefore and DueAfter cannot.
	DueOn, DueWithin DateRange
	StartWithin      DateRange
	// SortZone sorts an all-day task by the start of its day there, rather than in UTC.
	SortZone *time.Location

	allDay *bool
}

func (f *TaskFilter) conditions() fragment {
	all := []fragment{sqlf("deleted_at = 0")}
	if f.Trashed {
		all[0] = sqlf("deleted_at > 0")
	}
	if len(f.Statuses) > 0 {
		all = append(all, isIn("status", f.Statuses))
	}
	if len(f.Priorities) > 0 {
		all = append(all, isIn("priority", f.Priorities))
	}
	all = append(all,
		ifSet("owner_id = ?", f.OwnerID),
		ifSet("assigned_to = ?", f.AssignedTo),
		refersTo("project_id", f.ProjectID),
		refersTo("section_id", f.SectionID),
		refersTo("parent_id", f.ParentID),
		ifSet("is_public = ?", f.IsPublic),
		ifSet("title = ?", f.Title),
		ifSet("sort_rank = ?", f.Rank),
		ifSet("due_at < ?", f.DueBefore),
		ifSet("due_at >= ?", f.DueAfter),
		f.DueOn.condition("due"),
		f.DueWithin.condition("due"),
		f.StartWithin.condition("start"),
		ifSet("due_all_day = ?", f.allDay),
	)
	if f.Due != nil {
		all = append(all, sqlf("due_at = ? AND due_all_day = ?", f.Due.At, f.Due.AllDay))
	}
	if f.Overdue != nil {
		all = append(all, f.Overdue.condition())
	}
	for _, label := range f.Labels {
		all = append(all, hasLabel(label))
	}
	for _, pair := range f.MetadataPairs {
		all = append(all, hasMetadataPair(pair))
	}
	if f.Search != "" {
		all = append(all, containsWords(f.Search))
	}
	return allOf(all...)
}

func (f *TaskFilter) boundsDueDate() bool {
	return f.Due != nil || f.DueBefore != nil || f.DueAfter != nil || f.DueOn != DateRange{} || f.DueWithin != DateRange{} ||
		(f.Overdue != nil && f.Overdue.Is)
}

func (f *TaskFilter) isForOneDay() bool { return f.Due != nil || f.DueOn != DateRange{} }

func (f *TaskFilter) needsDueDate() bool { return f.boundsDueDate() || (f.allDay != nil && *f.allDay) }

var isOpen = sqlf("status NOT IN (?, ?)", StatusCompleted, StatusCancelled)

func (o *Overdue) condition() fragment {
	late := allOf(sqlf("due_at IS NOT NULL"), isOpen,
		DateRange{Before: &DateBound{Day: o.Today, Instant: o.Now}}.condition("due"))
	if o.Is {
		return late
	}
	return late.within("NOT (", ")")
}

func ifSet[T any](condition string, value *T) fragment {
	if value == nil {
		return fragment{}
	}
	return sqlf(condition, *value)
}

func refersTo(column string, id *int64) fragment {
	switch {
	case id == nil:
		return fragment{}
	case *id == 0:
		return sqlf(column + " IS NULL")
	}
	return sqlf(column+" = ?", *id)
}
