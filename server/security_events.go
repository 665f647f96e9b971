package server

import (
	"context"
	"net/netip"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// ListMySecurityEvents lists what has happened to the caller's account.
func (s *Server) ListMySecurityEvents(ctx context.Context, req api.ListMySecurityEventsRequestObject) (api.ListMySecurityEventsResponseObject, error) {
	c := pipeline.CallOf(ctx)
	filter := securityEventFilter(req.Params.Type, req.Params.Since, req.Params.Before)
	filter.UserID = c.Caller.ID
	events, headers, err := listV1(ctx, s, securitylog.OwnView, func(p store.Paging) (store.Page[store.SecurityEvent], error) {
		return s.securityLog.List(c, filter, p)
	})
	return api.ListMySecurityEvents200JSONResponse{Body: events, Headers: headers}, err
}

// ListSecurityEvents lists the whole security log for an admin.
func (s *Server) ListSecurityEvents(ctx context.Context, req api.ListSecurityEventsRequestObject) (api.ListSecurityEventsResponseObject, error) {
	in := &req.Params
	filter := securityEventFilter(in.Type, in.Since, in.Before)
	filter.UserID, filter.ActorID, filter.Actor = fields.ValueOf(in.UserID), fields.ValueOf(in.ActorID), fields.ValueOf(in.Actor)
	if in.IP != nil {
		address, err := netip.ParseAddr(*in.IP)
		if err != nil {
			return nil, problem.Invalid("ip", "must be an IP address, such as 203.0.113.7 or 2001:db8::7")
		}
		filter.IP = address.Unmap().WithZone("").String()
	}
	events, headers, err := listV1(ctx, s, securitylog.View, func(p store.Paging) (store.Page[store.SecurityEvent], error) {
		return s.securityLog.List(pipeline.CallOf(ctx), filter, p)
	})
	return api.ListSecurityEvents200JSONResponse{Body: events, Headers: headers}, err
}

func securityEventFilter(types *[]string, since, before *string) store.SecurityEventFilter {
	timeOf := func(dayOrInstant *string) *store.Time {
		if dayOrInstant == nil {
			return nil
		}
		at, _, _ := format.ParseDue(*dayOrInstant) // the pipeline has checked it
		return new(store.TimeOf(at))
	}
	return store.SecurityEventFilter{Types: fields.ValueOf(types), From: fields.ValueOf(timeOf(since)), Before: timeOf(before)}
}
