package pipeline

import (
	"strconv"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/problem"
)

// RateCalDAV is the class of the routes for calendar apps. These have a budget of
// their own, and take Basic auth with an API token in place of a Bearer token or cookie.
const RateCalDAV contract.RateClass = "caldav"

var errNoBasicAuth = problem.New(problem.NoToken, "Log in by Basic auth, with your address or username and an API token.")

func (c *Call) takesBasicAuth() bool { return c.op.RateClass == RateCalDAV }

// authenticateBasic needs no check of the origin, although a browser attaches credentials
// unasked: it sends none of the methods that write without the consent of CORS.
func (c *Call) authenticateBasic() (err error) {
	name, password, given := c.Request.BasicAuth()
	if !given {
		return errNoBasicAuth
	}
	c.Caller, err = c.p.Accounts.IdentifyByName(c, name, password)
	c.basicRefused = c.Caller.ID == 0
	return err
}

// calDAVKey keeps three kinds of request apart, so that a phone with a revoked token locks
// no other out. Many apps ask without credentials first, every time, which is no guess.
func (c *Call) calDAVKey() string {
	switch {
	case c.Caller.ID != 0:
		return "caldav:" + strconv.FormatInt(c.Caller.ID, 10)
	case c.basicRefused:
		return "caldav-refused:" + c.clientNetwork()
	}
	return "caldav-anonymous:" + c.clientNetwork()
}
