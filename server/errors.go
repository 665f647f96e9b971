package server

import (
	"errors"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// fail answers a request with an error. Every error takes this way out.
func (s *Server) fail(g *gin.Context, err error) {
	c := callOf(g)
	g.Abort()
	if g.Writer.Written() {
		s.log.Debug("the reply broke off", "requestId", c.id, "error", err)
		return
	}

	p := asProblem(err)
	switch {
	case p.Code == problem.Internal, p.Code == problem.StorageFull:
		s.log.Error("a request failed", "requestId", c.id, "route", g.FullPath(), "error", err)
	case errors.Is(err, store.ErrUnavailable):
		s.log.Warn("the database did not answer", "requestId", c.id, "error", err)
	}

	body := api.ErrorBody{
		Code: string(p.Code), Message: p.Message,
		Timestamp: format.Instant(s.clock()), Path: c.request.URL.Path, RequestID: c.id,
	}
	if len(p.Details) > 0 {
		body.Details = new(mapped(p.Details, func(d *problem.Detail) api.FieldError { return api.FieldError(*d) }))
	}
	if p.RetryAfter > 0 {
		body.RetryAfter = new(wholeSeconds(p.RetryAfter))
		g.Header("Retry-After", strconv.Itoa(*body.RetryAfter))
	}
	status := problem.Statuses[p.Code]
	if status == http.StatusUnauthorized {
		g.Header("WWW-Authenticate", "Bearer")
	}
	if p.Code == problem.PayloadTooLarge || p.Code == problem.RequestTimeout {
		g.Header("Connection", "close") // rather than wait for the rest of the body
	}
	g.JSON(status, api.Error{Error: body})
}

// asProblem decides what a client is told. The text of any other error stays in the log.
func asProblem(err error) *problem.Error {
	if p, ok := errors.AsType[*problem.Error](err); ok {
		return p
	}
	switch {
	case errors.Is(err, store.ErrNotFound):
		return problem.New(problem.NotFound, "It does not exist, or it has just been deleted.")
	case errors.Is(err, store.ErrStale):
		return problem.New(problem.PreconditionFailed, "It has changed since you read it. Fetch it again.")
	case errors.Is(err, store.ErrFull):
		return problem.Wait(problem.StorageFull, "The server's disk is full, and nothing was written. Tell its operator.", time.Minute)
	case errors.Is(err, store.ErrTooSlow):
		return problem.Wait(problem.ServiceUnavailable,
			"The database took too long. Try again, or narrow a list with a filter such as ownerId or projectId.", 2*time.Second)
	case errors.Is(err, store.ErrUnavailable):
		return problem.Wait(problem.ServiceUnavailable, "The database cannot be reached. Try again shortly.", 2*time.Second)
	}
	return problem.New(problem.Internal, "Something went wrong on the server. Its operator can find it by the requestId.")
}

func isProblem(err error) bool {
	_, ok := errors.AsType[*problem.Error](err)
	return ok
}

// ifMissing replaces the store's "not found" with an error that says what was not.
func ifMissing(err, instead error) error {
	if errors.Is(err, store.ErrNotFound) {
		return instead
	}
	return err
}

func noSuch(thing string) *problem.Error {
	return problem.New(problem.NotFound, "There is no such "+thing+".")
}

// wholeSeconds rounds up, so that waiting that long is enough.
func wholeSeconds(d time.Duration) int { return int(math.Ceil(d.Seconds())) }

// oneOf demands exactly one of two fields.
func oneOf(first string, hasFirst bool, second string, hasSecond bool) error {
	switch {
	case hasFirst && hasSecond:
		return problem.Invalid(second, "cannot be combined with "+first)
	case !hasFirst && !hasSecond:
		return problem.Field(problem.MissingField, first, "or "+second+" is required")
	}
	return nil
}
