package server_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

const feedDay = 24 * time.Hour

func syncFrom(t *testing.T, user *st.User, cursor *string) st.Result[*client.SyncReply] {
	return st.Call(user.SyncWithResponse(t.Context(), &client.SyncParams{Cursor: cursor}))
}

func TestSyncPagesThroughThePresentState(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada, bob, admin := env.User("ada"), env.User("bob"), env.UserWithRole("root", "admin")
	shared, onlyInvited := bob.NewProject("Shared"), bob.NewProject("Only invited")
	bob.Share(shared, ada, client.ProjectRoleViewer)
	st.Call(bob.InviteMemberWithResponse(ctx, onlyInvited, client.Invitation{UserID: &ada.ID, Role: client.ProjectRoleEditor})).Is(t, http.StatusCreated)

	want := []feedKey{feedProject(shared), feedProject(ada.NewProject("Own"))}
	for _, task := range []*client.Task{
		ada.Create(client.TaskInput{}),
		ada.Create(client.TaskInput{AssignedTo: st.Value(ada.ID)}),
		bob.Create(client.TaskInput{AssignedTo: st.Value(ada.ID)}),
		bob.Create(client.TaskInput{ProjectID: st.Value(shared)}),
		bob.Create(client.TaskInput{ProjectID: st.Value(shared), AssignedTo: st.Value(ada.ID), IsPublic: new(true)}),
	} {
		want = append(want, feedTask(task.ID), feedComment(feedRemark(t, ada, task.ID)))
	}
	for _, foreign := range []client.TaskInput{{}, {IsPublic: new(true)}, {ProjectID: st.Value(onlyInvited)}} {
		feedRemark(t, bob, bob.Create(foreign).ID)
	}
	trashed := ada.Create(client.TaskInput{}).ID
	feedRemark(t, ada, trashed)
	st.Call(ada.DeleteTaskWithResponse(ctx, trashed, nil)).Is(t, http.StatusOK)

	for _, limit := range []int{1, 2, 7, len(want), 1000} {
		r := newReplica(ada)
		assert.Len(t, r.catchUp(t, limit), len(want), "each object once, with limit %d", limit)
		assert.Empty(t, r.catchUp(t, limit))
		r.requireHolds(t, want...)
	}
	assert.Empty(t, newReplica(admin).catchUp(t, 100), "an admin's feed is their own")
}

func TestSyncMakesUpForWritesDuringTheSnapshot(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada, bob := env.User("ada"), env.User("bob")
	project := bob.NewProject("Joined late")
	behindTheReader := bob.Create(client.TaskInput{ProjectID: st.Value(project)}).ID
	var ids []int64
	for range 4 {
		ids = append(ids, ada.Create(client.TaskInput{}).ID)
	}
	r := newReplica(ada)
	_, err := r.pull(ctx, 2)
	require.NoError(t, err)
	require.ElementsMatch(t, []feedKey{feedTask(ids[0]), feedTask(ids[1])}, r.keys())

	bob.Share(project, ada, client.ProjectRoleViewer)
	ada.Patch(ids[0], client.TaskPatch{Title: new("Changed after it was read")})
	st.Call(ada.DeleteTaskWithResponse(ctx, ids[1], nil)).Is(t, http.StatusOK)
	st.Call(ada.DeleteTaskWithResponse(ctx, ids[2], nil)).Is(t, http.StatusOK)

	r.catchUp(t, 1)
	r.requireHolds(t, feedProject(project), feedTask(behindTheReader), feedTask(ids[0]), feedTask(ids[3]))
}

