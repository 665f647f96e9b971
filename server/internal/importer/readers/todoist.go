package readers

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-json-experiment/json"
	"golang.org/x/text/unicode/norm"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
)

var (
	todoistPriorities = map[string]string{"1": plan.High, "2": plan.Medium, "3": plan.Low, "4": ""}
	// A backup names its files like "Errands [2203306141].csv", and a browser adds " (1)".
	todoistFileName = regexp.MustCompile(`(?is)^(.*?)(?: ?\[\w+\])?(?: \(\d\d?\))?(?:\.(?:csv|tsv|txt))?$`)
	todoistFile     = regexp.MustCompile(`\[\[file (\{.*?\})\]\]`)
)

func todoistTable(f *File) *source.Table {
	table := f.table("type", "content")
	if table == nil || (!f.named && table.Column("indent", "datelang") < 0 && table.Column("content") != 1) {
		return nil
	}
	return table
}

func todoistText(f *File) Reader {
	table := todoistTable(f)
	if table == nil {
		return nil
	}
	return func(b *plan.Builder) error {
		scope, err := todoistOutline(table)
		if err != nil {
			return err
		}
		return readTodoist(b, table, f.Name, scope)
	}
}

// todoistOutline tells a lone file from others by all its sections and tasks, and is empty without any.
// The file may be renamed, and many projects begin alike.
func todoistOutline(table *source.Table) (string, error) {
	var sum []byte
	err := table.Rows(func(row *source.Row) error {
		row.Rejoin(table.Column("content"), table.Column("description"))
		if kind := source.Fold(row.Get("type")); kind == "section" || kind == "task" {
			next := sha256.Sum256(append(sum, kind+" "+norm.NFC.String(plan.OneLine(row.Get("content")))...))
			sum = next[:]
		}
		return nil
	})
	return hex.EncodeToString(sum), err
}

func todoistArchive(archive *source.Archive) Reader {
	isCSV := func(entry *source.Entry) bool { return strings.EqualFold(path.Ext(entry.Path), ".csv") }
	first := slices.IndexFunc(archive.Entries, isCSV)
	if first < 0 {
		return nil
	}
	if text, err := archive.Entries[first].Text(); err != nil || todoistTable(NewFile(text, false)) == nil {
		return nil
	}
	return func(b *plan.Builder) error {
		for _, entry := range archive.Entries {
			if b.File = entry.Path; !isCSV(entry) {
				b.Warn(0, "The file is no CSV, and was left out.")
			} else if err := readTodoistEntry(b, entry); err != nil {
				return fault.InFile(entry.Path, err)
			}
		}
		return nil
	}
}

func readTodoistEntry(b *plan.Builder, entry *source.Entry) error {
	text, err := entry.Text()
	if err != nil {
		return err
	}
	table := todoistTable(NewFile(text, true))
	if table == nil {
		return fault.At(1, "a Todoist CSV has the columns TYPE and CONTENT")
	}
	return readTodoist(b, table, text.Name, text.Name)
}

// todoistProject reads one file. A task is added only once the notes below it have been read.
type todoistProject struct {
	b                *plan.Builder
	table            *source.Table
	others           otherColumns
	dates, deadlines *dateColumn
	// id is unique in a zip. scope tells the project from others for good.
	id, scope string
	notes     []string

	sectionID, sectionName string
	task                   *record
	indent                 int
	// above has the tasks that the next one may hang below, from the top down.
	above []indented
}

type indented struct {
	indent int
	task   plan.Ref
}

func readTodoist(b *plan.Builder, table *source.Table, fileName, scope string) error {
	p := &todoistProject{
		b: b, table: table, id: "/" + b.File, scope: scope, dates: newDateColumn(table, "date"), deadlines: newDateColumn(table, "deadline"),
		others: columnsBesides(table, "type", "content", "description", "priority", "indent", "date", "datelang", "timezone",
			"iscollapsed", "duration", "durationunit", "deadline", "deadlinelang"),
	}
	if err := cmp.Or(table.Rows(p.readRow), p.addTask()); err != nil {
		return err
	}
	name := cmp.Or(todoistFileName.FindStringSubmatch(fileName)[1], "Todoist")
	return b.AddProject(&plan.ProjectDraft{
		ID: p.id, Identity: []string{cmp.Or(p.scope, name)}, Project: plan.Project{Name: name, Description: strings.Join(p.notes, "\n\n")},
	})
}

