package pipeline

import (
	"context"
	"net/http"
	"net/url"

	"github.com/gin-gonic/gin"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/securitylog"
	"github.com/taskwell/taskwell/store/cache"
)

// Call is one request, with what the pipeline has learnt about it. It is also
// the request's context.
type Call struct {
	context.Context
	Request *http.Request
	Caller  accounts.Caller
	// Query and Body are valid and tidied, for an operation of the contract.
	Query url.Values
	Body  map[string]any

	p      *Pipeline
	id     string
	op     *contract.Operation
	writer sizingWriter
	// usage is set when looking up the caller has counted the request already.
	usage *cache.Usage
	// basicRefused is set when Basic auth named nobody, which counts as a guess.
	basicRefused bool

	bodyErr  error
	bodyRead bool
	// brokenOff is set once a reply has failed after its first byte.
	brokenOff bool
}

func (p *Pipeline) newCall(g *gin.Context) *Call {
	c := &Call{Context: g.Request.Context(), p: p, id: requestID(g.Request), writer: sizingWriter{ResponseWriter: g.Writer}}
	c.Request = g.Request.WithContext(c)
	g.Request, g.Writer = c.Request, &c.writer
	return c
}

// CallOf recovers the call in a handler. Pass the call on, never ctx: that is
// Gin's pooled context, which serves another request once the handler returns.
func CallOf(ctx context.Context) *Call {
	return ctx.(*gin.Context).Request.Context().(*Call)
}

// Value adds the request's origin to the context. Few requests need it, so it is worked out on demand.
func (c *Call) Value(key any) any {
	if key == (securitylog.OriginKey{}) {
		who := c.Requester()
		return who.Origin()
	}
	return c.Context.Value(key)
}

// Writer takes the reply.
func (c *Call) Writer() http.ResponseWriter { return &c.writer }

// QueryValue returns a query parameter, or else its default in the contract.
func (c *Call) QueryValue(name string) string { return c.op.QueryValue(c.Query, name) }

// HeaderValue returns a header if the operation declares it, and so has checked it.
func (c *Call) HeaderValue(name string) string {
	if value := c.Request.Header.Get(name); value != "" && c.op.TakesHeader(name) {
		return value
	}
	return ""
}

// Requester is the caller as the rules about accounts need them.
func (c *Call) Requester() accounts.Requester {
	return accounts.Requester{
		Caller: c.Caller, RequestID: c.id, Address: c.clientAddress(), Network: c.clientNetwork(),
		UserAgent: c.Request.UserAgent(), CookieRefusal: c.checkOrigin(),
	}
}
