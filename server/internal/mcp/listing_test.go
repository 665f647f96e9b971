package mcp_test

import (
	"maps"
	"net/http"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	st "github.com/taskwell/taskwell/server/servertest"
)

// The tools are stated here a second time, so that a slip in openapi.yaml cannot offer another.
var (
	reading = []string{"whoami", "find_tasks", "get_task", "list_projects", "list_people", "list_comments"}
	writing = []string{"create_task", "update_task", "complete_task", "delete_task", "restore_task", "batch_tasks", "add_comment", "add_reminder"}

	destructive = []string{"update_task", "delete_task", "batch_tasks"}
	additive    = []string{"create_task", "batch_tasks", "add_comment", "add_reminder"}
)

func TestATokenIsShownTheToolsThatItCanUse(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	shown := func(as *st.Client) []string { return slices.Collect(maps.Keys(connect(t, as).tools())) }
	reader := withScopes(t, ada, "tasks:read")

	assert.ElementsMatch(t, reading, shown(reader))
	assert.ElementsMatch(t, writing, shown(withScopes(t, ada, "tasks:write")))
	assert.ElementsMatch(t, slices.Concat(reading, writing), shown(withScopes(t, ada, "tasks:read", "tasks:write")))
	assert.ElementsMatch(t, slices.Concat(reading, writing), shown(ada.Client))
	assert.Equal(t, "INSUFFICIENT_SCOPE: This API token lacks the scope tasks:write.", connect(t, reader).refusal("create_task", `{"title":"No"}`))
}

func TestTheListIsSmallAndPlain(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	list := string(post(ada.Client, listTools).Is(t, http.StatusOK).Body)

	t.Log(len(list), "bytes")
	assert.Less(t, len(list), 16_000)
	assert.NotRegexp(t, `(?i)\$ref|nullable|allOf|anyOf|oneOf|"x-|public|permanent|idempotency`, list)
	assert.Contains(t, list, `"cacheScope":"private"`)
	for name, tool := range connect(t, ada.Client).tools() {
		hints := tool.Annotations
		assert.Equal(t, slices.Contains(reading, name), hints.ReadOnlyHint, name)
		assert.Equal(t, new(slices.Contains(destructive, name)), hints.DestructiveHint, name)
		assert.Equal(t, !slices.Contains(additive, name), hints.IdempotentHint, name)
	}
}
