package tasks

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// maxReminders is how many one user may have on one task.
const maxReminders = 20

var errTooManyReminders = problem.New(problem.LimitReached,
	fmt.Sprintf("You can have at most %d reminders on a task. Delete one first.", maxReminders))

// ReminderView is a reminder as the API shows it.
func ReminderView(r *store.Reminder) api.Reminder {
	return api.Reminder{
		ID: r.ID, TaskID: r.TaskID, At: fields.OptionalInstant(r.FixedAt), MinutesBefore: r.MinutesBefore,
		NextAt: fields.OptionalInstant(r.NextAt), CreatedAt: fields.Instant(r.CreatedAt),
	}
}

// inFeedOf asks whether a user owns a task, is assigned it or shares it. Being an admin does not count.
func inFeedOf(userID int64) permission { return policy.Caller{ID: userID}.CanDiscuss }

// Reminders lists the actor's reminders of a task in their feed.
func (r *Reader) Reminders(taskID int64, p store.Paging) (store.Page[store.Reminder], error) {
	if _, err := r.findTask(taskID, inFeedOf(r.actor.ID)); err != nil {
		return store.Page[store.Reminder]{}, err
	}
	return r.db.Reminders(r.ctx, r.actor.ID, taskID, p)
}

// RemindersOn returns the actor's reminders by task, for many tasks at once. Tasks outside their feed have none.
func (r *Reader) RemindersOn(taskIDs []int64) (map[int64][]api.Reminder, error) {
	reminders, err := r.db.RemindersOn(r.ctx, r.actor.ID, taskIDs...)
	byTask := map[int64][]api.Reminder{}
	for _, reminder := range reminders {
		byTask[reminder.TaskID] = append(byTask[reminder.TaskID], ReminderView(&reminder))
	}
	return byTask, err
}

// CreateReminder sets a reminder for the actor, on a task in their feed.
func (tx *Tx) CreateReminder(taskID int64, in *api.ReminderInput) (api.Reminder, error) {
	reminder, err := tx.reminderOf(in)
	if err != nil {
		return api.Reminder{}, err
	}
	task, present, err := tx.lockReminders(taskID)
	if err != nil {
		return api.Reminder{}, err
	}
	if len(present) >= maxReminders {
		return api.Reminder{}, errTooManyReminders
	}
	err = tx.insertReminders(task, reminder)
	return ReminderView(reminder), err
}

// SetReminders replaces the actor's reminders of a task in their feed, for an import
// or a calendar. One that is there already is kept as it is, and a new one does not
// fire for a time that has passed.
func (tx *Tx) SetReminders(taskID int64, wanted []api.ReminderInput) error {
	if len(wanted) > maxReminders {
		return errTooManyReminders
	}
	task, surplus, err := tx.lockReminders(taskID)
	if err != nil {
		return err
	}
	var missing []*store.Reminder
	for i := range wanted {
		reminder, err := tx.reminderOf(&wanted[i])
		if err != nil {
			return err
		}
		same := slices.IndexFunc(surplus, func(r store.Reminder) bool {
			return reflect.DeepEqual(r.FixedAt, reminder.FixedAt) && reflect.DeepEqual(r.MinutesBefore, reminder.MinutesBefore)
		})
		if same >= 0 {
			surplus = slices.Delete(surplus, same, same+1)
			continue
		}
		reminder.SpentAt = new(tx.db.Now)
		missing = append(missing, reminder)
	}
	for i := range surplus {
		if err := tx.db.DeleteReminder(tx.ctx, task, &surplus[i]); err != nil {
			return err
		}
	}
	return tx.insertReminders(task, missing...)
}

// DeleteReminder removes one of the actor's reminders.
func (tx *Tx) DeleteReminder(taskID, id int64) error {
	task, present, err := tx.lockReminders(taskID)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(present, func(r store.Reminder) bool { return r.ID == id })
	if i < 0 {
		return refusal.NoSuch("reminder")
	}
	return tx.db.DeleteReminder(tx.ctx, task, &present[i])
}

func (tx *Tx) reminderOf(in *api.ReminderInput) (*store.Reminder, error) {
	r := &store.Reminder{UserID: tx.actor.ID, FixedAt: fields.TimeOf(fields.PointerTo(in.At)), MinutesBefore: fields.PointerTo(in.MinutesBefore)}
	return r, refusal.UnlessOneOf("at", r.FixedAt != nil, "minutesBefore", r.MinutesBefore != nil)
}

// lockReminders locks a task in the actor's feed, and returns their reminders of
// it. These change nothing for others, so a viewer or an archived project will do.
func (tx *Tx) lockReminders(taskID int64) (*store.Task, []store.Reminder, error) {
	task, team, err := tx.db.LockTask(tx.ctx, taskID)
	switch {
	case err != nil:
		return nil, nil, refusal.IfMissing(err, errNoTask)
	case task.Trashed() || !inFeedOf(tx.actor.ID)(task, team.RoleOf(tx.actor.ID)):
		return nil, nil, errNoTask
	case !task.HasReminders:
		return task, nil, nil
	}
	present, err := tx.db.RemindersOn(tx.ctx, tx.actor.ID, taskID)
	return task, present, err
}

func (tx *Tx) insertReminders(task *store.Task, reminders ...*store.Reminder) error {
	zone := tx.actor.TimeZone
	if task.DueAllDay && len(reminders) > 0 {
		// The actor's zone was read before the lock, and a change since would miss these.
		user, err := tx.db.User(tx.ctx, tx.actor.ID)
		if err != nil {
			return err
		}
		zone = user.TimeZone
	}
	for _, reminder := range reminders {
		if err := tx.db.InsertReminder(tx.ctx, task, reminder, zone); err != nil {
			return err
		}
	}
	return nil
}
