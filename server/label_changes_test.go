package server_test

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http/httptest"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/policy"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestChangingALabel(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	labelled := func(by *st.User, in client.TaskInput, labels ...string) *client.Task {
		in.Labels = st.Value(labels)
		return by.Create(in)
	}
	patch := func(t *testing.T, by *st.User, name, body string) client.LabelSettings {
		return st.Decode[client.LabelSettings](t, tryPatchLabel(by, name, body).Is(t, 200))
	}

	t.Run("reaches only what the caller has and may change", func(t *testing.T) {
		shelved := p.editor.NewProject("Shelved")
		ids := map[string]int64{
			"own":      labelled(p.editor, client.TaskInput{}, "old").ID,
			"trashed":  labelled(p.editor, client.TaskInput{}, "old").ID,
			"shared":   labelled(p.owner, client.TaskInput{ProjectID: st.Value(p.id)}, "old").ID,
			"archived": labelled(p.editor, client.TaskInput{ProjectID: st.Value(shelved)}, "old").ID,
			"assigned": labelled(p.stranger, client.TaskInput{AssignedTo: st.Value(p.editor.ID)}, "old").ID,
			"public":   labelled(p.stranger, client.TaskInput{IsPublic: new(true)}, "old").ID,
			"admin's":  labelled(p.admin, client.TaskInput{}, "old").ID,
		}
		tryTrashTask(t, p.editor.Client, ids["trashed"]).Is(t, 200)
		st.Call(p.editor.UpdateProjectWithResponse(t.Context(), shelved, client.ProjectPatch{Archived: new(true)})).Is(t, 200)

		tryPatchLabel(p.invitee, "old", `{"name":"invitee's"}`).Fails(t, 404, "NOT_FOUND")
		tryDeleteLabel(p.invitee, "old").Fails(t, 404, "NOT_FOUND")
		patch(t, p.viewer, "old", `{"name":"viewer's"}`)
		tryDeleteLabel(p.viewer, "old").Is(t, 200)
		tryDeleteLabel(p.admin, "old").Is(t, 200)
		assert.Equal(t, client.LabelSettings{Name: "new"}, patch(t, p.editor, " old ", `{"name":" new "}`))

		tryRestoreTask(t, p.editor.Client, ids["trashed"]).Is(t, 200)
		got := map[string]string{}
		for name, id := range ids {
			got[name] = fmt.Sprint(p.admin.Get(id).Labels, p.admin.Get(id).Version)
		}
		assert.Equal(t, map[string]string{
			"own": "[new] 2", "trashed": "[new] 4", "shared": "[new] 2", "archived": "[old] 1", "assigned": "[old] 1", "public": "[old] 1", "admin's": "[] 2",
		}, got)
	})

	t.Run("is an update of each task, and merges", func(t *testing.T) {
		ada := p.env.User("ada")
		const composed, decomposed = "caf\u00e9", "cafe\u0301"
		both, one := labelled(ada, client.TaskInput{}, "bar", decomposed, "z"), labelled(ada, client.TaskInput{}, "a", composed, "z")
		untouched := labelled(ada, client.TaskInput{}, "bar", "Caf\u00e9")
		hook, r := newHookReceiver(t, ada, nil, "task.updated"), newReplica(ada)
		r.requireCurrent(t)

		patch(t, ada, decomposed, `{"name":"bar"}`)
		assert.Equal(t, []string{"bar", "z"}, ada.Get(both.ID).Labels)
		assert.Equal(t, []string{"a", "bar", "z"}, ada.Get(one.ID).Labels)
		assert.Equal(t, untouched, ada.Get(untouched.ID))
		assert.Len(t, r.catchUp(t, 100), 2)
		assert.Len(t, hook.await(t, hookDelivered), 2)
		tryPatchLabel(ada, composed, `{"name":"bar"}`).Fails(t, 404, "NOT_FOUND")

		tryDeleteLabel(ada, "bar").Is(t, 200)
		assert.Equal(t, []string{"a 1", "Caf\u00e9 1", "z 2"}, labelsOf(t, ada, 100))
		r.requireCurrent(t)
	})

	t.Run("keeps a colour for the caller under one id", func(t *testing.T) {
		bob, eve := p.env.User("bob"), p.env.User("eve")
		task := labelled(bob, client.TaskInput{AssignedTo: st.Value(eve.ID)}, "a", "b", "c")
		r := newReplicaOf(bob, "label")
		holds := func(want ...string) {
			t.Helper()
			assert.Equal(t, want, labelsOf(t, bob, 2))
			r.requireCurrent(t)
			newReplicaOf(bob, "label").requireCurrent(t)
		}
		holds("a 1", "b 1", "c 1")
		a, b := patch(t, bob, "a", `{"color":"#aa0000"}`), patch(t, bob, "b", `{"color":"#00bb00"}`)
		patch(t, eve, "c", `{"color":"#0000cc"}`)
		holds("a 1 #aa0000", "b 1 #00bb00", "c 1")
		assert.Equal(t, []string{"a 1", "b 1", "c 1 #0000cc"}, labelsOf(t, eve, 100))
		whole, err := json.Marshal(listedLabels(t, bob, 100)[0])
		require.NoError(t, err)
		assert.Equal(t, a, patch(t, bob, "a", string(whole)))
		assert.Equal(t, task, bob.Get(task.ID))

		assert.Equal(t, a.ID, patch(t, bob, "a", `{"name":"A"}`).ID)
		assert.Equal(t, a.ID, patch(t, bob, "A", `{"name":"c"}`).ID)
		holds("b 1 #00bb00", "c 1 #aa0000")
		assert.Equal(t, b, patch(t, bob, "c", `{"name":"b"}`))
		holds("b 1 #00bb00")

		tryPurgeTask(t, bob.Client, task.ID).Is(t, 200)
		holds("b 0 #00bb00")
		assert.Equal(t, client.LabelSettings{Name: "b"}, patch(t, bob, "b", `{"color":null}`))
		holds()
		tryDeleteLabel(eve, "c").Is(t, 200)
		assert.Empty(t, labelsOf(t, eve, 100))
	})

	t.Run("is refused whole at the limit of colours", func(t *testing.T) {
		kim := p.env.User("kim")
		task := labelled(kim, client.TaskInput{}, "plain")
		require.NoError(t, p.env.Store.Write(t.Context(), func(tx *store.Tx) (err error) {
			for i := 0; i < 1000 && err == nil; i++ {
				err = tx.SaveLabelColor(t.Context(), &store.LabelColor{UserID: kim.ID, Name: []byte(strconv.Itoa(i)), Color: "#000000"})
			}
			return err
		}))
		tryPatchLabel(kim, "plain", `{"name":"other","color":"#ffffff"}`).Fails(t, 409, "LIMIT_REACHED")
		assert.Equal(t, task, kim.Get(task.ID))
		patch(t, kim, "7", `{"name":"seven","color":"#ffffff"}`)
	})
}

