package ical

import (
	"slices"
	"time"

	"github.com/teambition/rrule-go"

	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// The longest real histories have about half as many.
const maxObservances = 200

// definition is a VTIMEZONE whose name is not IANA's.
type definition struct {
	source      *Component
	location    *time.Location
	observances []observance
	lookalikes  map[int]*time.Location
}

// observance is a STANDARD or DAYLIGHT. Its onsets are readings of the clock before the change.
type observance struct {
	from, to time.Duration
	onsets   []time.Time
	yearly   *rrule.ROption
}

func newDefinition(c *Component) *definition {
	d := &definition{source: c, location: ZoneNamed(c.Get("X-LIC-LOCATION").Text()), lookalikes: map[int]*time.Location{}}
	for _, child := range c.Children[max(0, len(c.Children)-maxObservances):] {
		if o, ok := readObservance(child); ok {
			d.observances = append(d.observances, o)
		}
	}
	return d
}

func readObservance(c *Component) (observance, bool) {
	from, hasFrom := parseOffset(c.Get("TZOFFSETFROM").word())
	to, hasTo := parseOffset(c.Get("TZOFFSETTO").word())
	start, _, err := parseWall(c.Get("DTSTART").word())
	if !hasFrom || !hasTo || err != nil {
		return observance{}, false
	}
	o := observance{from: from, to: to, onsets: []time.Time{start.At}}
	for _, p := range c.Properties {
		if p.Name != "RDATE" {
			continue
		}
		for _, value := range p.List() {
			if onset, _, err := parseWall(value); err == nil {
				o.onsets = append(o.onsets, onset.At)
			}
		}
	}
	slices.SortFunc(o.onsets, time.Time.Compare)
	rule, err := rrule.StrToROption(c.Get("RRULE").word())
	if err == nil && rule.Freq == rrule.YEARLY && len(rule.Bymonthday) <= 7 {
		o.yearly, rule.Dtstart = rule, start.At
	}
	return o, true
}

func parseOffset(text string) (time.Duration, bool) {
	for _, layout := range []string{"-0700", "-070000", "-07:00"} {
		if at, err := time.Parse(layout, text); err == nil {
			return wallclock.Offset(at), true
		}
	}
	return 0, false
}

// offsetAt treats skipped and doubled times as wallclock.Instant does.
func (d *definition) offsetAt(wall time.Time) time.Duration {
	earliest := slices.MinFunc(d.observances, func(a, b observance) int { return a.onsets[0].Compare(b.onsets[0]) })
	offset, latest := earliest.from, time.Time{}
	for _, o := range d.observances {
		if onset := o.lastOnset(wall.Add(-max(0, o.to-o.from))); onset.After(latest) {
			offset, latest = o.to, onset
		}
	}
	return offset
}

// lastOnset returns the zero time if none has come by then.
func (o observance) lastOnset(by time.Time) (last time.Time) {
	if i, _ := slices.BinarySearchFunc(o.onsets, by.Add(time.Nanosecond), time.Time.Compare); i > 0 {
		last = o.onsets[i-1]
	}
	if o.yearly == nil || last.IsZero() {
		return last
	}
	if until := o.yearly.Until; !until.IsZero() && until.Add(o.from).Before(by) {
		by = until.Add(o.from)
	}
	year := by.Year()
	if o.yearly.Count > 0 {
		year = min(year, o.yearly.Dtstart.Year()+o.yearly.Count-1)
	}
	for _, year := range []int{year, year - 1} {
		if onset := o.onsetIn(year); onset.After(last) && !onset.After(by) {
			return onset
		}
	}
	return last
}

// onsetIn knows the rules that zones have: a day of a month, or a weekday by its number or within some days.
func (o observance) onsetIn(year int) time.Time {
	rule, start := o.yearly, o.yearly.Dtstart
	month, day := start.Month(), start.Day()
	if len(rule.Bymonth) > 0 {
		month = time.Month(rule.Bymonth[0])
	}
	if len(rule.Bymonthday) > 0 {
		day = slices.Min(rule.Bymonthday)
	}
	on := func(month time.Month, day int) time.Time {
		return time.Date(year, month, day, start.Hour(), start.Minute(), start.Second(), 0, time.UTC)
	}
	if len(rule.Byweekday) == 0 {
		return on(month, day)
	}
	weekday := rule.Byweekday[0]
	number := weekday.N()
	if len(rule.Bysetpos) > 0 {
		number = rule.Bysetpos[0]
	}
	first := on(month, day)
	if number > 0 {
		first = on(month, 7*number-6)
	} else if number < 0 {
		first = on(month+1, 7*number+1)
	}
	// The library counts weekdays from Monday.
	return first.AddDate(0, 0, (weekday.Day()+8-int(first.Weekday()))%7)
}

// lookalike finds an IANA zone with the same clock throughout a year, in which a task can repeat.
func (d *definition) lookalike(year int, preferred *time.Location) *time.Location {
	zone, seen := d.lookalikes[year]
	if seen || len(d.lookalikes) >= 50 {
		return zone
	}
	candidates := append([]*time.Location{preferred}, commonZones()...)
	for noon := time.Date(year, time.January, 1, 12, 0, 0, 0, time.UTC); noon.Year() == year && len(candidates) > 0; noon = noon.AddDate(0, 0, 7) {
		at := noon.Add(-d.offsetAt(noon))
		candidates = slices.DeleteFunc(candidates, func(zone *time.Location) bool { return !wallclock.At(at.In(zone)).Equal(noon) })
	}
	if len(candidates) > 0 {
		zone = candidates[0]
	}
	d.lookalikes[year] = zone
	return zone
}
