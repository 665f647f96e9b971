package server_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/taskwell/taskwell/gen/client"
)

// Few values, so that filters match and sorts tie often.
var (
	modelStatuses   = []client.TaskStatus{"pending", "in_progress", "completed", "on_hold", "cancelled"}
	modelPriorities = []client.TaskPriority{"low", "medium", "high"}
	modelTitles     = []string{"apple", "Apple", "apple pie", "École", "ecole", "Zebra", "zoo 100%", "a_b", "Яблоко", "日本", "😀", "😁"}
	modelWords      = []string{"APPLE", "école", "e", "%", "_", "pie", "яБ", "本", "😀", "o"}
	modelLabels     = []string{"home", "Home", "é", "e"}
	modelRanks      = []int64{-9007199254740991, -1, 0, 2, 10}
	modelDueDates   = []string{
		"1969-12-31", "2027-01-14", "2027-01-15", "2027-01-16",
		"2027-01-15T00:00:00.000Z", "2027-01-15T09:30:00.000Z", "2027-01-15T20:00:00.000Z",
		// Midnight in Los Angeles and in Auckland, and the moments before.
		"2027-01-15T08:00:00.000Z", "2027-01-15T07:59:59.999Z", "2027-01-15T11:00:00.000Z", "2027-01-15T10:59:59.999Z",
	}
	modelMetadata = []string{`{}`, `{"a":1}`, `{"a":"1","b":true}`, `{"a":1.0,"c":{"b":true}}`, `{"A":"é","b":"true "}`}
	modelPairs    = []string{"a:1", "a:1.0", "b:true", "A:é", "A:e", "b:true "}
	modelZones    = []string{"me", "UTC", "America/Los_Angeles", "Pacific/Auckland"}
)

// modelFold is enough for the titles and words above.
func modelFold(text string) string { return strings.ReplaceAll(strings.ToLower(text), "é", "e") }

func modelDueTime(due string, zone *time.Location) time.Time {
	at, err := time.Parse(time.RFC3339, due)
	if err != nil {
		at, _ = time.ParseInLocation(time.DateOnly, due, zone)
	}
	return at
}

// list is every task that a query must return to a user, in order.
func (m *taskModel) list(user modelUser, query url.Values) []client.Task {
	var listZone *time.Location
	if name := query.Get("timeZone"); name == "me" {
		listZone = user.zone
	} else if name != "" {
		listZone, _ = time.LoadLocation(name)
	}
	tasks := slices.DeleteFunc(m.all(), func(task client.Task) bool {
		for name, values := range query {
			if slices.ContainsFunc(values, func(value string) bool { return !m.matches(user, listZone, task, name, value) }) {
				return true
			}
		}
		if query.Has("scope") {
			// An admin's role counts for nothing here.
			asUser := *m
			asUser.admin = 0
			if !asUser.mayDiscuss(user.ID, task) || (query.Has("trashed") && !asUser.mayChange(user.ID, task)) {
				return true
			}
		}
		if query.Has("trashed") {
			return task.DeletedAt == nil || !m.mayChange(user.ID, task)
		}
		return !m.mayRead(user.ID, task)
	})
	keys := strings.Split(cmp.Or(query.Get("sort"), "createdAt:desc"), ",")
	slices.SortFunc(tasks, func(a, b client.Task) int {
		sign := 1
		for _, key := range keys {
			field, direction, _ := strings.Cut(key, ":")
			if sign = 1; direction == "desc" {
				sign = -1
			}
			if order := compareModelTasks(a, b, field, sign, listZone); order != 0 {
				return order
			}
		}
		return sign * cmp.Compare(a.ID, b.ID)
	})
	return tasks
}

