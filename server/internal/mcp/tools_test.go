package mcp

import (
	"bytes"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/api"
)

func edited(t *testing.T, old, with string) []byte {
	require.Equal(t, 1, bytes.Count(api.Spec, []byte(old)), old)
	return bytes.Replace(api.Spec, []byte(old), []byte(with), 1)
}

func TestANewTaskFieldAppearsByItself(t *testing.T) {
	t.Parallel()
	const last = "        counts: {type: object, readOnly: true}\n        ownerId:"
	offer, err := readCatalogue(edited(t, last, "        effort: {type: integer, nullable: true, description: In hours.}\n"+last))
	require.NoError(t, err)

	assert.Equal(t, &schema{Type: "integer", Description: "In hours."}, offer.tools["create_task"].input.Properties["effort"])
	assert.Equal(t, []string{"integer", "null"}, offer.tools["update_task"].input.Properties["effort"].Type)
	inBatch := offer.tools["batch_tasks"].input.Properties["operations"].Items.Properties["task"]
	assert.Contains(t, slices.Collect(maps.Keys(inBatch.Properties)), "effort")

	request, err := offer.tools["update_task"].request([]byte(`{"id":7,"effort":3}`))
	require.NoError(t, err)
	assert.Equal(t, `PATCH /api/v2/tasks/7 {"effort":3}`, request.Method+" "+request.Path+" "+string(request.Body))
}

func TestAMistakeInAnEntryIsNamed(t *testing.T) {
	t.Parallel()
	for _, mistake := range []struct{ old, with, want string }{
		{"liftedBy:", "liftedby:", `x-mcp of listTasks: .*"liftedby"`},
		{"defaults: {ownerId: me", "defaults: {owner: me", "x-mcp of listTasks: there is no query parameter owner"},
		{"name: get_task", "name: whoami", "the name whoami is taken"},
	} {
		_, err := readCatalogue(edited(t, mistake.old, mistake.with))
		assert.Regexp(t, mistake.want, err)
	}
}
