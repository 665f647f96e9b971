package pipeline

import (
	"errors"
	"log/slog"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// fail answers a request with an error. Every error takes this way out.
func (p *Pipeline) fail(g *gin.Context, err error) {
	c := CallOf(g)
	g.Abort()
	if g.Writer.Written() {
		p.breakOff(c, err)
		return
	}

	c.writer.dropHeld()
	if spent, ok := errors.AsType[*throttle.OverBudget](err); ok {
		p.metrics.limited.WithLabelValues(c.op.ID).Inc()
		c.reportBudget(spent.Limit, spent.Usage)
		c.adviseOnBudget(spent.Limit)
	}
	told := ProblemOf(err)
	switch {
	case told.Code == problem.Internal, told.Code == problem.StorageFull:
		p.Log.Error("a request failed", "requestId", c.id, "route", g.FullPath(), "error", err)
	case errors.Is(err, store.ErrUnavailable):
		p.Log.Warn("the database did not answer", "requestId", c.id, "error", err)
	}

	body := api.ErrorBody{
		Code: string(told.Code), Message: told.Message,
		Timestamp: format.Instant(p.Now()), Path: c.PublicPath(), RequestID: c.id,
	}
	if len(told.Details) > 0 {
		body.Details = new(fields.Mapped(told.Details, func(d *problem.Detail) api.FieldError { return api.FieldError(*d) }))
	}
	if told.LastWrite > 0 {
		body.LastWrite = &told.LastWrite
	}
	if told.Challenge != "" {
		body.Challenge = &told.Challenge
	}
	if told.RetryAfter > 0 {
		body.RetryAfter = new(fields.WholeSeconds(told.RetryAfter))
		g.Header("Retry-After", strconv.Itoa(*body.RetryAfter))
	}
	status := problem.Statuses[told.Code]
	if status == http.StatusUnauthorized {
		g.Header("WWW-Authenticate", c.challenge())
	}
	if told.Code == problem.PayloadTooLarge || told.Code == problem.RequestTimeout {
		g.Header("Connection", "close") // rather than wait for the rest of the body
	}
	g.JSON(status, api.Error{Error: body})
}

// breakOff fails a reply that has begun. It must not end as a whole one does, unless it is a stream that clients resume.
func (p *Pipeline) breakOff(c *Call, err error) {
	c.brokenOff = !strings.HasPrefix(c.writer.Header().Get("Content-Type"), "text/event-stream")
	level := slog.LevelDebug
	if clientStayed := c.Err() == nil; c.brokenOff && clientStayed {
		level = slog.LevelWarn
	}
	p.Log.Log(c, level, "the reply broke off", "requestId", c.id, "error", err)
}

// ProblemOf decides what a client is told. The text of any other error stays in the log.
func ProblemOf(err error) *problem.Error {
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
