package server_test

import (
	"fmt"
	"math"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestTaskListsHaveAnEnvelopeAndATotalOrder(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	assert.JSONEq(t, `{"page":1,"limit":10,"total":0,"totalPages":0,"items":[],"nextCursor":null}`,
		string(tryQueryTasks(ada.Client, "").Is(t, http.StatusOK).Body))
	assert.JSONEq(t, `{"page":1,"limit":10,"items":[],"nextCursor":null}`,
		string(tryQueryTasks(ada.Client, "total=false").Is(t, http.StatusOK).Body))
	createTasksInBatches(t, ada.Client, 45, client.TaskInput{Title: new("Same"), DueDate: st.Value("2027-03-14")})

	var read []int64
	for number := 1; number <= 6; number++ {
		page := queryTasks(t, ada.Client, fmt.Sprint("sort=dueDate&page=", number))
		assert.Equal(t, new(int64(45)), page.Total)
		assert.Equal(t, new(int64(5)), page.TotalPages)
		assert.Equal(t, number < 5, page.NextCursor != nil)
		read = append(read, idsOfTasks(page.Items)...)
	}
	assert.Len(t, read, 45)
	assert.IsIncreasing(t, read)
}

func TestBadTaskQueriesAreRefusedByName(t *testing.T) {
	t.Parallel()
	visitor := st.New(t).Anonymous

	for code, queries := range map[string][]string{
		"INVALID_STATUS":   {"status=done", "status=pending,done"},
		"INVALID_PRIORITY": {"priority=urgent"},
		"INVALID_ID":       {"ownerId=ada", "assignedTo=0", "projectId=me", "parentId=-1"},
		"VALIDATION_ERROR": {
			"page=0", "limit=0", "limit=101", "isPublic=maybe", "rank=1.5", "dueBefore=soon", "dueDate=2027-02-30", "state=pending",
			"sort=id", "sort=title:up", "sort=title,title", "sort=title,rank,status,priority", "cursor=nonsense",
		},
	} {
		for _, query := range queries {
			name, _, _ := strings.Cut(query, "=")
			fields := st.Fields(tryQueryTasks(visitor, query).Fails(t, http.StatusBadRequest, code))
			assert.True(t, len(fields) == 1 && strings.HasPrefix(fields[0], name), "%s names %v", query, fields)
		}
	}
}

func TestACursorBelongsToItsQuery(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	createTasksInBatches(t, ada.Client, 3, client.TaskInput{Title: new(strings.Repeat("ﷺ", 255)), IsPublic: new(true)})
	cursor := "&cursor=" + *queryTasks(t, ada.Client, "status=pending&sort=title&limit=1&_=1").NextCursor

	rest := queryTasks(t, ada.At(env.Another().URL), "sort=title&status=pending&limit=5&_=2"+cursor)
	assert.Len(t, rest.Items, 2)
	assert.Equal(t, client.TaskPage{Items: rest.Items, Limit: 5}, rest, "no page, totals or cursor")

	for _, other := range []string{"sort=title", "status=pending", "status=pending&sort=title:desc", "status=pending&sort=title&page=2"} {
		tryQueryTasks(ada.Client, other+cursor).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	}
	tryQueryTasks(bob.Client, "status=pending&sort=title"+cursor).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	st.Call(ada.Send(http.MethodGet, "/api/v2/projects?"+cursor, "")).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
}

func TestSearchIgnoresCaseAndAccentsInAnyScript(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	for title, description := range map[string]string{
		"école": "Straße in Łódź", "ΟΔΟΣ": "Ёлка İstanbul", "100% a_b": `it’s C:\tmp "now"`, "東京がす": "한국어 🎉 كَتَبَ", "plain": "axb 1000 🎈",
	} {
		ada.Create(client.TaskInput{Title: &title, Description: st.Value(description)})
	}

	for title, searches := range map[string][]string{
		"école":    {"ÉCOLE", "e\u0301col", "STRASSE", "lodz  ecole"},
		"ΟΔΟΣ":     {"οδός", "елка", "istanbul"},
		"100% a_b": {"%", "a_b", "it's", `\`, `"now"`},
		"東京がす":     {"京", "がす", "국", "🎉", "كتب"},
	} {
		for _, q := range searches {
			assert.Equal(t, []string{title}, queryTaskTitles(t, ada.Client, "q="+url.QueryEscape(q)), q)
		}
	}
	for _, q := range []string{"école plain", "écolestrasse", "かす", "pl*", "' OR 1=1 --"} {
		assert.Empty(t, queryTaskTitles(t, ada.Client, "q="+url.QueryEscape(q)), q)
	}
	assert.Len(t, queryTaskTitles(t, ada.Client, "q=+"), 5, "no words, no condition")
}

func TestOverdueGoesByTheCallersZone(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	west, east := env.User("west"), env.User("east")
	setZoneOfTaskOwner(t, west, "America/Los_Angeles")
	setZoneOfTaskOwner(t, east, "Pacific/Auckland")
	task := west.Create(client.TaskInput{DueDate: st.Value("2027-03-14"), AssignedTo: st.Value(east.ID)})

	for _, tc := range []struct {
		user    *st.User
		dayEnds time.Time
	}{
		{east, time.Date(2027, time.March, 14, 11, 0, 0, 0, time.UTC)},
		{west, time.Date(2027, time.March, 15, 7, 0, 0, 0, time.UTC)},
	} {
		env.Clock.Advance(tc.dayEnds.Sub(env.Clock.Now()) - time.Millisecond)
		assert.Empty(t, queryTaskTitles(t, tc.user.Client, "overdue=true"))
		env.Clock.Advance(time.Millisecond)
		assert.Len(t, queryTaskTitles(t, tc.user.Client, "overdue=true"), 1)
		assert.Equal(t, new("2027-03-14"), tc.user.Get(task.ID).DueDate)
	}
}

func TestAnUnencodedPlusInADueFilterIsAnOffset(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	ada.Create(client.TaskInput{Title: new("Before"), DueDate: st.Value("2027-01-01T06:59:59.999Z")})
	ada.Create(client.TaskInput{Title: new("At"), DueDate: st.Value("2027-01-01T07:00:00Z")})

	for _, bound := range []string{"2027-01-01T09:00:00+02:00", "2027-01-01T09:00:00%2B02:00"} {
		assert.Equal(t, []string{"At"}, queryTaskTitles(t, ada.Client, "dueAfter="+bound))
		assert.Equal(t, []string{"At"}, queryTaskTitles(t, ada.Client, "dueDate="+bound))
		assert.Equal(t, []string{"Before"}, queryTaskTitles(t, ada.Client, "dueBefore="+bound))
	}
}

func TestAListsStatementsDoNotGrowWithItsPage(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	project := ada.NewProject("Shared")
	ada.Share(project, bob, "viewer")
	createTasksInBatches(t, ada.Client, 101, client.TaskInput{
		Title: new("x"), ProjectID: st.Value(project), AssignedTo: st.Value(ada.ID), Labels: st.Value([]string{"a", "b"}),
	})
	// Background work and a miss in the token cache only add, so the least of a few tries is the list's own.
	statements := func(path string) int64 {
		least := int64(math.MaxInt64)
		for range 4 {
			before := env.Store.Statements()
			st.Call(bob.Send(http.MethodGet, path, "")).Is(t, http.StatusOK)
			least = min(least, env.Store.Statements()-before)
		}
		return least
	}

	for _, list := range []string{
		"/api/v1/tasks?",
		"/api/v2/tasks?status=pending&sort=priority,dueDate",
		"/api/v2/tasks?total=false",
		"/api/v2/tasks?cursor=" + *queryTasks(t, bob.Client, "limit=1").NextCursor,
	} {
		assert.EqualValues(t, 1, statements(list+"&limit=1"), list)
		assert.EqualValues(t, 1, statements(list+"&limit=100"), list)
	}
	// One asks whether the label is rare, one finds the matches, and one reads the page.
	for _, limit := range []string{"1", "100"} {
		assert.EqualValues(t, 3, statements("/api/v2/tasks?label=a&q=x&sort=priority,dueDate&limit="+limit))
	}
	for _, list := range []string{"/api/v2/sync?", "/api/v2/labels?total=false", fmt.Sprintf("/api/v2/projects/%d/members?total=false", project)} {
		assert.LessOrEqual(t, statements(list+"&limit=100"), statements(list+"&limit=1"), list)
	}
}
