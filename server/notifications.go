package server

import (
	"context"
	"encoding/json"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/store"
)

// ListNotifications lists the caller's notifications.
func (s *Server) ListNotifications(ctx context.Context, req api.ListNotificationsRequestObject) (api.ListNotificationsResponseObject, error) {
	page, err := listV2(ctx, s, tasks.NotificationView, func(p store.Paging) (store.Page[store.Notification], error) {
		return s.read(ctx).Notifications(req.Params.Unread, p)
	})
	return api.ListNotifications200JSONResponse(page), err
}

// MarkNotificationsRead marks some or all of the caller's notifications.
func (s *Server) MarkNotificationsRead(ctx context.Context, req api.MarkNotificationsReadRequestObject) (api.MarkNotificationsReadResponseObject, error) {
	return api.MarkNotificationsRead200JSONResponse(okReply), s.act(ctx, func(tx *tasks.Tx) error { return tx.MarkNotificationsRead(req.Body) })
}

// GetNotificationSettings says which of the caller's notifications are mailed.
func (s *Server) GetNotificationSettings(ctx context.Context, _ api.GetNotificationSettingsRequestObject) (api.GetNotificationSettingsResponseObject, error) {
	settings, err := s.read(ctx).NotificationSettings()
	return api.GetNotificationSettings200JSONResponse(settings), err
}

// UpdateNotificationSettings changes which of the caller's notifications are mailed.
func (s *Server) UpdateNotificationSettings(ctx context.Context, req api.UpdateNotificationSettingsRequestObject) (api.UpdateNotificationSettingsResponseObject, error) {
	settings, err := write(ctx, s, func(tx *tasks.Tx) (api.NotificationSettings, error) { return tx.UpdateNotificationSettings(req.Body) })
	return api.UpdateNotificationSettings200JSONResponse(settings), err
}

// unsubscribe answers the POST of RFC 8058. It lies outside the contract because mail
// providers send it: as a form that says nothing new, and many from one address.
func (s *Server) unsubscribe(c *pipeline.Call) error {
	if err := s.tasks.Unsubscribe(c, c.Request.PathValue("token")); err != nil {
		return err
	}
	c.Writer().Header().Set("Content-Type", "application/json")
	return json.NewEncoder(c.Writer()).Encode(okReply)
}
