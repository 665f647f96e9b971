package store

import (
	"context"
	"slices"

	"gorm.io/gorm"
)

// The types of webhook event.
const (
	EventTaskCreated    = "task.created"
	EventTaskUpdated    = "task.updated"
	EventTaskCompleted  = "task.completed"
	EventTaskDeleted    = "task.deleted"
	EventCommentCreated = "comment.created"
	EventReminderFired  = "reminder.fired"
)

// Event is something that happened to a task, a comment, or a reminder of a task.
type Event struct {
	Type     string
	At       Time
	Task     *Task
	Comment  *Comment
	Reminder *Reminder
}

// Webhook is a URL that is told of events in its owner's feed.
type Webhook struct {
	ID             int64
	UserID         int64
	URL            string
	Events         Strings
	SealedSecret   []byte
	Active         bool
	DisabledReason *string
	// FailingSince is the time of the first failure since the last success.
	FailingSince *Time
	CreatedAt    Time
	UpdatedAt    Time

	// What the receiver asks for has a table of its own, which lists do not read.

	// SealedCredentials is nil if it needs none. URL never holds them.
	SealedCredentials []byte `gorm:"->"`
	// PausedUntil is the end of the last pause that it asked for.
	PausedUntil *Time `gorm:"->"`
}

// wholeWebhooks selects webhooks with all that UpdateWebhook stores.
func (q *Queries) wholeWebhooks(ctx context.Context) *gorm.DB {
	return q.orm(ctx).Select("webhooks.*, sealed_credentials, paused_until").
		Joins("LEFT JOIN webhook_receivers ON webhook_id = webhooks.id")
}

func (q *Queries) findWebhook(ctx context.Context, where string, args ...any) (*Webhook, error) {
	var w Webhook
	if err := q.wholeWebhooks(ctx).Where(where, args...).Take(&w).Error; err != nil {
		return nil, err
	}
	return &w, nil
}

// Webhook finds a webhook, whoever owns it.
func (q *Queries) Webhook(ctx context.Context, id int64) (*Webhook, error) {
	return q.findWebhook(ctx, "id = ?", id)
}

// WebhookOf finds one of a user's webhooks.
func (q *Queries) WebhookOf(ctx context.Context, userID, id int64) (*Webhook, error) {
	return q.findWebhook(ctx, "id = ? AND user_id = ?", id, userID)
}

// Webhooks lists a user's webhooks, newest first.
func (q *Queries) Webhooks(ctx context.Context, userID int64, p Paging) (Page[Webhook], error) {
	query := q.orm(ctx).Model(&Webhook{}).Where("user_id = ?", userID)
	return paginate(query, newestFirst("id"), p, func(w *Webhook) int64 { return w.ID })
}

// CountWebhooks says how many webhooks a user has.
func (q *Queries) CountWebhooks(ctx context.Context, userID int64) (int64, error) {
	return q.queryInt(ctx, "SELECT COUNT(*) FROM webhooks WHERE user_id = ?", userID)
}

// LockWebhook locks a user and returns one of their webhooks.
func (tx *Tx) LockWebhook(ctx context.Context, userID, id int64) (*Webhook, error) {
	if err := tx.LockUsers(ctx, userID); err != nil {
		return nil, err
	}
	return tx.WebhookOf(ctx, userID, id)
}

// InsertWebhook adds a webhook for a locked user.
func (tx *Tx) InsertWebhook(ctx context.Context, w *Webhook) error {
	w.ID, w.CreatedAt, w.UpdatedAt = 0, tx.Now, tx.Now
	if err := tx.orm(ctx).Create(w).Error; err != nil {
		return err
	}
	return tx.storeReceiver(ctx, w)
}

func (tx *Tx) storeReceiver(ctx context.Context, w *Webhook) error {
	_, err := tx.exec(ctx, "REPLACE INTO webhook_receivers (webhook_id, sealed_credentials, paused_until) VALUES (?, ?, ?)",
		w.ID, w.SealedCredentials, w.PausedUntil)
	return err
}

// UpdateWebhook stores a locked webhook, and leaves UpdatedAt to the caller.
// Its waiting deliveries follow: they are given up if it is switched off, put
// off if it is paused, and due at once if its pause is lifted.
func (tx *Tx) UpdateWebhook(ctx context.Context, w *Webhook) error {
	err := updateRow(ctx, tx, w)
	switch {
	case err != nil:
	case !w.Active:
		_, err = tx.exec(ctx, `UPDATE deliveries SET due_at = NULL, sealed = NULL, last_error = 'the webhook was switched off'
			WHERE webhook_id = ? AND due_at IS NOT NULL`, w.ID)
	case w.PausedUntil == nil:
		_, err = tx.exec(ctx, `UPDATE deliveries SET due_at = ?
			WHERE webhook_id = ? AND due_at = (SELECT paused_until FROM webhook_receivers WHERE webhook_id = ?)`, tx.Now, w.ID, w.ID)
	case *w.PausedUntil > tx.Now:
		_, err = tx.exec(ctx, "UPDATE deliveries SET due_at = ? WHERE webhook_id = ? AND due_at < ?", *w.PausedUntil, w.ID, *w.PausedUntil)
	}
	if err != nil {
		return err
	}
	return tx.storeReceiver(ctx, w)
}

// DisableWebhook switches a locked webhook off.
func (tx *Tx) DisableWebhook(ctx context.Context, w *Webhook, reason string) error {
	w.Active, w.DisabledReason, w.FailingSince, w.UpdatedAt = false, &reason, nil, tx.Now
	return tx.UpdateWebhook(ctx, w)
}

// DisableWebhooks switches off all of a locked user's webhooks.
func (tx *Tx) DisableWebhooks(ctx context.Context, userID int64, reason string) error {
	var active []Webhook
	if err := tx.wholeWebhooks(ctx).Where("user_id = ? AND active = 1", userID).Find(&active).Error; err != nil {
		return err
	}
	for i := range active {
		if err := tx.DisableWebhook(ctx, &active[i], reason); err != nil {
			return err
		}
	}
	return nil
}

// DeleteWebhook removes a locked webhook and its deliveries.
func (tx *Tx) DeleteWebhook(ctx context.Context, w *Webhook) error {
	return tx.orm(ctx).Delete(w).Error
}

// subscription is what a write needs to know of an active webhook.
type subscription struct {
	webhookID *int64
	events    Strings
}

// queueWebhookEvent queues an event for the webhooks of these users, who are locked.
func (tx *Tx) queueWebhookEvent(ctx context.Context, userIDs []int64, event Event) error {
	event.At = tx.Now
	var payload []byte
	for _, userID := range userIDs {
		for _, hook := range tx.lockedUsers[userID] {
			if !slices.Contains(hook.events, event.Type) {
				continue
			}
			if payload == nil {
				var err error
				if payload, err = tx.observer.WebhookPayload(event); err != nil {
					return err
				}
			}
			if err := tx.enqueue(ctx, &Delivery{WebhookID: hook.webhookID, Event: event.Type, Sealed: payload}); err != nil {
				return err
			}
		}
	}
	return nil
}
