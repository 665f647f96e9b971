package ruletext

import (
	"errors"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/recurrence"
)

// MaxLength is the contract's limit on a recurrence.
const MaxLength = 500

var errTooLong = errors.New("the rule is too long")

// ForTask reduces another program's rule to that of a task with this due date, or
// says why a task cannot have it. Whether the rule ever matches is slow to find out,
// and left to recurrence.Series.Validate.
func ForTask(text string, due moment.Date, zone *time.Location) (string, error) {
	if len(text) > MaxLength {
		return "", errTooLong
	}
	t, err := Parse(strings.TrimSpace(text))
	if err != nil {
		return "", err
	}
	rule := strings.TrimSuffix(strings.TrimPrefix(strings.ToUpper(strings.TrimSpace(t.Rule)), "RRULE:"), ";")
	if wellFormed := recurrence.SameRule(rule, rule); !wellFormed {
		return "", recurrence.Series{Rule: rule}.Validate()
	}
	if err := t.Check(due.At, due.AllDay, zone); err != nil {
		return "", err
	}
	return rule, nil
}
