package server

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

func etag(t *api.Task) string { return `"` + strconv.FormatInt(t.Version, 10) + `"` }

// tagged converts to each of the generated header types that hold only an ETag.
func tagged(t *api.Task) struct{ ETag string } { return struct{ ETag string }{etag(t)} }

// etagMatches reads If-Match or If-None-Match. It takes a weak tag, because
// compressing proxies weaken ours, and one whose quotes a shell has eaten.
func etagMatches(header *string, version int64) bool {
	if header == nil {
		return false
	}
	current := strconv.FormatInt(version, 10)
	for tag := range strings.SplitSeq(*header, ",") {
		if tag = strings.TrimSpace(tag); tag == "*" || strings.Trim(strings.TrimPrefix(tag, "W/"), `"`) == current {
			return true
		}
	}
	return false
}

// precondition is the version that a client believes a task to have.
type precondition struct {
	ifMatch *string
	version *int64
}

// check compares with a task that is locked, so the answer holds until the commit.
func (p precondition) check(t *store.Task) error {
	if (p.ifMatch != nil && !etagMatches(p.ifMatch, t.Version)) || (p.version != nil && *p.version != t.Version) {
		return problem.New(problem.PreconditionFailed,
			fmt.Sprintf("The task is at version %d, which is not the one you sent. Fetch it again.", t.Version))
	}
	return nil
}
