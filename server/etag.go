package server

import (
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

func etag(t *api.Task) string { return `"` + strconv.FormatInt(t.Version, 10) + `"` }

// etagHeader converts to each of the generated header types that hold only an ETag.
func etagHeader(t *api.Task) struct{ ETag string } { return struct{ ETag string }{etag(t)} }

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

func ifMatch(header *string) tasks.Precondition {
	if header == nil {
		return nil
	}
	return func(version int64) bool { return etagMatches(header, version) }
}
