package imports

import (
	"encoding/json"
	"time"

	"github.com/oapi-codegen/nullable"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/metadata"
	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/schema"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// This file turns the records of a plan into what a client would send.

// checked passes input through its schema, as a request's body is.
func checked[T any](name string, in T) (*T, error) {
	body, err := json.Marshal(in)
	if err != nil {
		return nil, err
	}
	return schema.Decode[T](name, body)
}

func projectInput(p *plan.Project) (*api.ProjectInput, error) {
	return checked("ProjectInput", api.ProjectInput{
		Name: &p.Name, Description: unlessEmpty(p.Description), Color: unlessEmpty(p.Color), Metadata: metadataOf(p.Metadata),
	})
}

func sectionInput(s *plan.Section) (*api.SectionInput, error) {
	return checked("SectionInput", api.SectionInput{Name: &s.Name, Rank: optional(s.Rank)})
}

// taskInput has all but the task's place, whose ids are known only in its transaction.
func taskInput(t *plan.Task) (*api.TaskInput, error) {
	in := api.TaskInput{
		Title: &t.Title, Description: unlessEmpty(t.Description), Rank: optional(t.Rank), Metadata: metadataOf(t.Metadata),
		Status: new(api.TaskStatus(t.Status)), Priority: new(api.TaskPriority(t.Priority)), IsPublic: &t.Public,
		StartDate: dateOf(t.Start), DueDate: dateOf(t.Due), TimeZone: unlessEmpty(t.TimeZone),
		Recurrence: unlessEmpty(t.Recurrence), RepeatSubtasks: &t.RepeatSubtasks,
	}
	if len(t.Labels) > 0 {
		in.Labels.Set(t.Labels)
	}
	if t.RepeatFrom != "" {
		in.RepeatFrom = new(api.RepeatFrom(t.RepeatFrom))
	}
	return checked("TaskInput", in)
}

func pastOf(t *plan.Task) tasks.TaskPast {
	past := tasks.TaskPast{
		Past: tasks.Past{CreatedAt: timeOf(t.CreatedAt), UpdatedAt: timeOf(t.UpdatedAt)}, CompletedAt: timeOf(t.CompletedAt),
		UID: t.UID, CalendarRest: t.CalendarRest,
	}
	if series := t.Series; series != nil {
		past.SeriesNumber = int64(series.Number)
		if !series.Start.IsZero() {
			past.SeriesStart = new(store.TimeOf(series.Start.At))
		}
		if !series.Scheduled.IsZero() {
			past.PostponedFrom = &store.Due{At: store.TimeOf(series.Scheduled.At), AllDay: series.Scheduled.AllDay}
		}
	}
	return past
}

func reminderInput(r *plan.Reminder) api.ReminderInput {
	if r.At.IsZero() {
		return api.ReminderInput{MinutesBefore: optional(&r.MinutesBefore)}
	}
	return api.ReminderInput{At: unlessEmpty(format.Instant(r.At))}
}

func timeOf(t time.Time) store.Time {
	if t.IsZero() {
		return 0
	}
	return store.TimeOf(t)
}

func dateOf(date moment.Date) nullable.Nullable[string] {
	if date.IsZero() {
		return nil
	}
	return unlessEmpty(format.Due(date.At, date.AllDay))
}

func metadataOf(object []byte) metadata.Patch {
	if len(object) == 0 {
		return nil
	}
	return optional(new(api.MetadataPatch(object)))
}

// optional leaves a field out for nil.
func optional[T any](value *T) nullable.Nullable[T] {
	if value == nil {
		return nil
	}
	return nullable.NewNullableWithValue(*value)
}

func unlessEmpty(text string) nullable.Nullable[string] {
	if text == "" {
		return nil
	}
	return optional(&text)
}
