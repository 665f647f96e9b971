package throttle

import (
	"fmt"
	"time"

	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store/cache"
)

// OverBudget refuses a request because a budget is spent.
type OverBudget struct {
	Limit   cache.Limit
	Usage   cache.Usage
	refusal *problem.Error
}

// NewOverBudget says what there was too much of, and how long to wait.
func NewOverBudget(what string, limit cache.Limit, usage cache.Usage, now time.Time) *OverBudget {
	wait := max(usage.Reset.Sub(now), time.Second)
	message := fmt.Sprintf("%s Try again in %d seconds.", what, fields.WholeSeconds(wait))
	return &OverBudget{Limit: limit, Usage: usage, refusal: problem.Wait(problem.RateLimitExceeded, message, wait)}
}

func (e *OverBudget) Error() string { return e.refusal.Error() }
func (e *OverBudget) Unwrap() error { return e.refusal }
