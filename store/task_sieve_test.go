package store_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

// manyTasks has enough tasks for every way of reading a list: a project that counts as
// large, and words and labels on both sides of what counts as few and as rare.
type manyTasks struct {
	*store.Store
	ada, bob, eve int64
	// Ada and Bob have joined both, and Eve neither.
	large, small int64
	tasks        []store.Task
}

func newManyTasks(t *testing.T, opts store.Options) *manyTasks {
	c, ctx, random := &manyTasks{Store: storetest.Open(t, opts)}, t.Context(), rand.New(rand.NewPCG(1, 2))
	for name, id := range map[string]*int64{"ada": &c.ada, "bob": &c.bob, "eve": &c.eve} {
		var err error
		*id, err = addAccount(t, c.Store, name, nil)
		require.NoError(t, err)
	}
	db := storetest.SQL(t, opts)
	for _, id := range []*int64{&c.large, &c.small} {
		result, err := db.Exec("INSERT INTO projects (name, archived, created_at, updated_at) VALUES ('Shared', 0, 1, 1)")
		require.NoError(t, err)
		*id, err = result.LastInsertId()
		require.NoError(t, err)
		_, err = db.Exec("INSERT INTO members (project_id, user_id, role, accepted_at) VALUES (?, ?, 'owner', 1), (?, ?, 'owner', 1)", *id, c.ada, *id, c.bob)
		require.NoError(t, err)
	}

	oneIn := func(n int) bool { return random.IntN(n) == 0 }
	for i := range 2600 {
		people := []int64{c.ada, c.bob, c.eve}
		task := store.Task{
			Title: fmt.Sprint("Chore ", i%97), IsPublic: oneIn(8), Labels: store.Strings{"all"}, Metadata: `{"kind":"chore"}`,
			CreatedAt: store.Time(1 + random.IntN(500)),
		}
		if !oneIn(3) {
			task.ProjectID, people = &c.large, people[:2]
			if oneIn(6) {
				task.ProjectID = &c.small
			}
		}
		task.OwnerID = people[random.IntN(len(people))]
		if oneIn(4) {
			task.AssignedTo = &people[random.IntN(len(people))]
		}
		if oneIn(2) {
			task.DueAt = new(store.Time(random.IntN(50)))
		}
		if oneIn(20) {
			task.Description, task.Labels, task.Metadata = new("Ask the zebra"), store.Strings{"all", "rare"}, `{"kind":"chore","pen":7}`
		}
		c.tasks = append(c.tasks, task)
	}
	require.NoError(t, c.Write(ctx, func(tx *store.Tx) error {
		for i := range c.tasks {
			if err := tx.InsertDatedTask(ctx, &c.tasks[i]); err != nil {
				return err
			}
		}
		return nil
	}))
	return c
}

// expected lists by the plainest reading of the rules.
func (c *manyTasks) expected(v store.Viewer, f store.TaskFilter, by store.SortField) (ids []int64) {
	matching := slices.DeleteFunc(slices.Clone(c.tasks), func(task store.Task) bool {
		inFeed := task.OwnerID == v.UserID || store.SameID(task.AssignedTo, &v.UserID) ||
			(task.ProjectID != nil && (v.UserID == c.ada || v.UserID == c.bob))
		text := strings.ToLower(task.Title + "\n" + *cmp.Or(task.Description, new("")))
		return (!inFeed && (f.OnlyFeed || (!task.IsPublic && !v.Admin))) ||
			(f.OwnerID != nil && *f.OwnerID != task.OwnerID) ||
			(f.ProjectID != nil && *f.ProjectID != *cmp.Or(task.ProjectID, new(int64(0)))) ||
			(f.IsPublic != nil && *f.IsPublic != task.IsPublic) ||
			(f.Title != nil && *f.Title != task.Title) ||
			!strings.Contains(text, f.Search) ||
			(f.Labels != nil && !slices.Contains(task.Labels, f.Labels[0])) ||
			(f.MetadataPairs != nil && f.MetadataPairs[0] == "pen:7" && task.Description == nil)
	})
	key := func(task store.Task) store.Time {
		if by == store.SortDueDate {
			return *cmp.Or(task.DueAt, new(store.Time(1000)))
		}
		return task.CreatedAt
	}
	slices.SortStableFunc(matching, func(a, b store.Task) int {
		if by == store.SortTitle {
			return strings.Compare(a.Title, b.Title)
		}
		return cmp.Compare(key(a), key(b))
	})
	for _, task := range matching {
		ids = append(ids, task.ID)
	}
	return ids
}

