package store

import (
	"context"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
)

const (
	// largeProject is the number of tasks at which a source of its own costs less than reading them all.
	largeProject     = 500
	maxLargeProjects = 8

	projectSizesUsers = 4096
	projectSizesAge   = time.Minute
)

// projectSizes remembers for a while which of a user's projects are large. It steers only how
// a list is read, never what is in it, so an entry that is out of date costs nothing but time.
type projectSizes = lru.Cache[int64, measuredProjects]

type measuredProjects struct {
	large []int64
	at    time.Time
}

// largeProjects finds those of a user's projects that deserve a source of their own. Several
// projects together lie in no order, so every page reads all of their index entries.
func (q *Queries) largeProjects(ctx context.Context, userID int64) ([]int64, error) {
	if known, ok := q.sizes.Get(userID); ok && time.Since(known.at) < projectSizesAge {
		return known.large, nil
	}
	isLarge := join(" ", sqlf("SELECT 1 FROM tasks "+q.useIndex("tasks_by_project")+" WHERE project_id = members.project_id AND deleted_at = 0"),
		q.limit(1, largeProject)).within("(", ") = 1")
	query := join(" ", allOf(sqlf(joinedProjects, userID), isLarge), q.limit(maxLargeProjects, 0))
	large, err := q.queryInts(ctx, query.sql, query.args...)
	if err == nil {
		q.sizes.Add(userID, measuredProjects{large, time.Now()})
	}
	return large, err
}
