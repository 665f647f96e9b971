package readers

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/importer/fault"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
	"github.com/taskwell/taskwell/server/internal/importer/source"
	"github.com/taskwell/taskwell/server/internal/importer/when"
	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/ownformat"
)

// otherFormat finds markup, and JSON or iCalendar that something else precedes.
var otherFormat = regexp.MustCompile("(?im)\\A\\s*(<[?!a-z]|```|\\{\\\\rtf)|^\\s*(BEGIN:V[A-Z]+\\s*$|[\\[{]+\\s*$|\\[?\\{\"|\"\\w+\": )")

// todoTxtText has no signature to go by, so it takes what is not plainly something else.
func todoTxtText(f *File) Reader {
	if !f.named && (f.IsJSON() || otherFormat.MatchString(f.Head) || source.LooksLikeTable(f.Text) != nil) {
		return nil
	}
	return func(b *plan.Builder) error {
		var started, ended bool
		var last int
		err := f.Lines(func(number int, line string) error {
			words := strings.Fields(plan.OneLine(line))
			started, ended = started || slices.Contains(words, ownformat.StartTag), ended || slices.Contains(words, ownformat.EndTag)
			words = slices.DeleteFunc(words, func(word string) bool { return word == ownformat.StartTag || word == ownformat.EndTag })
			if last = number; len(words) > 0 {
				return readTodoTxtLine(newRecord(b, number), words)
			}
			return nil
		})
		if err == nil && started && !ended {
			return fault.At(last, "the export's last line is missing, so it may be cut off; to import it anyway, delete the word %s", ownformat.StartTag)
		}
		return err
	}
}

func readTodoTxtLine(r *record, words []string) error {
	if words[0] == "x" && len(words) > 1 {
		r.Status, words = plan.Completed, words[1:]
	}
	words, letter, days := cutTodoTxtPrefix(words, r.Status == plan.Completed)
	r.Identity = []string{strings.Join(words, " ")}
	for _, day := range days {
		r.Identity = append(r.Identity, asWritten(day))
	}
	if r.Status == plan.Completed && len(days) > 0 {
		r.CompletedAt, days = instantIn(days[0], r.b.Zone), days[1:]
	}
	if len(days) > 0 {
		r.CreatedAt = instantIn(days[0], r.b.Zone)
	}

	var others []string
	for _, word := range words {
		if key, value, _ := strings.Cut(word, ":"); key == "pri" && isLetter(value) && letter == "" {
			letter = value // where clients move the priority of a done task
		} else if !r.readTodoTxtTag(key, value) {
			others = append(others, word)
		}
	}
	r.Title, r.Labels = cutLabels(others, "+@")
	r.Title = cmp.Or(r.Title, strings.Join(words, " "))
	if r.Priority = map[string]string{"A": plan.High, "B": plan.Medium, "C": plan.Low}[letter]; letter > "C" {
		r.Priority = plan.Low
		r.Keep("priority", letter)
	}
	return r.save()
}

// cutTodoTxtPrefix takes off a priority and the dates: one, or two on a done task.
func cutTodoTxtPrefix(words []string, done bool) (rest []string, letter string, days []when.Written) {
	for ; len(words) > 1; words = words[1:] {
		word := words[0]
		day, err := time.Parse(time.DateOnly, word)
		switch {
		case len(word) == 3 && word[0] == '(' && isLetter(word[1:2]) && word[2] == ')' && letter == "" && (done || len(days) == 0):
			letter = word[1:2]
		case err == nil && (len(days) == 0 || (done && len(days) == 1)):
			days = append(days, when.Written{Wall: day})
		default:
			return words, letter, days
		}
	}
	return words, letter, days
}

func isLetter(text string) bool { return len(text) == 1 && text >= "A" && text <= "Z" }

// readTodoTxtTag reports whether it has taken a key:value word.
func (r *record) readTodoTxtTag(key, value string) bool {
	switch {
	case value == "":
		return false
	case key == "due" && r.Due.IsZero():
		r.Due = r.date("due", value).In(r.b.Zone)
	case key == "rec" && r.Recurrence == "":
		period, strict := strings.CutPrefix(value, "+")
		if r.Recurrence = when.Period(period); r.Recurrence == "" {
			r.b.Unusable(&r.Draft, "repeat", value, "is not known")
		} else if !strict {
			r.RepeatFrom = plan.FromCompletion
		}
	case key == "status" && slices.Contains([]string{plan.InProgress, plan.OnHold, plan.Cancelled}, value):
		// Our export writes these. A task that has been ticked off or reopened since still has the word.
		if (r.Status == plan.Completed) == (value == plan.Cancelled) {
			r.Status = value
		}
	case key == "t" && r.Start.IsZero():
		if day, err := time.Parse(time.DateOnly, value); err == nil {
			r.Start = moment.DayOf(day)
		}
		return false // it is no part of the format proper, and stays in the title
	default:
		return false
	}
	return true
}
