package server

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/tasks"
)

func etag(t *api.Task) string { return `"` + strconv.FormatInt(t.Version, 10) + `"` }

// etagHeader converts to each of the generated header types that hold only an ETag.
func etagHeader(t *api.Task) struct{ ETag string } { return struct{ ETag string }{etag(t)} }

// taggedVersion finds the version in one of our tags. A compressing proxy weakens a
// tag or adds its coding, as in W/"1", "1-gzip", "1--br" and "1";gzip, and a shell
// may have eaten the quotes.
var taggedVersion = regexp.MustCompile(`^(?:[Ww]/|")*(\d+)"*(?:[-+._:]+[A-Za-z].*|;.*)?$`)

// etagMatches reads If-Match or If-None-Match.
func etagMatches(header *string, version int64) bool {
	if header == nil {
		return false
	}
	current := strconv.FormatInt(version, 10)
	for tag := range strings.SplitSeq(*header, ",") {
		tag = strings.TrimSpace(tag)
		if found := taggedVersion.FindStringSubmatch(tag); tag == "*" || found != nil && found[1] == current {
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
