package pipeline

import (
	"slices"

	"github.com/taskwell/taskwell/server/contract"
	"github.com/taskwell/taskwell/server/internal/accounts"
	"github.com/taskwell/taskwell/server/problem"
)

func (c *Call) authorise() error {
	if c.Caller.ID == 0 {
		if c.op.Auth == contract.AuthRequired {
			return accounts.ErrNoToken
		}
		return nil
	}
	if !c.op.IgnoreBadToken {
		if err := c.CheckScopes(c.op.Scopes); err != nil {
			return err
		}
	}
	if c.Caller.LacksSecondFactor && !c.op.AllowOneFactor {
		return accounts.ErrNoSecondFactor
	}
	if c.p.RequireVerifiedEmail && !c.Caller.EmailVerified && !c.op.AllowUnverified {
		return accounts.ErrNotVerified
	}
	if c.op.AdminOnly && !c.Caller.Admin {
		return problem.New(problem.Forbidden, "Only an admin may do this.")
	}
	return nil
}

// CheckScopes refuses a signed-in caller whose API token does not open an operation with these x-scopes.
func (c *Call) CheckScopes(needed []string) error {
	if !c.Caller.Credential.IsAPIToken() {
		return nil
	}
	if len(needed) == 0 {
		return problem.New(problem.Forbidden, "An API token cannot do this. Sign in with your password.")
	}
	for _, scope := range needed {
		if !slices.Contains(c.Caller.Scopes, scope) {
			return problem.New(problem.InsufficientScope, "This API token lacks the scope "+scope+".")
		}
	}
	return nil
}
