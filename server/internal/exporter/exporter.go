// Package exporter writes an export in each of its formats, as it is read. Every
// format ends in a way that only a whole export does.
package exporter

import (
	"cmp"
	"io"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// Format is a kind of file.
type Format struct {
	ContentType, Extension string
	// Write makes many small writes.
	Write func(io.Writer, *tasks.Export) error
}

const calendarType = "text/calendar; charset=utf-8"

// Formats has each format of the contract.
var Formats = map[api.ExportFormat]Format{
	api.ExportFormatJSON:    {"application/json; charset=utf-8", ".json", writeJSON},
	api.ExportFormatZip:     {"application/zip", ".zip", writeZip},
	api.ExportFormatCsv:     {"text/csv; charset=utf-8", ".csv", writeCSV},
	api.ExportFormatIcs:     {calendarType, ".ics", writeTodos},
	api.ExportFormatTodotxt: {"text/plain; charset=utf-8", ".txt", writeTodoTxt},
}

// FileName is what to save an export as.
func (f Format) FileName(e *tasks.Export) string {
	return "taskwell-" + e.At.UTC().Format(time.DateOnly) + f.Extension
}

// zoneOf falls back to UTC for a zone that this machine does not know.
func zoneOf(t *store.Task) *time.Location {
	zone, _ := format.Zone(t.TimeZone)
	return cmp.Or(zone, time.UTC)
}

func isOver(t *store.Task) bool {
	return t.Status == store.StatusCompleted || t.Status == store.StatusCancelled
}

// placedTask is a task with the names of its project and section.
type placedTask struct {
	*store.Task
	project, section string
}

// eachPlaced holds each task back until it knows whether that is the last.
func eachPlaced(e *tasks.Export, use func(t placedTask, isLast bool) error) error {
	var held placedTask
	err := e.Tasks(func(batch *tasks.ExportBatch) error {
		projects, sections, err := batch.Names()
		for i := 0; i < len(batch.Tasks) && err == nil; i++ {
			if held.Task != nil {
				err = use(held, false)
			}
			t := &batch.Tasks[i]
			held = placedTask{t, nameOf(projects, t.ProjectID), nameOf(sections, t.SectionID)}
		}
		return err
	})
	if err != nil || held.Task == nil {
		return err
	}
	return use(held, true)
}

func nameOf(names map[int64]string, id *int64) string {
	if id == nil {
		return ""
	}
	return names[*id]
}
