package tasks

import (
	"fmt"
	"strings"
	"time"

	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/ruletext"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/recurrence"
	"github.com/taskwell/taskwell/store"
)

func unusableRule(cause error) error {
	return problem.Invalid("recurrence", "is not usable: "+cause.Error())
}

// settleRule checks a repeating task's rule against its due date, reduces it to
// what the due date does not say, and finds the zone that its author meant.
func (e *taskEdit) settleRule(zoneGiven bool) error {
	t := &e.task
	text, err := ruletext.Parse(*t.Recurrence)
	if err != nil {
		return unusableRule(err)
	}
	t.Recurrence = &text.Rule
	if text.Zone != nil && !zoneGiven {
		t.TimeZone, zoneGiven = text.Zone.String(), true
	}
	zone, err := format.Zone(t.TimeZone)
	if err != nil {
		return err
	}
	if !zoneGiven && t.PostponedFrom == nil {
		if zone, err = e.adoptSentOffset(&text, zone); err != nil {
			return err
		}
	}

	if err := e.seriesIn(zone).Validate(); err != nil {
		return unusableRule(err)
	}
	differs := text.Check(t.DueAt.UTC(), t.DueAllDay, zone)
	if differs == nil {
		return nil
	}
	// An editor that is opened on a later or a postponed task still writes the date that the series had.
	for _, earlier := range []*store.Time{e.before.SeriesStart, t.PostponedFrom} {
		if earlier != nil && e.keepsDueDate() && text.Check(earlier.UTC(), occurrenceOf(t).AllDay, zone) == nil {
			return nil
		}
	}
	return unusableRule(differs)
}

func (e *taskEdit) seriesIn(zone *time.Location) recurrence.Series {
	start := occurrenceOf(&e.task)
	return recurrence.Series{Rule: *e.task.Recurrence, Start: start.At.UTC(), AllDay: start.AllDay, Zone: zone}
}

// adoptSentOffset moves a series whose zone nobody chose to the offset that its
// due date was sent with, if the rule fits the due date only there.
func (e *taskEdit) adoptSentOffset(text *ruletext.Text, zone *time.Location) (*time.Location, error) {
	t := &e.task
	fits := func(zone *time.Location) bool {
		return e.seriesIn(zone).StartFits() && text.Check(t.DueAt.UTC(), false, zone) == nil
	}
	if t.DueAllDay || !standsForOffset(t.TimeZone) || fits(zone) {
		return zone, nil
	}
	sent := time.FixedZone("the offset sent", int(t.DueOffset)*60)
	if !fits(sent) {
		return zone, nil
	}
	ownersZone, err := e.ownersZone()
	if err != nil || ownersZone != accounts.DefaultZone {
		return zone, err
	}
	t.TimeZone = zoneOfOffset(t.DueOffset)
	return sent, nil
}

func standsForOffset(zone string) bool {
	return zone == accounts.DefaultZone || strings.HasPrefix(zone, "Etc/GMT")
}

// zoneOfOffset names a zone without clock changes in which an instant has the date
// that it has at the offset. These go by whole hours, and with the sign reversed.
func zoneOfOffset(minutes int64) string {
	switch {
	case minutes > 0:
		return fmt.Sprintf("Etc/GMT-%d", min((minutes+59)/60, 14))
	case minutes < 0:
		return fmt.Sprintf("Etc/GMT+%d", min((-minutes+59)/60, 12))
	}
	return accounts.DefaultZone
}
