package server

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const maxSortKeys = 3

// taskLister returns the function that reads a page of the list a request asks for.
func (s *Server) taskLister(c *call, params *api.ListTasksParams) func(store.Paging) (store.Page[store.Task], error) {
	return func(p store.Paging) (store.Page[store.Task], error) {
		filter, err := s.taskFilter(c, params)
		if err != nil {
			return store.Page[store.Task]{}, err
		}
		sort, err := parseSort(c.queryText("sort"))
		if err != nil {
			return store.Page[store.Task]{}, err
		}
		return s.store.Tasks(c, c.caller.Viewer(), filter, sort, p)
	}
}

func (s *Server) taskFilter(c *call, p *api.ListTasksParams) (*store.TaskFilter, error) {
	const me = "me"
	trashed := valueOf(p.Trashed)
	if c.caller.ID == 0 && (trashed || valueOf(p.OwnerID) == me || valueOf(p.AssignedTo) == me) {
		return nil, errNoToken
	}
	// The contract allows a number, "me" and "none". The store takes 0 for none.
	id := func(text *string) *int64 {
		if text == nil {
			return nil
		}
		if *text == me {
			return &c.caller.ID
		}
		number, _ := strconv.ParseInt(*text, 10, 64)
		return &number
	}

	filter := &store.TaskFilter{
		Trashed:    trashed,
		Statuses:   mapped(valueOf(p.Status), statusOf),
		Priorities: mapped(valueOf(p.Priority), priorityOf),
		OwnerID:    id(p.OwnerID), AssignedTo: id(p.AssignedTo), ProjectID: id(p.ProjectID), ParentID: id(p.ParentID),
		IsPublic: p.IsPublic, Title: p.Title, Search: valueOf(p.Q), Labels: valueOf(p.Label), Rank: p.Rank,
		DueBefore: timeOf(p.DueBefore), DueAfter: timeOf(p.DueAfter),
	}
	if p.DueDate != nil {
		filter.Due = new(dueOf(*p.DueDate))
	}
	if p.Overdue != nil {
		zone, err := format.Zone(cmp.Or(c.caller.TimeZone, defaultZone))
		if err != nil {
			return nil, err
		}
		now := s.clock()
		year, month, day := now.In(zone).Date()
		today := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
		filter.Overdue = &store.Overdue{Is: *p.Overdue, Now: store.TimeOf(now), Today: store.TimeOf(today)}
	}
	return filter, nil
}

func statusOf(s *api.TaskStatus) store.Status       { return store.StatusNamed(string(*s)) }
func priorityOf(p *api.TaskPriority) store.Priority { return store.PriorityNamed(string(*p)) }

// parseSort reads a list such as "priority:desc,dueDate".
func parseSort(text string) (store.Sort, error) {
	var sort store.Sort
	for term := range strings.SplitSeq(text, ",") {
		name, direction, directed := strings.Cut(strings.TrimSpace(term), ":")
		key := store.SortKey{Field: store.SortField(name), Desc: strings.EqualFold(direction, "desc")}
		switch {
		case !slices.Contains(store.SortFields, key.Field):
			names := mapped(store.SortFields, func(field *store.SortField) string { return string(*field) })
			return nil, problem.Invalid("sort", "takes "+strings.Join(names, ", ")+", as in priority:desc,dueDate:asc")
		case directed && !key.Desc && !strings.EqualFold(direction, "asc"):
			return nil, problem.Invalid("sort", "takes the direction asc or desc, as in "+name+":desc")
		case slices.ContainsFunc(sort, func(earlier store.SortKey) bool { return earlier.Field == key.Field }):
			return nil, problem.Invalid("sort", "names "+name+" twice")
		case len(sort) == maxSortKeys:
			return nil, problem.Invalid("sort", fmt.Sprintf("takes at most %d fields", maxSortKeys))
		}
		sort = append(sort, key)
	}
	return sort, nil
}
