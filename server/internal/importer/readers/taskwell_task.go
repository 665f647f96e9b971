package readers

import (
	"time"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/moment"
)

// taskwellTask has the plain fields of a task in our own export.
type taskwellTask struct {
	id, parent, next, project, section, owner, assignee source.Value
	title, description, status, priority, rank, public  source.Value
	start, due, postponedFrom, zone                     source.Value
	rule, repeatFrom, repeatSubtasks                    source.Value
	created, updated, completed                         source.Value
	series                                              *struct{ Start, Number source.Value }
}

func (f *taskwellTask) byName() map[string]*source.Value {
	return map[string]*source.Value{
		"id": &f.id, "parentid": &f.parent, "nexttaskid": &f.next, "projectid": &f.project, "sectionid": &f.section,
		"ownerid": &f.owner, "assignedto": &f.assignee,
		"title": &f.title, "description": &f.description, "status": &f.status, "priority": &f.priority, "rank": &f.rank, "ispublic": &f.public,
		"startdate": &f.start, "duedate": &f.due, "postponedfrom": &f.postponedFrom, "timezone": &f.zone,
		"recurrence": &f.rule, "repeatfrom": &f.repeatFrom, "repeatsubtasks": &f.repeatSubtasks,
		"createdat": &f.created, "updatedat": &f.updated, "completedat": &f.completed,
	}
}

// readTask goes member by member, since a task with its comments may be larger than one record may be.
func (t *taskwell) readTask() error {
	var f taskwellTask
	r, fields := newRecord(t.b, t.j.Line()), f.byName()
	err := t.j.Object(func(name string) error {
		switch name {
		case "labels":
			return t.j.Decode((*source.List)(&r.Labels))
		case "metadata":
			return t.j.Decode(&r.Metadata)
		case "series":
			return t.j.Decode(&f.series)
		case "calendar":
			return source.One(t.j, func(_ int, item *struct{ Rest source.Value }) error {
				if r.CalendarRest = string(item.Rest); !ical.IsRest(r.CalendarRest) {
					r.CalendarRest = ""
					t.b.Warn(r.Line, "What a calendar app had kept with the task cannot be read, and was left out.")
				}
				return nil
			})
		case "reminders":
			return source.Each(t.j, func(_ int, reminder *struct{ At, MinutesBefore source.Value }) error {
				r.Reminders = append(r.Reminders, plan.Reminder{At: r.instant("reminder", reminder.At), MinutesBefore: reminder.MinutesBefore.Int()})
				return plan.CheckParts(len(r.Reminders))
			})
		case "comments":
			return source.Each(t.j, func(_ int, comment *taskwellComment) error { return t.comment(r, comment) })
		case "attachments":
			return source.Each(t.j, func(_ int, attachment *taskwellAttachment) error { return t.attach(r, attachment) })
		}
		return t.j.Field(name, fields)
	})
	if err != nil {
		return err
	}
	if f.assignee != "" || t.isAnother(f.owner) {
		t.b.WarnOnce(r.Line, "The tasks are yours, and assigned to nobody.")
	}
	f.fill(r)
	return r.save()
}

func (f *taskwellTask) fill(r *record) {
	r.Exact, r.Title, r.Description, r.Metadata = true, string(f.title), string(f.description), unlessEmpty(r.Metadata)
	r.ID, r.ParentID, r.NextID, r.ProjectID, r.SectionID = f.id.ID(), f.parent.ID(), f.next.ID(), f.project.ID(), f.section.ID()
	r.Status, r.Priority = r.choose("status", f.status.Text(), plainStatuses), r.choose("priority", f.priority.Text(), plainPriorities)
	r.Rank, r.Public = f.rank.Whole(), f.public.True()
	r.CreatedAt, r.UpdatedAt, r.CompletedAt = r.instant("created", f.created), r.instant("updated", f.updated), r.instant("completed", f.completed)
	r.Identity = []string{r.ID, r.CreatedAt.String()}

	zone := r.zone(f.zone.Text())
	r.Start, r.Due = r.ownDate("start", f.start, zone), r.ownDate("due", f.due, zone)
	r.Recurrence, r.RepeatSubtasks = string(f.rule), f.repeatSubtasks.True()
	r.RepeatFrom = r.choose("repeat_from", f.repeatFrom.Text(), repeatOrigins)
	if f.series != nil || r.NextID != "" {
		r.Series = &plan.Series{Scheduled: r.ownDate("postponed_from", f.postponedFrom, zone)}
	}
	if f.series != nil {
		r.Series.Start, r.Series.Number = r.ownDate("series_start", f.series.Start, zone), f.series.Number.Int()
	}
}

// ownDate reads a date as the API writes it, or else as someone who edited the file did.
func (r *record) ownDate(name string, value source.Value, zone *time.Location) moment.Date {
	if at, allDay, err := format.ParseDue(value.Text()); err == nil {
		return moment.Date{At: at, AllDay: allDay}
	}
	return r.field(name, value).In(zone)
}

type taskwellComment struct{ AuthorID, Body, CreatedAt, UpdatedAt source.Value }

func (t *taskwell) comment(r *record, c *taskwellComment) error {
	if t.isAnother(c.AuthorID) {
		t.b.WarnOnce(r.Line, authorsLeftOut)
	}
	r.Comments = append(r.Comments, plan.Comment{
		Body: string(c.Body), CreatedAt: r.instant("commented", c.CreatedAt), UpdatedAt: r.instant("commented", c.UpdatedAt),
	})
	return plan.CheckParts(len(r.Comments))
}
