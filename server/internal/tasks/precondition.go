package tasks

import (
	"fmt"

	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// Precondition says whether a write may go ahead on a task of some version. Nil allows any.
type Precondition func(version int64) bool

// AtVersion demands one version, if it is given.
func AtVersion(expected *int64) Precondition {
	if expected == nil {
		return nil
	}
	return func(version int64) bool { return version == *expected }
}

// check compares with a task that is locked, so the answer holds until the commit.
func (allows Precondition) check(t *store.Task) error {
	if allows == nil || allows(t.Version) {
		return nil
	}
	return problem.New(problem.PreconditionFailed,
		fmt.Sprintf("The task is at version %d, which is not the one you sent. Fetch it again.", t.Version))
}
