package server_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestLabelsAreCountedOverTheCallersTasks(t *testing.T) {
	t.Parallel()
	p := newProjectCrew(t)
	me, labels := p.viewer, st.Value[[]string]
	relabelled := me.Create(client.TaskInput{Labels: labels([]string{"old"}), AssignedTo: st.Value(me.ID)})
	me.Patch(relabelled.ID, client.TaskPatch{Labels: labels([]string{"home", "Home", "é"})})
	p.stranger.Create(client.TaskInput{Labels: labels([]string{"home"}), AssignedTo: st.Value(me.ID)})
	p.owner.Create(client.TaskInput{Labels: labels([]string{"home"}), ProjectID: st.Value(p.id), AssignedTo: st.Value(me.ID)})
	p.owner.Create(client.TaskInput{Labels: labels([]string{"e"}), ProjectID: st.Value(p.id)})
	p.stranger.Create(client.TaskInput{Labels: labels([]string{"public"}), IsPublic: new(true)})
	tryTrashTask(t, me.Client, me.Create(client.TaskInput{Labels: labels([]string{"trashed"})}).ID).Is(t, http.StatusOK)

	first := st.Call(me.ListLabelsWithResponse(t.Context(), &client.ListLabelsParams{Limit: new(2)})).Is(t, http.StatusOK).JSON200
	rest := st.Call(me.ListLabelsWithResponse(t.Context(), &client.ListLabelsParams{Cursor: first.NextCursor})).Is(t, http.StatusOK).JSON200

	assert.Equal(t, new(int64(4)), first.Total)
	assert.Equal(t, []client.Label{{Name: "e", Count: 1}, {Name: "é", Count: 1}}, first.Items)
	assert.Equal(t, []client.Label{{Name: "Home", Count: 1}, {Name: "home", Count: 3}}, rest.Items)
	assert.Empty(t, st.Call(p.admin.ListLabelsWithResponse(t.Context(), nil)).Is(t, http.StatusOK).JSON200.Items)
}
