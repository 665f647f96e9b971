package when

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/recurrence"
)

const workdays = "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR"

var namedPeriods = map[string]string{
	"daily": "day", "weekly": "week", "sennight": "week", "biweekly": "2 weeks", "fortnight": "2 weeks", "fortnightly": "2 weeks",
	"monthly": "month", "bimonthly": "2 months", "quarterly": "quarter", "semiannual": "6 months",
	"yearly": "year", "annual": "year", "annually": "year", "biannual": "2 years", "biyearly": "2 years",
}

var units = []struct {
	names []string
	freq  string
	times int
}{
	{[]string{"d", "day"}, "DAILY", 1},
	{[]string{"w", "wk", "week"}, "WEEKLY", 1},
	{[]string{"m", "mo", "mth", "mnth", "month"}, "MONTHLY", 1},
	{[]string{"q", "qtr", "qrtr", "quarter"}, "MONTHLY", 3},
	{[]string{"y", "yr", "year"}, "YEARLY", 1},
}

var ordinals = map[string]int{"first": 1, "second": 2, "third": 3, "fourth": 4, "fifth": 5, "last": -1}

var (
	periodPattern = regexp.MustCompile(`^p?(?:([1-9]\d{0,3}) ?)?([a-z]+)$`)
	repeatPattern = regexp.MustCompile(`^(?:(every|ev|each|after)(!)? )?(.+?)(?: (?:starting(?: on| from)?|from) (.+?))?(?: (?:until|ending(?: on)?) (.+))?$`)
	listDivider   = regexp.MustCompile(` ?, ?(?:and )?| and | & `)
	ordinalDigits = regexp.MustCompile(`^(\d\d?)(?:st|nd|rd|th)?$`)
	atClock       = regexp.MustCompile(` at \S+(?: [ap]m)?`)
)

// Period returns the rule for a length of time such as "weekly", "3 days", "2w" or "P1M", or "".
func Period(text string) string {
	if len(text) > maxLength {
		return ""
	}
	text = strings.Replace(tidy(text), "other ", "2 ", 1)
	if period, isNamed := namedPeriods[text]; isNamed {
		text = period
	}
	match := periodPattern.FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	count, unit := max(1, number(match[1])), strings.TrimSuffix(match[2], "s")
	if count == 1 && (unit == "weekday" || unit == "workday" || unit == "b") {
		return workdays
	}
	for _, u := range units {
		if slices.Contains(u.names, unit) {
			return Every(count*u.times, u.freq)
		}
	}
	return ""
}

// Every returns the rule of a frequency with an interval.
func Every(interval int, freq string) string {
	if interval == 1 {
		return "FREQ=" + freq
	}
	return fmt.Sprintf("FREQ=%s;INTERVAL=%d", freq, interval)
}

// Repeat is a repeat that was written in words.
type Repeat struct {
	Rule string
	// FromCompletion is set for "every! 3 days" and "after 3 days".
	FromCompletion bool

	from, clock Written
}

// ParseRepeat reads English such as "every other monday at 9am starting 4 Jan". Today is midnight UTC.
func ParseRepeat(text string, today time.Time) (Repeat, bool) {
	if text == "" || len(text) > maxLength {
		return Repeat{}, false
	}
	text = tidy(text)
	r := Repeat{from: Written{Wall: today}}
	if at := atClock.FindString(text); at != "" {
		text = strings.Replace(text, at, "", 1) + at
	}
	text, r.clock = cutClock(text)
	match := repeatPattern.FindStringSubmatch(text)
	if match == nil {
		return r, false
	}
	r.FromCompletion = match[1] == "after" || match[2] != ""
	if _, isNamed := namedPeriods[match[3]]; match[1] == "" && !isNamed && match[3] != "weekdays" {
		return r, false
	}
	ok := true
	if r.Rule = pattern(match[3]); match[4] != "" {
		r.from, ok = anyDay(match[4], today)
	}
	if r.Rule == "" || !ok || match[5] == "" {
		return r, ok && r.Rule != ""
	}
	until, ok := anyDay(match[5], today)
	r.Rule += ";UNTIL=" + until.Wall.Format("20060102")
	return r, ok
}

func anyDay(text string, today time.Time) (Written, bool) {
	if w, err := Parse(text, ""); err == nil {
		return w, true
	}
	return Relative(text, today)
}

// First returns the first occurrence from the repeat's own start on, or else from today.
func (r Repeat) First() Written {
	day := r.from.Wall.Truncate(moment.Day)
	// The interval counts from the first occurrence, not from today.
	parts := slices.DeleteFunc(strings.Split(r.Rule, ";"), func(part string) bool { return strings.HasPrefix(part, "INTERVAL=") })
	series := recurrence.Series{Rule: strings.Join(parts, ";"), Start: day, AllDay: true}
	if !series.StartFits() {
		if next, found := series.Next(day, 1); found {
			day = next
		}
	}
	return r.clock.on(day)
}

// pattern returns the rule for what follows "every", or "".
func pattern(text string) string {
	text = strings.TrimSuffix(strings.TrimSuffix(text, " of the month"), " of month")
	if rule := Period(text); rule != "" {
		return rule
	}
	if period, days, found := strings.Cut(text, " on "); found {
		rule := Period(period)
		freq, picked, _ := strings.Cut(pattern(strings.TrimPrefix(days, "the ")), ";")
		if !strings.HasPrefix(picked, "BY") || !strings.HasPrefix(rule, freq) || rule == workdays {
			return ""
		}
		return rule + ";" + picked
	}
	if days, isOther := strings.CutPrefix(text, "other "); isOther && weekdayList(days) != "" {
		return Every(2, "WEEKLY") + ";BYDAY=" + weekdayList(days)
	}
	if days := weekdayList(text); days != "" {
		return "FREQ=WEEKLY;BYDAY=" + days
	}
	if year, month, day := namedDay(text); year == "" && month != 0 {
		if _, err := realDay(2000, month, day); err != nil { // a leap year
			return ""
		}
		return fmt.Sprintf("FREQ=YEARLY;BYMONTH=%d;BYMONTHDAY=%d", month, day)
	}
	return monthlyPattern(text)
}

func monthlyPattern(text string) string {
	first, rest, _ := strings.Cut(text, " ")
	if n := ordinal(first); n != 0 && n <= 5 {
		if day, isWeekday := weekdayOf(rest); isWeekday {
			return "FREQ=MONTHLY;BYDAY=" + strconv.Itoa(n) + weekdayCode(day)
		}
		if rest == "workday" || rest == "weekday" {
			return "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=" + strconv.Itoa(n)
		}
	}
	var days []string
	for _, word := range listDivider.Split(strings.TrimSuffix(text, " day"), -1) {
		if ordinal(word) == 0 || ordinal(word) > 31 {
			return ""
		}
		days = append(days, strconv.Itoa(ordinal(word)))
	}
	return "FREQ=MONTHLY;BYMONTHDAY=" + strings.Join(days, ",")
}

func ordinal(word string) int {
	if match := ordinalDigits.FindStringSubmatch(word); match != nil {
		return number(match[1])
	}
	return ordinals[word]
}

func weekdayList(text string) string {
	if text == "weekend" {
		return "SA,SU"
	}
	var codes []string
	for word := range strings.FieldsSeq(listDivider.ReplaceAllString(text, " ")) {
		day, ok := weekdayOf(word)
		if !ok {
			return ""
		}
		codes = append(codes, weekdayCode(day))
	}
	return strings.Join(codes, ",")
}

func weekdayCode(day time.Weekday) string { return strings.ToUpper(day.String()[:2]) }
