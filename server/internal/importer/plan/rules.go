package plan

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/ruletext"
	"github.com/taskwell/taskwell/server/recurrence"
)

const (
	// To find that a rule never matches takes a walk through 400 years. A file may
	// ask for about 100 such walks, not counting the two years that any rule may take.
	daysInCycle   = 146_097
	daysAllowed   = 2 * 366
	maxDaysWalked = 100 * daysInCycle

	maxVerdicts = 5000
)

var errNeverMatches = errors.New("the rule never matches a date after the due date")

// ruleChecker finds out which rules a task can have, in a time that no file can blow up.
type ruleChecker struct {
	known      map[ruleUse]verdict
	daysWalked int64
}

type ruleUse struct {
	text string
	due  moment.Date
	zone *time.Location
}

type verdict struct {
	rule string
	err  error
}

func (c *ruleChecker) check(use ruleUse) (string, error) {
	v, seen := c.known[use]
	if seen {
		return v.rule, v.err
	}
	if v.rule, v.err = ruletext.ForTask(use.text, use.due, use.zone); v.err == nil && !c.matches(v.rule, use) {
		v.err = errNeverMatches
	}
	if len(c.known) < maxVerdicts && len(use.text) <= ruletext.MaxLength {
		use.text, v.rule = strings.Clone(use.text), strings.Clone(v.rule) // they may be pieces of a long line
		c.known[use] = v
	}
	return v.rule, v.err
}

func (c *ruleChecker) matches(rule string, use ruleUse) bool {
	if !strings.Contains(rule, "BY") {
		return true
	}
	// A series that has ended is valid.
	pattern := slices.DeleteFunc(strings.Split(rule, ";"), func(part string) bool {
		return strings.HasPrefix(part, "COUNT=") || strings.HasPrefix(part, "UNTIL=")
	})
	series := recurrence.Series{Rule: strings.Join(pattern, ";"), Start: use.due.At, AllDay: use.due.AllDay, Zone: use.zone}
	next, found := series.Next(use.due.At, 1)
	if !found {
		c.daysWalked += daysInCycle
	} else {
		c.daysWalked += max(0, (next.Unix()-use.due.At.Unix())/(24*60*60)-daysAllowed)
	}
	return found
}
