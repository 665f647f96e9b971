package readers

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/taskwell/taskwell/server/internal/cell"
	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/importer/when"
	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/ownformat"
)

// plainTable reads anyone's CSV or TSV, and our own.
type plainTable struct {
	b       *plan.Builder
	columns map[string]*dateColumn
	others  otherColumns
	// ours is set for our own export, whose text is kept to the character.
	ours bool
	// parentByTitle is set where a row names its parent by title rather than by id.
	parentByTitle bool
	// titles counts the rows that have had each title, by its digest.
	titles map[[sha256.Size]byte]int
	// labels has the columns of labels, of which some programs write one for each.
	labels []int
	row    *source.Row
	// ended is set once a row has had the mark that our own export puts in its last.
	ended bool
}

func plainText(f *File) Reader {
	if f.IsJSON() {
		return nil
	}
	table := source.FindTable(f.Text, plainScore)
	if table == nil {
		return nil
	}
	return func(b *plan.Builder) error {
		t := newPlainTable(b, table)
		err := table.Rows(t.readRow)
		if err == nil && t.has("end") && t.row != nil && !t.ended {
			return fault.At(t.row.Line, "the export's last row is missing, so it may be cut off; to import it anyway, delete the column %s", ownformat.EndColumn)
		}
		return err
	}
}

func newPlainTable(b *plan.Builder, table *source.Table) *plainTable {
	t := &plainTable{b: b, columns: map[string]*dateColumn{}, others: columnsBesides(table), titles: map[[sha256.Size]byte]int{}}
	for field, names := range plainColumns {
		t.columns[field] = newDateColumn(table, names...)
	}
	if title := t.columns["title"]; title.index < 0 {
		title.index = table.Column(titleStandIns...)
		others := slices.DeleteFunc(slices.Clone(plainColumns["description"]), func(name string) bool { return name == table.Names[title.index] })
		t.columns["description"].index = table.Column(others...)
	}
	t.ours = t.has("repeatFrom") && t.has("metadata")
	t.parentByTitle = t.has("parent") && (!t.has("id") || t.columns["parent"].index == table.Column("parenttask"))
	for field, column := range t.columns {
		// An id that links nothing may be a ticket's number, which is worth keeping.
		if idle := field == "id" && !t.ours && (!t.has("parent") || t.parentByTitle); column.index >= 0 && !idle {
			t.others[column.index] = ""
		}
	}
	for i, name := range table.Names {
		if t.has("labels") && name == table.Names[t.columns["labels"].index] {
			t.labels, t.others[i] = append(t.labels, i), ""
		}
	}
	return t
}

func (t *plainTable) has(field string) bool { return t.columns[field].index >= 0 }

func (t *plainTable) text(field string) string { return t.textAt(t.columns[field].index) }

func (t *plainTable) textAt(column int) string {
	if t.ours {
		return cell.Unguard(t.row.Exact(column))
	}
	return strings.TrimSpace(cell.Unguard(t.row.Cell(column)))
}

// word is the text of a field in which "n/a" and the like mean nothing.
func (t *plainTable) word(field string) string {
	return t.wordAt(t.columns[field].index)
}

func (t *plainTable) wordAt(column int) string {
	if text := strings.TrimSpace(t.textAt(column)); t.ours || !isNothing(text) {
		return text
	}
	return ""
}

func (t *plainTable) readRow(row *source.Row) error {
	t.row = row
	t.ended = t.ended || strings.EqualFold(t.word("end"), ownformat.EndCell)
	if t.isTotal() {
		return t.b.Skip(row.Line, "it is a row of totals")
	}
	r := newRecord(t.b, row.Line)
	r.rejoin(row, t.columns["title"].index, t.columns["description"].index, t.columns["labels"].index)
	r.Exact, r.Title, r.Description = t.ours, t.text("title"), t.text("description")
	for _, column := range t.labels {
		r.Labels = append(r.Labels, cell.Split(t.wordAt(column))...)
	}
	if r.ID, r.ParentID = source.Value(t.word("id")).ID(), source.Value(t.word("parent")).ID(); t.parentByTitle {
		r.ID, r.ParentID = t.idsByTitle(r.Title, t.word("parent"))
	}
	if r.Priority = r.choose("priority", t.word("priority"), plainPriorities); r.Priority != "" && source.Value(t.word("priority")).Int() > 0 {
		t.b.WarnOnce(row.Line, "Priorities are numbers, and were read with 1 as high, 2 as medium and 3 to 5 as low.")
	}
	r.Order, r.Public = source.Value(t.word("rank")).Number(), t.ours && source.Value(t.word("public")).True()
	if rank := source.Value(t.word("rank")).Whole(); rank != nil && t.ours {
		r.Rank = rank
	} else if r.Order == nil {
		r.Keep("rank", t.word("rank"))
	}
	r.Metadata = jsontext.Value(t.word("metadata"))

	zone := r.zone(t.word("zone"))
	created, completed := r.cell("created", t.columns["created"], row), t.readStatus(r)
	r.CreatedAt, r.CompletedAt = instantIn(created, zone), instantIn(completed, zone)
	r.UpdatedAt = instantIn(r.cell("updated", t.columns["updated"], row), zone)
	due := t.readSchedule(r, zone)
	// A row that is ticked off later is still the same task, but one that is done on another day is not.
	r.Identity = append([]string{t.word("project"), t.word("section"), r.Title, r.Description, due, asWritten(created), asWritten(completed)}, r.Labels...)
	r.keepOthers(t.others, row)
	if err := t.place(r); err != nil {
		return err
	}
	return r.save()
}

