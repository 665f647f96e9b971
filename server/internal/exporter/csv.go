package exporter

import (
	"io"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/cell"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/ownformat"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

// byteOrderMark is how Excel knows UTF-8.
const byteOrderMark = "\ufeff"

type row struct {
	api.Task
	project, section string
	isLast           bool
}

var columns = []struct {
	name string
	of   func(*row) string
}{
	{"title", func(r *row) string { return r.Title }},
	{"description", func(r *row) string { return fields.ValueOf(r.Description) }},
	{"status", func(r *row) string { return string(r.Status) }},
	{"priority", func(r *row) string { return string(r.Priority) }},
	{"dueDate", func(r *row) string { return fields.ValueOf(r.DueDate) }},
	{"startDate", func(r *row) string { return fields.ValueOf(r.StartDate) }},
	{"labels", func(r *row) string { return cell.Join(r.Labels) }},
	{"project", func(r *row) string { return r.project }},
	{"section", func(r *row) string { return r.section }},
	{"recurrence", func(r *row) string { return fields.ValueOf(r.Recurrence) }},
	{"repeatFrom", func(r *row) string { return string(r.RepeatFrom) }},
	{"repeatSubtasks", func(r *row) string { return strconv.FormatBool(r.RepeatSubtasks) }},
	{"timeZone", func(r *row) string { return r.TimeZone }},
	{"isPublic", func(r *row) string { return strconv.FormatBool(r.IsPublic) }},
	{"rank", func(r *row) string { return number(r.Rank) }},
	{"createdAt", func(r *row) string { return r.CreatedAt }},
	{"updatedAt", func(r *row) string { return r.UpdatedAt }},
	{"completedAt", func(r *row) string { return fields.ValueOf(r.CompletedAt) }},
	{"id", func(r *row) string { return number(&r.ID) }},
	{"parentId", func(r *row) string { return number(r.ParentID) }},
	{"projectId", func(r *row) string { return number(r.ProjectID) }},
	{"sectionId", func(r *row) string { return number(r.SectionID) }},
	{"metadata", func(r *row) string { return strings.TrimPrefix(string(*r.Metadata), "{}") }},
	{ownformat.EndColumn, func(r *row) string {
		if r.isLast {
			return ownformat.EndCell
		}
		return ""
	}},
}

func number(n *int64) string {
	if n == nil {
		return ""
	}
	return strconv.FormatInt(*n, 10)
}

func writeCSV(out io.Writer, e *tasks.Export) error {
	cells := make([]string, len(columns))
	for i, column := range columns {
		cells[i] = column.name
	}
	if _, err := io.WriteString(out, byteOrderMark+line(cells)); err != nil {
		return err
	}
	return eachPlaced(e, func(t placedTask, isLast bool) error {
		r := row{tasks.View(t.Task), t.project, t.section, isLast}
		for i, column := range columns {
			cells[i] = quoted(cell.Guard(column.of(&r)))
		}
		_, err := io.WriteString(out, line(cells))
		return err
	})
}

func line(cells []string) string { return strings.Join(cells, ",") + "\r\n" }

// quoted also quotes what other programs divide cells by. encoding/csv does not,
// and where it ends rows with CRLF it also rewrites the line ends within a cell.
func quoted(text string) string {
	if !strings.ContainsAny(text, "\",;|\t\r\n") && text == strings.TrimSpace(text) {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}
