package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/receiver"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/webhook"
	"github.com/taskwell/taskwell/store"
)

const maxWebhooks = 20

var errNoWebhook = refusal.NoSuch("webhook")

func webhookView(w *store.Webhook) api.Webhook {
	return api.Webhook{
		ID: w.ID, URL: w.URL, Events: w.Events, Active: w.Active, DisabledReason: w.DisabledReason,
		CreatedAt: fields.Instant(w.CreatedAt), UpdatedAt: fields.Instant(w.UpdatedAt),
	}
}

func deliveryView(d *store.Delivery) api.Delivery {
	status := "delivered"
	if d.DueAt != nil {
		status = "pending"
	} else if d.LastError != nil {
		status = "failed"
	}
	return api.Delivery{
		ID: d.PublicID, Event: d.Event, Status: status, Attempts: d.Attempts, ResponseStatus: d.ResponseStatus,
		Error: d.LastError, NextAttemptAt: fields.OptionalInstant(d.DueAt), CreatedAt: fields.Instant(d.CreatedAt),
	}
}

// ListWebhooks lists the caller's webhooks.
func (s *Server) ListWebhooks(ctx context.Context, _ api.ListWebhooksRequestObject) (api.ListWebhooksResponseObject, error) {
	c := pipeline.CallOf(ctx)
	page, err := listV2(ctx, s, webhookView, func(p store.Paging) (store.Page[store.Webhook], error) {
		return s.store.Webhooks(c, c.Caller.ID, p)
	})
	return api.ListWebhooks200JSONResponse(page), err
}

// CreateWebhook adds a webhook and shows its secret, this once.
func (s *Server) CreateWebhook(ctx context.Context, req api.CreateWebhookRequestObject) (api.CreateWebhookResponseObject, error) {
	c, secret := pipeline.CallOf(ctx), webhook.NewSecret()
	hook := &store.Webhook{UserID: c.Caller.ID, SealedSecret: s.vault.Seal([]byte(secret)), Active: true}
	if err := s.applyWebhook(hook, req.Body); err != nil {
		return nil, err
	}
	err := s.store.Write(c, func(tx *store.Tx) error {
		if err := c.Caller.LockToAdd(c, tx, tx.CountWebhooks, maxWebhooks, "webhooks"); err != nil {
			return err
		}
		if err := tx.InsertWebhook(c, hook); err != nil {
			return err
		}
		return securitylog.Record(c, tx, c.Caller.ID, securitylog.WebhookCreated, securitylog.About(hook.ID))
	})
	reply := webhookView(hook)
	reply.Secret = &secret
	return api.CreateWebhook201JSONResponse(reply), err
}

// UpdateWebhook changes one of the caller's webhooks.
func (s *Server) UpdateWebhook(ctx context.Context, req api.UpdateWebhookRequestObject) (api.UpdateWebhookResponseObject, error) {
	c := pipeline.CallOf(ctx)
	var hook *store.Webhook
	err := s.store.Write(c, func(tx *store.Tx) (err error) {
		if _, err := c.Caller.Lock(c, tx); err != nil {
			return err
		}
		if hook, err = tx.WebhookOf(c, c.Caller.ID, req.ID); err != nil {
			return refusal.IfMissing(err, errNoWebhook)
		}
		if err := s.applyWebhook(hook, req.Body); err != nil {
			return err
		}
		hook.UpdatedAt = tx.Now
		if err := tx.UpdateWebhook(c, hook); err != nil {
			return err
		}
		return securitylog.Record(c, tx, c.Caller.ID, securitylog.WebhookUpdated, securitylog.About(hook.ID))
	})
	if err != nil {
		return nil, err
	}
	return api.UpdateWebhook200JSONResponse(webhookView(hook)), nil
}

// DeleteWebhook removes one of the caller's webhooks.
func (s *Server) DeleteWebhook(ctx context.Context, req api.DeleteWebhookRequestObject) (api.DeleteWebhookResponseObject, error) {
	c := pipeline.CallOf(ctx)
	err := s.store.Write(c, func(tx *store.Tx) error {
		hook, err := tx.LockWebhook(c, c.Caller.ID, req.ID)
		if err != nil {
			return refusal.IfMissing(err, errNoWebhook)
		}
		if err := tx.DeleteWebhook(c, hook); err != nil {
			return err
		}
		return securitylog.Record(c, tx, c.Caller.ID, securitylog.WebhookDeleted, securitylog.About(hook.ID))
	})
	return api.DeleteWebhook200JSONResponse(okReply), err
}

// ListDeliveries lists the recent deliveries of one of the caller's webhooks.
func (s *Server) ListDeliveries(ctx context.Context, req api.ListDeliveriesRequestObject) (api.ListDeliveriesResponseObject, error) {
	c := pipeline.CallOf(ctx)
	if _, err := s.store.WebhookOf(c, c.Caller.ID, req.ID); err != nil {
		return nil, refusal.IfMissing(err, errNoWebhook)
	}
	page, err := listV2(ctx, s, deliveryView, func(p store.Paging) (store.Page[store.Delivery], error) {
		return s.store.Deliveries(c, req.ID, p)
	})
	return api.ListDeliveries200JSONResponse(page), err
}

func (s *Server) applyWebhook(hook *store.Webhook, in *api.WebhookPatch) error {
	if in.URL != nil && *in.URL != hook.URL {
		if err := s.webhooks.CheckURL(*in.URL); err != nil {
			return problem.Invalid("url", "is not usable: "+err.Error())
		}
		hook.URL, hook.SealedCredentials = receiver.SealCredentials(s.vault, *in.URL)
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