// check compares the total, and two pages.
func (c *manyTasks) check(t *testing.T, v store.Viewer, f store.TaskFilter, by store.SortField) {
	t.Helper()
	const limit = 20
	want := c.expected(v, f, by)
	var got []int64
	for p := (store.Paging{Limit: limit, Count: true}); len(got) < 2*limit; {
		page, err := c.Tasks(t.Context(), v, &f, store.Sort{{Field: by}}, p)
		require.NoError(t, err)
		if p.Count {
			assert.EqualValues(t, len(want), page.Total, "%+v of %+v", f, v)
		}
		for _, task := range page.Items {
			got = append(got, task.ID)
		}
		if p = (store.Paging{Limit: limit, After: page.Next}); page.Next == nil {
			break
		}
	}
	assert.Equal(t, want[:min(len(want), 2*limit)], got, "%+v of %+v by %s", f, v, by)
}

func TestEveryWayOfReadingAListGivesTheSameTasks(t *testing.T) {
	t.Parallel()
	opts := storetest.Options(t)
	c := newManyTasks(t, opts)
	// An admin's search goes through the ids a window at a time.
	db := storetest.SQL(t, opts)
	far := store.Task{ID: c.tasks[len(c.tasks)-1].ID + 7_000_000_000, OwnerID: c.eve, Title: "Chore for a zebra", CreatedAt: 1}
	_, err := db.Exec(`INSERT INTO tasks (id, owner_id, title, title_key, search_text, created_at, updated_at, status, priority,
		is_public, due_all_day, series_number, deleted_at, version, time_zone, labels) VALUES (?, ?, ?, ?, ?, 1, 1, 0, 0, 0, 0, 0, 0, 1, 'UTC', '[]')`,
		far.ID, far.OwnerID, far.Title, []byte(strings.ToLower(far.Title)), []byte(strings.ToLower(far.Title)))
	require.NoError(t, err)
	c.tasks = append(c.tasks, far)
	t.Cleanup(func() { _, _ = db.Exec("DELETE FROM tasks WHERE id = ?", far.ID) })

	contents := []store.TaskFilter{
		{}, {Search: "zebra"}, {Search: "chore"}, {Search: "z"}, {Search: "nowhere"}, {Title: new("Chore 5")},
		{Labels: []string{"rare"}}, {Labels: []string{"all"}}, {Labels: []string{"all"}, Search: "zebra"}, {MetadataPairs: []string{"pen:7"}},
	}
	for _, v := range []store.Viewer{{}, {UserID: c.ada}, {UserID: c.eve}, {UserID: c.bob, Admin: true}} {
		for i, f := range contents {
			for j, narrow := range []func(*store.TaskFilter){
				func(*store.TaskFilter) {},
				func(f *store.TaskFilter) { f.OnlyFeed = v.UserID != 0 },
				func(f *store.TaskFilter) { f.OwnerID = &c.ada },
				func(f *store.TaskFilter) { f.ProjectID = &c.large },
				func(f *store.TaskFilter) { f.ProjectID = new(int64(0)) },
				func(f *store.TaskFilter) { f.IsPublic = new(false) },
				func(f *store.TaskFilter) { f.IsPublic = new(true) },
			} {
				narrowed := f
				narrow(&narrowed)
				c.check(t, v, narrowed, []store.SortField{store.SortCreatedAt, store.SortDueDate, store.SortTitle}[(i+j+1)%3])
			}
		}
	}

	t.Run("an admin's page by title takes every window", func(t *testing.T) {
		admin, backwards := store.Viewer{UserID: c.bob, Admin: true}, store.Sort{{Field: store.SortTitle, Desc: true}}
		for _, f := range []store.TaskFilter{{}, {Search: "chore"}} {
			c.check(t, admin, f, store.SortTitle)
			want := c.expected(admin, f, store.SortTitle)
			slices.Reverse(want)
			require.Equal(t, far.ID, want[0])
			for _, offset := range []int{0, 100, len(want)} {
				page, err := c.Tasks(t.Context(), admin, &f, backwards, store.Paging{Limit: 1, Offset: offset, Count: true})
				require.NoError(t, err)
				assert.EqualValues(t, len(want), page.Total)
				if offset < len(want) {
					assert.Equal(t, want[offset], page.Items[0].ID)
				} else {
					assert.Empty(t, page.Items)
				}
			}
		}
	})

	t.Run("a large project is gone the moment that it is left", func(t *testing.T) {
		_, err := db.Exec("DELETE FROM members WHERE user_id = ?", c.ada)
		require.NoError(t, err)
		page, err := c.Tasks(t.Context(), store.Viewer{UserID: c.ada}, &store.TaskFilter{OnlyFeed: true},
			store.Sort{{Field: store.SortCreatedAt}}, store.Paging{Limit: 100})
		require.NoError(t, err)
		require.Len(t, page.Items, 100)
		for _, task := range page.Items {
			assert.Contains(t, task.People(), c.ada)
		}
	})
}

