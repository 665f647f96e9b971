// Package webhooks holds the rules for a user's webhooks. The store queues their
// events, and package outbox delivers them.
package webhooks

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/receiver"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/server/webhook"
	"github.com/taskwell/taskwell/store"
)

const maxPerUser = 20

var errNoWebhook = refusal.NoSuch("webhook")

// Service changes webhooks. Nobody sees another user's, not even an admin.
type Service struct {
	Store  *store.Store
	Vault  *vault.Vault
	Sender *webhook.Sender
}

// Create adds a webhook and shows its secret, this once.
func (s Service) Create(ctx context.Context, who *accounts.Caller, in *api.WebhookInput) (api.Webhook, error) {
	secret := webhook.NewSecret()
	hook := &store.Webhook{UserID: who.ID, SealedSecret: s.Vault.Seal([]byte(secret)), Active: true}
	if err := s.apply(hook, in); err != nil {
		return api.Webhook{}, err
	}
	err := s.Store.Write(ctx, func(tx *store.Tx) error {
		if err := who.LockToAdd(ctx, tx, tx.CountWebhooks, maxPerUser, "webhooks"); err != nil {
			return err
		}
		if err := tx.InsertWebhook(ctx, hook); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, who.ID, securitylog.WebhookCreated, securitylog.About(hook.ID))
	})
	view := View(hook)
	view.Secret = &secret
	return view, err
}

// Update changes one of the caller's webhooks.
func (s Service) Update(ctx context.Context, who *accounts.Caller, id int64, in *api.WebhookPatch) (api.Webhook, error) {
	var hook *store.Webhook
	err := s.Store.Write(ctx, func(tx *store.Tx) (err error) {
		if _, err := who.Lock(ctx, tx); err != nil {
			return err
		}
		if hook, err = tx.WebhookOf(ctx, who.ID, id); err != nil {
			return refusal.IfMissing(err, errNoWebhook)
		}
		if err := s.apply(hook, in); err != nil {
			return err
		}
		hook.UpdatedAt = tx.Now
		if err := tx.UpdateWebhook(ctx, hook); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, who.ID, securitylog.WebhookUpdated, securitylog.About(hook.ID))
	})
	if err != nil {
		return api.Webhook{}, err
	}
	return View(hook), nil
}

// Delete removes one of a user's webhooks.
func (s Service) Delete(ctx context.Context, userID, id int64) error {
	return s.Store.Write(ctx, func(tx *store.Tx) error {
		hook, err := tx.LockWebhook(ctx, userID, id)
		if err != nil {
			return refusal.IfMissing(err, errNoWebhook)
		}
		if err := tx.DeleteWebhook(ctx, hook); err != nil {
			return err
		}
		return securitylog.Record(ctx, tx, userID, securitylog.WebhookDeleted, securitylog.About(hook.ID))
	})
}

// RequireOwn fails unless the user has this webhook.
func (s Service) RequireOwn(ctx context.Context, userID, id int64) error {
	_, err := s.Store.WebhookOf(ctx, userID, id)
	return refusal.IfMissing(err, errNoWebhook)
}

// apply forgets past failures when the URL changes, or the webhook is switched on or off.
func (s Service) apply(hook *store.Webhook, in *api.WebhookPatch) error {
	if in.URL != nil && *in.URL != hook.URL {
		if err := s.Sender.CheckURL(*in.URL); err != nil {
			return problem.Invalid("url", "is not usable: "+err.Error())
		}
		hook.URL, hook.SealedCredentials = receiver.SealCredentials(s.Vault, *in.URL)
		hook.FailingSince, hook.PausedUntil = nil, nil
	}
	if in.Events != nil {
		hook.Events = fields.WithoutRepeats(*in.Events)
	}
	if in.Active != nil && *in.Active != hook.Active {
		hook.Active, hook.DisabledReason, hook.FailingSince, hook.PausedUntil = *in.Active, nil, nil, nil
	}
	return nil
}
