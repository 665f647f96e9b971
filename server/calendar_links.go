package server

import (
	"cmp"
	"context"
	"fmt"
	"hash/fnv"
	"net/http"
	"time"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/exporter"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/store"
)

// ListCalendarLinks lists the caller's links.
func (s *Server) ListCalendarLinks(ctx context.Context, _ api.ListCalendarLinksRequestObject) (api.ListCalendarLinksResponseObject, error) {
	c := pipeline.CallOf(ctx)
	links, headers, err := listV1(ctx, s, accounts.CalendarLinkView, func(p store.Paging) (store.Page[store.CalendarLink], error) {
		return s.store.CalendarLinks(c, c.Caller.ID, p)
	})
	return api.ListCalendarLinks200JSONResponse{Body: links, Headers: headers}, err
}

// CreateCalendarLink makes a link and shows its address, this once.
func (s *Server) CreateCalendarLink(ctx context.Context, req api.CreateCalendarLinkRequestObject) (api.CreateCalendarLinkResponseObject, error) {
	c := pipeline.CallOf(ctx)
	link, err := s.accounts.CreateCalendarLink(c, &c.Caller, req.Body)
	return api.CreateCalendarLink201JSONResponse(link), err
}

// RevokeCalendarLink revokes one of the caller's links.
func (s *Server) RevokeCalendarLink(ctx context.Context, req api.RevokeCalendarLinkRequestObject) (api.RevokeCalendarLinkResponseObject, error) {
	c := pipeline.CallOf(ctx)
	return api.RevokeCalendarLink200JSONResponse(okReply), s.accounts.RevokeCalendarLink(c, c.Caller.ID, req.ID)
}

// GetLinkedCalendar gives whoever has a link the due tasks that its user has now.
func (s *Server) GetLinkedCalendar(ctx context.Context, req api.GetLinkedCalendarRequestObject) (api.GetLinkedCalendarResponseObject, error) {
	c := pipeline.CallOf(ctx)
	link, user, err := s.accounts.OpenCalendarLink(c, req.Params.Secret)
	if err != nil {
		return nil, err
	}
	if s.cfg.RequireVerifiedEmail && !user.EmailVerified {
		return nil, accounts.ErrNotVerified
	}
	if lacks, err := s.accounts.LacksSecondFactor(c, user, nil); lacks || err != nil {
		return nil, cmp.Or[error](err, accounts.ErrNoSecondFactor)
	}
	due, err := s.tasks.Read(c, tasks.Actor{Caller: policy.Caller{ID: user.ID}, TimeZone: user.TimeZone}).DueTasks(link.ProjectID)
	if err != nil {
		return nil, err
	}
	version, err := calendarVersion(due)
	if err != nil {
		return nil, err
	}
	tag := fmt.Sprintf(`W/"%d"`, version)
	if etagMatches(req.Params.IfNoneMatch, version) {
		c.Writer().Header().Set("Etag", tag)
		return api.GetLinkedCalendar304Response{}, nil
	}
	return exportFile{s, c, due, exporter.Events(link.Name), http.Header{"Etag": {tag}, "Cache-Control": {"private, no-cache"}}}, nil
}

// calendarVersion also changes daily, since a feed whose entries have been swept looks as it did before them.
func calendarVersion(due *tasks.Export) (int64, error) {
	latest, err := due.LatestChange()
	hash := fnv.New64a()
	_, _ = fmt.Fprint(hash, latest, due.At.DayIn(time.UTC)) // a hash takes every write
	return int64(hash.Sum64() >> 1), err
}