func TestSyncFollowsGainsAndLosses(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada, bob, stranger := env.User("ada"), env.User("bob"), newReplica(env.User("cy"))
	r := newReplica(bob)
	r.requireHolds(t)
	stranger.requireHolds(t)

	// Public, so that bob can read it even while it is not in his feed.
	task := ada.Create(client.TaskInput{IsPublic: new(true)}).ID
	subtask := ada.Create(client.TaskInput{ParentID: st.Value(task)}).ID
	remark, subRemark := feedRemark(t, ada, task), feedRemark(t, ada, subtask)
	project := ada.NewProject("Launch")
	justTask, justProject := []feedKey{feedTask(task), feedComment(remark)}, []feedKey{feedProject(project)}
	all := []feedKey{feedProject(project), feedTask(task), feedComment(remark), feedTask(subtask), feedComment(subRemark)}

	base, inProject := fmt.Sprintf("/api/v2/tasks/%d", task), fmt.Sprintf("/api/v2/projects/%d", project)
	member := fmt.Sprintf("%s/members/%d", inProject, bob.ID)
	send := func(method, path, body string) func() {
		return func() { st.Call(ada.Send(method, path, body)).Is(t, http.StatusOK) }
	}
	moveIn := func() { ada.Patch(task, client.TaskPatch{ProjectID: st.Value(project)}) }
	join := func() { ada.Share(project, bob, client.ProjectRoleViewer) }
	for _, step := range []struct {
		name  string
		do    func()
		holds []feedKey
	}{
		{"assigned", func() { ada.Patch(task, client.TaskPatch{AssignedTo: st.Value(bob.ID)}) }, justTask},
		{"comment edited", send(http.MethodPatch, fmt.Sprintf("%s/comments/%d", base, remark), `{"body":"Edited"}`), justTask},
		{"unassigned", send(http.MethodPatch, base, `{"assignedTo":null}`), nil},
		{"joined", join, justProject},
		{"moved in", moveIn, all},
		{"role changed", send(http.MethodPatch, member, `{"role":"editor"}`), all},
		{"project renamed", send(http.MethodPatch, inProject, `{"name":"Lunch"}`), all},
		{"trashed", send(http.MethodDelete, base, ""), justProject},
		{"restored", func() { st.Call(ada.RestoreTaskWithResponse(ctx, task, nil)).Is(t, http.StatusOK) }, all},
		{"removed", send(http.MethodDelete, member, ""), nil},
		{"joined again", join, all},
		{"moved out", send(http.MethodPatch, base, `{"projectId":null}`), justProject},
		{"moved in again", moveIn, all},
		{"comment deleted", send(http.MethodDelete, fmt.Sprintf("/api/v2/tasks/%d/comments/%d", subtask, subRemark), ""), all[:4]},
		{"purged", send(http.MethodDelete, base+"?permanent=true", ""), justProject},
		{"project deleted", send(http.MethodDelete, inProject, ""), nil},
	} {
		t.Log(step.name)
		step.do()
		r.requireHolds(t, step.holds...)
	}
	assert.Empty(t, stranger.catchUp(t, 100), "a stranger is not even told of ids")
}

func TestSyncFollowsTheDeletionOfAnAccount(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, bob := env.User("ada"), env.User("bob")
	project := bob.NewProject("Launch")
	bob.Share(project, ada, client.ProjectRoleEditor)
	hers := ada.Create(client.TaskInput{AssignedTo: st.Value(bob.ID)}).ID
	his := bob.Create(client.TaskInput{AssignedTo: st.Value(ada.ID)}).ID
	inherited := ada.Create(client.TaskInput{ProjectID: st.Value(project)}).ID
	kept := []feedKey{
		feedProject(project), feedTask(his), feedComment(feedRemark(t, ada, his)),
		feedTask(inherited), feedComment(feedRemark(t, ada, inherited)),
	}
	r := newReplica(bob)
	r.requireHolds(t, append(kept, feedTask(hers), feedComment(feedRemark(t, bob, hers)))...)

	st.Call(ada.DeleteMeWithResponse(t.Context())).Is(t, http.StatusOK)
	r.requireHolds(t, kept...)
	assert.Contains(t, r.state()[kept[2]], `"authorId":null`)
}

func TestSyncNeverShowsWhatTheCallerHasLost(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, r := env.User("ada"), newReplica(env.User("bob"))
	r.requireHolds(t)
	task := ada.Create(client.TaskInput{AssignedTo: st.Value(r.user.ID)}).ID
	feedRemark(t, ada, task)
	ada.Patch(task, client.TaskPatch{AssignedTo: st.Null[int64](), Title: new("Private now")})

	changes := r.catchUp(t, 1)
	require.NotEmpty(t, changes)
	for _, change := range changes {
		assert.True(t, change.Deleted)
		assert.JSONEq(t, "null", string(change.Data))
	}
}

