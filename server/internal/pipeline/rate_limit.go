package pipeline

import (
	"strconv"
	"time"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/cache"
)

// Budgets holds one budget per class of caller or route.
type Budgets struct {
	Anonymous, User, Premium, Admin cache.Limit
	Auth, Mail, CalDAV              cache.Limit
	// LoginFailures is counted by the rules about accounts.
	LoginFailures cache.Limit
}

// limitRate counts the request against its budget.
func (c *Call) limitRate() error {
	limit, _ := c.budget()
	if limit.Off() {
		return nil
	}
	if c.usage == nil {
		c.usage = new(c.p.Cache.Hit(c, c.budgetKey(), limit.Window))
	}
	if c.usage.Count > limit.Count {
		return throttle.NewOverBudget("Too many requests.", limit, *c.usage, c.p.Now())
	}
	c.reportBudget(limit, *c.usage)
	return nil
}

func (c *Call) reportBudget(limit cache.Limit, usage cache.Usage) {
	header := c.writer.Header()
	header.Set("X-Ratelimit-Limit", strconv.Itoa(limit.Count))
	header.Set("X-Ratelimit-Remaining", strconv.Itoa(max(0, limit.Count-usage.Count)))
	header.Set("X-Ratelimit-Reset", strconv.FormatInt(usage.Reset.Add(time.Second-time.Nanosecond).Unix(), 10))
}

// budget is the limit of this request, and the setting that holds it.
func (c *Call) budget() (limit cache.Limit, setting string) {
	budgets := &c.p.Budgets
	switch class := c.op.RateClass; {
	case class == contract.RateNone:
		return cache.Limit{}, ""
	case class == RateCalDAV && !c.basicRefused:
		return budgets.CalDAV, "RATE_LIMIT_CALDAV"
	case class == contract.RateMail:
		return budgets.Mail, "RATE_LIMIT_MAIL"
	case class != contract.RateCaller:
		return budgets.Auth, "RATE_LIMIT_AUTH"
	case c.Caller.ID == 0:
		return budgets.Anonymous, "RATE_LIMIT_ANONYMOUS"
	case c.Caller.Role == store.RoleAdmin:
		return budgets.Admin, "RATE_LIMIT_ADMIN"
	case c.Caller.Premium:
		return budgets.Premium, "RATE_LIMIT_PREMIUM"
	}
	return budgets.User, "RATE_LIMIT_USER"
}

// settingOf names a spent budget: the request's own, or else one that the rules keep.
func (c *Call) settingOf(spent cache.Limit) string {
	switch own, setting := c.budget(); {
	case spent == own && c.usage != nil && c.usage.Count > own.Count:
		return setting
	case spent == c.p.Budgets.LoginFailures:
		return "RATE_LIMIT_LOGIN_FAILURES"
	case spent == c.p.Budgets.Mail:
		return "RATE_LIMIT_MAIL"
	}
	return ""
}

func (c *Call) budgetKey() string {
	switch credential := c.Caller.Credential; {
	case c.op.RateClass == RateCalDAV:
		return c.calDAVKey()
	case c.op.RateClass == contract.RateSignIn:
		if session, err := c.NamedSession(); err == nil {
			return c.op.ID + ":" + session.ID
		}
	case c.op.RateClass != contract.RateCaller:
	case c.Caller.ID != 0:
		return cache.UserKey(c.Caller.ID)
	case credential != nil && !credential.IsAPIToken():
		// A genuine but stale token must not spend its user's budget. Nor should it
		// share an address's, or a busy office would never be told to refresh.
		return "stale:" + credential.SessionID
	default:
		return "anonymous:" + c.clientNetwork()
	}
	return c.op.ID + ":" + c.clientNetwork()
}

// commonWindow is the window of a signed-in caller's budget if that is the same
// for every role, and so known before the caller is. Otherwise it is zero.
func (b *Budgets) commonWindow(op *contract.Operation) time.Duration {
	if op.RateClass != contract.RateCaller {
		return 0
	}
	var window time.Duration
	for _, limit := range [...]cache.Limit{b.User, b.Premium, b.Admin} {
		switch {
		case limit.Off():
		case window == 0:
			window = limit.Window
		case window != limit.Window:
			return 0
		}
	}
	return window
}
