//go:build upgrade

package upgrade_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func idempotencyKeys(t *testing.T, s *site) func(*testing.T) {
	owner := s.register(t, "retries")
	task := owner.newTask(t, "Commented on")
	batchOf := func(title string) object {
		return object{"operations": []object{{"op": "create", "task": object{"title": title}}}}
	}
	creates := []struct {
		path        string
		status      int
		body, other object
		first       reply
	}{
		{path: "/api/v2/tasks", status: 201, body: object{"title": " Café <&> ", "rank": 3, "dueDate": "2031-01-01T09:00:00+02:00", "labels": []string{"e\u0301"}}, other: object{"title": "Other"}},
		{path: "/api/v1/tasks", status: 201, body: object{"title": "Once"}, other: object{"title": "Other"}},
		{path: "/api/v2/tasks/batch", status: 200, body: batchOf("Once"), other: batchOf("Other")},
		{path: "/api/v2/projects", status: 201, body: object{"name": "Once"}, other: object{"name": "Other"}},
		{path: taskPath(task) + "/comments", status: 201, body: object{"body": "Once"}, other: object{"body": "Other"}},
	}
	keyed := func(path string) caller { return owner.with("Idempotency-Key", "key for "+path) }
	for i, create := range creates {
		creates[i].first = keyed(create.path).send(t, create.status, "POST", create.path, create.body)
	}

	return func(t *testing.T) {
		for _, create := range creates {
			again := keyed(create.path).send(t, 200, "POST", create.path, create.body)
			assert.Equal(t, "true", again.header.Get("Idempotency-Replayed"), create.path)
			assert.Empty(t, differences("", decode[any](t, create.first.body), decode[any](t, again.body)), create.path)
			keyed(create.path).refused(t, 409, "IDEMPOTENCY_KEY_REUSED", "POST", create.path, create.other)
		}
		keyed("/api/v2/tasks").refused(t, 409, "IDEMPOTENCY_SCOPE_CONFLICT", "POST", "/api/v2/projects", object{"name": "Once"})
		assert.EqualValues(t, 4, owner.get(t, "/api/v2/tasks?ownerId=me").number("total"))
	}
}
