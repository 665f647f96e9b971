package ical

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/wallclock"
)

// ownStatus carries the one status that iCalendar lacks.
const ownStatus = "X-TASKWELL-STATUS"

// field ties some properties to a field of Todo. read sets the field whatever it was before.
type field struct {
	names []string
	read  func(*Reading, properties)
	write func(*Todo) []Property
	// ours is set where only our own spelling is ever served.
	ours bool
}

type properties []Property

func (ps properties) get(name string) Property { return (&Component{Properties: ps}).Get(name) }

// fields is in the order of reading: a rule needs the due date, and the start needs both.
var fields = []field{
	textField("UID", func(t *Todo) *string { return &t.UID }),
	{names: []string{"DTSTAMP", "LAST-MODIFIED"}, read: readModified, write: writeModified, ours: true},
	{
		names: []string{"CREATED"}, ours: true,
		read:  func(r *Reading, ps properties) { r.CreatedAt = r.stamp(ps.get("CREATED")) },
		write: func(t *Todo) []Property { return stampProperty("CREATED", t.CreatedAt) },
	},
	textField("SUMMARY", func(t *Todo) *string { return &t.Summary }),
	textField("DESCRIPTION", func(t *Todo) *string { return &t.Description }),
	{names: []string{"STATUS", "COMPLETED", ownStatus}, read: readStatus, write: writeStatus, ours: true},
	{names: []string{"PRIORITY"}, read: readPriority, write: writePriority},
	{names: []string{"CATEGORIES"}, read: readCategories, write: writeCategories},
	textField("RELATED-TO", func(t *Todo) *string { return &t.ParentUID }),
	{names: []string{"X-APPLE-SORT-ORDER"}, read: readOrder, write: writeOrder},
	{
		names: []string{"DUE"},
		read:  func(r *Reading, ps properties) { r.Due = r.date(ps.get("DUE"), true) },
		write: func(t *Todo) []Property { return dateProperty("DUE", t.Due, t.Zone) },
	},
	{names: []string{"DTSTART", "DURATION", "DTEND"}, read: readStart, write: writeStart},
	{names: []string{"RRULE"}, read: readRule, write: writeRule},
	{
		names: []string{"RECURRENCE-ID"},
		read:  func(r *Reading, ps properties) { r.RecurrenceID = r.date(ps.get("RECURRENCE-ID"), false) },
		write: func(t *Todo) []Property { return dateProperty("RECURRENCE-ID", t.RecurrenceID, t.Zone) },
	},
}

// sortByField returns the properties of each of fields, and those of none.
func sortByField(all []Property) (owned []properties, unowned []Property) {
	owned = make([]properties, len(fields))
	for _, p := range all {
		i := slices.IndexFunc(fields, func(f field) bool { return slices.Contains(f.names, p.Name) })
		if i < 0 || (p.Name == "RELATED-TO" && !strings.EqualFold(cmp.Or(p.Param("RELTYPE"), "PARENT"), "PARENT")) {
			unowned = append(unowned, p)
		} else {
			owned[i] = append(owned[i], p)
		}
	}
	return owned, unowned
}

func textField(name string, of func(*Todo) *string) field {
	return field{
		names: []string{name},
		read: func(r *Reading, ps properties) {
			*of(&r.Todo) = ps.get(name).Text()
			r.Unread = append(r.Unread, ps[min(1, len(ps)):]...)
		},
		write: func(t *Todo) []Property { return textProperty(name, *of(t)) },
	}
}

func textProperty(name, text string) []Property {
	if text == "" {
		return nil
	}
	return []Property{TextProperty(name, text)}
}

func (r *Reading) date(p Property, setsZone bool) moment.Date {
	if p.word() == "" {
		return moment.Date{}
	}
	date, zone, err := r.zones.date(p)
	switch {
	case errors.Is(err, errUnknownZone):
		r.Doubts = append(r.Doubts, errorAt(p.Line, "%s %s, %.50q, and was read in %s", p.Name, err, p.Param("TZID"), r.zones.floating()))
	case err != nil:
		r.Faults, r.Unread = append(r.Faults, errorAt(p.Line, "%s %s, not %.30q", p.Name, err, p.Value)), append(r.Unread, p)
	case zone != nil && setsZone:
		r.Zone = zone
	}
	return date
}

// stamp reads a time that is always UTC, even where it lacks its Z.
func (r *Reading) stamp(p Property) time.Time {
	if p.Param("TZID") == "" && p.word() != "" {
		p.Value = strings.TrimSuffix(p.word(), "Z") + "Z"
	}
	date, _, _ := r.zones.date(p) // a task does without a stamp that is unreadable
	return date.At
}

func readModified(r *Reading, ps properties) {
	r.ModifiedAt = cmp.Or(r.stamp(ps.get("LAST-MODIFIED")), r.stamp(ps.get("DTSTAMP")))
}

