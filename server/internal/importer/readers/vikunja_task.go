package readers

import (
	"cmp"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/k3a/html2text"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/importer/when"
)

type vikunjaTask struct {
	ID, Title, Description, Done, Priority, Position, BucketID source.Value
	DoneAt, DueDate, StartDate, EndDate, Created, Updated      source.Value
	RepeatAfter, RepeatMode, Repeats                           source.Value
	HexColor, PercentDone, IsFavorite                          source.Value

	Labels        []struct{ Title, HexColor source.Value }
	Assignees     []struct{ Name, Username source.Value }
	Comments      []struct{ Comment, Created, Updated source.Value }
	RelatedTasks  map[string][]struct{ ID, Title source.Value }
	ReminderDates []source.Value
	Reminders     []struct{ Reminder, RelativePeriod, RelativeTo source.Value }
	Attachments   []struct{ File vikunjaFile }
}

type vikunjaFile struct{ ID, Name, Mime, Created source.Value }

var vikunjaPriorities = map[string]string{"0": "", "1": plan.Low, "2": plan.Medium, "3": plan.High, "4": plan.High, "5": plan.High}

// The values of repeat_mode besides the default.
const (
	vikunjaMonthly        = 1
	vikunjaFromCompletion = 2
)

func (v *vikunja) readTask(r *record, t *vikunjaTask, project string) error {
	if v.b.Has(t.ID.ID()) {
		return v.b.Skip(r.Line, "it is in the file twice")
	}
	r.ID, r.ProjectID, r.SectionID, r.Order = t.ID.ID(), project, idUnlessZero(t.BucketID), t.Position.Number()
	r.Title, r.Description, r.Priority = t.Title.Text(), withoutHTML(t.Description), r.choose("priority", t.Priority.Text(), vikunjaPriorities)
	r.CreatedAt, r.UpdatedAt, r.CompletedAt = r.instant("created", t.Created), r.instant("updated", t.Updated), r.instant("done_at", t.DoneAt)
	if r.Identity = []string{r.ID, r.CreatedAt.String()}; t.Done.True() {
		r.Status = plan.Completed
	}
	for _, label := range t.Labels {
		r.Labels = append(r.Labels, label.Title.Text())
		v.b.AddLabel(label.Title.Text(), label.HexColor.Text())
	}
	for _, c := range t.Comments {
		v.b.WarnOnce(r.Line, authorsLeftOut)
		r.Comments = append(r.Comments, plan.Comment{
			Body: withoutHTML(c.Comment), CreatedAt: r.instant("commented", c.Created), UpdatedAt: r.instant("commented", c.Updated),
		})
	}
	t.readSchedule(r)
	t.readReminders(r)
	t.readOthers(r)
	for _, attachment := range t.Attachments {
		if err := v.attach(r, attachment.File); err != nil {
			return err
		}
	}
	return r.save()
}

func idUnlessZero(id source.Value) string {
	if id.ID() == "0" {
		return ""
	}
	return id.ID()
}

func (t *vikunjaTask) readSchedule(r *record) {
	r.Start, r.Due = r.field("start_date", t.StartDate).In(time.UTC), r.field("due_date", t.DueDate).In(time.UTC)
	if end := r.field("end_date", t.EndDate).In(time.UTC); r.Due.IsZero() {
		r.Due = end
	} else if !end.IsZero() && !end.Equal(r.Due) {
		r.Keep("end_date", t.EndDate.Text())
	}

	const day = 24 * 60 * 60
	switch seconds := t.RepeatAfter.Int(); {
	case t.Repeats != "":
		r.Recurrence = t.Repeats.Text()
	case t.RepeatMode.Int() == vikunjaMonthly:
		r.Recurrence = when.Every(1, "MONTHLY")
	case seconds <= 0:
	case seconds%(7*day) == 0:
		r.Recurrence = when.Every(seconds/(7*day), "WEEKLY")
	case seconds%day == 0:
		r.Recurrence = when.Every(seconds/day, "DAILY")
	default:
		r.b.Unusable(&r.Draft, "repeat", "every "+(time.Duration(seconds)*time.Second).String(), "is not in whole days")
	}
	if t.RepeatMode.Int() == vikunjaFromCompletion {
		r.RepeatFrom = plan.FromCompletion
	}

}

