package readers

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/recurrence"
)

var calendarStart = regexp.MustCompile(`(?i)^\s*BEGIN:VCALENDAR`)

// bookkeeping is what clients note for themselves, and no user would miss.
var bookkeeping = []string{"SEQUENCE", "X-MOZ-GENERATION", "X-MOZ-LASTACK", "X-OC-HIDESUBTASKS", "X-OC-HIDECOMPLETEDSUBTASKS", "X-EVOLUTION-CALDAV-ETAG"}

// calendar reads a file twice, since zones and occurrences may follow the tasks that need them.
type calendar struct {
	b     *plan.Builder
	file  *File
	zones *ical.Zones
	// done has the RECURRENCE-IDs of the occurrences that are over.
	done map[uidKey][]ical.Property
	// sequences has the highest SEQUENCE of each task, since an edited copy may follow the original.
	sequences map[uidKey]int
}

type uidKey [sha256.Size]byte

func keyOfUID(c *ical.Component) uidKey { return sha256.Sum256([]byte(c.Get("UID").Text())) }

func calendarText(f *File) Reader {
	if !calendarStart.MatchString(f.Head) {
		return nil
	}
	return func(b *plan.Builder) error {
		c := &calendar{b: b, file: f, zones: &ical.Zones{Floating: b.Zone}, sequences: map[uidKey]int{}, done: map[uidKey][]ical.Property{}}
		if err := c.survey(); err != nil {
			return err
		}
		return c.entries(c.readEntry)
	}
}

func (c *calendar) entries(yield func(calendar, entry *ical.Component) error) error {
	decoder := ical.NewDecoder(c.file.Folded())
	for {
		entry, err := decoder.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if syntax, ok := errors.AsType[*ical.Error](err); ok {
			return fault.At(syntax.Line, "%s", syntax.Message)
		}
		if err == nil {
			err = yield(decoder.Calendar, entry)
		}
		if err != nil {
			return err
		}
	}
}

func isOccurrence(entry *ical.Component) bool { return entry.Get("RECURRENCE-ID").Value != "" }

func sequenceOf(entry *ical.Component) int { return source.Value(entry.Get("SEQUENCE").Value).Int() }

func (c *calendar) survey() error {
	occurrences := 0
	return c.entries(func(_, entry *ical.Component) error {
		switch {
		case entry.Name == "VTIMEZONE":
			c.zones.Define(entry)
		case entry.Name != "VTODO":
		case !isOccurrence(entry):
			if uid := keyOfUID(entry); !c.hasSeries(uid) || sequenceOf(entry) > c.sequences[uid] {
				c.sequences[uid] = sequenceOf(entry)
			}
		case isOver(statusOf(&ical.ReadTodo(entry, c.zones).Todo)):
			uid, id := keyOfUID(entry), entry.Get("RECURRENCE-ID")
			c.done[uid], occurrences = append(c.done[uid], id), occurrences+1
		}
		return cmp.Or(plan.CheckTasks(len(c.sequences)), plan.CheckParts(occurrences))
	})
}

func (c *calendar) hasSeries(uid uidKey) bool {
	_, has := c.sequences[uid]
	return has
}

// statusOf takes a time of completion for proof, whatever else an entry says.
func statusOf(t *ical.Todo) string {
	if !t.CompletedAt.IsZero() && t.Status != plan.Cancelled {
		return plan.Completed
	}
	return t.Status
}

func isOver(status string) bool { return status == plan.Completed || status == plan.Cancelled }

func (c *calendar) readEntry(calendar, entry *ical.Component) error {
	uid := entry.Get("UID").Text()
	switch {
	case entry.Name == "VTIMEZONE":
	case entry.Name != "VTODO":
		c.b.WarnOnce(entry.Line, "Only tasks are imported, so every %.30s was left out.", entry.Name)
	case uid != "" && isOccurrence(entry) && (c.hasSeries(keyOfUID(entry)) || c.b.Has(uid)):
		return c.b.Skip(entry.Line, "it is one occurrence of a repeating task")
	case uid != "" && (c.b.Has(uid) || sequenceOf(entry) < c.sequences[keyOfUID(entry)]):
		return c.b.Skip(entry.Line, "another task has the same UID")
	default:
		return c.readTodo(calendar, entry)
	}
	return nil
}

