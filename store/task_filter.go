package store

// Due is a due date: an instant, or a day as its midnight UTC.
type Due struct {
	At     Time
	AllDay bool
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
	// ProjectID and ParentID take 0 for "has none".
	ProjectID *int64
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
		refersTo("parent_id", f.ParentID),
		ifSet("is_public = ?", f.IsPublic),
		ifSet("title = ?", f.Title),
		ifSet("sort_rank = ?", f.Rank),
		ifSet("due_at < ?", f.DueBefore),
		ifSet("due_at >= ?", f.DueAfter),
	)
	if f.Due != nil {
		all = append(all, sqlf("due_at = ? AND due_all_day = ?", f.Due.At, f.Due.AllDay))
	}
	if f.Overdue != nil {
		all = append(all, f.Overdue.condition())
	}
	for _, label := range f.Labels {
		all = append(all, sqlf("(SELECT 1 FROM task_labels WHERE task_id = tasks.id AND label = ?) = 1", []byte(label)))
	}
	if f.Search != "" {
		all = append(all, containsWords(f.Search))
	}
	return allOf(all...)
}

func (f *TaskFilter) boundsDueDate() bool {
	return f.Due != nil || f.DueBefore != nil || f.DueAfter != nil || (f.Overdue != nil && f.Overdue.Is)
}

func (o *Overdue) condition() fragment {
	late := sqlf(`due_at IS NOT NULL AND due_at < ? AND status NOT IN (?, ?)
		AND ((due_all_day = 1 AND due_at < ?) OR (due_all_day = 0 AND due_at < ?))`,
		max(o.Today, o.Now), StatusCompleted, StatusCancelled, o.Today, o.Now)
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
