package caldav

import (
	"cmp"
	"slices"
	"time"

	"github.com/taskwell/taskwell/server/internal/ical"
	"github.com/taskwell/taskwell/server/internal/moment"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// completeOccurrences completes a task for an app that has ticked off an occurrence of it,
// and each successor in turn that it has ticked off too. Sent again, that changes nothing.
func (u *upload) completeOccurrences(tx *tasks.Tx, taskID int64) error {
	done := doneDays(u.sent, u.zone)
	if len(done) == 0 {
		return nil
	}
	left := len(done)
	return tx.CompleteWhile(u.list, taskID, func(successor *store.Task) bool {
		left--
		due := ical.DateOf(successor.DueAt, successor.DueAllDay)
		return left > 0 && slices.ContainsFunc(done, dayOf(due, cmp.Or(u.sent.Zone, u.zone)).Equal)
	})
}

// doneDays are the days of the completed occurrences from the item's own on. A series has at most one a day.
func doneDays(sent *ical.Item, zone *time.Location) (days []time.Time) {
	zone = cmp.Or(sent.Zone, zone)
	for _, occurrence := range sent.Done {
		if day := dayOf(occurrence.Due, zone); !day.Before(dayOf(sent.Due, zone)) {
			days = append(days, day)
		}
	}
	return days
}

func dayOf(date moment.Date, zone *time.Location) time.Time {
	return moment.DayOf(date.Start(zone).In(zone)).At
}
