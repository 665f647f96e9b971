package server

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/problem"
)

var (
	// unknownOperation stands for a request under /api that matches no route. It
	// is counted like any other before it gets its 404 or 405.
	unknownOperation = &contract.Operation{
		ID: "unknown", Auth: contract.AuthOptional, Rules: contract.Rules{IgnoreBadToken: true},
	}
	// pageOperation stands for everything else outside the contract.
	pageOperation = &contract.Operation{ID: "page"}

	saneRequestID = regexp.MustCompile(`^[\w.-]{1,64}$`)
)

// pipeline is what every request passes through.
func (s *Server) pipeline(g *gin.Context) {
	started := time.Now()
	g.Writer = sizingWriter{g.Writer}
	c := &call{Context: g.Request.Context(), id: requestID(g.Request), writer: g.Writer, largeBodies: s.largeBodies}
	c.request = g.Request.WithContext(c)
	g.Request = c.request

	header := g.Writer.Header()
	header.Set("X-Request-Id", c.id)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cache-Control", "no-store")

	defer func() {
		if cause := recover(); cause != nil {
			// Logged here, because a reply that has begun can no longer fail.
			s.log.Error("a handler panicked", "requestId", c.id, "cause", cause, "stack", string(debug.Stack()))
			s.fail(g, fmt.Errorf("panic: %v", cause))
		}
		s.observe(g, c, time.Since(started))
	}()

	var err error
	switch c.op = s.contract.Operation(c.request.Method, g.FullPath()); {
	case c.op != nil:
		err = s.admit(c, g.Param)
	case isAPI(c.request):
		c.op = unknownOperation
		err = s.identify(c)
	default:
		c.op = pageOperation
	}
	if err != nil {
		s.fail(g, err)
		return
	}
	g.Next()
}

// admit applies what the contract declares for the operation.
func (s *Server) admit(c *call, pathValue func(string) string) error {
	if c.request.ContentLength > c.op.MaxBodyBytes {
		return c.tooLarge()
	}
	c.request.Body = http.MaxBytesReader(c.writer, c.request.Body, c.op.MaxBodyBytes)

	if err := s.identify(c); err != nil {
		return err
	}
	if err := s.authorise(c); err != nil {
		return err
	}
	return s.validate(c, pathValue)
}

// identify authenticates the request and counts it, a bad token's too.
func (s *Server) identify(c *call) error {
	refusal := s.authenticate(c)
	if refusal != nil && !isProblem(refusal) {
		return refusal
	}
	if err := s.limitRate(c); err != nil {
		return err
	}
	if c.op.IgnoreBadToken {
		return nil
	}
	return refusal
}

func (s *Server) authorise(c *call) error {
	if c.caller.ID == 0 {
		if c.op.Auth == contract.AuthRequired {
			return errNoToken
		}
		return nil
	}
	if c.credential.isAPIToken() && !c.op.IgnoreBadToken {
		if len(c.op.Scopes) == 0 {
			return problem.New(problem.Forbidden, "An API token cannot do this. Sign in with your password.")
		}
		for _, scope := range c.op.Scopes {
			if !slices.Contains(c.caller.Scopes, scope) {
				return problem.New(problem.InsufficientScope, "This API token lacks the scope "+scope+".")
			}
		}
	}
	if s.cfg.RequireVerifiedEmail && !c.caller.EmailVerified && !c.op.AllowUnverified {
		return problem.New(problem.EmailNotVerified, "Verify your email address first, with the link or code that was mailed to you.")
	}
	if c.op.AdminOnly && !c.caller.Admin {
		return problem.New(problem.Forbidden, "Only an admin may do this.")
	}
	return nil
}

// validate checks the request and leaves its tidied form for the generated code.
func (s *Server) validate(c *call, pathValue func(string) string) (err error) {
	if c.op.Upload {
		err = expectMultipart(c.request)
	} else {
		_, err = c.readBody()
	}
	if err != nil {
		return err
	}
	c.query, err = c.op.Validate(c.request, pathValue, c.body)
	if chosen, ok := c.body[c.op.NewPassword].(string); ok && c.op.NewPassword != "" {
		err = problem.WithMore(err, s.newPasswordFaults(c.op.NewPassword, chosen, c.body["passwordConfirm"]))
	}
	if err != nil {
		return err
	}
	c.request.URL.RawQuery = c.query.Encode()
	if c.body != nil {
		c.request.Body = validatedBody{c.body}
	}
	return nil
}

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
func (s *Server) observe(g *gin.Context, c *call, took time.Duration) {
	status := g.Writer.Status()
	s.metrics.observe(c.op.ID, status, took)
	if s.log.Enabled(c, slog.LevelInfo) {
		s.log.LogAttrs(c, slog.LevelInfo, "request",
			slog.String("requestId", c.id), slog.String("method", c.request.Method), slog.String("route", g.FullPath()),
			slog.Int("status", status), slog.Duration("took", took.Round(time.Microsecond)),
			slog.Int64("user", c.caller.ID), slog.String("client", s.clientAddress(c.request).String()))
	}
}