func (t *vikunjaTask) readReminders(r *record) {
	times := t.ReminderDates
	if len(t.Reminders) > 0 { // 0.21 lists them in both ways
		times = nil
	}
	for _, reminder := range t.Reminders {
		if reminder.RelativeTo.Word() == "duedate" && !r.Due.IsZero() {
			r.Reminders = append(r.Reminders, ical.AlarmAfter(time.Duration(reminder.RelativePeriod.Int())*time.Second, r.Due, r.Due, r.b.Zone))
		} else {
			times = append(times, reminder.Reminder)
		}
	}
	for _, text := range times {
		if at := r.instant("reminder", text); !at.IsZero() {
			r.Reminders = append(r.Reminders, plan.Reminder{At: at})
		}
	}
}

func (t *vikunjaTask) readOthers(r *record) {
	for _, kind := range slices.Sorted(maps.Keys(t.RelatedTasks)) {
		for _, other := range t.RelatedTasks[kind] {
			switch folded := source.Fold(kind); {
			case folded == "parenttask" && r.ParentID == "":
				r.ParentID = other.ID.ID()
			case folded != "subtask": // which names its parent itself
				r.Keep(folded, cmp.Or(other.Title, other.ID).Text())
			}
		}
	}
	for _, user := range t.Assignees {
		r.Keep("assignees", cmp.Or(user.Name, user.Username).Text())
	}
	r.Keep("color", t.HexColor.Text())
	if part := t.PercentDone.Number(); part != nil && *part != 0 {
		r.Keep("percent_done", t.PercentDone.Text())
	}
	if t.IsFavorite.True() {
		r.Keep("favorite", "true")
	}
}

func (v *vikunja) attach(r *record, file vikunjaFile) error {
	var entry *source.Entry
	if v.archive != nil {
		entry = v.archive.At(path.Join(v.folder, "files", file.ID.ID()))
	}
	// A second task with the same file would let a small zip fill the quota.
	if entry == nil || v.checked[entry] {
		v.b.Unusable(&r.Draft, "attachment", file.Name.Text(), "is not in the export")
		return nil
	}
	v.checked[entry] = true
	r.Attachments = append(r.Attachments, plan.Attachment{
		Name: cmp.Or(file.Name, file.ID).Text(), ContentType: file.Mime.Text(), Size: entry.Size,
		CreatedAt: r.instant("attached", file.Created), Open: entry.Open,
	})
	return entry.Check()
}

var (
	htmlBlock    = regexp.MustCompile(`^<(p|h[1-6]|ul|ol|pre|blockquote|div|table)[ >]`)
	htmlTaskItem = regexp.MustCompile(`<li[^>]*data-checked="(true|false)"[^>]*>`)
	blankLines   = regexp.MustCompile(`\n{3,}`)
	listItemGap  = regexp.MustCompile(`(?m)^(- (?:\[[ x]\] ?)?)\s+`)
)

// withoutHTML gives the text of what the editor has written since 0.22. Older versions have Markdown, which stays.
func withoutHTML(value source.Value) string {
	text := value.Text()
	if !htmlBlock.MatchString(text) {
		return text
	}
	text = htmlTaskItem.ReplaceAllStringFunc(text, func(item string) string {
		if strings.Contains(item, `data-checked="true"`) {
			return "<li>[x] "
		}
		return "<li>[ ] "
	})
	text = html2text.HTML2TextWithOptions(text, html2text.WithUnixLineBreaks(), html2text.WithLinksInnerText(), html2text.WithListSupportPrefix("- "))
	return listItemGap.ReplaceAllStringFunc(blankLines.ReplaceAllString(text, "\n\n"), func(start string) string { return strings.TrimSpace(start) + " " })
}