func (c *calendar) readTodo(calendar, entry *ical.Component) error {
	todo, r := ical.ReadTodo(entry, c.zones), newRecord(c.b, entry.Line)
	r.Task = plan.Task{
		Line: entry.Line, UID: todo.UID, Title: todo.Summary, Description: todo.Description, Status: statusOf(&todo.Todo),
		Priority: todo.Priority, Labels: todo.Categories, Start: todo.Start, Due: todo.Due, Recurrence: todo.Rule, Reminders: todo.Alarms,
		CreatedAt: todo.CreatedAt, UpdatedAt: todo.ModifiedAt, CompletedAt: todo.CompletedAt,
	}
	if r.ID, r.ParentID, r.Identity = todo.UID, todo.ParentUID, []string{todo.UID}; todo.UID == "" {
		r.Identity = []string{todo.Summary, todo.Description, entry.Get("DUE").Value, entry.Get("CREATED").Value}
	}
	if todo.Zone != nil {
		r.TimeZone = todo.Zone.String()
	}
	if todo.Order != nil {
		r.Order = new(float64(*todo.Order))
	}
	for _, problem := range slices.Concat(todo.Faults, todo.Doubts) {
		c.b.Warn(problem.Line, "%s.", problem.Message)
	}
	r.keepUnread(todo)
	if !isOver(r.Status) {
		c.passDone(r, &todo.Todo, c.done[keyOfUID(entry)])
	}

	name := cmp.Or(calendar.Get("X-WR-CALNAME").Text(), calendar.Get("NAME").Text())
	r.ProjectID = name
	err := c.b.AddProject(&plan.ProjectDraft{ID: name, Identity: []string{name}, Line: calendar.Line, Project: plan.Project{
		Name: name, Description: calendar.Get("X-WR-CALDESC").Text(), Color: calendar.Get("X-APPLE-CALENDAR-COLOR").Text(),
	}})
	if err != nil {
		return err
	}
	return r.save()
}

func (r *record) keepUnread(todo *ical.Reading) {
	for _, p := range todo.Unread {
		switch {
		case slices.Contains(bookkeeping, p.Name) || (p.Name == "PERCENT-COMPLETE" && (p.Value == "0" || p.Value == "100")):
		case p.Name == "RRULE" && r.Recurrence == "":
			r.Recurrence = p.Value // the builder makes use of it, or says why not
		case p.Name == "COMMENT":
			r.Comments = append(r.Comments, plan.Comment{Body: p.Text()})
		case strings.EqualFold(p.Param("ENCODING"), "BASE64"):
			r.b.Warn(p.Line, "A file embedded in the task was left out.")
		default:
			r.Keep(strings.ToLower(p.Name), p.Text())
		}
	}
	for _, child := range todo.UnreadChildren {
		if child.Get("ACTION").Value != "NONE" { // Apple's way to say that there is no alarm
			r.Keep(strings.ToLower(child.Name), child.String())
		}
	}
}

// passDone moves a repeating task past the occurrences that are over, but not past its last.
func (c *calendar) passDone(r *record, todo *ical.Todo, ids []ical.Property) {
	if todo.Rule == "" || len(ids) == 0 {
		return
	}
	done := map[int64]bool{}
	for _, id := range ids {
		occurrence := ical.ReadTodo(&ical.Component{Properties: []ical.Property{id}}, c.zones)
		done[todo.OccurrenceDue(occurrence.RecurrenceID).At.Unix()] = true
	}
	series := recurrence.Series{Rule: todo.Rule, Start: todo.Due.At, AllDay: todo.Due.AllDay, Zone: cmp.Or(todo.Zone, c.b.Zone)}
	number := 1
	for ; done[r.Due.At.Unix()]; number++ {
		next, found := series.Next(r.Due.At, number)
		if !found {
			break
		}
		if !r.Start.IsZero() {
			r.Start.At = r.Start.At.Add(next.Sub(r.Due.At))
		}
		r.Due.At = next
	}
	r.Recurrence = ical.RuleFrom(todo.Rule, number)
}
