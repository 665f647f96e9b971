// Package caldav serves tasks to calendar apps, by RFC 4791 and the sync of RFC 6578.
// It translates, and leaves the rules to package tasks.
package caldav

import (
	"errors"
	"io"
	"net/http"
	"slices"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

const (
	readScope  = "tasks:read"
	writeScope = "tasks:write"

	maxItemBytes = 256 << 10
	// maxReportBytes has room for a whole large list, which some apps name in one multiget.
	maxReportBytes = 8 << 20
	// itemsPerQuery bounds the memory of a reply, however long.
	itemsPerQuery = 100

	allowedMethods = "OPTIONS, GET, HEAD, PUT, DELETE, MOVE, PROPFIND, PROPPATCH, REPORT, MKCOL, MKCALENDAR"
)

var methods = []struct {
	name, scope string
	maxBody     int64
	serve       func(*request) error
}{
	{http.MethodGet, readScope, 0, (*request).get},
	{"PROPFIND", readScope, 0, (*request).propfind},
	{"REPORT", readScope, maxReportBytes, (*request).report},
	{http.MethodPut, writeScope, maxItemBytes, (*request).put},
	{http.MethodDelete, writeScope, 0, (*request).delete},
	{"MOVE", writeScope, 0, (*request).move},
	{"PROPPATCH", writeScope, 0, (*request).proppatch},
	{"MKCOL", writeScope, 0, (*request).makeList},
	{"MKCALENDAR", writeScope, 0, (*request).makeList},
}

// Mount adds /dav/, and the addresses at which apps look for it.
func Mount(p *pipeline.Pipeline, rules *tasks.Service, actorOf func(*pipeline.Call) tasks.Actor) {
	root := p.Prefix() + rootPath
	open := contract.Operation{ID: "caldav", Auth: contract.AuthNone, Rules: contract.Rules{RateClass: pipeline.RateCalDAV}}
	redirect := func(c *pipeline.Call) error {
		http.Redirect(c.Writer(), c.Request, root, http.StatusTemporaryRedirect) // after a 301, some send GET
		return nil
	}
	for _, method := range []string{http.MethodGet, http.MethodOptions, "PROPFIND"} {
		p.Mount(method, "/.well-known/caldav", open, redirect)
	}
	p.Mount("PROPFIND", "/", open, redirect)

	for _, pattern := range []string{"/dav", rootPath + "*path"} {
		p.Mount(http.MethodOptions, pattern, open, options)
		for _, method := range methods {
			op := open
			op.Auth, op.Scopes, op.MaxBodyBytes = contract.AuthRequired, []string{method.scope}, method.maxBody
			p.Mount(method.name, pattern, op, func(c *pipeline.Call) error {
				r := &request{Call: c, rules: rules, actor: actorOf(c), root: root}
				return r.serve(method.serve)
			})
		}
	}
}

func options(c *pipeline.Call) error {
	announce(c.Writer().Header())
	c.Writer().Header().Set("Allow", allowedMethods)
	c.Writer().WriteHeader(http.StatusOK)
	return nil
}

func announce(header http.Header) { header.Set("DAV", "1, 3, calendar-access, extended-mkcol") }

// request is one call of a user who has logged in.
type request struct {
	*pipeline.Call
	rules *tasks.Service
	actor tasks.Actor
	// root is the public path of /dav/.
	root   string
	target address
}

func (r *request) serve(method func(*request) error) (err error) {
	announce(r.Writer().Header())
	if r.target, err = r.addressOf(r.Request.PathValue("path")); err != nil {
		return err
	}
	err = method(r)
	if unmet, ok := errors.AsType[*condition](err); ok {
		return unmet.write(r.Writer())
	}
	return err
}

func (r *request) read() *tasks.Reader { return r.rules.Read(r.Call, r.actor) }

func (r *request) write(fn func(*tasks.Tx) error) error { return r.rules.Write(r.Call, r.actor, fn) }

func (r *request) tokenMayWrite() bool { return slices.Contains(r.Caller.Scopes, writeScope) }

// answer sends a status without a body, unless there is an error.
func (r *request) answer(status int, err error) error {
	if err == nil {
		r.Writer().WriteHeader(status)
	}
	return err
}

// condition is a refusal that WebDAV has a name for, by which apps know what to do.
type condition struct {
	status  int
	name    element
	message string
}

func (c *condition) Error() string { return c.message }

func (c *condition) write(w http.ResponseWriter) error {
	w.Header().Set("Content-Type", xmlType)
	w.WriteHeader(c.status)
	_, err := io.WriteString(w, opening("error")+string(c.name+tag(dav("responsedescription"), text(c.message)))+"</d:error>")
	return err
}
