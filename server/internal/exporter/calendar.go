package exporter

import (
	"io"
	"strconv"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// refreshInterval is how often apps are asked to fetch a calendar of events.
const refreshInterval = "PT1H"

func writeTodos(out io.Writer, e *tasks.Export) error {
	var properties []ical.Property
	if e.Project != nil {
		properties = named(e.Project.Name)
	}
	calendar := ical.NewWriter(out, properties...)
	return writeCalendar(calendar, e, func(_ *store.Task, todo *ical.Todo) error { return calendar.Todo(todo) })
}

// Events is a calendar of this name, with an event for each task that has a due date.
func Events(name string) Format {
	return Format{calendarType, ".ics", func(out io.Writer, e *tasks.Export) error {
		calendar := ical.NewWriter(out, append(named(name),
			ical.Property{Name: "REFRESH-INTERVAL", Params: ";VALUE=DURATION", Value: refreshInterval},
			ical.Property{Name: "X-PUBLISHED-TTL", Value: refreshInterval})...)
		return writeCalendar(calendar, e, func(t *store.Task, todo *ical.Todo) error {
			// The later dates of these do not follow from the due date and the rule.
			if t.PostponedFrom != nil || t.RepeatFrom == store.RepeatFromCompletion {
				todo.Rule = ""
			}
			return calendar.Event(todo)
		})
	}}
}

func named(name string) []ical.Property {
	return []ical.Property{ical.TextProperty("NAME", name), ical.TextProperty("X-WR-CALNAME", name)}
}

func writeCalendar(calendar *ical.Writer, e *tasks.Export, write func(*store.Task, *ical.Todo) error) error {
	err := e.Tasks(func(batch *tasks.ExportBatch) error {
		reminders, err := batch.Reminders()
		for i := 0; i < len(batch.Tasks) && err == nil; i++ {
			t := &batch.Tasks[i]
			err = write(t, todoOf(t, reminders[t.ID]))
		}
		return err
	})
	if err != nil {
		return err
	}
	return calendar.Close()
}

// uidOf is unique in a file of many lists, which the UIDs that CalDAV apps choose are not.
func uidOf(taskID int64) string { return "taskwell-" + strconv.FormatInt(taskID, 10) }

func todoOf(t *store.Task, reminders []store.Reminder) *ical.Todo {
	entry := &store.CalendarEntry{Task: *t, Item: store.CalendarItem{UID: uidOf(t.ID)}, Reminders: reminders}
	if t.ParentID != nil {
		entry.ParentUID = uidOf(*t.ParentID)
	}
	return ical.TodoOf(entry)
}
