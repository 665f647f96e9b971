package server_test

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestTasksBehaveLikeTheirModel(t *testing.T) {
	t.Parallel()
	for seed := range uint64(2) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			w := newTaskWorld(t, seed)
			for range 40 {
				w.create()
			}
			for range 4 {
				for range 70 {
					w.step()
				}
				w.checkEveryonesLists()
				w.checkPeopleAndInvitations()
				for range 50 {
					w.checkRandomList()
				}
				for range 3 {
					w.checkCursorAmidWrites()
				}
			}
			w.checkListAndGetAgree()
		})
	}
}

// followCursors reads a list to its end, and calls between after each page but the last.
func (w *taskWorld) followCursors(user modelUser, query url.Values, limit int, between func()) []client.Task {
	read, cursor := []client.Task{}, ""
	for {
		page := queryTasks(w.t, user.Client, fmt.Sprintf("%s&limit=%d&cursor=%s", query.Encode(), limit, cursor))
		read = append(read, page.Items...)
		if page.NextCursor == nil {
			return read
		}
		require.Len(w.t, page.Items, limit)
		require.Less(w.t, len(read), 1000, "the list does not end")
		cursor = *page.NextCursor
		between()
	}
}

// checkEveryonesLists compares whole tasks, so it also shows that refused writes changed nothing.
func (w *taskWorld) checkEveryonesLists() {
	for _, user := range w.users {
		for _, query := range []url.Values{{}, {"trashed": {"true"}}} {
			require.Equal(w.t, w.model.list(user, query), w.followCursors(user, query, 100, func() {}), "%s: %v", user.Email, query)
		}
	}
}

func (w *taskWorld) checkPeopleAndInvitations() {
	for _, user := range w.users {
		known := []int64{user.ID}
		for id, project := range w.model.projects {
			for other, role := range project.roles {
				if role != "" && project.roles[user.ID] != "" {
					known = append(known, other)
				}
			}
			reply, err := user.ListInvitationsWithResponse(w.t.Context(), id, nil)
			require.NoError(w.t, err)
			require.Equal(w.t, user.ID == w.model.admin || project.roles[user.ID] == "owner", reply.JSON200 != nil)
		}
		slices.Sort(known)
		require.Equal(w.t, slices.Compact(known), peopleKnownTo(w.t, user.User))
	}
}

func (w *taskWorld) checkRandomList() {
	user := w.reader()
	query := w.query(user)
	want := idsOfTasks(w.model.list(user, query))
	limit := 1 + len(want)/(1+w.random.IntN(4))
	about := fmt.Sprintf("user %d: %s&limit=%d", user.ID, query.Encode(), limit)

	require.Equal(w.t, want, idsOfTasks(w.followCursors(user, query, limit, func() {})), about)

	pages := slices.Collect(slices.Chunk(want, limit))
	index := w.random.IntN(len(pages) + 1)
	page := queryTasks(w.t, user.Client, fmt.Sprintf("%s&limit=%d&page=%d", query.Encode(), limit, index+1))
	require.Equal(w.t, append(pages, nil)[index], idsOfTasks(page.Items), "%s&page=%d", about, index+1)
	require.EqualValues(w.t, len(want), *page.Total, about)
	require.EqualValues(w.t, len(pages), *page.TotalPages, about)
	require.Equal(w.t, index+1 < len(pages), page.NextCursor != nil, about)
}

// checkCursorAmidWrites requires each task that stays as it is to come exactly once, in its place.
func (w *taskWorld) checkCursorAmidWrites() {
	user := w.reader()
	query := w.query(user)
	steady := w.model.list(user, query)

	read := w.followCursors(user, query, 3+len(steady)/5, func() {
		w.create()
		admin, id := w.users[0], w.target(func(task client.Task) bool { return slices.Contains(idsOfTasks(steady), task.ID) })
		tryPurgeTask(w.t, admin.Client, id).Is(w.t, w.model.remove(admin.ID, id, true))
		steady = slices.DeleteFunc(steady, func(task client.Task) bool { return w.model.tasks[task.ID].Version != task.Version })
	})

	want := idsOfTasks(steady)
	read = slices.DeleteFunc(read, func(task client.Task) bool { return !slices.Contains(want, task.ID) })
	require.Equal(w.t, want, idsOfTasks(read), "user %d: %s", user.ID, query.Encode())
}

func (w *taskWorld) checkListAndGetAgree() {
	statuses := map[bool]int{true: http.StatusOK, false: http.StatusNotFound}
	for _, user := range append(slices.Clone(w.users), w.visitor) {
		counted := w.followCursors(user, url.Values{"include": {"counts"}}, 100, func() {})
		for _, task := range counted {
			require.Equal(w.t, w.model.counts(user.ID, task.ID), *task.Counts)
		}
		listed := idsOfTasks(counted)
		if user.ID != 0 {
			for _, n := range notificationsOf(w.t, user.User, "").Items {
				require.True(w.t, n.TaskID == nil || slices.Contains(listed, *n.TaskID) && w.model.mayDiscuss(user.ID, w.model.tasks[*n.TaskID]))
			}
		}
		for _, task := range w.model.all() {
			require.Equal(w.t, w.model.mayRead(user.ID, task), slices.Contains(listed, task.ID))
			user.TryGet(task.ID).Is(w.t, statuses[slices.Contains(listed, task.ID)])
			if user.ID != 0 && w.oneIn(3) {
				mayDiscuss := task.DeletedAt == nil && w.model.mayDiscuss(user.ID, task)
				st.Call(user.ListCommentsWithResponse(w.t.Context(), task.ID, nil)).Is(w.t, statuses[mayDiscuss])
				st.Call(user.ListTaskActivityWithResponse(w.t.Context(), task.ID, nil)).Is(w.t, statuses[mayDiscuss])
				if user.ID != w.model.admin { // whose rights reach beyond their feed
					st.Call(user.ListRemindersWithResponse(w.t.Context(), task.ID, nil)).Is(w.t, statuses[mayDiscuss])
				}
				st.Call(user.ListAttachmentsWithResponse(w.t.Context(), task.ID, nil)).Is(w.t, statuses[mayDiscuss])
				status := w.model.access(user.ID, task.ID, false)
				user.TryAttach(task.ID, "a", http.NoBody).Is(w.t, cmp.Or(map[int]int{http.StatusOK: http.StatusCreated}[status], status))
			}
		}
	}
}
