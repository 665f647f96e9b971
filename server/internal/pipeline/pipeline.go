// Package pipeline is what every request passes, inside or outside the contract:
//
//	request id, recovery → size limit → authenticate → rate limit → authorise → validate
//	  → handler → one error mapper → log and metrics
package pipeline

import (
	"cmp"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"net/url"
	"regexp"
	"runtime/debug"
	"strconv"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/static"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/store/cache"
)

// Options are what a Pipeline works with. server.Config explains the settings.
type Options struct {
	Contract *contract.Contract
	Accounts *accounts.Service
	Cache    cache.Cache
	Log      *slog.Logger
	Metrics  prometheus.Registerer
	Now      func() time.Time

	PublicURL            string
	CORSOrigins          []string
	CookieSameSite       http.SameSite
	CookieLifetime       time.Duration
	Proxies              TrustedProxies
	RequireVerifiedEmail bool
	Budgets              Budgets
	// BodyLimits take the place of the contract's, by operation id, where a setting decides.
	BodyLimits map[string]BodyLimit
}

// BodyLimit is the most that a body may have, and what is said to one with more.
type BodyLimit struct {
	Bytes   int64
	Refusal error
}

// Pipeline routes requests to the handlers that are mounted on it.
type Pipeline struct {
	Options
	// public is PublicURL.
	public *url.URL
	router *gin.Engine
	// site is nil without an app to serve.
	site *static.Site
	// mounted holds what the routes outside the contract demand of a request.
	mounted     map[routeKey]*contract.Operation
	origins     *http.CrossOriginProtection
	metrics     *metrics
	largeBodies *throttle.Gate
	advice      advice
}

// New makes a Pipeline without routes.
func New(options Options) (*Pipeline, error) {
	p := &Pipeline{
		Options: options, mounted: map[routeKey]*contract.Operation{},
		largeBodies: throttle.NewGate(concurrentLargeBodies), advice: advice{given: map[string]time.Time{}},
	}
	var err error
	if p.public, err = url.Parse(p.PublicURL); err != nil {
		return nil, err
	}
	if p.origins, err = trustedOrigins(p.public, p.CORSOrigins); err != nil {
		return nil, err
	}
	if p.metrics, err = newMetrics(options.Metrics); err != nil {
		return nil, err
	}
	p.router = p.newRouter()
	return p, nil
}

// serve runs around every handler.
func (p *Pipeline) serve(g *gin.Context) {
	started := time.Now()
	c := p.newCall(g)

	header := g.Writer.Header()
	header.Set("X-Request-Id", c.id)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cache-Control", "no-store")

	defer func() {
		if cause := recover(); cause != nil {
			p.fail(g, c.Recovered(cause))
		}
		if c.Request.Method != http.MethodGet {
			c.allowReply()
		}
		c.writer.finish()
		p.observe(g, c, time.Since(started))
		if c.brokenOff {
			c.writer.Flush()
			panic(http.ErrAbortHandler) // how net/http is told to drop the connection
		}
	}()

	if err := c.admit(g); err != nil {
		p.fail(g, err)
		return
	}
	g.Next()
}

// allowReply lets a write be answered however long it took, as an upload or the renaming
// of a label may. The server's own deadline counts from the start of the request.
func (c *Call) allowReply() {
	const patience = time.Minute
	_ = http.NewResponseController(c.Writer()).SetWriteDeadline(time.Now().Add(patience)) // fails only where nobody is connected
}

// Recovered logs a panic at once, because a reply that has begun can no longer fail. It returns what the client is told.
func (c *Call) Recovered(cause any) error {
	c.p.Log.Error("a handler panicked", "requestId", c.id, "cause", cause, "stack", string(debug.Stack()))
	return ProblemOf(fmt.Errorf("panic: %v", cause))
}

var (
	// unknownOperation stands for a request under /api that matches no route. It
	// is counted like any other before it gets its 404 or 405.
	unknownOperation = &contract.Operation{
		ID: "unknown", Auth: contract.AuthOptional, Rules: contract.Rules{IgnoreBadToken: true},
	}
	unknownPage = &contract.Operation{ID: Page.ID}
)

// admit finds the request's operation and applies what that declares.
func (c *Call) admit(g *gin.Context) error {
	method, pattern := c.Request.Method, g.FullPath()
	if c.op = c.p.Contract.Operation(method, pattern); c.op != nil {
		if err := c.guard(); err != nil {
			return err
		}
		return c.validate(g.Param)
	}
	if c.op = c.p.mounted[routeKey{method, pattern}]; c.op != nil {
		return c.guard()
	}
	if isAPI(c.Request.URL.Path) {
		c.op = unknownOperation
		return c.identify()
	}
	c.op = unknownPage
	return nil
}

func (c *Call) guard() error {
	limit := cmp.Or(c.p.BodyLimits[c.op.ID].Bytes, c.op.MaxBodyBytes)
	if c.Request.ContentLength > limit {
		return c.TooLarge()
	}
	if c.Request.Body != http.NoBody {
		c.Request.Body = http.MaxBytesReader(c.Writer(), c.Request.Body, limit)
	}
	if err := c.identify(); err != nil {
		return err
	}
	return c.authorise()
}

// identify authenticates the request and counts it, a bad token's too.
func (c *Call) identify() error {
	badToken := c.authenticate()
	if badToken != nil && !refusal.Is(badToken) {
		return badToken
	}
	if err := c.limitRate(); err != nil {
		return err
	}
	if c.op.IgnoreBadToken {
		return nil
	}
	return badToken
}

var saneRequestID = regexp.MustCompile(`^[\w.-]{1,64}$`)

// requestID keeps the id that a proxy or client gave, so that their logs and ours match.
func requestID(r *http.Request) string {
	if given := r.Header.Get("X-Request-Id"); given != "" && saneRequestID.MatchString(given) {
		return given
	}
	const sixteenDigits = 1 << 63
	return strconv.FormatUint(rand.Uint64()|sixteenDigits, 16)
}

// observe logs and counts a finished request. It logs the route, never the path
// or query, which can hold a mailed token or what someone searched for.
func (p *Pipeline) observe(g *gin.Context, c *Call, took time.Duration) {
	status := g.Writer.Status()
	p.metrics.observe(c.op.ID, status, took)
	if p.Log.Enabled(c, slog.LevelInfo) {
		p.Log.LogAttrs(c, slog.LevelInfo, "request",
			slog.String("requestId", c.id), slog.String("method", c.SentMethod()), slog.String("route", g.FullPath()),
			slog.Int("status", status), slog.Duration("took", took.Round(time.Microsecond)),
			slog.Int64("user", c.Caller.ID), slog.String("client", c.clientAddress().String()))
	}
}
