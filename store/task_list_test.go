package store

import (
	"database/sql"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// SQLite's plans do not depend on the data, and MySQL has the same indexes.
func TestTotalsStayInsideAnIndex(t *testing.T) {
	t.Parallel()
	s, err := Open(t.Context(), Options{DataDir: t.TempDir()})
	require.NoError(t, err)
	defer s.Close()

	none, me, other := new(int64(0)), new(int64(1)), new(int64(2))
	filters := map[string]TaskFilter{
		"none":                {},
		"status and priority": {Statuses: []Status{StatusPending}, Priorities: []Priority{PriorityLow, PriorityHigh}},
		"top level":           {ParentID: none},
		"inbox":               {OwnerID: me, ProjectID: none, ParentID: none},
		"assigned":            {AssignedTo: me, Rank: other},
		"project":             {ProjectID: other, ParentID: none, DueBefore: new(Time(1))},
		"overdue":             {Overdue: &Overdue{Is: true}},
		"due on a day":        {Due: &Due{AllDay: true}},
		"label":               {Labels: []string{"work"}},
	}
	readsTasks := regexp.MustCompile(`^(SCAN|SEARCH) tasks `)
	for name, filter := range filters {
		for _, viewer := range []Viewer{{UserID: *me}, {UserID: *me, Admin: true}} {
			count := s.countOf(viewer, &filter, filter.conditions())
			var reads []string
			require.NoError(t, s.eachRow(t.Context(), "EXPLAIN QUERY PLAN SELECT "+count.sql, count.args, func(rows *sql.Rows) error {
				var step string
				err := rows.Scan(new(int), new(int), new(int), &step)
				if readsTasks.MatchString(step) {
					reads = append(reads, step)
				}
				return err
			}))
			require.NotEmpty(t, reads, name)
			for _, read := range reads {
				assert.Contains(t, read, "SEARCH tasks USING COVERING INDEX", "%s, for %+v", name, viewer)
			}
		}
	}
}
