package tasks

import (
	"cmp"
	"slices"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/store"
)

// ItemsWithUID finds a UID in the actor's lists and trash. The task that changed last comes first.
func (tx *Tx) ItemsWithUID(uid string) ([]Item, error) {
	found, err := tx.db.EntriesWithUID(tx.ctx, tx.actor.ID, uid)
	slices.SortFunc(found, func(a, b Item) int { return cmp.Or(cmp.Compare(b.UpdatedAt, a.UpdatedAt), cmp.Compare(b.ID, a.ID)) })
	return found, err
}

// BringItem restores a task and moves it to a list, as the API would, and gives it
// a name that is free there. It leaves the task's parent behind, and takes its subtasks along.
func (tx *Tx) BringItem(list *List, from *Item, name string) (*Item, error) {
	restored, err := tx.RestoreTask(from.ID, nil)
	if err == nil && fields.ValueOf(restored.ProjectID) != list.ProjectID {
		_, err = tx.UpdateTask(from.ID, nil, &api.TaskPatch{ProjectID: nullableID(list.ProjectID), ParentID: nullableID(0)})
	}
	if err != nil {
		return nil, err
	}
	task, below, err := tx.lockTree(from.ID, outsideTrash, nil)
	if err != nil {
		return nil, err
	}
	if err := tx.db.SaveCalendarItem(tx.ctx, task, &store.CalendarItem{Name: name, UID: from.Item.UID, Rest: from.Item.Rest}); err != nil {
		return nil, err
	}
	for _, subtask := range slices.Concat(below...) {
		if err := tx.storeItem(&subtask, !subtask.Trashed()); err != nil {
			return nil, err
		}
	}
	if err := tx.adoptWaiting(list, task.ID, from.Item.UID); err != nil {
		return nil, err
	}
	brought, err := tx.ItemBy(list, store.CalendarName, name)
	if brought == nil {
		return nil, cmp.Or[error](err, errNoTask)
	}
	return brought, nil
}

func (tx *Tx) storeItem(task *store.Task, carried bool) error {
	item, err := tx.db.CalendarItemOf(tx.ctx, task)
	if err != nil {
		return err
	}
	item.Carried = carried
	return tx.db.SaveCalendarItem(tx.ctx, task, item)
}

// noteCopied stores the items whose made-up name or UID another task is about to get,
// because only one that is stored is checked for a clash when it comes to another list.
func (tx *Tx) noteCopied(item *store.CalendarItem) error {
	for _, id := range item.NamesakeIDs() {
		task, team, err := tx.db.LockTask(tx.ctx, id)
		if err == nil && !task.HasCalendarItem && tx.actor.CanRead(task, team.RoleOf(tx.actor.ID)) {
			err = tx.storeItem(task, false)
		}
		if err := refusal.IfMissing(err, nil); err != nil {
			return err
		}
	}
	return nil
}

// FormerItem finds the task that had a name in a list, and this UID if one is given, or returns nil.
// The actor may have lost sight of it, so it is not for showing.
func (tx *Tx) FormerItem(list *List, name, uid string) (*store.Task, error) {
	task, err := tx.db.FormerItem(tx.ctx, list.Calendar, name, uid)
	return task, refusal.IfMissing(err, nil)
}