func TestSyncCursorLastsThirtyDays(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	before := ada.Create(client.TaskInput{}).ID
	r := newReplica(ada)
	r.catchUp(t, 100)
	first := r.cursor
	after := ada.Create(client.TaskInput{}).ID

	env.Clock.Advance(30 * feedDay)
	require.NoError(t, env.Store.Sweep(t.Context()))
	r.requireHolds(t, feedTask(before), feedTask(after))
	env.Clock.Advance(time.Second)
	syncFrom(t, ada, first).Fails(t, http.StatusGone, "CURSOR_EXPIRED")

	// A cursor that is in use outlives the history behind it.
	env.Clock.Advance(29 * feedDay)
	require.NoError(t, env.Store.Sweep(t.Context()))
	var entries int
	require.NoError(t, storetest.SQL(t, env.Database).QueryRow("SELECT COUNT(*) FROM changes").Scan(&entries))
	assert.Zero(t, entries)
	r.requireHolds(t, feedTask(before), feedTask(after), feedTask(ada.Create(client.TaskInput{}).ID))
}

func TestSyncRefusesACursorFromALostHistory(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada, db := env.User("ada"), storetest.SQL(t, env.Database)
	current, lagging := newReplica(ada), newReplica(ada)
	lagging.catchUp(t, 100)
	task := ada.Create(client.TaskInput{}).ID
	current.catchUp(t, 100)
	atBackup := current.cursor

	ada.Patch(task, client.TaskPatch{Title: new("After the backup")})
	current.catchUp(t, 100)
	// This one stops at an entry that the backup has, but is shown the later title.
	_, err := lagging.pull(t.Context(), 1)
	require.NoError(t, err)

	// As after a restore: the second entry is gone, and a later one has its id.
	_, err = db.Exec("UPDATE changes SET created_at = created_at + 1 WHERE id > (SELECT id FROM (SELECT MIN(id) AS id FROM changes) oldest)")
	require.NoError(t, err)
	syncFrom(t, ada, current.cursor).Fails(t, http.StatusGone, "CURSOR_EXPIRED")
	syncFrom(t, ada, lagging.cursor).Fails(t, http.StatusGone, "CURSOR_EXPIRED")
	syncFrom(t, ada, atBackup).Is(t, http.StatusOK)
}

