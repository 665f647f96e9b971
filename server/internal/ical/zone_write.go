package ical

import (
	"fmt"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// Our definitions list a zone's changes in these years. What holds in the last is taken to go on.
const (
	firstZoneYear = 2010
	lastZoneYear  = 2100
)

var observancesByZone sync.Map // of []*Component by name

// change is what the yearly changes of a clock have in common.
type change struct {
	from, to  time.Duration
	name      string
	daylight  bool
	month     time.Month
	weekday   time.Weekday
	timeOfDay time.Duration
}

// run is a change that happens in successive years by one rule.
type run struct {
	change
	first, last    time.Time
	minDay, maxDay int
	alwaysLastWeek bool
}

func observancesOf(zone *time.Location) []*Component {
	if known, ok := observancesByZone.Load(zone.String()); ok {
		return known.([]*Component)
	}
	var observances []*Component
	for _, r := range runsOf(zone) {
		observances = append(observances, r.component())
	}
	observancesByZone.Store(zone.String(), observances)
	return observances
}

func runsOf(zone *time.Location) []*run {
	at := time.Date(firstZoneYear, time.January, 1, 0, 0, 0, 0, zone)
	runs := []*run{newRun(wallclock.Offset(at), at)}
	latest := map[change]*run{}
	for {
		_, end := at.ZoneBounds()
		if end.IsZero() || end.Year() > lastZoneYear {
			return runs
		}
		// Beyond its table, package time ends a leap year a day early and stays there.
		if !end.After(at) {
			end = at.Add(moment.Day)
		}
		from := wallclock.Offset(at)
		if at = end; wallclock.Offset(at) == from {
			continue
		}
		next := newRun(from, at)
		if r := latest[next.change]; r == nil || !r.extend(next) {
			runs, latest[next.change] = append(runs, next), next
		}
	}
}

func newRun(from time.Duration, at time.Time) *run {
	onset := at.UTC().Add(from)
	name, _ := at.Zone()
	return &run{
		change: change{from, wallclock.Offset(at), name, at.IsDST(), onset.Month(), onset.Weekday(), onset.Sub(onset.Truncate(moment.Day))},
		first:  onset, last: onset, minDay: onset.Day(), maxDay: onset.Day(),
		alwaysLastWeek: onset.AddDate(0, 0, 7).Month() != onset.Month(),
	}
}

func (r *run) extend(next *run) bool {
	minDay, maxDay := min(r.minDay, next.minDay), max(r.maxDay, next.maxDay)
	if next.last.Year() != r.last.Year()+1 || maxDay-minDay >= 7 {
		return false
	}
	r.last, r.minDay, r.maxDay, r.alwaysLastWeek = next.last, minDay, maxDay, r.alwaysLastWeek && next.alwaysLastWeek
	return true
}

func (r *run) component() *Component {
	c := &Component{Name: "STANDARD", Properties: []Property{
		{Name: "DTSTART", Value: r.first.Format(localLayout)},
		{Name: "TZOFFSETFROM", Value: formatOffset(r.from)},
		{Name: "TZOFFSETTO", Value: formatOffset(r.to)},
		TextProperty("TZNAME", r.name),
	}}
	if r.daylight {
		c.Name = "DAYLIGHT"
	}
	if r.last.After(r.first) {
		rule := fmt.Sprintf("FREQ=YEARLY;BYMONTH=%d;%s", r.month, r.days())
		if r.last.Year() < lastZoneYear {
			rule += ";UNTIL=" + r.last.Add(-r.from).Format(utcLayout)
		}
		c.Properties = append(c.Properties, Property{Name: "RRULE", Value: rule})
	}
	return c
}

func (r *run) days() string {
	weekday := strings.ToUpper(r.weekday.String()[:2])
	if r.alwaysLastWeek {
		return "BYDAY=-1" + weekday
	}
	if week := (r.minDay + 6) / 7; week == (r.maxDay+6)/7 {
		return "BYDAY=" + strconv.Itoa(week) + weekday
	}
	var days []string
	for day := r.minDay; day <= r.maxDay; day++ {
		days = append(days, strconv.Itoa(day))
	}
	return "BYDAY=" + weekday + ";BYMONTHDAY=" + strings.Join(days, ",")
}

func formatOffset(offset time.Duration) string {
	return time.Time{}.In(time.FixedZone("", int(offset.Seconds()))).Format("-0700")
}
