package caldav

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/problem"
)

var errChanged = problem.New(problem.PreconditionFailed, "The task has changed, come or gone since you read it. Fetch it again.")

// etagOf covers all that an item's text follows from. The version alone would miss the caller's own alarms.
func etagOf(item *tasks.Item) string {
	sum := sha256.New()
	fmt.Fprintf(sum, "%d %d %d %q %q %q %q", item.ID, item.Version, item.UpdatedAt, item.Item.UID, item.ParentUID, item.Item.Rest, item.AlarmRest)
	for _, reminder := range item.Reminders {
		fmt.Fprint(sum, " ", reminder.ID) // a reminder never changes
	}
	return fmt.Sprintf(`"%x"`, sum.Sum(nil)[:12])
}

// names says whether a header lists an item's ETag. A proxy that compresses adds W/ or -gzip to it.
func (r *request) names(header string, item *tasks.Item) bool {
	if item == nil {
		return false
	}
	etag := strings.Trim(etagOf(item), `"`)
	for listed := range strings.SplitSeq(strings.Join(r.Request.Header.Values(header), ","), ",") {
		listed, _, _ = strings.Cut(strings.TrimPrefix(strings.TrimSpace(listed), "W/"), "-")
		if listed = strings.Trim(listed, `"`); listed == "*" || listed == etag {
			return true
		}
	}
	return false
}

// checkPreconditions takes the item that is at the request's address, or nil.
func (r *request) checkPreconditions(item *tasks.Item) error {
	if (r.Request.Header.Get("If-Match") != "" && !r.names("If-Match", item)) || r.names("If-None-Match", item) {
		return errChanged
	}
	return nil
}
