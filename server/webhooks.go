package server

import (
	"context"
	"encoding/json"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/server/webhook"
	"github.com/taskwell/taskwell/store"
)

const maxWebhooks = 20

var errNoWebhook = noSuch("webhook")

func webhookView(w *store.Webhook) api.Webhook {
	return api.Webhook{
		ID: w.ID, URL: w.URL, Events: w.Events, Active: w.Active, DisabledReason: w.DisabledReason,
		CreatedAt: instant(w.CreatedAt), UpdatedAt: instant(w.UpdatedAt),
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
		Error: d.LastError, NextAttemptAt: optionalInstant(d.DueAt), CreatedAt: instant(d.CreatedAt),
	}
}

func (o observer) WebhookPayload(event store.Event) ([]byte, error) {
	payload := struct {
		Type      string `json:"type"`
		Timestamp string `json:"timestamp"`
		Data      any    `json:"data"`
	}{Type: event.Type, Timestamp: instant(event.At)}
	if event.Task != nil {
		payload.Data = taskView(event.Task)
	} else {
		payload.Data = commentView(event.Comment)
	}
	encoded, err := json.Marshal(payload)
	return o.vault.Seal(encoded), err
}

// ListWebhooks lists the caller's webhooks.
func (s *Server) ListWebhooks(ctx context.Context, _ api.ListWebhooksRequestObject) (api.ListWebhooksResponseObject, error) {
	c := callOf(ctx)
	page, err := listV2(s, c, webhookView, func(p store.Paging) (store.Page[store.Webhook], error) {
		return s.store.Webhooks(c, c.caller.ID, p)
	})
	return api.ListWebhooks200JSONResponse(page), err
}

// CreateWebhook adds a webhook and shows its secret, this once.
func (s *Server) CreateWebhook(ctx context.Context, req api.CreateWebhookRequestObject) (api.CreateWebhookResponseObject, error) {
	c, secret := callOf(ctx), webhook.NewSecret()
	hook := &store.Webhook{UserID: c.caller.ID, SealedSecret: s.vault.Seal([]byte(secret)), Active: true}
	if err := s.applyWebhook(hook, req.Body); err != nil {
		return nil, err
	}
	err := s.store.Write(c, func(tx *store.Tx) error {
		if err := c.roomForOneMore(tx, tx.CountWebhooks, maxWebhooks, "webhooks"); err != nil {
			return err
		}
		return tx.InsertWebhook(c, hook)
	})
	reply := webhookView(hook)
	reply.Secret = &secret
	return api.CreateWebhook201JSONResponse(reply), err
}

// UpdateWebhook changes one of the caller's webhooks.
func (s *Server) UpdateWebhook(ctx context.Context, req api.UpdateWebhookRequestObject) (api.UpdateWebhookResponseObject, error) {
	c := callOf(ctx)
	reply, err := write(s, c, func(tx *store.Tx) (api.Webhook, error) {
		if _, err := c.lockMe(tx); err != nil {
			return api.Webhook{}, err
		}
		hook, err := tx.WebhookOf(c, c.caller.ID, req.ID)
		if err != nil {
			return api.Webhook{}, ifMissing(err, errNoWebhook)
		}
		if err := s.applyWebhook(hook, req.Body); err != nil {
			return api.Webhook{}, err
		}
		hook.UpdatedAt = tx.Now
		return webhookView(hook), tx.UpdateWebhook(c, hook)
	})
	return api.UpdateWebhook200JSONResponse(reply), err
}

// DeleteWebhook removes one of the caller's webhooks.
func (s *Server) DeleteWebhook(ctx context.Context, req api.DeleteWebhookRequestObject) (api.DeleteWebhookResponseObject, error) {
	c := callOf(ctx)
	err := s.store.Write(c, func(tx *store.Tx) error {
		hook, err := tx.LockWebhook(c, c.caller.ID, req.ID)
		if err != nil {
			return ifMissing(err, errNoWebhook)
		}
		return tx.DeleteWebhook(c, hook)
	})
	return api.DeleteWebhook200JSONResponse(done), err
}

// ListDeliveries lists the recent deliveries of one of the caller's webhooks.
func (s *Server) ListDeliveries(ctx context.Context, req api.ListDeliveriesRequestObject) (api.ListDeliveriesResponseObject, error) {
	c := callOf(ctx)
	if _, err := s.store.WebhookOf(c, c.caller.ID, req.ID); err != nil {
		return nil, ifMissing(err, errNoWebhook)
	}
	page, err := listV2(s, c, deliveryView, func(p store.Paging) (store.Page[store.Delivery], error) {
		return s.store.Deliveries(c, req.ID, p)
	})
	return api.ListDeliveries200JSONResponse(page), err
}

func (s *Server) applyWebhook(hook *store.Webhook, in *api.WebhookPatch) error {
	if in.URL != nil && *in.URL != hook.URL {
		if err := s.webhooks.CheckURL(*in.URL); err != nil {
			return problem.Invalid("url", "is not usable: "+err.Error())
		}
		hook.URL, hook.FailingSince = *in.URL, nil
	}
	if in.Events != nil {
		hook.Events = withoutRepeats(*in.Events)
	}
	if in.Active != nil && *in.Active != hook.Active {
		hook.Active, hook.DisabledReason, hook.FailingSince = *in.Active, nil, nil
	}
	return nil
}