func compareModelTasks(a, b client.Task, field string, sign int, listZone *time.Location) int {
	switch field {
	case "createdAt":
		return sign * a.CreatedAt.Compare(b.CreatedAt)
	case "updatedAt":
		return sign * a.UpdatedAt.Compare(b.UpdatedAt)
	case "title":
		return sign * cmp.Compare(modelFold(a.Title), modelFold(b.Title))
	case "status":
		return sign * (slices.Index(modelStatuses, a.Status) - slices.Index(modelStatuses, b.Status))
	case "priority":
		return sign * (slices.Index(modelPriorities, a.Priority) - slices.Index(modelPriorities, b.Priority))
	case "rank":
		return modelNullsLast(a.Rank, b.Rank, func(a, b int64) int { return sign * cmp.Compare(a, b) })
	}
	return modelNullsLast(a.DueDate, b.DueDate, func(a, b string) int {
		if listZone == nil {
			return sign * modelDueTime(a, time.UTC).Compare(modelDueTime(b, time.UTC))
		}
		return sign * cmp.Or(modelDueTime(a, listZone).Compare(modelDueTime(b, listZone)), len(a)-len(b))
	})
}

func modelNullsLast[T any](a, b *T, compare func(a, b T) int) int {
	switch {
	case a == nil && b == nil:
		return 0
	case a == nil:
		return 1
	case b == nil:
		return -1
	}
	return compare(*a, *b)
}

func (m *taskModel) matches(user modelUser, listZone *time.Location, task client.Task, name, value string) bool {
	daysZone, boundsZone := cmp.Or(listZone, user.zone), cmp.Or(listZone, time.UTC)
	is := func(number *int64) bool {
		if number == nil {
			return value == "none"
		}
		return value == fmt.Sprint(*number) || (value == "me" && *number == user.ID)
	}
	switch name {
	case "status":
		return slices.Contains(strings.Split(value, ","), string(task.Status))
	case "priority":
		return slices.Contains(strings.Split(value, ","), string(task.Priority))
	case "ownerId":
		return is(&task.OwnerID)
	case "assignedTo":
		return is(task.AssignedTo)
	case "projectId":
		return is(task.ProjectID)
	case "sectionId":
		return is(task.SectionID)
	case "meta":
		key, text, _ := strings.Cut(value, ":")
		var members map[string]json.RawMessage
		return json.Unmarshal(*task.Metadata, &members) == nil && strings.Trim(string(members[key]), `"`) == text
	case "parentId":
		return is(task.ParentID)
	case "rank":
		return is(task.Rank)
	case "isPublic":
		return value == fmt.Sprint(task.IsPublic)
	case "title":
		return value == task.Title
	case "label":
		return slices.Contains(task.Labels, value)
	case "q":
		text := task.Title + " " + *cmp.Or(task.Description, new(""))
		return !slices.ContainsFunc(strings.Fields(value), func(word string) bool { return !strings.Contains(modelFold(text), modelFold(word)) })
	case "dueDate":
		return task.DueDate != nil && *task.DueDate == value
	case "dueBefore":
		return task.DueDate != nil && modelDueTime(*task.DueDate, boundsZone).Before(modelDueTime(value, boundsZone))
	case "dueAfter":
		return task.DueDate != nil && !modelDueTime(*task.DueDate, boundsZone).Before(modelDueTime(value, boundsZone))
	case "dueOn":
		if days, named := map[string]int{"today": 0, "tomorrow": 1}[value]; named {
			value = m.now.In(daysZone).AddDate(0, 0, days).Format(time.DateOnly)
		}
		return task.DueDate != nil && modelDueTime(*task.DueDate, daysZone).In(daysZone).Format(time.DateOnly) == value
	case "overdue":
		return value == fmt.Sprint(m.overdue(task, daysZone))
	}
	return name == "timeZone" || name == "sort" || name == "trashed" || name == "scope"
}

func (m *taskModel) overdue(task client.Task, zone *time.Location) bool {
	switch {
	case task.DueDate == nil || task.Status == "completed" || task.Status == "cancelled":
		return false
	case len(*task.DueDate) == len(time.DateOnly):
		return *task.DueDate < m.now.In(zone).Format(time.DateOnly)
	}
	return modelDueTime(*task.DueDate, zone).Before(m.now)
}
