package store

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"
)

// This file keeps Reminder.NextAt true as tasks and users change.

// allDayHour is the hour, in the user's zone, that a relative reminder of an all-day task counts from.
const allDayHour = 9

func (t *Task) reminds() bool {
	return !t.Trashed() && t.Status != StatusCompleted && t.Status != StatusCancelled
}

// nextFor is when the reminder fires, given the task's present state.
func (r *Reminder) nextFor(t *Task, zone *time.Location, now Time) *Time {
	at := r.timeFor(t, zone)
	switch {
	case at == nil, !t.reminds(), r.SpentAt != nil && *at <= *r.SpentAt:
		return nil
	case *at >= now, sameTime(at, r.NextAt):
		return at
	case r.MinutesBefore != nil && !t.overdueIn(zone, now):
		return at // a short warning is better than none
	}
	return nil
}

func (r *Reminder) timeFor(t *Task, zone *time.Location) *Time {
	if r.MinutesBefore == nil || t.DueAt == nil {
		return r.FixedAt
	}
	from := *t.DueAt
	if t.DueAllDay {
		year, month, day := from.UTC().Date()
		from = TimeOf(time.Date(year, month, day, allDayHour, 0, 0, 0, zone))
	}
	return new(from.Add(-time.Duration(*r.MinutesBefore) * time.Minute))
}

func (t *Task) overdueIn(zone *time.Location, now Time) bool {
	if t.DueAllDay {
		return *t.DueAt < now.DayIn(zone)
	}
	return *t.DueAt < now
}

func sameTime(a, b *Time) bool { return SameID((*int64)(a), (*int64)(b)) }

var zonesByName sync.Map // of *time.Location

// zoneNamed falls back to UTC for a zone that this machine does not know.
func zoneNamed(name string) *time.Location {
	zone, known := zonesByName.Load(name)
	if !known {
		loaded, _ := time.LoadLocation(name)
		zone, _ = zonesByName.LoadOrStore(name, cmp.Or(loaded, time.UTC))
	}
	return zone.(*time.Location)
}

// zonedReminder is a reminder with its user's zone.
type zonedReminder struct {
	Reminder
	TimeZone string
}

func (q *Queries) remindersWithZones(ctx context.Context, taskID int64) (found []zonedReminder, err error) {
	err = q.orm(ctx).Table("reminders").Select("reminders.*, users.time_zone").Joins("JOIN users ON users.id = user_id").
		Where("task_id = ?", taskID).Order("reminders.id").Find(&found).Error
	return found, err
}

// followWithReminders reschedules the reminders of a task that has changed. Those
// of users who have lost it keep up too, so regaining it needs no further step.
func (tx *Tx) followWithReminders(ctx context.Context, before, after *Task, audience []int64) error {
	sameSchedule := before.reminds() == after.reminds() && sameTime(before.DueAt, after.DueAt) && before.DueAllDay == after.DueAllDay
	if sameSchedule || !before.HasReminders {
		return nil
	}
	userIDs, err := tx.queryInts(ctx, "SELECT DISTINCT user_id FROM reminders WHERE task_id = ?", after.ID)
	if err != nil {
		return err
	}
	if err := tx.LockUsers(ctx, userIDs...); err != nil {
		return err
	}
	reminders, err := tx.remindersWithZones(ctx, after.ID)
	for i := 0; err == nil && i < len(reminders); i++ {
		r := &reminders[i]
		err = tx.reschedule(ctx, &r.Reminder, after, zoneNamed(r.TimeZone), slices.Contains(audience, r.UserID))
	}
	return err
}

// RezoneReminders moves a locked user's waiting reminders of all-day tasks to the
// zone that they have now. Those that have fired stay so: the day is the same.
func (tx *Tx) RezoneReminders(ctx context.Context, u *User) error {
	var waiting []struct {
		Reminder
		DueAt Time
	}
	err := tx.orm(ctx).Table("reminders").Select("reminders.*, due_at").Joins("JOIN tasks ON tasks.id = task_id").
		Where("user_id = ? AND next_at IS NOT NULL AND minutes_before IS NOT NULL AND due_all_day = 1", u.ID).Find(&waiting).Error
	for i := 0; err == nil && i < len(waiting); i++ {
		r := &waiting[i]
		err = tx.reschedule(ctx, &r.Reminder, &Task{DueAt: &r.DueAt, DueAllDay: true}, zoneNamed(u.TimeZone), true)
	}
	return err
}

func (tx *Tx) reschedule(ctx context.Context, r *Reminder, t *Task, zone *time.Location, announce bool) error {
	next := r.nextFor(t, zone, tx.Now)
	if sameTime(next, r.NextAt) {
		return nil
	}
	if _, err := tx.exec(ctx, "UPDATE reminders SET next_at = ? WHERE id = ?", next, r.ID); err != nil || !announce {
		return err
	}
	return tx.addToFeeds(ctx, KindReminder, []int64{r.UserID}, r.ID)
}
