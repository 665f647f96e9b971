package when

import (
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/taskwell/taskwell/server/internal/moment"
)

// monthNames has English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
var monthNames = [12][]string{
	{"january", "januar", "janner", "janvier", "enero", "gennaio", "janeiro", "januari"},
	{"february", "februar", "fevrier", "febrero", "febbraio", "fevereiro", "februari"},
	{"march", "marz", "mrz", "mars", "marzo", "marco", "maart", "mrt"},
	{"april", "avril", "abril", "aprile"},
	{"may", "mai", "mayo", "maggio", "maio", "mei"},
	{"june", "juni", "juin", "junio", "giugno", "junho"},
	{"july", "juli", "juillet", "julio", "luglio", "julho"},
	{"august", "aout", "agosto", "augustus"},
	{"september", "septembre", "septiembre", "settembre", "setembro"},
	{"october", "oktober", "octobre", "octubre", "ottobre", "outubro"},
	{"november", "novembre", "noviembre", "novembro"},
	{"december", "dezember", "decembre", "diciembre", "dicembre", "dezembro"}, //nolint:misspell // French
}

var (
	clockPattern = regexp.MustCompile(`(?:^|,? (?:at |um |@ ?)?|(\d)t|^at )(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)? ?(?:([ap])\.?m\.?|(uhr))?` +
		`(?: ?(z|utc|gmt)? ?(?:([-+])(\d\d?)(?::?(\d\d))?)?)(?: \(([^()]*)\))?$`)
	namedDayPattern = regexp.MustCompile(`^(?:(\d\d?)(?:st|nd|rd|th|er|\.)?(?: of | de |[-/ ])?([a-z]+)\.?|([a-z]+)\.?[-/ ]?(\d\d?)(?:st|nd|rd|th)?)` +
		`(?:(?: de |,? |[-/,])(\d{4}|\d\d))?$`)
	inDays = regexp.MustCompile(`^in (\d{1,3}) (day|week)s?$`)
)

// tidy returns a text in lower case, without accents, wide forms or runs of space.
func tidy(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.In(r, unicode.Mn, unicode.Cf):
			return -1
		case r == '−' || unicode.Is(unicode.Pd, r):
			return '-'
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	return strings.Join(strings.Fields(text), " ")
}

// cutClock takes the time of day off the end of a tidied text. It lies on the zero day.
func cutClock(text string) (before string, clock Written) {
	if !strings.ContainsAny(text, ":mh") || !strings.ContainsAny(text, "0123456789") { // which spares most texts the pattern
		return text, Written{}
	}
	match := clockPattern.FindStringSubmatch(text)
	if match == nil || match[3]+match[6]+match[7] == "" {
		return text, Written{}
	}
	if aside := match[12]; aside != "" && match[8]+match[9] == "" {
		// With no offset before them, the brackets hold the zone, as in "3:00 pm (gmt+1)".
		if before, clock = cutClock(strings.TrimSuffix(text, "("+aside+")") + aside); clock.Zone == nil {
			return text, Written{}
		}
		return before, clock
	}
	hour, minute, second := number(match[2]), number(match[3]), number(match[4])
	if hour > 23 || minute > 59 || second > 59 || (match[6] != "" && hour > 12) || number(match[10]) > 14 {
		return text, Written{}
	}
	switch match[6] {
	case "a":
		hour %= 12
	case "p":
		hour = hour%12 + 12
	}
	clock = Written{Wall: time.Date(1, time.January, 1, hour, minute, second, number((match[5] + "000000000")[:9]), time.UTC), HasTime: true}
	if match[8]+match[9] != "" {
		clock.Zone = time.FixedZone("", number(match[9]+"1")*(number(match[10])*3600+number(match[11])*60))
	}
	return strings.TrimSuffix(text, match[0]) + match[1], clock
}

// monthOf is 0 unless the word, or its first three letters or more, names just one month.
func monthOf(word string) (month int) {
	for i, names := range monthNames {
		if len(word) >= 3 && slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, word) }) {
			if month != 0 {
				return 0
			}
			month = i + 1
		}
	}
	return month
}

func weekdayOf(word string) (time.Weekday, bool) {
	word = strings.TrimRight(word, ".,")
	for day := time.Sunday; day <= time.Saturday; day++ {
		if len(word) >= 3 && strings.HasPrefix(strings.ToLower(day.String())+"s", word) {
			return day, true
		}
	}
	return 0, false
}

func withoutWeekday(text string) string {
	first, rest, _ := strings.Cut(text, " ")
	if _, isWeekday := weekdayOf(first); isWeekday && rest != "" {
		return rest
	}
	return text
}

// namedDay reads "14 March 2027" or "Mar 14". The month is 0 for any other text.
func namedDay(text string) (year string, month, day int) {
	match := namedDayPattern.FindStringSubmatch(text)
	if match == nil {
		return "", 0, 0
	}
	return match[5], monthOf(match[2] + match[3]), number(match[1] + match[4])
}

// Relative reads a date that has to be counted from today, which is midnight UTC:
// "tomorrow at 9am", "friday", "in 3 days" or "4 Jan".
func Relative(text string, today time.Time) (Written, bool) {
	if len(text) > maxLength {
		return Written{}, false
	}
	dayText, clock := cutClock(tidy(text))
	if dayText == "" {
		return clock.on(today), clock.HasTime
	}
	day, ok := relativeDay(dayText, today)
	return clock.on(day), ok
}

func relativeDay(text string, today time.Time) (time.Time, bool) {
	switch text {
	case "today", "tod", "heute", "aujourd'hui", "hoy", "oggi", "hoje", "vandaag":
		return today, true
	case "tomorrow", "tom", "morgen", "demain", "manana", "domani", "amanha":
		return today.Add(moment.Day), true
	case "yesterday":
		return today.Add(-moment.Day), true
	}
	if weekday, ok := weekdayOf(text); ok {
		return today.AddDate(0, 0, int(weekday-today.Weekday()+7)%7), true
	}
	if match := inDays.FindStringSubmatch(text); match != nil {
		return today.AddDate(0, 0, number(match[1])*map[string]int{"day": 1, "week": 7}[match[2]]), true
	}
	year, month, day := namedDay(withoutWeekday(text))
	if year != "" {
		return time.Time{}, false
	}
	// A day in the last three months is more likely overdue than most of a year away.
	earliest := today.AddDate(0, -3, 0)
	for year := earliest.Year(); year <= earliest.Year()+4; year++ {
		if date, err := realDay(year, month, day); err == nil && !date.Before(earliest) {
			return date, true
		}
	}
	return time.Time{}, false
}
