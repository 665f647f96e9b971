package tasks

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const (
	maxSortKeys = 3
	// me stands for the actor in a filter.
	me = "me"
)

// Tasks lists the tasks that the actor may read and that match. Of params it
// takes the filters, and leaves the order and the stretch to the other two.
func (r *Reader) Tasks(params *api.ListTasksParams, sortBy string, p store.Paging) (store.Page[store.Task], error) {
	filter, err := r.taskFilter(params)
	if err != nil {
		return store.Page[store.Task]{}, err
	}
	sort, err := parseSort(sortBy)
	if err != nil {
		return store.Page[store.Task]{}, err
	}
	return r.db.Tasks(r.ctx, r.actor.Viewer(), filter, sort, p)
}

func (r *Reader) taskFilter(p *api.ListTasksParams) (*store.TaskFilter, error) {
	trashed, onlyFeed := fields.ValueOf(p.Trashed), fields.ValueOf(p.Scope) == "mine"
	if r.actor.ID == 0 && (trashed || onlyFeed || p.ClientID != nil || fields.ValueOf(p.OwnerID) == me || fields.ValueOf(p.AssignedTo) == me) {
		return nil, accounts.ErrNoToken
	}
	// The contract allows a number, "me" and "none". The store takes 0 for none.
	id := func(text *string) *int64 {
		if text == nil {
			return nil
		}
		if *text == me {
			return &r.actor.ID
		}
		number, _ := strconv.ParseInt(*text, 10, 64)
		return &number
	}

	days, err := r.calendarOf(p.TimeZone)
	if err != nil {
		return nil, err
	}
	filter := &store.TaskFilter{
		Trashed:    trashed,
		Statuses:   fields.Mapped(fields.ValueOf(p.Status), statusOf),
		Priorities: fields.Mapped(fields.ValueOf(p.Priority), priorityOf),
		OwnerID:    id(p.OwnerID), AssignedTo: id(p.AssignedTo), ProjectID: id(p.ProjectID), ParentID: id(p.ParentID),
		IsPublic: p.IsPublic, Title: p.Title, Search: fields.ValueOf(p.Q), Labels: fields.ValueOf(p.Label), Rank: p.Rank,
		DueWithin: days.between(p.DueAfter, p.DueBefore), StartWithin: days.between(p.StartAfter, p.StartBefore),
	}
	filter.OnlyFeed, filter.SectionID, filter.MetadataPairs = onlyFeed, id(p.SectionID), fields.ValueOf(p.Meta)
	if p.ClientID != nil {
		filter.CreatedAs = new(r.actor.createdAs(*p.ClientID))
	}
	if p.DueDate != nil {
		filter.Due = new(fields.DueOf(*p.DueDate))
	}
	if p.Overdue != nil {
		filter.Overdue = new(days.overdue(*p.Overdue))
	}
	if p.TimeZone != nil {
		filter.SortZone = days.zone
	}
	if p.DueOn != nil {
		filter.DueOn, err = days.wholeDay(*p.DueOn)
	}
	return filter, err
}

// parseSort reads a list such as "priority:desc,dueDate".
func parseSort(text string) (store.Sort, error) {
	var sort store.Sort
	for term := range strings.SplitSeq(text, ",") {
		name, direction, directed := strings.Cut(strings.TrimSpace(term), ":")
		key := store.SortKey{Field: store.SortField(name), Desc: strings.EqualFold(direction, "desc")}
		switch {
		case !slices.Contains(store.SortFields, key.Field):
			names := fields.Mapped(store.SortFields, func(field *store.SortField) string { return string(*field) })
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
