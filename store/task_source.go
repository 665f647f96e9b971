package store

// Viewer is whom a list of tasks is for. Its zero value is an anonymous visitor.
//
// This file is the SQL form of the reading rules in server/policy. A property
// test holds the two together.
type Viewer struct {
	UserID int64
	Admin  bool
}

// indexRange is a source of tasks. A list is the union of a few sources that
// do not overlap: neither engine can serve "public or mine or assigned to me"
// in order from an index, but each can serve every part of it.
type indexRange struct {
	// index is empty for a lookup by id.
	index string
	where fragment
	// sortedBy is the field in whose order the range lies, if any.
	sortedBy SortField
}

const joinedProjects = "SELECT project_id FROM members WHERE user_id = ? AND accepted_at IS NOT NULL"

// inFeedOf matches the tasks in a user's feed, and feedSources finds them.
func inFeedOf(userID int64) fragment {
	return sqlf("(owner_id = ? OR assigned_to = ? OR project_id IN ("+joinedProjects+"))", userID, userID, userID)
}

func feedSources(userID int64, f *TaskFilter) []indexRange {
	return []indexRange{
		ownerSource(f, sqlf("owner_id = ?", userID)),
		{"tasks_by_assignee", sqlf("assigned_to = ? AND owner_id <> ?", userID, userID), SortCreatedAt},
		projectsSource(sqlf("project_id IN ("+joinedProjects+") AND owner_id <> ? AND COALESCE(assigned_to, 0) <> ?",
			userID, userID, userID)),
	}
}

// restorableBy gives the two kinds of trashed task that a user may restore.
func restorableBy(userID int64) (personal, inProjects fragment) {
	return sqlf("owner_id = ? AND project_id IS NULL", userID),
		sqlf("project_id IN ("+joinedProjects+" AND role <> ?)", userID, ProjectViewer)
}

func ownerSource(f *TaskFilter, where fragment) indexRange {
	if len(f.Statuses) == 1 {
		return indexRange{"tasks_by_owner_status", where, SortCreatedAt}
	}
	return indexRange{"tasks_by_owner", where, SortCreatedAt}
}

func projectsSource(where fragment) indexRange {
	// SQLite's index leaves out tasks without a project, and must be told that we do too.
	return indexRange{index: "tasks_by_project", where: allOf(sqlf("project_id IS NOT NULL"), where)}
}

// everyonesSource covers all public or all private tasks. These can be millions,
// so each of the sort fields that clients page deeply by has an index.
func everyonesSource(public bool, field SortField) indexRange {
	where := sqlf("is_public = 0")
	if public {
		where = sqlf("is_public = 1")
	}
	switch field {
	case SortUpdatedAt:
		return indexRange{"tasks_by_updated", where, field}
	case SortDueDate:
		return indexRange{"tasks_by_due", where, field}
	default:
		return indexRange{"tasks_by_created", where, SortCreatedAt}
	}
}

// sources covers what v may see of the tasks that f can match, in the order of
// field where an index allows.
func (v Viewer) sources(f *TaskFilter, field SortField) []indexRange {
	v.Admin = v.Admin && !f.OnlyFeed
	switch {
	case f.CreatedAs != nil:
		return []indexRange{{where: allOf(f.CreatedAs.selectID(KindTask).within("id = (", ")"), v.maySee(f))}}
	case f.ParentID != nil && *f.ParentID != 0:
		return []indexRange{{index: "tasks_by_parent", where: v.maySee(f)}}
	case f.ProjectID != nil && *f.ProjectID != 0:
		return []indexRange{{"tasks_by_project", v.maySee(f), SortCreatedAt}}
	case f.SectionID != nil && *f.SectionID != 0:
		inItsProject := sqlf("project_id = (SELECT project_id FROM sections WHERE id = ?)", *f.SectionID)
		return []indexRange{{"tasks_by_project", allOf(inItsProject, v.maySee(f)), SortCreatedAt}}
	case f.OwnerID != nil:
		return []indexRange{ownerSource(f, v.maySee(f))}
	case f.AssignedTo != nil:
		return []indexRange{{"tasks_by_assignee", v.maySee(f), SortCreatedAt}}
	case f.Trashed && !v.Admin:
		personal, inProjects := restorableBy(v.UserID)
		return []indexRange{ownerSource(f, personal), projectsSource(inProjects)}
	case f.OnlyFeed:
		return feedSources(v.UserID, f)
	}

	var sources []indexRange
	if f.IsPublic == nil || *f.IsPublic {
		sources = append(sources, everyonesSource(true, field))
	}
	switch {
	case f.IsPublic != nil && *f.IsPublic:
	case v.Admin:
		sources = append(sources, everyonesSource(false, field))
	case v.UserID != 0:
		for _, private := range feedSources(v.UserID, f) {
			private.where = allOf(private.where, sqlf("is_public = 0"))
			sources = append(sources, private)
		}
	}
	return sources
}

// maySee is the check that remains when a filter already names an index range.
func (v Viewer) maySee(f *TaskFilter) fragment {
	switch {
	case v.Admin:
		return fragment{}
	case f.Trashed:
		return anyOf(restorableBy(v.UserID))
	case v.UserID == 0:
		return sqlf("is_public = 1")
	case SameID(f.OwnerID, &v.UserID), SameID(f.AssignedTo, &v.UserID):
		return fragment{}
	case f.OnlyFeed:
		return inFeedOf(v.UserID)
	}
	return anyOf(sqlf("is_public = 1"), inFeedOf(v.UserID))
}

// rowsOf completes a SELECT with the source's rows that meet the conditions.
func (q *Queries) rowsOf(s indexRange, conditions ...fragment) fragment {
	hint := q.engine.byID
	if s.index != "" {
		hint = q.useIndex(s.index)
	}
	return allOf(s.where, allOf(conditions...)).within("tasks "+hint+" WHERE ", "")
}

// feedTaskIDs selects the ids of the tasks in a user's feed.
func (q *Queries) feedTaskIDs(userID int64) fragment {
	var everything TaskFilter
	var parts []fragment
	for _, s := range feedSources(userID, &everything) {
		parts = append(parts, q.rowsOf(s, everything.conditions()).within("SELECT id FROM ", ""))
	}
	return join(" UNION ALL ", parts...)
}
