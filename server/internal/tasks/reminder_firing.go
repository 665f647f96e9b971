package tasks

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/store"
)

// firedAtOnce bounds how long firing holds up other writes.
const firedAtOnce = 50

// FireReminders fires all that is due. A reminder is spent by the transaction that
// makes its notification, mail and webhook, so any number of instances may do this
// at once, and may die at any moment.
func (s *Service) FireReminders(ctx context.Context) error {
	for ctx.Err() == nil {
		due, err := s.Store.DueReminders(ctx, store.TimeOf(s.Now()), firedAtOnce)
		if err == nil && len(due) > 0 {
			err = s.Write(ctx, Actor{}, func(tx *Tx) error { return tx.fire(due) })
		}
		if err != nil || len(due) < firedAtOnce {
			return err
		}
	}
	return ctx.Err()
}

func (tx *Tx) fire(due []store.Reminder) error {
	fired, err := tx.db.FireReminders(tx.ctx, due)
	if err != nil {
		return err
	}
	return tx.deliver(fields.Mapped(fired, func(f *store.Firing) notice {
		return notice{to: f.Reminder.UserID, kind: typeReminder, task: f.Task}
	}))
}

// firedView is the data of a reminder.fired webhook.
type firedView struct {
	api.Reminder
	Task api.Task `json:"task"`
}
