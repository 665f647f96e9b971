package readers

import (
	"cmp"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/cell"
	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/importer/when"
	"github.com/taskwell/taskwell/server/internal/moment"
)

var (
	tickTickStatuses   = map[string]string{"0": plan.Pending, "1": plan.Completed, "2": plan.Completed, "-1": plan.Cancelled}
	tickTickPriorities = map[string]string{"0": "", "1": plan.Low, "3": plan.Medium, "5": plan.High}
)

const tickTickOpen, tickTickDone = "▫", "▪"

type tickTick struct {
	b                              *plan.Builder
	table                          *source.Table
	others                         otherColumns
	start, due, created, completed *dateColumn
}

func tickTickText(f *File) Reader {
	table := f.table("listname", "title")
	if table == nil || table.Column("ischecklist", "isallday", "foldername") < 0 {
		return nil
	}
	return func(b *plan.Builder) error {
		t := &tickTick{
			b: b, table: table, start: newDateColumn(table, "startdate"), due: newDateColumn(table, "duedate"),
			created: newDateColumn(table, "createdtime"), completed: newDateColumn(table, "completedtime"),
			others: columnsBesides(table, "foldername", "listname", "title", "kind", "tags", "content", "ischecklist", "startdate", "duedate",
				"reminder", "repeat", "priority", "status", "createdtime", "completedtime", "order", "timezone", "isallday", "isfloating",
				"columnname", "columnorder", "viewmode", "taskid", "parentid", "projectkind"),
		}
		return table.Rows(t.readRow)
	}
}

func (t *tickTick) readRow(row *source.Row) error {
	value := func(name string) source.Value { return source.Value(row.Get(name)) }
	r := newRecord(t.b, row.Line)
	r.Title, r.Description, r.Labels = row.Get("title"), row.Get("content"), cell.Split(row.Get("tags"))
	r.ID, r.ParentID, r.Order = value("taskid").ID(), value("parentid").ID(), value("order").Number()
	r.Priority = r.choose("priority", row.Get("priority"), tickTickPriorities)
	r.Status = r.choose("status", row.Get("status"), tickTickStatuses)
	created, completed := r.cell("created", t.created, row), r.cell("completed", t.completed, row)
	r.CreatedAt, r.CompletedAt = created.In(time.UTC).At, completed.In(time.UTC).At
	// A taskId only numbers the rows of one export. The past occurrences of a repeat differ by their due date.
	r.Identity = []string{row.Get("listname"), r.Title, asWritten(created), asWritten(t.readSchedule(r, row))}
	r.keepOthers(t.others, row)
	if err := t.place(r, row); err != nil {
		return err
	}
	var items []string
	if value("ischecklist").True() {
		r.Description, items = cutChecklist(r.Description)
	}
	parent, err := r.add()
	for _, item := range items {
		if err != nil {
			break
		}
		subtask := newRecord(t.b, row.Line)
		if subtask.Title = item[len(tickTickOpen):]; strings.HasPrefix(item, tickTickDone) {
			subtask.Status = plan.Completed
		}
		subtask.Title = strings.TrimLeft(subtask.Title, "\ufe0e\ufe0f") // which pick the look of the square
		subtask.Below, subtask.ProjectID, subtask.CreatedAt, subtask.Identity = parent, r.ProjectID, r.CreatedAt, []string{subtask.Title}
		err = subtask.save()
	}
	return err
}

func (t *tickTick) place(r *record, row *source.Row) error {
	folder, list, column := row.Get("foldername"), row.Get("listname"), row.Get("columnname")
	if list == "" {
		r.Keep("column", column)
		return nil
	}
	r.ProjectID = folder + "\n" + list
	project := &plan.ProjectDraft{ID: r.ProjectID, Identity: []string{folder, list}, Line: row.Line, Project: plan.Project{Name: list}}
	project.Keep("folder", folder)
	if err := t.b.AddProject(project); err != nil || column == "" {
		return err
	}
	r.SectionID = r.ProjectID + "\n" + column
	return t.b.AddSection(&plan.SectionDraft{
		ID: r.SectionID, ProjectID: r.ProjectID, Identity: []string{folder, list, column}, Name: column,
		Order: source.Value(row.Get("columnorder")).Number(), Line: row.Line,
	})
}

// readSchedule returns the due date as written.
func (t *tickTick) readSchedule(r *record, row *source.Row) when.Written {
	zone := r.zone(row.Get("timezone"))
	date := func(w when.Written) moment.Date {
		switch date := w.In(time.UTC); {
		case date.IsZero():
			return moment.Date{}
		case date.AllDay || !source.Value(row.Get("isallday")).True():
			return date
		case ical.ZoneNamed(r.TimeZone) == nil:
			return nearestDay(w)
		default:
			return moment.DayOf(date.At.In(zone))
		}
	}
	due := r.cell("due", t.due, row)
	r.Start, r.Due = date(r.cell("start", t.start, row)), date(due)
	if r.Due.IsZero() || r.Start.Equal(r.Due) { // a task with one date has it in both columns
		r.Start, r.Due = moment.Date{}, cmp.Or(r.Start, r.Due)
	}
	r.Recurrence = row.Get("repeat")

	from := cmp.Or(r.Start, r.Due)
	for _, trigger := range cell.Split(row.Get("reminder")) {
		offset, ok := ical.ParseDuration(strings.TrimPrefix(strings.ToUpper(trigger), "TRIGGER:"))
		if !ok || from.IsZero() {
			t.b.Unusable(&r.Draft, "reminder", trigger, "cannot be placed")
			continue
		}
		if !from.AllDay {
			offset = -offset.Abs() // older exports leave out the sign
		}
		r.Reminders = append(r.Reminders, ical.AlarmAfter(offset, from, r.Due, zone))
	}
	return due
}

func cutChecklist(content string) (description string, items []string) {
	var others []string
	for line := range strings.SplitSeq(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(content), "\n") {
		if item := strings.TrimSpace(line); strings.HasPrefix(item, tickTickOpen) || strings.HasPrefix(item, tickTickDone) {
			items = append(items, item)
		} else {
			others = append(others, line)
		}
	}
	return strings.Join(others, "\n"), items
}
