package store

import (
	"database/sql"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// SQLite's plans do not depend on the data, and MySQL has the same indexes.
func planner(t *testing.T) (s *Store, planOf func(fragment) []string) {
	s, err := Open(t.Context(), Options{DataDir: t.TempDir()})
	require.NoError(t, err)
	t.Cleanup(func() { s.Close() })
	return s, func(query fragment) (steps []string) {
		require.NoError(t, s.eachRow(t.Context(), "EXPLAIN QUERY PLAN "+query.sql, query.args, func(rows *sql.Rows) error {
			steps = append(steps, "")
			return rows.Scan(new(int), new(int), new(int), &steps[len(steps)-1])
		}))
		return steps
	}
}

func TestTotalsStayInsideAnIndex(t *testing.T) {
	t.Parallel()
	s, planOf := planner(t)

	none, me, other := new(int64(0)), new(int64(1)), new(int64(2))
	filters := map[string]TaskFilter{
		"none":                {},
		"status and priority": {Statuses: []Status{StatusPending}, Priorities: []Priority{PriorityLow, PriorityHigh}},
		"top level":           {ParentID: none},
		"inbox":               {OwnerID: me, ProjectID: none, ParentID: none},
		"assigned":            {AssignedTo: me, Rank: other},
		"project":             {ProjectID: other, ParentID: none, DueBefore: new(Time(1))},
		"section":             {SectionID: other, ParentID: none},
		"overdue":             {Overdue: &Overdue{Is: true}},
		"due on a day":        {Due: &Due{AllDay: true}},
		"label":               {Labels: []string{"work"}},
	}
	readsTasks := regexp.MustCompile(`^(SCAN|SEARCH) tasks `)
	for name, filter := range filters {
		for _, viewer := range []Viewer{{UserID: *me}, {UserID: *me, Admin: true}} {
			list := taskList{Queries: &s.Queries, viewer: viewer, filter: &filter, large: []int64{*other}}
			reads := 0
			for _, step := range planOf(s.countIn(list.narrowestSources(), filter.conditions()).within("SELECT ", "")) {
				if readsTasks.MatchString(step) {
					reads++
					assert.Contains(t, step, "SEARCH tasks USING COVERING INDEX", "%s, for %+v", name, viewer)
				}
			}
			require.NotZero(t, reads, name)
		}
	}
}

func TestScreensAreReadInTheOrderOfAnIndex(t *testing.T) {
	t.Parallel()
	s, planOf := planner(t)

	me, project := new(int64(1)), new(int64(2))
	open := []Status{StatusPending, StatusInProgress}
	for name, screen := range map[string]struct {
		filter TaskFilter
		by     SortField
	}{
		"own by title":        {TaskFilter{OwnerID: me}, SortTitle},
		"own upcoming":        {TaskFilter{OwnerID: me, Statuses: open, DueAfter: new(Time(1))}, SortDueDate},
		"project by rank":     {TaskFilter{ProjectID: project}, SortRank},
		"project by due date": {TaskFilter{ProjectID: project}, SortDueDate},
	} {
		list := taskList{Queries: &s.Queries, viewer: Viewer{UserID: *me}, filter: &screen.filter}
		for _, desc := range []bool{false, true} {
			for _, after := range []*Position{nil, {ID: 1, Numbers: []*int64{me}}} {
				rows := list.pageRows(list.sources(screen.by), screen.filter.conditions(), Sort{{screen.by, desc}}, Paging{Limit: 50, After: after})
				plan := strings.Join(planOf(rows.within("SELECT title FROM ", "")), "\n")
				assert.Contains(t, plan, "INDEX tasks_by_", name)
				assert.NotRegexp(t, `INDEX tasks_by_.*\n((.*(SUBQUERY|members|BLOOM).*)\n)*USE TEMP B-TREE`, plan+"\n", name)
			}
		}
	}
}
