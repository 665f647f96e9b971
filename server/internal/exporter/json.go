package exporter

import (
	"fmt"
	"io"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/ownformat"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// lists follow the tasks, so that they have the project of a task that moved during the export.
var lists = []struct {
	name string
	kind store.Kind
}{
	{"projects", store.KindProject},
	{"sections", store.KindSection},
	{"labels", store.KindLabel},
	{"members", store.KindMember},
	{"people", store.KindPerson},
	{"invitations", store.KindInvitation},
	{"notifications", store.KindNotification},
}

// taskRecord is a task with all that hangs on it.
type taskRecord struct {
	api.Task
	Series      *series          `json:"series"`
	Calendar    *calendarItem    `json:"calendar"`
	Reminders   []api.Reminder   `json:"reminders"`
	Attachments []api.Attachment `json:"attachments"`
	Comments    comments         `json:"comments"`
}

// series is what the API does not show of where a task stands in its series.
type series struct {
	Start  string `json:"start"`
	Number int64  `json:"number"`
}

func seriesOf(t *store.Task) *series {
	if t.SeriesStart == nil {
		return nil
	}
	allDay := t.DueAllDay
	if t.PostponedFrom != nil {
		allDay = t.PostponedFromAllDay
	}
	return &series{Start: format.Due(t.SeriesStart.UTC(), allDay), Number: t.SeriesNumber}
}

// calendarItem is what a calendar app has sent, and the task has no field for.
type calendarItem struct {
	UID  string `json:"uid"`
	Rest string `json:"rest"`
}

// comments are read while they are written.
type comments struct {
	batch  *tasks.ExportBatch
	taskID int64
}

func (c comments) MarshalJSONTo(encoder *jsontext.Encoder) error {
	if err := encoder.WriteToken(jsontext.BeginArray); err != nil {
		return err
	}
	if err := c.batch.Comments(c.taskID, func(comment api.Comment) error { return json.MarshalEncode(encoder, &comment) }); err != nil {
		return err
	}
	return encoder.WriteToken(jsontext.EndArray)
}

// recordOptions leave out what is null or false, without which 100,000 tasks would be too large to import.
// The others pass metadata on as it is.
var recordOptions = json.JoinOptions(json.OmitZeroStructFields(true),
	jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true), jsontext.PreserveRawStrings(true))

// document writes each record on a line of its own.
type document struct {
	out       io.Writer
	separator string
	// listed is told of each attachment.
	listed func(id int64)
}

func writeJSON(out io.Writer, e *tasks.Export) error {
	return (&document{out: out, listed: func(int64) {}}).write(e)
}

func (d *document) write(e *tasks.Export) error {
	_, err := fmt.Fprintf(d.out, `{"taskwellExport":%d,"exportedAt":%q,"userId":%d`, ownformat.Version, fields.Instant(e.At), e.UserID)
	if err != nil {
		return err
	}
	if err := d.list("tasks", func() error { return e.Tasks(d.tasks) }); err != nil {
		return err
	}
	for _, list := range lists {
		err := d.list(list.name, func() error {
			return e.Objects(list.kind, func(object api.Change) error { return d.record(jsontext.Value(object.Data)) })
		})
		if err != nil {
			return err
		}
	}
	_, err = io.WriteString(d.out, "}\n")
	return err
}

func (d *document) list(name string, fill func() error) error {
	if _, err := fmt.Fprintf(d.out, ",\n%q:[", name); err != nil {
		return err
	}
	d.separator = "\n"
	if err := fill(); err != nil {
		return err
	}
	_, err := io.WriteString(d.out, "]")
	return err
}

func (d *document) record(record any) error {
	if _, err := io.WriteString(d.out, d.separator); err != nil {
		return err
	}
	d.separator = ",\n"
	return json.MarshalWrite(d.out, record, recordOptions)
}

func (d *document) tasks(batch *tasks.ExportBatch) error {
	items, err := batch.Items()
	if err != nil {
		return err
	}
	attachments, err := batch.Attachments()
	if err != nil {
		return err
	}
	for i := range items {
		item, t := &items[i], &items[i].Task
		record := taskRecord{Task: tasks.View(t), Series: seriesOf(t), Attachments: attachments[t.ID], Comments: comments{batch, t.ID}}
		if t.HasCalendarItem {
			record.Calendar = &calendarItem{item.Item.UID, item.Item.Rest}
		}
		for _, reminder := range item.Reminders {
			record.Reminders = append(record.Reminders, tasks.ReminderView(&reminder))
		}
		for _, attachment := range record.Attachments {
			d.listed(attachment.ID)
		}
		if err := d.record(&record); err != nil {
			return err
		}
	}
	return nil
}
