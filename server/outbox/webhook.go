package outbox

import (
	"context"
	"time"

	"github.com/taskwell/taskwell/server/webhook"
	"github.com/taskwell/taskwell/store"
)

// webhookPatience is how long a receiver may fail before it is switched off.
const webhookPatience = 3 * 24 * time.Hour

var webhookBackOff = backOff{first: 5 * time.Second, factor: 4, longest: 4 * time.Hour, patience: webhookPatience}

func (c *Courier) deliverEvent(ctx context.Context, d *store.Delivery) error {
	hook, err := c.Store.Webhook(ctx, *d.WebhookID)
	if err != nil {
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
		status, err = c.Webhooks.Send(ctx, webhook.Message{
			ID: d.PublicID, URL: hook.URL, Secret: string(secret), Body: body, SentAt: c.Now(),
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
	return c.Store.Write(ctx, func(tx *store.Tx) error {
		hook, err := tx.LockWebhook(ctx, hook.UserID, hook.ID)
		if err != nil {
			return err
		}
		if err := tx.UpdateDelivery(ctx, d); err != nil {
			return err
		}
		return noteOutcome(ctx, tx, hook, failure == nil)
	})
}

// noteOutcome keeps track of how long a webhook has been failing.
func noteOutcome(ctx context.Context, tx *store.Tx, hook *store.Webhook, delivered bool) error {
	switch {
	case delivered && hook.FailingSince != nil:
		hook.FailingSince = nil
	case delivered:
		return nil
	case hook.FailingSince == nil:
		hook.FailingSince = new(tx.Now)
	case tx.Now >= hook.FailingSince.Add(webhookPatience):
		return tx.DisableWebhook(ctx, hook, "every delivery failed for 3 days")
	default:
		return nil
	}
	return tx.UpdateWebhook(ctx, hook)
}
