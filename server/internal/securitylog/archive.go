package securitylog

import (
	"cmp"
	"context"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/store"
)

const defaultRetention = 90 * 24 * time.Hour

// Archive reads the log, and keeps it to its retention.
type Archive struct {
	Store *store.Store
	Now   func() time.Time
	// Retention is 90 days if zero.
	Retention time.Duration
}

func (a Archive) horizon() store.Time {
	return store.TimeOf(a.Now()).Add(-cmp.Or(a.Retention, defaultRetention))
}

// List leaves out what has expired, whether or not that has been swept.
func (a Archive) List(ctx context.Context, filter store.SecurityEventFilter, p store.Paging) (store.Page[store.SecurityEvent], error) {
	filter.From = max(filter.From, a.horizon())
	return a.Store.SecurityEvents(ctx, filter, p)
}

// Sweep deletes what has expired.
func (a Archive) Sweep(ctx context.Context) error {
	return a.Store.SweepSecurityEvents(ctx, a.horizon())
}

// View is an entry as admins see it.
func View(e *store.SecurityEvent) api.SecurityEvent {
	view := api.SecurityEvent{
		ID: e.ID, Type: e.Type, UserID: e.UserID, Actor: e.Actor, ActorID: e.ActorID,
		IP: e.IP, DeviceName: e.DeviceName, RequestID: e.RequestID,
		Count: e.Times, CreatedAt: fields.Instant(e.CreatedAt), LastAt: fields.Instant(e.LastAt),
	}
	_ = json.Unmarshal([]byte(e.Details), &view.Details) // Record wrote it
	return view
}

// OwnView is an entry as the account's holder sees it. Where an admin works is not their business.
func OwnView(e *store.SecurityEvent) api.SecurityEvent {
	view := View(e)
	if e.Actor == byAdmin {
		view.IP, view.DeviceName = nil, nil
	}
	return view
}
