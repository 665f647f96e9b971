package tasks

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/metadata"
	"github.com/taskwell/taskwell/store"
)

// Unassign takes a task off its assignee, for them and for those who may change it.
func (tx *Tx) Unassign(id int64, expected Precondition) error {
	task, _, err := tx.lockIf(tx.actor.CanUnassign, id, outsideTrash, expected)
	if err != nil || task.AssignedTo == nil {
		return err
	}
	after := *task
	after.AssignedTo = nil
	return tx.db.UpdateTask(tx.ctx, task, &after)
}

// setsOnlyStatus says whether a patch has a status, and otherwise nothing but what the task has already.
func setsOnlyStatus(in *api.TaskPatch, t *store.Task) bool {
	if in.Status == nil {
		return false
	}
	// These are compared by their effect, or have none.
	if merged := t.Metadata; metadata.Merge(&merged, in.Metadata) != nil || merged != t.Metadata {
		return false
	}
	passedOver := []string{"status", "version", "id", "metadata"}
	present, given := membersOf(View(t)), membersOf(in)
	for name, value := range given {
		if !slices.Contains(passedOver, name) && !bytes.Equal(value, present[name]) {
			return false
		}
	}
	return true
}

func membersOf[T any](object T) (members map[string]json.RawMessage) {
	encoded, _ := json.Marshal(object) // the contract's types hold nothing that can fail
	_ = json.Unmarshal(encoded, &members)
	return members
}
