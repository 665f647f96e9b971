package server

import (
	"fmt"
	"strconv"
	"time"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// limitRate counts the request against its budget.
func (s *Server) limitRate(c *call) error {
	limit := s.budget(c)
	if limit.Off() {
		return nil
	}
	if c.usage == nil {
		c.usage = new(s.cache.Hit(c, s.budgetKey(c), limit.Window))
	}
	if c.usage.Count > limit.Count {
		return s.overBudget(c, "Too many requests.", limit, *c.usage)
	}
	c.reportBudget(limit, *c.usage)
	return nil
}

func (c *call) reportBudget(limit cache.Limit, usage cache.Usage) {
	header := c.writer.Header()
	header.Set("X-Ratelimit-Limit", strconv.Itoa(limit.Count))
	header.Set("X-Ratelimit-Remaining", strconv.Itoa(max(0, limit.Count-usage.Count)))
	header.Set("X-Ratelimit-Reset", strconv.FormatInt(usage.Reset.Add(time.Second-time.Nanosecond).Unix(), 10))
}

// overBudget refuses a request, with the headers of the budget that is spent.
func (s *Server) overBudget(c *call, what string, limit cache.Limit, usage cache.Usage) error {
	s.metrics.limited.WithLabelValues(c.op.ID).Inc()
	c.reportBudget(limit, usage)
	wait := max(usage.Reset.Sub(s.clock()), time.Second)
	return problem.Wait(problem.RateLimitExceeded, fmt.Sprintf("%s Try again in %d seconds.", what, wholeSeconds(wait)), wait)
}

func (s *Server) budget(c *call) cache.Limit {
	limits := &s.cfg.Limits
	switch class := c.op.RateClass; {
	case class == contract.RateNone:
		return cache.Limit{}
	case class == contract.RateMail:
		return limits.Mail
	case class != contract.RateCaller:
		return limits.Auth
	case c.caller.ID == 0:
		return limits.Anonymous
	case c.caller.Role == store.RoleAdmin:
		return limits.Admin
	case c.caller.Premium:
		return limits.Premium
	}
	return limits.User
}

func (s *Server) budgetKey(c *call) string {
	switch {
	case c.op.RateClass == contract.RateSignIn:
		if _, sessionID, err := s.namedSignIn(c); err == nil {
			return c.op.ID + ":" + sessionID
		}
	case c.op.RateClass != contract.RateCaller:
	case c.caller.ID != 0:
		return cache.UserKey(c.caller.ID)
	case c.credential != nil && !c.credential.isAPIToken():
		// A genuine but stale token must not spend its user's budget. Nor should it
		// share an address's, or a busy office would never be told to refresh.
		return "stale:" + c.credential.sessionID
	default:
		return "anonymous:" + s.clientKey(c.request)
	}
	return c.op.ID + ":" + s.clientKey(c.request)
}

// sharedWindow is the window of a signed-in caller's budget if that is the same
// for every role, and so known before the caller is. Otherwise it is zero.
func (s *Server) sharedWindow(op *contract.Operation) time.Duration {
	if op.RateClass != contract.RateCaller {
		return 0
	}
	var shared time.Duration
	for _, limit := range [...]cache.Limit{s.cfg.Limits.User, s.cfg.Limits.Premium, s.cfg.Limits.Admin} {
		switch {
		case limit.Off():
		case shared == 0:
			shared = limit.Window
		case shared != limit.Window:
			return 0
		}
	}
	return shared
}
