package recurrence

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/teambition/rrule-go"

	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// SameRule says whether two texts spell one valid rule.
func SameRule(a, b string) bool {
	samePattern, sameEnd := compareRules(a, b)
	return samePattern && sameEnd
}

// HasRuleOf is SameRule for two series, of which one may name the day that the other takes from its start.
func (s Series) HasRuleOf(other Series) bool {
	return SameRule(s.Rule, other.Rule) || SameRule(s.ruleWithItsDay(), other.ruleWithItsDay())
}

func (s Series) ruleWithItsDay() string {
	const inEveryMonth = 28 // beyond it, a named day skips the months in which the start's falls back
	r, err := parseRule(s.Rule)
	text, start := strings.TrimSuffix(strings.TrimSpace(s.Rule), ";"), s.localStart()
	switch {
	case err != nil || r.namesDays() || len(r.Byweekno) > 0 || r.Freq == rrule.DAILY:
		return text
	case r.Freq == rrule.WEEKLY:
		return text + ";BYDAY=" + start.Weekday().String()[:2]
	case start.Day() > inEveryMonth:
		return text
	case r.Freq == rrule.YEARLY && len(r.Bymonth) == 0:
		text += fmt.Sprint(";BYMONTH=", int(start.Month()))
	}
	return text + fmt.Sprint(";BYMONTHDAY=", start.Day())
}

// compareRules takes a rule's end to be its COUNT or UNTIL, and its pattern to be the rest.
func compareRules(a, b string) (samePattern, sameEnd bool) {
	first, firstErr := parseRule(a)
	second, secondErr := parseRule(b)
	if firstErr != nil || secondErr != nil {
		return false, false
	}
	return first.pattern() == second.pattern(), first.Count == second.Count && first.untilText == second.untilText
}

func (r rule) pattern() string {
	r.Count, r.Until = 0, time.Time{}
	if inWeeks := r.Freq == rrule.WEEKLY && (r.Interval > 1 || len(r.Bysetpos) > 0); !inWeeks && len(r.Byweekno) == 0 {
		r.Wkst = rrule.MO // which makes no difference
	}
	parts := strings.Split(r.RRuleString(), ";")
	for i, part := range parts {
		name, list, _ := strings.Cut(part, "=")
		parts[i] = name + "=" + strings.Join(slices.Compact(slices.Sorted(strings.SplitSeq(list, ","))), ",")
	}
	return strings.Join(parts, ";")
}

// StartAfterEdit returns the start of a series whose present task, which was due
// at due, is changed to edited. As long as the pattern and the task's local day
// stay, the series keeps its first day, so that 28 February still leads to 31 March.
func (s Series) StartAfterEdit(due time.Time, edited Series) time.Time {
	was, is := due.In(s.zone()), edited.localStart()
	if samePattern, _ := compareRules(s.Rule, edited.Rule); !samePattern || !dayOf(was).Equal(dayOf(is)) {
		return edited.Start
	}
	// Where the task's time is unchanged, a clock change may have moved it off the series' own.
	wall := wallclock.At(s.localStart())
	if !wallclock.At(was).Equal(wallclock.At(is)) || s.AllDay != edited.AllDay {
		wall = dayOf(s.localStart()).Add(wallclock.At(is).Sub(dayOf(is)))
	}
	if wallclock.Shows(wall, edited.zone()) {
		return wallclock.Instant(wall, edited.zone())
	}
	return edited.Start // the first day skipped that time
}
