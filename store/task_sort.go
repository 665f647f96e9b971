package store

import (
	"slices"
	"strings"
)

// SortField is something that tasks can be sorted by, under its name in the API.
type SortField string

// The sort fields.
const (
	SortCreatedAt SortField = "createdAt"
	SortUpdatedAt SortField = "updatedAt"
	SortTitle     SortField = "title"
	SortPriority  SortField = "priority"
	SortStatus    SortField = "status"
	SortDueDate   SortField = "dueDate"
	SortRank      SortField = "rank"
)

// SortFields lists every SortField.
var SortFields = []SortField{SortCreatedAt, SortUpdatedAt, SortTitle, SortPriority, SortStatus, SortDueDate, SortRank}

type sortColumn struct {
	name     string
	nullable bool
	// number is nil for the one column that holds text.
	number func(*Task) *int64
}

var sortColumns = map[SortField]sortColumn{
	SortCreatedAt: {name: "created_at", number: func(t *Task) *int64 { return new(int64(t.CreatedAt)) }},
	SortUpdatedAt: {name: "updated_at", number: func(t *Task) *int64 { return new(int64(t.UpdatedAt)) }},
	SortTitle:     {name: "title_key"},
	SortPriority:  {name: "priority", number: func(t *Task) *int64 { return new(int64(t.Priority)) }},
	SortStatus:    {name: "status", number: func(t *Task) *int64 { return new(int64(t.Status)) }},
	SortDueDate:   {name: "due_at", nullable: true, number: func(t *Task) *int64 { return (*int64)(t.DueAt) }},
	SortRank:      {name: "sort_rank", nullable: true, number: func(t *Task) *int64 { return t.Rank }},
}

// SortKey is one level of a sort.
type SortKey struct {
	Field SortField
	Desc  bool
}

func (k SortKey) direction() string {
	if k.Desc {
		return " DESC"
	}
	return ""
}

func (k SortKey) directed(order int) int {
	if k.Desc {
		return -order
	}
	return order
}

func (k SortKey) beyond() string {
	if k.Desc {
		return " < ?"
	}
	return " > ?"
}

// Sort has at least one key. NULL comes last in both directions, and the id
// breaks ties in the direction of the last key.
type Sort []SortKey

func (s Sort) last() SortKey { return s[len(s)-1] }

func (s Sort) indexOf(field SortField) int {
	return slices.IndexFunc(s, func(key SortKey) bool { return key.Field == field })
}

// columns selects the id and the keys under names that start with prefix.
func (s Sort) columns(prefix string) string {
	names := []string{"id AS " + prefix + "id"}
	for _, key := range s {
		name := sortColumns[key.Field].name
		names = append(names, name+" AS "+prefix+name)
	}
	return strings.Join(names, ", ")
}

// orderBy sorts by the columns with that prefix. Without mixedNulls, which an
// index cannot serve, the rows must be all NULL or all not.
func (s Sort) orderBy(prefix string, mixedNulls bool) string {
	var terms []string
	for _, key := range s {
		column := sortColumns[key.Field]
		if column.nullable && mixedNulls {
			terms = append(terms, prefix+column.name+" IS NULL")
		}
		terms = append(terms, prefix+column.name+key.direction())
	}
	return " ORDER BY " + strings.Join(terms, ", ") + ", " + prefix + "id" + s.last().direction()
}

func (s Sort) position(t *Task) Position {
	p := Position{ID: t.ID, Numbers: make([]*int64, len(s))}
	for i, key := range s {
		if number := sortColumns[key.Field].number; number != nil {
			p.Numbers[i] = number(t)
		} else {
			p.Text = titleKey(t.Title)
		}
	}
	return p
}

// ranges splits the rows behind a position, or all rows, into conditions that
// do not overlap. For a sort by one key each is a plain stretch of an index.
// allDue says that other conditions leave only tasks with a due date.
func (s Sort) ranges(after *Position, allDue bool) []fragment {
	mayBeNull := func(key SortKey) bool {
		return sortColumns[key.Field].nullable && (key.Field != SortDueDate || !allDue)
	}
	if after == nil {
		if first := sortColumns[s[0].Field]; mayBeNull(s[0]) {
			return []fragment{sqlf(first.name + " IS NOT NULL"), sqlf(first.name + " IS NULL")}
		}
		return []fragment{{}}
	}

	var ranges []fragment
	var tied fragment
	for i, key := range s {
		column := sortColumns[key.Field]
		isNull := sqlf(column.name + " IS NULL")
		var value any
		switch {
		case column.number == nil:
			value = append([]byte{}, after.Text...) // never nil, which would be NULL
		case after.Numbers[i] == nil:
			tied = allOf(tied, isNull)
			continue
		default:
			value = *after.Numbers[i]
		}
		ranges = append(ranges, allOf(tied, sqlf(column.name+key.beyond(), value)))
		if mayBeNull(key) {
			ranges = append(ranges, allOf(tied, isNull))
		}
		if key.Field == SortDueDate && after.untiedAtDueDate {
			return ranges
		}
		tied = allOf(tied, sqlf(column.name+" = ?", value))
	}
	return append(ranges, allOf(tied, sqlf("id"+s.last().beyond(), after.ID)))
}
