package outbox

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"time"

	"github.com/taskwell/taskwell/server/internal/receiver"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/webhook"
	"github.com/taskwell/taskwell/store"
)

const (
	// webhookPatience is how long a receiver may fail before it is switched off.
	webhookPatience = 3 * 24 * time.Hour
	// maxPosting bounds the webhook deliveries under way, and so the open connections.
	maxPosting = 256
)

var webhookBackOff = backOff{first: 5 * time.Second, factor: 4, longest: 4 * time.Hour, patience: webhookPatience}

// webhookTurn deals with a webhook's next delivery, or returns store.ErrNotFound if none is due.
func (c *Courier) webhookTurn(ctx context.Context, webhookID int64) error {
	select {
	case c.posting <- struct{}{}:
		defer func() { <-c.posting }()
	case <-ctx.Done():
		return nil
	}
	d, err := c.Store.NextDue(ctx, webhookID, c.now())
	if err != nil {
		return err
	}
	// Not found means that another instance was first, or the webhook is gone.
	if err := c.deliverEvent(ctx, d); !errors.Is(err, store.ErrNotFound) {
		return err
	}
	return nil
}

func (c *Courier) deliverEvent(ctx context.Context, d *store.Delivery) error {
	hook, err := c.Store.Webhook(ctx, *d.WebhookID)
	if err != nil {
		return err
	}
	if hook.PausedUntil != nil && *hook.PausedUntil > c.now() {
		// The event came during the pause. Storing the webhook puts it off too.
		return c.withLocked(ctx, hook, func(tx *store.Tx, locked *store.Webhook) error { return tx.UpdateWebhook(ctx, locked) })
	}
	if err := c.claim(ctx, d); err != nil {
		return err
	}
	var status int
	failure := c.whileClaimed(ctx, *d, func(ctx context.Context) error {
		secret, err := c.open(hook.SealedSecret)
		if err != nil {
			return err
		}
		body, err := c.open(d.Sealed)
		if err != nil {
			return err
		}
		target, err := receiver.WithCredentials(c.Vault, hook.URL, hook.SealedCredentials)
		if err != nil {
			return errOtherSecret
		}
		status, err = c.Webhooks.Send(ctx, webhook.Message{
			ID: d.PublicID, URL: target, Secret: string(secret), Body: body, SentAt: c.Now(),
		})
		return err
	})

	d.DueAt, d.ResponseStatus, d.LastError = nil, nil, nil
	if status != 0 {
		d.ResponseStatus = &status
	}
	if failure != nil {
		const maxRunes = 255
		reason := []rune(failure.Error())
		d.LastError = new(string(reason[:min(len(reason), maxRunes)]))
		d.DueAt = webhookBackOff.next(d, c.now())
	}
	return c.withLocked(ctx, hook, func(tx *store.Tx, locked *store.Webhook) error {
		if err := tx.UpdateDelivery(ctx, d); err != nil {
			return err
		}
		if locked.URL != hook.URL {
			return nil // The outcome says nothing of the new receiver.
		}
		return c.noteOutcome(ctx, tx, locked, failure)
	})
}

// withLocked runs fn in a write, on the webhook as it is now.
func (c *Courier) withLocked(ctx context.Context, hook *store.Webhook, fn func(*store.Tx, *store.Webhook) error) error {
	return c.Store.Write(ctx, func(tx *store.Tx) error {
		locked, err := tx.LockWebhook(ctx, hook.UserID, hook.ID)
		if err != nil {
			return err
		}
		return fn(tx, locked)
	})
}

// noteOutcome keeps track of how long a webhook has been failing, and of a pause that it asks for.
func (c *Courier) noteOutcome(ctx context.Context, tx *store.Tx, hook *store.Webhook, failure error) error {
	busy, asksForPause := errors.AsType[*receiver.BusyError](failure)
	if asksForPause {
		hook.PausedUntil = new(tx.Now.Add(busy.Pause))
	}
	switch {
	case failure == nil && hook.FailingSince != nil:
		hook.FailingSince = nil
	case failure == nil:
		return nil
	case hook.FailingSince == nil:
		hook.FailingSince = new(tx.Now)
	case tx.Now >= hook.FailingSince.Add(webhookPatience):
		return c.switchOff(ctx, tx, hook, failure)
	case !asksForPause:
		return nil
	}
	return tx.UpdateWebhook(ctx, hook)
}

// switchOff gives up on a webhook and tells its owner.
func (c *Courier) switchOff(ctx context.Context, tx *store.Tx, hook *store.Webhook, failure error) error {
	if err := tx.DisableWebhook(ctx, hook, "every delivery failed for 3 days"); err != nil {
		return err
	}
	owner, err := tx.User(ctx, hook.UserID)
	if err != nil {
		return err
	}
	to := mail.Recipient{Email: owner.Email, Name: *cmp.Or(owner.FirstName, owner.Name, new(""))}
	var host string
	if target, err := url.Parse(hook.URL); err == nil {
		host = target.Host
	}
	return c.QueueMail(ctx, tx, mail.WebhookSwitchedOff(to, hook.ID, host, failure.Error()))
}
