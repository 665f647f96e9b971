// Package ruletext reads a recurrence as rule editors write it: with the start
// and the time of day, which a task takes from its due date.
package ruletext

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/iso8601"
)

// Text is a recurrence, taken apart.
type Text struct {
	// Rule is what remains without the start and the time of day.
	Rule string
	// Zone is the TZID of the start, if it names one.
	Zone *time.Location

	// start holds DTSTART's digits as a UTC time, or else in the offset that they came with.
	start      time.Time
	startText  string
	clockParts []clockPart
}

type clockPart struct {
	name  string
	value int
}

var (
	startLine = regexp.MustCompile(`(?i)(?:^|;|\s+|\\n)DTSTART((?:;[^:;]*)*)[:=]([\w:.,+-]*)(?:\s+|\\n)?`)
	zoneParam = regexp.MustCompile(`(?i);TZID="?([^;"]*)`)
	clockRule = regexp.MustCompile(`(?i)(^|[;:])(BYHOUR|BYMINUTE|BYSECOND)=([^;]*);?`)
	untilPart = regexp.MustCompile(`(?i)(?:^|[;:])UNTIL=([^;\s]+)`)
)

const (
	dayLayout   = "20060102"
	localLayout = "20060102T150405"
)

// Parse leaves the check of Rule to package recurrence. Errors are meant for the rule's author.
func Parse(text string) (Text, error) {
	t := Text{Rule: text}
	if at := startLine.FindStringSubmatchIndex(text); at != nil {
		if err := t.readStart(text[at[2]:at[3]], strings.ToUpper(text[at[4]:at[5]])); err != nil {
			return t, err
		}
		t.Rule = strings.TrimPrefix(text[:at[0]]+text[at[1]:], ";")
	}
	for at := clockRule.FindStringSubmatchIndex(t.Rule); at != nil; at = clockRule.FindStringSubmatchIndex(t.Rule) {
		name := strings.ToUpper(t.Rule[at[4]:at[5]])
		value, err := strconv.Atoi(t.Rule[at[6]:at[7]])
		if err != nil {
			return t, fmt.Errorf("%s takes one number, that of the due date; a task repeats at most once a day", name)
		}
		t.clockParts = append(t.clockParts, clockPart{name, value})
		t.Rule = strings.TrimSuffix(t.Rule[:at[3]]+t.Rule[at[1]:], ";")
	}
	if at := untilPart.FindStringSubmatchIndex(t.Rule); at != nil {
		t.Rule = t.Rule[:at[2]] + inRFC5545(t.Rule[at[2]:at[3]]) + t.Rule[at[3]:]
	}
	if len(t.Rule) > max(len(text), MaxLength) {
		return t, errTooLong
	}
	return t, nil
}

// inRFC5545 respells a day or an instant of ISO 8601, and leaves anything else as it is.
func inRFC5545(value string) string {
	if day, err := time.Parse(time.DateOnly, value); err == nil {
		return day.Format(dayLayout)
	}
	if at, err := iso8601.Parse(value); err == nil && !strings.EqualFold(value, at.Format(localLayout+"Z")) {
		return at.UTC().Format(localLayout + "Z")
	}
	return value
}

func (t *Text) readStart(parameters, value string) (err error) {
	t.startText = value
	layout := localLayout
	if t.startIsDay() {
		layout = dayLayout
	}
	if t.start, err = iso8601.Parse(value); err == nil {
		t.startText = t.start.UTC().Format(localLayout + "Z")
	} else if t.start, err = time.Parse(layout, value); err != nil {
		return errors.New("DTSTART takes a date like 20270301 or a time like 20270301T090000Z")
	}
	if name := zoneParam.FindStringSubmatch(parameters); name != nil {
		if t.Zone, err = format.Zone(name[1]); err != nil {
			return fmt.Errorf("the TZID of DTSTART %w", err)
		}
	}
	return nil
}

func (t *Text) startIsDay() bool { return len(t.startText) == len(dayLayout) }
func (t *Text) startIsUTC() bool { return strings.HasSuffix(t.startText, "Z") }

// Check says how the start or the time of day differs from a due date, which is
// midnight UTC when allDay. The task's zone is that of a time which names none.
func (t *Text) Check(due time.Time, allDay bool, zone *time.Location) error {
	if allDay {
		return t.checkDay(due.UTC(), zone)
	}
	local := due.In(zone)
	if t.startText != "" {
		dueThere, layout := due.In(cmp.Or(t.Zone, zone)), localLayout
		if t.startIsUTC() {
			dueThere, layout = due.UTC(), localLayout+"Z"
		} else if t.startIsDay() {
			layout = dayLayout
		}
		if written := dueThere.Format(layout); written != t.startText {
			return fmt.Errorf("DTSTART is %s, but the due date is %s (%s)", t.startText, written, dueThere.Location())
		}
		// Editors count the time of day in the start's own zone.
		if t.clockDiffering(dueThere) == nil {
			return nil
		}
	}
	if part := t.clockDiffering(local); part != nil {
		return fmt.Errorf("%s is %d, but the due date is at %s (%s)", part.name, part.value, local.Format(time.TimeOnly), zone)
	}
	return nil
}

func (t *Text) checkDay(due time.Time, zone *time.Location) error {
	day := due.Format(dayLayout)
	// An editor may write local midnight as the UTC time of the day before.
	sameDay := t.start.Format(dayLayout) == day || (t.startIsUTC() && t.start.In(zone).Format(dayLayout) == day)
	if t.startText != "" && !sameDay {
		return fmt.Errorf("DTSTART is %s, but the due date is %s", t.startText, day)
	}
	if part := t.clockDiffering(due); part != nil {
		return fmt.Errorf("%s is %d, but the due date is a whole day; give the due date that time", part.name, part.value)
	}
	return nil
}

func (t *Text) clockDiffering(at time.Time) *clockPart {
	shown := map[string]int{"BYHOUR": at.Hour(), "BYMINUTE": at.Minute(), "BYSECOND": at.Second()}
	for _, part := range t.clockParts {
		if part.value != shown[part.name] {
			return &part
		}
	}
	return nil
}