// idsByTitle takes the nearest row above with the parent's title, or else the first below.
func (t *plainTable) idsByTitle(title, parent string) (id, parentID string) {
	if parent != "" {
		parentID = parent + " " + strconv.Itoa(max(1, t.titles[sha256.Sum256([]byte(plan.OneLine(parent)))]))
	}
	own := sha256.Sum256([]byte(plan.OneLine(title)))
	t.titles[own]++
	return title + " " + strconv.Itoa(t.titles[own]), parentID
}

// isTotal says whether the row is the word Total with nothing but numbers.
func (t *plainTable) isTotal() bool {
	if !slices.Contains([]string{"total", "totals", "grandtotal", "sum", "summe", "gesamt"}, source.Fold(t.row.Cell(0))) {
		return false
	}
	numbers := 0
	for i := 1; i < len(t.row.Cells); i++ {
		if source.Value(t.row.Cell(i)).Number() != nil {
			numbers++
		} else if t.row.Cell(i) != "" {
			return false
		}
	}
	return numbers > 0
}

func instantIn(w when.Written, zone *time.Location) time.Time {
	if w.Wall.IsZero() {
		return time.Time{}
	}
	return w.In(zone).Start(zone)
}

// readStatus returns the time of completion, which a column named "done" may hold too.
func (t *plainTable) readStatus(r *record) when.Written {
	status := func(field string) string {
		if source.Value(t.word(field)).True() {
			return plan.Completed
		}
		return r.choose(field, t.word(field), plainStatuses)
	}
	completed := r.cell("completed", t.columns["completed"], t.row)
	r.Status = status("status")
	if _, err := when.Parse(t.word("done"), ""); t.word("done") != "" && !errors.Is(err, when.ErrUnreadable) {
		completed = r.cell("completed", t.columns["done"], t.row)
	} else if done := status("done"); r.Status == "" || done == plan.Completed {
		r.Status = done
	}
	if r.Status == "" && !completed.Wall.IsZero() {
		r.Status = plan.Completed
	}
	return completed
}

// readSchedule returns the due date in a form for the identity.
func (t *plainTable) readSchedule(r *record, zone *time.Location) (identity string) {
	var due when.Written
	var counted, timed bool
	day, clock := t.word("due"), t.word("dueTime")
	if day != "" {
		due, counted = r.dueInWords(t.columns["due"], day, zone)
	}
	if clock != "" && !due.Wall.IsZero() {
		due, timed = due.At(clock)
	}
	if clock != "" && !timed {
		t.b.Unusable(&r.Draft, "due_time", clock, "is no time of day that fits the due date")
	}
	if identity = day + " " + clock; !counted && !due.Wall.IsZero() {
		identity = asWritten(due)
	}
	r.Start, r.Due = dayOrInstant(r.cell("start", t.columns["start"], t.row), zone), dayOrInstant(due, zone)

	text := t.word("recurrence")
	if repeat, inWords := when.ParseRepeat(text, t.b.Today()); inWords {
		r.repeat(repeat)
	} else if text != "" && plainStatuses[source.Fold(text)] != plan.Pending && source.Fold(text) != "never" { // "no" or "false"
		r.Recurrence = cmp.Or(when.Period(text), text)
	}
	r.RepeatFrom = cmp.Or(r.choose("repeat_from", t.word("repeatFrom"), repeatOrigins), r.RepeatFrom)
	r.RepeatSubtasks = source.Value(t.word("repeatSubtasks")).True()
	return identity
}

// dayOrInstant takes midnight without an offset for a day, since that is how spreadsheets write one.
func dayOrInstant(w when.Written, zone *time.Location) moment.Date {
	w.HasTime = w.HasTime && (w.Zone != nil || !w.Wall.Equal(w.Wall.Truncate(moment.Day)))
	return w.In(zone)
}

func (t *plainTable) place(r *record) error {
	project, section := t.word("project"), t.word("section")
	if project == "" || section == "" {
		r.Keep("section_id", t.word("sectionId"))
	}
	if project == "" {
		r.Keep("section", section)
		r.Keep("project_id", t.word("projectId"))
		return nil
	}
	r.ProjectID = t.word("projectId") + "\n" + project
	err := t.b.AddProject(&plan.ProjectDraft{
		ID: r.ProjectID, Identity: []string{project}, Exact: t.ours, Line: r.Line, Project: plan.Project{Name: project},
	})
	if err != nil || section == "" {
		return err
	}
	r.SectionID = r.ProjectID + "\n" + t.word("sectionId") + "\n" + section
	return t.b.AddSection(&plan.SectionDraft{
		ID: r.SectionID, ProjectID: r.ProjectID, Identity: []string{project, section}, Name: section, Exact: t.ours, Line: r.Line,
	})
}