func TestSearchFollowsEveryWrite(t *testing.T) {
	t.Parallel()
	opts, ctx := storetest.Options(t), t.Context()
	s, db := storetest.Open(t, opts), storetest.SQL(t, opts)
	owner, err := addAccount(t, s, "ada", nil)
	require.NoError(t, err)
	task := &store.Task{OwnerID: owner, Title: "Feed the zebra"}
	require.NoError(t, s.Write(ctx, func(tx *store.Tx) error { return tx.InsertTask(ctx, task) }))

	finds := func(word string) bool {
		page, err := s.Tasks(ctx, store.Viewer{UserID: owner}, &store.TaskFilter{Search: word}, store.Sort{{Field: store.SortCreatedAt}}, store.Paging{Limit: 1})
		require.NoError(t, err)
		return len(page.Items) == 1
	}
	isSigned := func() (signed bool) {
		require.NoError(t, db.QueryRow("SELECT signed_version = version FROM tasks").Scan(&signed))
		return signed
	}
	update := func(change func(*store.Task)) {
		require.NoError(t, s.Write(ctx, func(tx *store.Tx) error {
			before, _, err := tx.LockTask(ctx, task.ID)
			require.NoError(t, err)
			after := *before
			change(&after)
			return tx.UpdateTask(ctx, before, &after)
		}))
	}
	complete := func(task *store.Task) { task.Status = store.StatusCompleted }

	update(func(task *store.Task) { task.Description = new("And the giraffe") })
	update(complete)
	assert.True(t, finds("zebra giraffe"))
	assert.True(t, finds("zebra\u202fgiraffe"))
	assert.True(t, isSigned())

	// This is what an instance of the first release does during a rollout.
	_, err = db.Exec("UPDATE tasks SET title = 'Wash the okapi', search_text = ?, version = version + 1", []byte("wash the okapi\n"))
	require.NoError(t, err)
	assert.True(t, finds("okapi"))
	update(complete)
	assert.True(t, finds("okapi"))
	assert.False(t, finds("zebra"))
	assert.False(t, isSigned())

	// A migration that was cut off signs whatever is left.
	_, err = db.Exec("DELETE FROM goose_db_version WHERE version_id > 20")
	require.NoError(t, err)
	storetest.Open(t, opts)
	assert.True(t, isSigned())
	assert.True(t, finds("okapi"))
}
