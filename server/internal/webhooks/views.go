package webhooks

import (
	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/store"
)

// View is a webhook without its secret.
func View(w *store.Webhook) api.Webhook {
	return api.Webhook{
		ID: w.ID, URL: w.URL, Events: w.Events, Active: w.Active, DisabledReason: w.DisabledReason,
		CreatedAt: fields.Instant(w.CreatedAt), UpdatedAt: fields.Instant(w.UpdatedAt),
	}
}

// DeliveryView is how the sending of one event stands.
func DeliveryView(d *store.Delivery) api.Delivery {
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
