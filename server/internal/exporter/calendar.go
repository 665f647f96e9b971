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
	return writeCalendar(calendar, e, func(item *tasks.Item) error { return calendar.Todo(ical.TodoOf(item)) })
}

// Events is a calendar of this name, with an event for each task that has a due date.
func Events(name string) Format {
	return Format{calendarType, ".ics", func(out io.Writer, e *tasks.Export) error {
		calendar := ical.NewWriter(out, append(named(name),
			ical.Property{Name: "REFRESH-INTERVAL", Params: ";VALUE=DURATION", Value: refreshInterval},
			ical.Property{Name: "X-PUBLISHED-TTL", Value: refreshInterval})...)
		return writeCalendar(calendar, e, func(item *tasks.Item) error {
			todo := ical.TodoOf(item)
			// The later dates of these do not follow from the due date and the rule.
			if item.PostponedFrom != nil || item.RepeatFrom == store.RepeatFromCompletion {
				todo.Rule = ""
			}
			if todo.Rule != "" && item.SeriesStart != nil {
				start := item.SeriesStart.UTC()
				if !item.DueAllDay {
					start = start.In(todo.Zone)
				}
				todo.Rule = ical.WithMonthEnds(todo.Rule, start)
			}
			return calendar.Event(todo)
		})
	}}
}

func named(name string) []ical.Property {
	return []ical.Property{ical.TextProperty("NAME", name), ical.TextProperty("X-WR-CALNAME", name)}
}

func writeCalendar(calendar *ical.Writer, e *tasks.Export, write func(*tasks.Item) error) error {
	err := e.Tasks(func(batch *tasks.ExportBatch) error {
		items, err := batch.Items()
		for i := 0; i < len(items) && err == nil; i++ {
			if e.Project == nil {
				qualifyUIDs(&items[i])
			}
			err = write(&items[i])
		}
		return err
	})
	if err != nil {
		return err
	}
	return calendar.Close()
}

// qualifyUIDs is for a file of many lists, since a UID is unique only within its own.
func qualifyUIDs(item *tasks.Item) {
	if item.ProjectID == nil {
		return
	}
	suffix := "-project-" + strconv.FormatInt(*item.ProjectID, 10)
	if item.Item.UID += suffix; item.ParentUID != "" {
		item.ParentUID += suffix
	}
}
