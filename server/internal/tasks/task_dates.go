package tasks

import (
	"cmp"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// calendar reads the days and instants of a list's filters.
type calendar struct {
	now time.Time
	// zone decides which day it is.
	zone *time.Location
	// boundsZone is where a bound's day starts: UTC, unless the list names a zone.
	boundsZone *time.Location
}

func (r *Reader) calendarOf(zoneName *string) (c calendar, err error) {
	name := strings.ReplaceAll(fields.ValueOf(zoneName), " ", "+") // as an unencoded + in a query arrives
	if name == "" || name == me {
		name = cmp.Or(r.actor.TimeZone, accounts.DefaultZone)
	}
	if c.zone, err = format.Zone(name); err != nil {
		return c, problem.Invalid("timeZone", err.Error()+`, or "me"`)
	}
	c.now, c.boundsZone = r.service.Now(), time.UTC
	if zoneName != nil {
		c.boundsZone = c.zone
	}
	return c, nil
}

func (c calendar) today() store.Time { return store.TimeOf(c.now).DayIn(c.zone) }

func (c calendar) overdue(is bool) store.Overdue {
	return store.Overdue{Is: is, Now: store.TimeOf(c.now), Today: c.today()}
}

// wholeDay reads "today", "tomorrow" or a day.
func (c calendar) wholeDay(text string) (store.DateRange, error) {
	var day store.Time
	switch text {
	case "today":
		day = c.today()
	case "tomorrow":
		day = c.today().NextDay()
	default:
		at, allDay, err := format.ParseDue(text)
		if err != nil || !allDay {
			return store.DateRange{}, problem.Invalid("dueOn", "must be today, tomorrow or a real day such as 2027-03-14")
		}
		day = store.TimeOf(at)
	}
	return store.DateRange{From: startOf(day, c.zone), Before: startOf(day.NextDay(), c.zone)}, nil
}

func startOf(day store.Time, zone *time.Location) *store.DateBound {
	return &store.DateBound{Day: day, Instant: day.StartIn(zone)}
}

// between reads optional bounds that the contract has validated.
func (c calendar) between(from, before *string) store.DateRange {
	return store.DateRange{From: c.bound(from), Before: c.bound(before)}
}

func (c calendar) bound(text *string) *store.DateBound {
	if text == nil {
		return nil
	}
	date := fields.DueOf(*text)
	if date.AllDay {
		return startOf(date.At, c.boundsZone)
	}
	if c.boundsZone == time.UTC {
		return &store.DateBound{Day: date.At, Instant: date.At}
	}
	// An all-day task counts as the start of its day.
	return &store.DateBound{Day: (date.At - 1).DayIn(c.boundsZone).NextDay(), Instant: date.At}
}
