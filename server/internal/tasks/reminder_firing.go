package tasks

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/store"
)

// firedAtOnce bounds how long firing holds up other writes.
const firedAtOnce = 50

// FireReminders fires all that is due. A reminder is spent by the transaction that
// makes its notification, mail and webhook, so any number of instances may do this
// at once, and may die at any moment. One that fails stays due, and the others go on.
func (s *Service) FireReminders(ctx context.Context) error {
	var failures []error
	for more := true; more; {
		due, err := s.Store.DueReminders(ctx, store.TimeOf(s.Now()), firedAtOnce, len(failures))
		if err != nil {
			return err
		}
		failed, err := s.fireEach(ctx, due)
		if err != nil {
			return err
		}
		failures, more = append(failures, failed...), len(due) == firedAtOnce
	}
	if len(failures) > 0 {
		return fmt.Errorf("%d failed, the first being %w", len(failures), failures[0])
	}
	return nil
}

// fireEach fires reminders together or, if that fails, one by one. err is a failure that would befall any.
func (s *Service) fireEach(ctx context.Context, due []store.Reminder) (failures []error, err error) {
	if len(due) == 0 || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	err = s.Write(ctx, Actor{}, func(tx *Tx) error { return tx.fire(due) })
	if err == nil || errors.Is(err, store.ErrUnavailable) {
		return nil, err
	}
	if len(due) == 1 {
		return []error{fmt.Errorf("reminder %d: %w", due[0].ID, err)}, nil
	}
	for one := range slices.Chunk(due, 1) {
		failed, err := s.fireEach(ctx, one)
		if err != nil {
			return nil, err
		}
		failures = append(failures, failed...)
	}
	return failures, nil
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