func TestSyncRefusesForeignCursorsAndBadLimits(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada, bob := env.User("ada"), env.User("bob")
	ada.Create(client.TaskInput{})
	ada.Create(client.TaskInput{})
	ofAList := st.Call(ada.ListTasksWithResponse(ctx, &client.ListTasksParams{Limit: new(1)})).Is(t, http.StatusOK).JSON200.NextCursor
	for _, cursor := range []string{syncFrom(t, bob, nil).Is(t, http.StatusOK).JSON200.Cursor, *ofAList, "12"} {
		assert.Equal(t, []string{"cursor"}, st.Fields(syncFrom(t, ada, &cursor).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")))
	}
	for _, limit := range []int{0, 1001} {
		st.Call(ada.SyncWithResponse(ctx, &client.SyncParams{Limit: &limit})).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
	}
	blank := st.Call(ada.Send(http.MethodGet, "/api/v2/sync?cursor=&limit=", "")).Is(t, http.StatusOK)
	assert.Len(t, st.Decode[client.ChangePage](t, blank).Changes, 2)
	st.Call(env.Anonymous.SyncWithResponse(ctx, nil)).Fails(t, http.StatusUnauthorized, "NO_TOKEN")
}

func TestSyncDeliversASlowTransaction(t *testing.T) {
	t.Parallel()
	env, ctx := st.New(t), t.Context()
	ada, bob, dan, r := env.User("ada"), env.User("bob"), env.User("dan"), newReplica(env.User("cy"))
	r.requireHolds(t)

	// So many tasks that their feed entries get their ids before the transaction pauses.
	const many = 130
	paused, resume, slow := make(chan struct{}), make(chan struct{}), make(chan error, 1)
	go func() {
		slow <- env.Store.Write(ctx, func(tx *store.Tx) (err error) {
			for i := 0; i < many && err == nil; i++ {
				err = tx.InsertTask(ctx, &store.Task{OwnerID: ada.ID, AssignedTo: &r.user.ID, Title: "Slow", TimeZone: "UTC"})
			}
			close(paused)
			select {
			case <-resume:
			case <-ctx.Done():
			}
			return err
		})
	}()
	<-paused
	if env.Database.DatabaseURL != "" {
		// SQLite has one writer. On MySQL, users who share nothing do not wait for each other.
		newReplica(dan).requireHolds(t, feedTask(dan.Create(client.TaskInput{}).ID))
	}

	later := make(chan st.Result[*client.CreateTaskReply], 1)
	go func() { later <- bob.TryCreate(client.TaskInput{AssignedTo: st.Value(r.user.ID)}) }()
	// The later write gets time to overtake, while the replica keeps syncing.
	for range 10 {
		time.Sleep(20 * time.Millisecond)
		for _, change := range r.catchUp(t, 100) {
			assert.NotContains(t, string(change.Data), "Slow", "it has not committed")
		}
	}
	close(resume)
	require.NoError(t, <-slow)
	(<-later).Is(t, http.StatusCreated)

	r.catchUp(t, 100)
	assert.Equal(t, many+1, len(r.keys()))
}

func FuzzFeedCursor(f *testing.F) {
	env := st.New(f)
	ada := env.User("ada")
	ada.Create(client.TaskInput{})
	genuine := st.Call(ada.SyncWithResponse(f.Context(), nil)).Is(f, http.StatusOK).JSON200.Cursor

	f.Add(uint8(0), uint8(0), "")
	f.Add(uint8(30), uint8(1), "_")
	f.Add(uint8(255), uint8(0), "AA==")
	f.Add(uint8(0), uint8(255), "\xff\x00' OR 1")
	f.Fuzz(func(t *testing.T, at, cut uint8, insert string) {
		start := min(int(at), len(genuine))
		cursor := genuine[:start] + insert + genuine[min(start+int(cut), len(genuine)):]
		reply, err := st.NewClient(t, env.URL).WithToken(ada.AccessToken).SyncWithResponse(t.Context(), &client.SyncParams{Cursor: &cursor})
		require.NoError(t, err)
		// Base64 passes over line breaks.
		if cursor == "" || strings.NewReplacer("\r", "", "\n", "").Replace(cursor) == genuine {
			require.Equal(t, http.StatusOK, reply.StatusCode(), "%s", reply.Body)
		} else {
			st.Call(reply, err).Fails(t, http.StatusBadRequest, "VALIDATION_ERROR")
		}
	})
}

func TestSyncSkipsKindsOfANewerRelease(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	r := newReplica(ada)
	r.catchUp(t, 100)
	addUnknown := func() {
		_, err := storetest.SQL(t, env.Database).Exec(
			"INSERT INTO changes (user_id, kind, object_id, created_at) VALUES (?, 'hologram', 1, ?)", ada.ID, env.Clock.Now().UnixMilli())
		require.NoError(t, err)
	}

	addUnknown()
	task := ada.Create(client.TaskInput{})
	addUnknown()
	addUnknown()

	changes := r.catchUp(t, 1)
	require.Len(t, changes, 1)
	assert.Equal(t, feedTask(task.ID), feedKey{changes[0].Type, changes[0].ID})

	page, err := env.Store.Feed(t.Context(), ada.ID, store.FeedPosition{Snapshot: "hologram", After: &store.Position{ID: 5}}, 100, 0)
	require.NoError(t, err)
	assert.Len(t, page.Changes, 1, "a snapshot that a newer instance began goes on with the entries")
	assert.Empty(t, page.Next.Snapshot)
}