func writeModified(t *Todo) []Property {
	stamp := cmp.Or(t.ModifiedAt, t.CreatedAt, time.Unix(0, 0)) // DTSTAMP is required
	return append(stampProperty("DTSTAMP", stamp), stampProperty("LAST-MODIFIED", t.ModifiedAt)...)
}

var statusWords = map[string]string{Pending: "NEEDS-ACTION", InProgress: "IN-PROCESS", Completed: "COMPLETED", Cancelled: "CANCELLED"}

// readStatus lets STATUS win over a COMPLETED that a reopened task may still have.
func readStatus(r *Reading, ps properties) {
	r.Status, r.CompletedAt = Pending, r.stamp(ps.get("COMPLETED"))
	if ps.get("COMPLETED").word() != "" {
		r.Status = Completed
	}
	for status, word := range statusWords {
		if ps.get("STATUS").word() == word {
			r.Status = status
		}
	}
	if r.Status == Pending && ps.get(ownStatus).word() == "ON-HOLD" {
		r.Status = OnHold
	}
}

func writeStatus(t *Todo) []Property {
	status := textProperty("STATUS", cmp.Or(statusWords[t.Status], statusWords[Pending]))
	switch t.Status {
	case Completed:
		return append(status, stampProperty("COMPLETED", t.CompletedAt)...)
	case OnHold:
		return append(status, TextProperty(ownStatus, "ON-HOLD"))
	}
	return status
}

func readPriority(r *Reading, ps properties) {
	number, _ := strconv.Atoi(ps.get("PRIORITY").word()) // anything else is none
	switch {
	case number >= 1 && number <= 4:
		r.Priority = High
	case number >= 6 && number <= 9:
		r.Priority = Low
	case number == 5:
		r.Priority = Medium
	case r.Priority != "":
		r.Priority = Medium // which is what a task has in place of none
	}
}

func writePriority(t *Todo) []Property {
	return textProperty("PRIORITY", map[string]string{High: "1", Medium: "5", Low: "9"}[t.Priority])
}

func readCategories(r *Reading, ps properties) {
	r.Categories = nil
	if len(ps) > 0 {
		r.Categories = []string{}
	}
	for _, p := range ps {
		if len(r.Categories) < maxListItems {
			r.Categories = append(r.Categories, p.List()...)
		} else {
			r.Unread = append(r.Unread, p)
		}
	}
}

func writeCategories(t *Todo) []Property {
	if len(t.Categories) == 0 {
		return nil
	}
	return []Property{TextProperty("CATEGORIES", t.Categories...)}
}

// readOrder takes only what a rank can hold.
func readOrder(r *Reading, ps properties) {
	r.Order = nil
	if order, err := strconv.ParseInt(ps.get("X-APPLE-SORT-ORDER").word(), 10, 54); err == nil && order > -1<<53 {
		r.Order = &order
	}
}

func writeOrder(t *Todo) []Property {
	if t.Order == nil {
		return nil
	}
	return textProperty("X-APPLE-SORT-ORDER", strconv.FormatInt(*t.Order, 10))
}

// readStart also finds the due date of an item that has a DURATION or DTEND in its place.
func readStart(r *Reading, ps properties) {
	r.Start = r.date(ps.get("DTSTART"), r.Zone == nil)
	if r.Due.IsZero() {
		r.Due = r.date(ps.get("DTEND"), r.Zone == nil)
	}
	length, hasLength := ParseDuration(ps.get("DURATION").word())
	if !hasLength || r.Start.IsZero() || !r.Due.IsZero() {
		return
	}
	due, zone := moment.Date{At: r.Start.At.Add(length), AllDay: true}, cmp.Or(r.Zone, r.zones.floating())
	if !r.Start.AllDay || length%moment.Day != 0 {
		// Whole days go by the clock, and the remainder by elapsed time.
		days := length.Truncate(moment.Day)
		due = moment.Date{At: wallclock.Instant(wallclock.At(r.Start.Start(zone).In(zone)).Add(days), zone).Add(length - days)}
	}
	if moment.Writable(due.At) {
		r.Due = due
	}
}

// writeStart keeps to RFC 5545: DTSTART is of the same kind as DUE and not after it, and a rule has one.
func writeStart(t *Todo) []Property {
	start, zone := t.Start, cmp.Or(t.Zone, time.UTC)
	switch {
	case start.IsZero() || t.Due.IsZero():
	case start.AllDay && !t.Due.AllDay:
		start = moment.Date{At: start.Start(zone)}
	case !start.AllDay && t.Due.AllDay:
		start = moment.DayOf(start.At.In(zone))
	}
	if !t.Due.IsZero() && (start.At.After(t.Due.At) || !moment.Writable(start.At)) {
		start = moment.Date{}
	}
	if start.IsZero() && t.Rule != "" {
		start = t.Due
	}
	return dateProperty("DTSTART", start, t.Zone)
}
