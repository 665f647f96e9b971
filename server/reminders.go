package server

import (
	"context"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// reminderPoll is how late a reminder fires on a server that is not busy.
const reminderPoll = 500 * time.Millisecond

// ListReminders lists the caller's reminders of a task.
func (s *Server) ListReminders(ctx context.Context, req api.ListRemindersRequestObject) (api.ListRemindersResponseObject, error) {
	page, err := listV2(ctx, s, tasks.ReminderView, func(p store.Paging) (store.Page[store.Reminder], error) {
		return s.read(ctx).Reminders(req.ID, p)
	})
	return api.ListReminders200JSONResponse(page), err
}

// CreateReminder sets a reminder for the caller.
func (s *Server) CreateReminder(ctx context.Context, req api.CreateReminderRequestObject) (api.CreateReminderResponseObject, error) {
	reminder, replayed, err := writeOnce(ctx, s, req.Params.IdempotencyKey, func(tx *tasks.Tx) (api.Reminder, error) {
		return tx.CreateReminder(req.ID, req.Body)
	})
	if replayed {
		return api.CreateReminder200JSONResponse{
			Body: reminder, Headers: api.CreateReminder200ResponseHeaders{IdempotencyReplayed: replayedHeader},
		}, err
	}
	return api.CreateReminder201JSONResponse(reminder), err
}

// DeleteReminder removes one of the caller's reminders.
func (s *Server) DeleteReminder(ctx context.Context, req api.DeleteReminderRequestObject) (api.DeleteReminderResponseObject, error) {
	return api.DeleteReminder200JSONResponse(okReply), s.act(ctx, func(tx *tasks.Tx) error { return tx.DeleteReminder(req.ID, req.ReminderID) })
}
