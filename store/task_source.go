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
	// inNoOther is the part of where that only prevents an overlap. It can pass over
	// any number of rows, so a page that is read in order drops repeats instead.
	inNoOther fragment
	// unbounded marks the whole table, which one statement may not get through.
	unbounded bool
}

const joinedProjects = "SELECT project_id FROM members WHERE user_id = ? AND accepted_at IS NOT NULL"

// inFeedOf matches the tasks in a user's feed, and feedSources finds them.
func inFeedOf(userID int64) fragment {
	return sqlf("(owner_id = ? OR assigned_to = ? OR project_id IN ("+joinedProjects+"))", userID, userID, userID)
}

func feedSources(userID int64, f *TaskFilter, field SortField, largeProjects []int64) []indexRange {
	sources := []indexRange{
		ownerSource(f, field, sqlf("owner_id = ?", userID)),
		assigneeSource(sqlf("assigned_to = ? AND owner_id <> ?", userID, userID)),
	}
	ofOthers := sqlf("owner_id <> ? AND COALESCE(assigned_to, 0) <> ?", userID, userID)
	rest := sqlf(joinedProjects, userID)
	for _, id := range largeProjects {
		large := projectSource(field, sqlf("project_id = ("+joinedProjects+" AND project_id = ?)", userID, id))
		large.inNoOther = ofOthers
		sources, rest = append(sources, large), allOf(rest, sqlf("project_id <> ?", id))
	}
	return append(sources, projectsSource(allOf(rest.within("project_id IN (", ")"), ofOthers)))
}

// restorableBy gives the two kinds of trashed task that a user may restore.
func restorableBy(userID int64) (personal, inProjects fragment) {
	return sqlf("owner_id = ? AND project_id IS NULL", userID),
		sqlf("project_id IN ("+joinedProjects+" AND role <> ?)", userID, ProjectViewer)
}

func ownerSource(f *TaskFilter, field SortField, where fragment) indexRange {
	switch {
	case field == SortDueDate:
		return indexRange{index: "tasks_by_owner_due", where: where, sortedBy: field}
	case field == SortTitle:
		return indexRange{index: "tasks_by_owner_title", where: where, sortedBy: field}
	case len(f.Statuses) == 1:
		return indexRange{index: "tasks_by_owner_status", where: where, sortedBy: SortCreatedAt}
	}
	return indexRange{index: "tasks_by_owner", where: where, sortedBy: SortCreatedAt}
}

func assigneeSource(where fragment) indexRange {
	return indexRange{index: "tasks_by_assignee", where: where, sortedBy: SortCreatedAt}
}

// projectSource covers one project, and projectsSource several.
func projectSource(field SortField, where fragment) indexRange {
	switch field {
	case SortDueDate:
		return indexRange{index: "tasks_by_project_due", where: where, sortedBy: field}
	case SortRank:
		return indexRange{index: "tasks_by_project_rank", where: where, sortedBy: field}
	default:
		return indexRange{index: "tasks_by_project", where: where, sortedBy: SortCreatedAt}
	}
}

func projectsSource(where fragment) indexRange {
	// SQLite's index leaves out tasks without a project, and must be told that we do too.
	return indexRange{index: "tasks_by_project", where: allOf(sqlf("project_id IS NOT NULL"), where)}
}

// everyonesSource covers all public or all private tasks. These can be millions,
// so each of the sort fields that clients page deeply by has an index.
func everyonesSource(public bool, field SortField) indexRange {
	switch field {
	case SortUpdatedAt:
		return indexRange{index: "tasks_by_updated", where: isPublic(public), sortedBy: field}
	case SortDueDate:
		return indexRange{index: "tasks_by_due", where: isPublic(public), sortedBy: field}
	default:
		return indexRange{index: "tasks_by_created", where: isPublic(public), sortedBy: SortCreatedAt}
	}
}

func isPublic(public bool) fragment {
	if public {
		return sqlf("is_public = 1")
	}
	return sqlf("is_public = 0")
}