func (p *todoistProject) readRow(row *source.Row) error {
	r := newRecord(p.b, row.Line)
	r.rejoin(row, p.table.Column("content"), p.table.Column("description"))
	switch kind := source.Fold(row.Get("type")); kind {
	case "meta":
		return nil
	case "note":
		return p.readNote(row)
	case "section", "task":
		if err := p.addTask(); err != nil {
			return err
		}
		if kind == "task" {
			p.readTask(r, row)
			return nil
		}
		p.sectionID, p.sectionName, p.above = p.id+"/"+strconv.Itoa(row.Line), row.Get("content"), nil
		if description := row.Get("description"); description != "" {
			p.notes = append(p.notes, p.sectionName+": "+description)
		}
		return p.b.AddSection(&plan.SectionDraft{
			ID: p.sectionID, ProjectID: p.id, Identity: []string{p.scope, p.sectionName}, Name: p.sectionName, Line: row.Line,
		})
	}
	return p.b.Skip(row.Line, "its TYPE is not task, section or note")
}

// readNote takes a note that has no task above it for one on the project.
func (p *todoistProject) readNote(row *source.Row) error {
	text := todoistFile.ReplaceAllStringFunc(row.Get("content"), todoistLink)
	if p.task == nil {
		p.notes = append(p.notes, text)
		return plan.CheckParts(len(p.notes))
	}
	written := p.task.cell("note_date", p.dates, row)
	p.task.Comments = append(p.task.Comments, plan.Comment{Body: text, CreatedAt: written.In(time.UTC).At})
	return plan.CheckParts(len(p.task.Comments))
}

// todoistLink turns the description of an attached file, which is not in the export, into a link.
func todoistLink(blob string) string {
	var file struct {
		Name string `json:"file_name"`
		URL  string `json:"file_url"`
	}
	if json.Unmarshal([]byte(todoistFile.FindStringSubmatch(blob)[1]), &file) != nil || file.URL == "" {
		return blob
	}
	return "[" + file.Name + "](" + file.URL + ")"
}

func (p *todoistProject) readTask(r *record, row *source.Row) {
	content := strings.TrimPrefix(row.Get("content"), "* ")
	r.Title, r.Labels = cutLabels(strings.Fields(content), "@")
	r.Description, r.ProjectID, r.SectionID = row.Get("description"), p.id, p.sectionID
	r.Priority = r.choose("priority", row.Get("priority"), todoistPriorities)
	r.Identity = []string{p.scope, p.sectionName, content, r.Description, row.Get("date")}

	zone := r.zone(row.Get("timezone"))
	column := p.dates
	if row.Get("date") == "" {
		column = p.deadlines
	}
	if date := row.Cell(column.index); date != "" {
		due, _ := r.dueInWords(column, date, zone)
		r.Due = due.In(zone)
	}
	if r.Recurrence != "" {
		r.RepeatFrom = cmp.Or(r.RepeatFrom, plan.FromToday) // Todoist skips what is past
	}
	if row.Get("date") != "" {
		r.Keep("deadline", row.Get("deadline"))
	}
	if duration := row.Get("duration"); !isNothing(duration) {
		r.Keep("duration", duration+" "+row.Get("durationunit"))
	}
	r.keepOthers(p.others, row)
	p.task, p.indent = r, max(1, source.Value(row.Get("indent")).Int())
}

func (p *todoistProject) addTask() error {
	r := p.task
	if r == nil {
		return nil
	}
	for len(p.above) > 0 && p.above[len(p.above)-1].indent >= p.indent {
		p.above = p.above[:len(p.above)-1]
	}
	if len(p.above) > 0 {
		r.Below = p.above[len(p.above)-1].task
	}
	ref, err := r.add()
	p.task, p.above = nil, append(p.above, indented{p.indent, ref})
	return err
}

// cutLabels takes out the words that start with one of the marks. A title of nothing else keeps them.
func cutLabels(words []string, marks string) (title string, labels []string) {
	var others []string
	for _, word := range words {
		if label := strings.TrimRight(word[1:], ",.;:"); strings.Contains(marks, word[:1]) && strings.Trim(label, marks) != "" {
			labels = append(labels, label)
		} else {
			others = append(others, word)
		}
	}
	if len(others) == 0 {
		others = words
	}
	return strings.Join(others, " "), labels
}
