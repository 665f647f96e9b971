package exporter

import (
	"cmp"
	"io"
	"regexp"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/ownformat"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

var priorityLetters = map[store.Priority]string{store.PriorityHigh: "A", store.PriorityMedium: "B", store.PriorityLow: "C"}

func writeTodoTxt(out io.Writer, e *tasks.Export) error {
	isFirst := true
	return eachPlaced(e, func(t placedTask, isLast bool) error {
		words := todoTxtWords(t)
		if isFirst {
			words, isFirst = append(words, ownformat.StartTag), false
		}
		if isLast {
			words = append(words, ownformat.EndTag)
		}
		_, err := io.WriteString(out, strings.Join(words, " ")+"\n")
		return err
	})
}

// todoTxtWords always has the day of creation, so no title can pass for a priority, a date or the x of a done task.
func todoTxtWords(t placedTask) []string {
	zone, letter := zoneOf(t.Task), priorityLetters[t.Priority]
	day := func(at store.Time, allDay bool) string {
		if !allDay {
			at = at.DayIn(zone)
		}
		return at.UTC().Format(time.DateOnly)
	}
	words := []string{"(" + letter + ")"}
	if isOver(t.Task) {
		words = []string{"x", day(*cmp.Or(t.CompletedAt, &t.UpdatedAt), false)}
	}
	words = append(append(words, day(t.CreatedAt, false)), strings.Fields(t.Title)...)
	if t.project != "" {
		words = append(words, "+"+oneWord(t.project))
	}
	for _, label := range t.Labels {
		words = append(words, "@"+oneWord(label))
	}
	if t.DueAt != nil {
		words = append(words, "due:"+day(*t.DueAt, t.DueAllDay))
	}
	if t.StartAt != nil {
		words = append(words, "t:"+day(*t.StartAt, t.StartAllDay))
	}
	if period := periodOf(t.Task); period != "" {
		words = append(words, "rec:"+period)
	}
	if t.Status != store.StatusPending && t.Status != store.StatusCompleted {
		words = append(words, "status:"+t.Status.String())
	}
	if isOver(t.Task) {
		words = append(words, "pri:"+letter)
	}
	return words
}

func oneWord(name string) string { return strings.Join(strings.Fields(name), "_") }

var plainRule = regexp.MustCompile(`^(?:rrule:)?(?:interval=(\d+);)?freq=([dwmy])[a-z]+(?:;interval=(\d+))?;?$`)

// periodOf is empty for a rule that says more than "every so many days, weeks, months or years".
func periodOf(t *store.Task) string {
	if !ical.CarriesSeries(t) {
		return ""
	}
	match := plainRule.FindStringSubmatch(strings.ToLower(*t.Recurrence))
	if match == nil {
		return ""
	}
	period := cmp.Or(match[1], match[3], "1") + match[2]
	if t.RepeatFrom == store.RepeatFromCompletion {
		return period
	}
	return "+" + period
}