// sources covers what v may see of the tasks that f can match, in the order of
// field where an index allows.
func (v Viewer) sources(f *TaskFilter, field SortField, largeProjects []int64) []indexRange {
	if named, ok := v.namedSource(f, field); ok {
		return []indexRange{named}
	}
	switch {
	case f.Trashed && !v.Admin:
		personal, inProjects := restorableBy(v.UserID)
		return []indexRange{ownerSource(f, field, personal), projectsSource(inProjects)}
	case f.OnlyFeed:
		return feedSources(v.UserID, f, field, largeProjects)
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
		for _, private := range feedSources(v.UserID, f, field, largeProjects) {
			private.where = allOf(private.where, isPublic(false))
			sources = append(sources, private)
		}
	}
	return sources
}

// namedSource is the one range that a filter names, if it does.
func (v Viewer) namedSource(f *TaskFilter, field SortField) (indexRange, bool) {
	switch {
	case f.CreatedAs != nil:
		return indexRange{where: allOf(f.CreatedAs.selectID(KindTask).within("id = (", ")"), v.maySee(f))}, true
	case names(f.ParentID):
		return indexRange{index: "tasks_by_parent", where: v.maySee(f)}, true
	case names(f.ProjectID):
		return projectSource(field, v.maySee(f)), true
	case names(f.SectionID):
		inItsProject := sqlf("project_id = (SELECT project_id FROM sections WHERE id = ?)", *f.SectionID)
		return projectSource(field, allOf(inItsProject, v.maySee(f))), true
	case f.OwnerID != nil:
		return ownerSource(f, field, v.maySee(f)), true
	case f.AssignedTo != nil:
		return assigneeSource(v.maySee(f)), true
	}
	return indexRange{}, false
}

// readsFeed says whether sources may use feedSources.
func (v Viewer) readsFeed(f *TaskFilter) bool {
	_, named := v.namedSource(f, SortCreatedAt)
	return !named && !f.Trashed && !v.Admin && v.UserID != 0
}

// readsTable says whether nothing narrows an admin's list to a part of the table.
func (v Viewer) readsTable(f *TaskFilter) bool {
	_, named := v.namedSource(f, SortCreatedAt)
	return v.Admin && !named && !f.OnlyFeed && !f.Trashed && !f.isForOneDay()
}

// names tells an id from none, and from the 0 that means "has none".
func names(id *int64) bool { return id != nil && *id != 0 }

// maySee is the check that remains when a filter already names an index range.
func (v Viewer) maySee(f *TaskFilter) fragment {
	switch {
	case v.Admin:
		return fragment{}
	case f.Trashed:
		return anyOf(restorableBy(v.UserID))
	case v.UserID == 0:
		return isPublic(true)
	case SameID(f.OwnerID, &v.UserID), SameID(f.AssignedTo, &v.UserID):
		return fragment{}
	case f.OnlyFeed:
		return inFeedOf(v.UserID)
	}
	return anyOf(isPublic(true), inFeedOf(v.UserID))
}

// rowsOf completes a SELECT with the source's rows that meet the conditions.
func (q *Queries) rowsOf(s indexRange, conditions ...fragment) fragment {
	hint := q.engine.byID
	if s.index != "" {
		hint = q.useIndex(s.index)
	}
	return allOf(s.where, s.inNoOther, allOf(conditions...)).within("tasks "+hint+" WHERE ", "")
}

// idsIn selects the ids of the sources' rows that meet the conditions.
func (q *Queries) idsIn(sources []indexRange, conditions ...fragment) fragment {
	parts := make([]fragment, len(sources))
	for i, s := range sources {
		parts[i] = q.rowsOf(s, conditions...).within("SELECT id FROM ", "")
	}
	return join(" UNION ALL ", parts...)
}

// wholeFeed covers the tasks in a user's feed or trash, for a query that reads them all.
func wholeFeed(userID int64) []indexRange {
	return feedSources(userID, &TaskFilter{}, SortCreatedAt, nil)
}

// feedTaskIDs selects the ids of the tasks in a user's feed.
func (q *Queries) feedTaskIDs(userID int64) fragment {
	return q.idsIn(wholeFeed(userID), sqlf("deleted_at = 0"))
}
