package tasks

import (
	"bytes"
	"encoding/json"

	"github.com/taskwell/taskwell/gen/api"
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
	present, given := membersOf(View(t)), membersOf(in)
	for name, value := range given {
		if name != "status" && name != "version" && !bytes.Equal(value, present[name]) {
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
