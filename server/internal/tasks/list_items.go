package tasks

import (
	"reflect"

	"github.com/oapi-codegen/nullable"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// This file and list_moves.go work on a list that LockList has locked.

// ItemInput is what an app has sent for an item.
type ItemInput struct {
	Name, UID string
	// ParentUID is empty for a task without a parent.
	ParentUID string
	// Patch has the fields that change.
	Patch api.TaskPatch
	// CompletedAt counts if the patch completes the task. Nil means now.
	CompletedAt *store.Time
	// Reminders replaces the actor's, unless it is nil.
	Reminders       []api.ReminderInput
	Rest, AlarmRest string
}

// ItemBy finds the item of a list that has a name or UID, or returns nil.
func (tx *Tx) ItemBy(list *List, key store.CalendarKey, value string) (*Item, error) {
	found, err := tx.db.CalendarEntriesBy(tx.ctx, list.Calendar, key, value)
	if len(found) == 0 {
		return nil, err
	}
	return &found[0], err
}

// CreateItem creates a task under a name and UID that no item of the list has.
func (tx *Tx) CreateItem(list *List, in ItemInput) (int64, error) {
	item := &store.CalendarItem{Name: in.Name, UID: in.UID, Rest: in.Rest}
	in.Patch.ProjectID = nullableID(list.ProjectID)
	if err := tx.relate(list, item, &in); err != nil {
		return 0, err
	}
	if err := tx.noteCopied(item); err != nil {
		return 0, err
	}
	tx.completedAt = in.CompletedAt
	created, err := tx.CreateTask(&in.Patch)
	if err != nil {
		return 0, err
	}
	task, _, err := tx.db.LockTask(tx.ctx, created.ID)
	if err == nil {
		err = tx.db.SaveCalendarItem(tx.ctx, task, item)
	}
	if err == nil {
		err = tx.setAlarms(task, "", &in)
	}
	if err != nil {
		return 0, err
	}
	return task.ID, tx.adoptWaiting(list, task.ID, in.UID)
}

// UpdateItem changes an item of the list. An assignee who may set only its status also sets their alarms.
func (tx *Tx) UpdateItem(list *List, present *Item, in ItemInput) error {
	task, team, err := tx.lockIf(tx.actor.CanSetStatus, present.ID, outsideTrash, AtVersion(&present.Version))
	if err != nil {
		return err
	}
	item := present.Item
	if in.ParentUID != present.ParentUID {
		if err := tx.relate(list, &item, &in); err != nil {
			return err
		}
	}
	if tx.actor.CanChange(task, team.RoleOf(tx.actor.ID)) {
		item.Name, item.UID, item.Rest, item.Carried = in.Name, in.UID, in.Rest, false
	} else if in.ParentUID != present.ParentUID {
		return errReadOnly
	}
	// These come first, for a successor to inherit.
	if err := tx.saveItem(task, &item, present); err != nil {
		return err
	}
	if err := tx.setAlarms(task, present.AlarmRest, &in); err != nil {
		return err
	}
	if reflect.ValueOf(in.Patch).IsZero() && item.Rest == present.Item.Rest && in.ParentUID == present.ParentUID {
		return nil
	}
	tx.completedAt = in.CompletedAt
	if _, err := tx.UpdateTask(task.ID, nil, &in.Patch); err != nil || item.AwaitedParent == nil || task.ParentID == nil {
		return err
	}
	// Leaving the former parent has ended the wait for the next.
	return tx.db.SaveCalendarItem(tx.ctx, task, &item)
}

func (tx *Tx) saveItem(task *store.Task, item *store.CalendarItem, present *Item) error {
	if task.HasCalendarItem && *item == present.Item {
		return nil
	}
	if err := tx.db.SaveCalendarItem(tx.ctx, task, item); err != nil || item.Name == present.Item.Name {
		return err
	}
	return tx.db.PublishRenaming(tx.ctx, task, present.Item.Name)
}

// relate hangs a task below the item with the parent's UID, or has it wait for one.
func (tx *Tx) relate(list *List, item *store.CalendarItem, in *ItemInput) error {
	in.Patch.ParentID, item.AwaitedParent = nullableID(0), nil
	if in.ParentUID == "" {
		return nil
	}
	parent, err := tx.ItemBy(list, store.CalendarUID, in.ParentUID)
	if parent != nil {
		in.Patch.ParentID = nullableID(parent.ID)
	} else {
		item.AwaitedParent = new(in.ParentUID)
	}
	return err
}

// adoptWaiting gives a task that has come to a list the subtasks that came before it.
func (tx *Tx) adoptWaiting(list *List, parentID int64, uid string) error {
	waiting, err := tx.db.CalendarEntriesBy(tx.ctx, list.Calendar, store.CalendarAwaitedParent, uid)
	if err != nil {
		return err
	}
	for i := range waiting {
		// A change of parent is refused before anything is written. Such a subtask
		// goes on waiting, since failing would keep the parent out for good.
		_, err := tx.UpdateTask(waiting[i].ID, nil, &api.TaskPatch{ParentID: nullableID(parentID)})
		if err != nil && !refusal.Is(err) {
			return err
		}
	}
	return nil
}

func (tx *Tx) setAlarms(task *store.Task, presentRest string, in *ItemInput) error {
	if in.Reminders != nil {
		if err := tx.SetReminders(task.ID, in.Reminders); err != nil {
			return err
		}
	}
	if in.AlarmRest == presentRest {
		return nil
	}
	return tx.db.SaveCalendarAlarms(tx.ctx, task, tx.actor.ID, in.AlarmRest)
}

// CompleteWhile completes a task of the list, and then each successor in turn for which isDone holds.
func (tx *Tx) CompleteWhile(list *List, taskID int64, isDone func(*store.Task) bool) error {
	for n := range maxCompletions {
		found, err := tx.db.CalendarEntriesByID(tx.ctx, list.Calendar, taskID)
		if err != nil || len(found) == 0 || (n > 0 && !isDone(&found[0].Task)) {
			return err
		}
		next := found[0].NextTaskID
		if found[0].Status != store.StatusCompleted {
			completed, err := tx.UpdateTask(taskID, nil, &api.TaskPatch{Status: new(api.TaskStatus(store.StatusCompleted.String()))})
			if err != nil {
				return err
			}
			next = completed.NextTaskID
		}
		if next == nil || tx.subtasksCopied > maxBatchChanges {
			break
		}
		taskID = *next
	}
	return nil
}

// maxCompletions bounds how long the occurrences in one item can hold up other writes.
const maxCompletions = 100

// nullableID is null for 0.
func nullableID(id int64) nullable.Nullable[int64] {
	if id == 0 {
		return nullable.NewNullNullable[int64]()
	}
	return nullable.NewNullableWithValue(id)
}
