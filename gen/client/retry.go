package client

import (
	"context"
	"errors"
	"math/rand/v2"
	"net/http"
	"net/url"
	"path"
	"time"
)

const (
	firstBackoff = 250 * time.Millisecond
	// maxDoublings stops the back-off at 32 seconds.
	maxDoublings = 7
)

// repeatablePost is a POST that does no harm when it is sent twice.
type repeatablePost struct {
	pattern string
	// keyed ones take an Idempotency-Key. Those that create answer a repeat with 200 for 201.
	keyed, creates bool
}

// A test holds the keyed ones to openapi.yaml.
var repeatablePosts = []repeatablePost{
	{pattern: "/api/v1/auth/refresh"},
	{pattern: "/api/v1/auth/logout"},
	{pattern: "/api/v1/tasks", keyed: true, creates: true},
	{pattern: "/api/v2/tasks", keyed: true, creates: true},
	{pattern: "/api/v2/tasks/batch", keyed: true},
	{pattern: "/api/v2/tasks/*/skip", keyed: true},
	{pattern: "/api/v2/tasks/*/postpone", keyed: true},
	{pattern: "/api/v2/tasks/*/comments", keyed: true, creates: true},
	{pattern: "/api/v2/tasks/*/reminders", keyed: true, creates: true},
	{pattern: "/api/v2/tasks/*/attachments", keyed: true, creates: true},
	{pattern: "/api/v2/projects", keyed: true, creates: true},
	{pattern: "/api/v2/projects/*/sections", keyed: true, creates: true},
}

// repeatability says whether a request may be sent again when its outcome is unknown.
// An update may not, as it could undo a later one, nor a delete, which would then fail.
func repeatability(method, route string) (post repeatablePost, repeatable bool) {
	if method == http.MethodPost {
		for _, post := range repeatablePosts {
			if matched, _ := path.Match(post.pattern, route); matched {
				return post, true
			}
		}
	}
	return repeatablePost{}, method == http.MethodGet
}

// isOutage says whether the server could not be reached or could not answer for now.
func isOutage(err error) bool {
	if refusal, ok := errors.AsType[*APIError](err); ok {
		return refusal.Status >= http.StatusBadGateway && refusal.Status <= http.StatusGatewayTimeout
	}
	_, unreachable := errors.AsType[*url.Error](err)
	return unreachable
}

// isTurnedAway says whether the request was put off before any work was done.
func isTurnedAway(err error) bool {
	refusal, ok := errors.AsType[*APIError](err)
	// An authenticator's code would be stale after the wait, and count as another wrong one.
	return ok && refusal.Code != "TOO_MANY_WRONG_CODES" && (refusal.Status == http.StatusTooManyRequests || refusal.Status == http.StatusRequestTimeout)
}

type retryPolicy struct {
	maxAttempts int
	maxWait     time.Duration
}

// pause waits after the given number of failures in a row. It returns cause, the
// latest of them, if that asks for a longer wait than the policy or ctx allows.
func (p retryPolicy) pause(ctx context.Context, failures int, cause error) error {
	backoff := firstBackoff << min(failures-1, maxDoublings)
	wait := min(backoff/2+rand.N(backoff/2), p.maxWait)
	if refusal, ok := errors.AsType[*APIError](cause); ok && refusal.RetryAfter > 0 {
		deadline, hasDeadline := ctx.Deadline()
		if refusal.RetryAfter > p.maxWait || hasDeadline && refusal.RetryAfter > time.Until(deadline) {
			return cause
		}
		wait = max(wait, refusal.RetryAfter)
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(wait):
		return nil
	}
}