// commitWatcher calls a function after each write of a store.
type commitWatcher struct {
	store.Observer
	committed func()
}

func (w commitWatcher) Committed(context.Context, store.Effects) { w.committed() }

func TestALongRenameLetsOthersWriteAndCanBeRepeated(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	ada := env.User("ada")
	in := client.TaskInput{Title: new("Chore"), Labels: st.Value([]string{"old"}), DueDate: st.Value("2027-03-01"), Recurrence: st.Value("FREQ=DAILY")}
	createTasksInBatches(t, ada.Client, 120, in)
	color := st.Decode[client.LabelSettings](t, tryPatchLabel(ada, "old", `{"color":"#2f855a"}`).Is(t, 200))

	// rename runs on a connection of its own, and calls halfWay once some tasks have changed.
	rename := func(from, to string, halfWay func(*store.Store)) error {
		db, called := storetest.Open(t, env.Database), false
		db.Observe(commitWatcher{committed: func() {
			if !called && len(queryTaskTitles(t, ada.Client, "label="+to)) > 0 {
				called = true
				halfWay(db)
			}
		}})
		service := tasks.Service{Store: db, Now: env.Clock.Now}
		_, err := service.UpdateLabel(t.Context(), tasks.Actor{Caller: policy.Caller{ID: ada.ID}}, from, &api.LabelPatch{Name: &to})
		return err
	}

	require.Error(t, rename("old", "new", func(db *store.Store) { require.NoError(t, db.Close()) }))
	assert.Equal(t, []string{"new 50 #2f855a", "old 70"}, labelsOf(t, ada, 100))
	assert.Equal(t, color.ID, st.Decode[client.LabelSettings](t, tryPatchLabel(ada, "old", `{"name":"new"}`).Is(t, 200)).ID)

	require.NoError(t, rename("new", "newer", func(*store.Store) {
		waiting := queryTasks(t, ada.Client, "label=new").Items
		ada.Patch(waiting[0].ID, completeTaskPatch)
		ada.Patch(waiting[1].ID, client.TaskPatch{Labels: st.Value([]string{"other"})})
		tryPurgeTask(t, ada.Client, waiting[2].ID).Is(t, 200)
	}))
	assert.Equal(t, []string{"newer 119 #2f855a", "other 1"}, labelsOf(t, ada, 100))
}

func TestWritesAreAnsweredHoweverLongTheyTake(t *testing.T) {
	t.Parallel()
	env := st.New(t)
	hasty := httptest.NewUnstartedServer(env.Server)
	hasty.Config.WriteTimeout = time.Nanosecond
	hasty.Start()
	t.Cleanup(hasty.Close)
	ada := env.User("ada")
	project := ada.NewProject("Board")
	section := createSection(t, ada, project, `{"name":"Doing"}`)
	ada.Create(client.TaskInput{Labels: st.Value([]string{"old"})})

	slow := ada.At(hasty.URL)
	st.Call(slow.Send("PATCH", fmt.Sprint("/api/v2/projects/", project), `{"name":"Plan"}`)).Is(t, 200)
	st.Call(slow.Send("PATCH", "/api/v2/labels?name=old", `{"name":"new"}`)).Is(t, 200)
	st.Call(slow.Send("DELETE", "/api/v2/labels?name=new", "")).Is(t, 200)
	st.Call(slow.Send("DELETE", fmt.Sprint(sectionsPath(project), "/", section.ID), "")).Is(t, 200)
}
