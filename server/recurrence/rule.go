package recurrence

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/teambition/rrule-go"

	"github.com/taskwell/taskwell/server/internal/wallclock"
)

const (
	maxCount         = 100_000
	maxIntervalYears = 100
)

// partValues lists the accepted rule parts, each with what it takes.
var partValues = map[string]string{
	"FREQ":       "DAILY, WEEKLY, MONTHLY or YEARLY",
	"INTERVAL":   "a whole number from 1",
	"COUNT":      fmt.Sprintf("a whole number from 1 to %d", maxCount),
	"UNTIL":      "a date like 20271231 or a time like 20271231T090000Z",
	"WKST":       "one of MO, TU, WE, TH, FR, SA and SU",
	"BYDAY":      "weekdays like MO,WE or numbered weekdays like 2TU,-1FR",
	"BYMONTH":    "months from 1 to 12",
	"BYMONTHDAY": "days from 1 to 31 or -31 to -1",
	"BYYEARDAY":  "days from 1 to 366 or -366 to -1",
	"BYWEEKNO":   "weeks from 1 to 53 or -53 to -1",
	"BYSETPOS":   "positions from 1 to 366 or -366 to -1",
}

// zeroNumber finds INTERVAL=0, COUNT=0 and BYDAY=0MO, which the parser reads as "not given".
var zeroNumber = regexp.MustCompile(`(^|,)[+-]?0+([A-Z]|$)`)

// rule is a parsed rule that is fit for a task.
type rule struct {
	rrule.ROption
	// untilText tells a date from a local or UTC time. It is empty without UNTIL.
	untilText string
}

func parseRule(text string) (rule, error) {
	text = strings.ToUpper(strings.TrimSpace(text))
	text = strings.TrimSuffix(strings.TrimPrefix(text, "RRULE:"), ";")
	parts, err := splitParts(text)
	if err != nil {
		return rule{}, err
	}
	options, err := rrule.StrToROption(text)
	if err != nil {
		return rule{}, fmt.Errorf("the rule cannot be read: %w", err)
	}
	r := rule{ROption: *options, untilText: parts["UNTIL"]}
	r.Interval = max(r.Interval, 1)
	return r, r.checkCombination()
}

// splitParts checks each NAME=VALUE on its own, so that an error can name it.
func splitParts(text string) (map[string]string, error) {
	switch {
	case text == "":
		return nil, errors.New("the rule is empty; write one like FREQ=WEEKLY;BYDAY=MO,WE")
	case strings.Contains(text, "DTSTART"):
		return nil, errors.New("leave out DTSTART: the due date starts the series")
	case strings.ContainsAny(text, ":\r\n"):
		return nil, errors.New("give one RRULE line and nothing else, with UNTIL written like 20271231T090000Z")
	}
	parts := map[string]string{}
	for part := range strings.SplitSeq(text, ";") {
		name, value, _ := strings.Cut(part, "=")
		switch {
		case name == "BYHOUR" || name == "BYMINUTE" || name == "BYSECOND":
			return nil, fmt.Errorf("leave out %s: the due date sets the time of day", name)
		case partValues[name] == "":
			return nil, fmt.Errorf("%.30q is not a rule part; write a rule like FREQ=WEEKLY;BYDAY=MO,WE", name)
		case parts[name] != "":
			return nil, fmt.Errorf("%s is given twice", name)
		case !validValue(name, value):
			return nil, fmt.Errorf("%s takes %s, not %.30q", name, partValues[name], value)
		}
		parts[name] = value
	}
	if parts["FREQ"] == "" {
		return nil, fmt.Errorf("the rule needs a FREQ of %s", partValues["FREQ"])
	}
	return parts, nil
}

func validValue(name, value string) bool {
	options, err := rrule.StrToROption("FREQ=YEARLY;" + name + "=" + value)
	if err != nil || (name != "UNTIL" && zeroNumber.MatchString(value)) {
		return false
	}
	if _, err := rrule.NewRRule(*options); err != nil {
		return false
	}
	_, dailyOrSlower := periodsPerCycle[options.Freq]
	return dailyOrSlower && options.Count >= 0 && options.Count <= maxCount && options.Wkst.N() == 0
}

// checkCombination refuses parts that do not go together (RFC 5545 section 3.3.10).
func (r rule) checkCombination() error {
	numberedDay := slices.ContainsFunc(r.Byweekday, func(day rrule.Weekday) bool { return day.N() != 0 })
	maxInterval := periodsPerCycle[r.Freq] * maxIntervalYears / yearsPerCycle
	switch {
	case r.Interval > maxInterval:
		return fmt.Errorf("INTERVAL may be at most %d with FREQ=%s", maxInterval, r.Freq)
	case r.Count > 0 && r.untilText != "":
		return errors.New("give COUNT or UNTIL, not both")
	case len(r.Byweekno) > 0 && r.Freq != rrule.YEARLY:
		return errors.New("BYWEEKNO needs FREQ=YEARLY")
	case len(r.Byyearday) > 0 && r.Freq != rrule.YEARLY:
		return errors.New("BYYEARDAY needs FREQ=YEARLY")
	case len(r.Bymonthday) > 0 && r.Freq == rrule.WEEKLY:
		return errors.New("BYMONTHDAY cannot be used with FREQ=WEEKLY")
	case numberedDay && r.Freq != rrule.MONTHLY && r.Freq != rrule.YEARLY:
		return errors.New("a numbered BYDAY needs FREQ=MONTHLY or FREQ=YEARLY")
	case numberedDay && len(r.Byweekno) > 0:
		return errors.New("a numbered BYDAY cannot be used with BYWEEKNO")
	case len(r.Bysetpos) > 0 && !r.namesDays() && len(r.Bymonth)+len(r.Byweekno) == 0:
		return errors.New("BYSETPOS needs another BY part to choose from, such as BYDAY")
	}
	return nil
}

// namesDays reports whether the rule picks its days itself, rather than take them from the start.
func (r rule) namesDays() bool {
	return len(r.Byweekday)+len(r.Bymonthday)+len(r.Byyearday) > 0
}

// endsBefore reports whether UNTIL excludes an occurrence. UNTIL includes its own
// day or second, and is local unless it ends in Z.
func (r rule) endsBefore(at time.Time, zone *time.Location) bool {
	switch len(r.untilText) {
	case 0:
		return false
	case len(rrule.DateFormat):
		return dayOf(at.In(zone)).After(r.Until)
	case len(rrule.LocalDateTimeFormat):
		return at.Truncate(time.Second).After(wallclock.Instant(r.Until, zone))
	default:
		return at.Truncate(time.Second).After(r.Until)
	}
}
