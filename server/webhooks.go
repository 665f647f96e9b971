package server

import (
	"context"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/webhooks"
	"github.com/taskwell/taskwell/store"
)

// ListWebhooks lists the caller's webhooks.
func (s *Server) ListWebhooks(ctx context.Context, _ api.ListWebhooksRequestObject) (api.ListWebhooksResponseObject, error) {
	c := pipeline.CallOf(ctx)
	page, err := listV2(ctx, s, webhooks.View, func(p store.Paging) (store.Page[store.Webhook], error) {
		return s.store.Webhooks(c, c.Caller.ID, p)
	})
	return api.ListWebhooks200JSONResponse(page), err
}

// CreateWebhook adds a webhook and shows its secret, this once.
func (s *Server) CreateWebhook(ctx context.Context, req api.CreateWebhookRequestObject) (api.CreateWebhookResponseObject, error) {
	c := pipeline.CallOf(ctx)
	hook, err := s.webhooks.Create(c, &c.Caller, req.Body)
	return api.CreateWebhook201JSONResponse(hook), err
}

// UpdateWebhook changes one of the caller's webhooks.
func (s *Server) UpdateWebhook(ctx context.Context, req api.UpdateWebhookRequestObject) (api.UpdateWebhookResponseObject, error) {
	c := pipeline.CallOf(ctx)
	hook, err := s.webhooks.Update(c, &c.Caller, req.ID, req.Body)
	return api.UpdateWebhook200JSONResponse(hook), err
}

// DeleteWebhook removes one of the caller's webhooks.
func (s *Server) DeleteWebhook(ctx context.Context, req api.DeleteWebhookRequestObject) (api.DeleteWebhookResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.DeleteWebhook200JSONResponse(okReply), s.webhooks.Delete(c, c.Caller.ID, req.ID)
}

// ListDeliveries lists the recent deliveries of one of the caller's webhooks.
func (s *Server) ListDeliveries(ctx context.Context, req api.ListDeliveriesRequestObject) (api.ListDeliveriesResponseObject, error) {
	c := pipeline.CallOf(ctx)
	if err := s.webhooks.RequireOwn(c, c.Caller.ID, req.ID); err != nil {
		return nil, err
	}
	page, err := listV2(ctx, s, webhooks.DeliveryView, func(p store.Paging) (store.Page[store.Delivery], error) {
		return s.store.Deliveries(c, req.ID, p)
	})
	return api.ListDeliveries200JSONResponse(page), err
}
