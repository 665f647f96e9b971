// Package plan holds the one record that every format is read into, and makes it fit
// the contract: what a Plan holds can be written as it is.
package plan

import (
	"io"
	"iter"
	"slices"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/moment"
)

// The statuses, priorities and values of repeatFrom, as the contract spells them.
const (
	Pending    = ical.Pending
	InProgress = ical.InProgress
	Completed  = ical.Completed
	OnHold     = ical.OnHold
	Cancelled  = ical.Cancelled

	Low    = ical.Low
	Medium = ical.Medium
	High   = ical.High

	FromSchedule   = "schedule"
	FromToday      = "today"
	FromCompletion = "completion"
)

// Plan is all that a file asks for. The same file and settings give the same plan.
type Plan struct {
	Format string
	// Total is the number of tasks. Skipped counts the file's records that make none.
	Total, Skipped int
	Projects       []*Project
	// Into stands for a project that the file does not describe, and has only sections. It is set for Settings.OneProject.
	Into *Project
	// Labels has those with a colour.
	Labels   []Label
	Warnings []Warning

	nodes []node
	spool *spool
}

// Warning tells of something that was changed, moved or left out.
type Warning struct {
	// Line is 0 where it concerns no one line. In a zip, the message names the file.
	Line    int
	Message string
}

// Project is a project with its sections.
type Project struct {
	// Key is the same whenever the same file is read.
	Key         string
	Name        string
	Description string
	// Color is #rrggbb, or empty.
	Color     string
	Archived  bool
	CreatedAt time.Time
	// Metadata is a JSON object, or nil.
	Metadata jsontext.Value
	Sections []*Section
}

// Section is a section of a project.
type Section struct {
	Key  string
	Name string
	Rank *int64

	project   *Project
	order     *float64
	keepsRank bool
}

// Label is the colour of a label.
type Label struct{ Name, Color string }

// Task is a task with all that hangs on it. A field's zero value means that the file does not say.
type Task struct {
	// Key is the same whenever the same record is read. It is unique in its plan.
	Key string
	// ParentKey is that of a task that comes earlier, and in the same project.
	ParentKey string
	Project   *Project `json:"-"`
	Section   *Section `json:"-"`
	Line      int

	Title       string
	Description string
	// Status and Priority are always set.
	Status   string
	Priority string
	Labels   []string
	Rank     *int64
	Public   bool

	Start, Due moment.Date
	TimeZone   string
	// Recurrence is valid with Due. A finished task may have one, and must not get a successor for it.
	Recurrence     string
	RepeatFrom     string
	RepeatSubtasks bool
	Series         *Series

	// CompletedAt is set only on a completed task, and not on all of those.
	CreatedAt, UpdatedAt, CompletedAt time.Time
	// Metadata is a JSON object, or nil.
	Metadata jsontext.Value
	// UID is that of an iCalendar task.
	UID string
	// CalendarRest is an ical.Todo's Rest. Only our own export has one.
	CalendarRest string

	Comments    []Comment
	Reminders   []Reminder
	Attachments []Attachment `json:"-"`
}

// Series is where a repeating task stands in its series. Only our own export says so.
type Series struct {
	// Start is the first due date, and Scheduled the one that this task had before it was postponed.
	Start, Scheduled moment.Date
	// Number counts from 1.
	Number int
	// NextKey is that of the successor, which may come earlier or later.
	NextKey string
}

// Comment is a comment by whoever imports it.
type Comment struct {
	Body                 string
	CreatedAt, UpdatedAt time.Time
}

// Reminder may lie in the past. One that counts from the due date is on a task that has one, or in our own export.
type Reminder = ical.Alarm

// Attachment is a file that came with a task.
type Attachment struct {
	Name        string
	ContentType string
	Size        int64
	CreatedAt   time.Time
	// Open reads from the imported file, which must still be open.
	Open func() io.Reader
}

// Outline is what is known of a task without unpacking it.
type Outline struct {
	Key         string
	Attachments []Attachment
}

// Outlines returns one for each task.
func (p *Plan) Outlines() []Outline {
	outlines := make([]Outline, len(p.nodes))
	for i := range p.nodes {
		outlines[i] = Outline{p.nodes[i].key.String(), p.nodes[i].attachments}
	}
	return outlines
}

// HasAttachments says whether any task has one.
func (p *Plan) HasAttachments() bool {
	return slices.ContainsFunc(p.nodes, func(n node) bool { return len(n.attachments) > 0 })
}

// Tasks yields the tasks, each after its parent and otherwise in the order of the file.
// They are kept packed and unpacked one at a time, so collect no more of them than a batch.
func (p *Plan) Tasks() iter.Seq2[*Task, error] {
	return func(yield func(*Task, error) bool) {
		// A task whose parent comes later in the file waits for the next round.
		for round, left := uint8(0), len(p.nodes); left > 0; round++ {
			packed := p.spool.reader()
			for i := range p.nodes {
				if p.nodes[i].round != round {
					packed.skip()
					continue
				}
				task, err := packed.next()
				if err != nil {
					yield(nil, err)
					return
				}
				if left--; !yield(p.place(task, &p.nodes[i]), nil) {
					return
				}
			}
		}
	}
}

// place fills in what was settled only after the whole file had been read.
func (p *Plan) place(t *Task, n *node) *Task {
	t.Key, t.Line, t.Project, t.Section, t.Attachments = n.key.String(), n.at.line, n.project, n.section, n.attachments
	if n.parent != 0 {
		t.ParentKey = p.nodes[n.parent-1].key.String()
	}
	if n.rank != 0 {
		t.Rank = new(n.rank)
	}
	if n.next != 0 && t.Series != nil {
		t.Series.NextKey = p.nodes[n.next-1].key.String()
	}
	return t
}
