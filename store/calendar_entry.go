package store

import (
	"cmp"
	"context"
	"database/sql"
	"slices"
)

// CalendarEntry is a task with all that one user's calendar shows of it.
type CalendarEntry struct {
	Task
	Item CalendarItem
	// ParentUID is that of its parent, or of the one that it awaits.
	ParentUID string
	Reminders []Reminder
	AlarmRest string
}

// CalendarKey is something that entries can be found by.
type CalendarKey string

// The keys of an entry.
const (
	CalendarName          CalendarKey = "name"
	CalendarUID           CalendarKey = "uid"
	CalendarAwaitedParent CalendarKey = "awaited_parent"
)

func (k CalendarKey) of(item *CalendarItem) string {
	switch {
	case k == CalendarName:
		return item.Name
	case k == CalendarUID:
		return item.UID
	case item.AwaitedParent != nil:
		return *item.AwaitedParent
	}
	return ""
}

// CalendarEntries lists a calendar's entries, oldest first.
func (q *Queries) CalendarEntries(ctx context.Context, c Calendar, p Paging) (Page[CalendarEntry], error) {
	page, err := q.Tasks(ctx, Viewer{UserID: c.UserID}, &TaskFilter{OnlyFeed: true, ProjectID: &c.ProjectID}, feedOrder, p)
	if err != nil {
		return Page[CalendarEntry]{}, err
	}
	entries, err := q.EntriesOf(ctx, c.UserID, page.Items)
	return Page[CalendarEntry]{Items: entries, Next: page.Next}, err
}

// CalendarEntriesByID returns those of some tasks that are in a calendar.
func (q *Queries) CalendarEntriesByID(ctx context.Context, c Calendar, ids ...int64) ([]CalendarEntry, error) {
	return q.entriesByID(ctx, c.UserID, c.holds(), ids)
}

// CalendarEntriesBy returns a calendar's entries whose key has one of some values.
func (q *Queries) CalendarEntriesBy(ctx context.Context, c Calendar, key CalendarKey, values ...string) ([]CalendarEntry, error) {
	return q.entriesBy(ctx, c.UserID, c.holds(), key, values)
}

// EntriesWithUID looks in all of a user's calendars, and in their trash.
func (q *Queries) EntriesWithUID(ctx context.Context, userID int64, uid string) ([]CalendarEntry, error) {
	return q.entriesBy(ctx, userID, inFeedOf(userID), CalendarUID, []string{uid})
}

func (q *Queries) entriesBy(ctx context.Context, userID int64, scope fragment, key CalendarKey, values []string) ([]CalendarEntry, error) {
	ids, err := q.idsBy(ctx, scope, key, values)
	if err != nil {
		return nil, err
	}
	entries, err := q.entriesByID(ctx, userID, scope, ids)
	return slices.DeleteFunc(entries, func(e CalendarEntry) bool { return !slices.Contains(values, key.of(&e.Item)) }), err
}

// idsBy finds the tasks whose key may have one of some values.
func (q *Queries) idsBy(ctx context.Context, scope fragment, key CalendarKey, values []string) ([]int64, error) {
	if len(values) == 0 {
		return nil, nil
	}
	query := join(" ", allOf(isIn(string(key), values), scope).within("SELECT task_id FROM calendar_items "+
		q.useIndex("calendar_items_by_"+string(key))+" CROSS JOIN tasks "+q.engine.byID+" ON tasks.id = task_id WHERE ", ""),
		q.limit(maxEntriesFound, 0))
	ids, err := q.queryInts(ctx, query.sql, query.args...)
	for _, value := range values {
		if id, isOwn := ownTaskID(value); isOwn {
			ids = append(ids, id)
		}
	}
	return ids, err
}

// maxEntriesFound is as many subtasks as a parent can have.
const maxEntriesFound = 1000

func (q *Queries) entriesByID(ctx context.Context, userID int64, scope fragment, ids []int64) ([]CalendarEntry, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	query := allOf(isIn("id", ids), scope).within(selectTasks+"tasks "+q.engine.byID+" WHERE ", " ORDER BY id")
	tasks, err := q.tasks(ctx, query, len(ids))
	if err != nil {
		return nil, err
	}
	return q.EntriesOf(ctx, userID, tasks)
}

// EntriesOf adds what a user's calendar shows to tasks in their feed. It asks only for what the tasks have.
func (q *Queries) EntriesOf(ctx context.Context, userID int64, tasks []Task) ([]CalendarEntry, error) {
	entries, byID := make([]CalendarEntry, len(tasks)), make(map[int64]*CalendarEntry, len(tasks))
	var stored, reminded, parents []int64
	for i, t := range tasks {
		entries[i] = CalendarEntry{Task: t, Item: ownItem(t.ID, t.CreatedAt)}
		byID[t.ID] = &entries[i]
		if t.HasCalendarItem {
			stored = append(stored, t.ID)
		}
		if t.HasReminders {
			reminded = append(reminded, t.ID)
		}
		if t.ParentID != nil {
			parents = append(parents, *t.ParentID)
		}
	}
	if err := q.addStoredItems(ctx, userID, stored, byID); err != nil {
		return nil, err
	}
	reminders, err := q.RemindersOn(ctx, userID, reminded...)
	if err != nil {
		return nil, err
	}
	for _, r := range reminders {
		byID[r.TaskID].Reminders = append(byID[r.TaskID].Reminders, r)
	}
	uids, err := q.CalendarUIDs(ctx, distinct(parents))
	for _, e := range byID {
		if e.ParentUID = CalendarAwaitedParent.of(&e.Item); e.ParentID != nil {
			e.ParentUID = uids[*e.ParentID]
		}
	}
	return entries, err
}

func (q *Queries) addStoredItems(ctx context.Context, userID int64, ids []int64, byID map[int64]*CalendarEntry) error {
	if len(ids) == 0 {
		return nil
	}
	var items []CalendarItem
	if err := q.orm(ctx).Where("task_id IN ?", ids).Find(&items).Error; err != nil {
		return err
	}
	for _, item := range items {
		byID[item.TaskID].Item = item
	}
	var alarms []calendarAlarm
	err := q.calendarAlarms(ctx, userID, ids...).Find(&alarms).Error
	for _, alarm := range alarms {
		byID[alarm.TaskID].AlarmRest = alarm.Rest
	}
	return err
}

// CalendarUIDs returns the UIDs of some tasks, by id.
func (q *Queries) CalendarUIDs(ctx context.Context, ids []int64) (map[int64]string, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	uids := make(map[int64]string, len(ids))
	query := isIn("id", ids).within("SELECT id, created_at, uid FROM tasks "+q.engine.byID+" LEFT JOIN calendar_items ON task_id = id WHERE ", "")
	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var id int64
		var createdAt Time
		var uid sql.NullString
		err := rows.Scan(&id, &createdAt, &uid)
		uids[id] = cmp.Or(uid.String, ownItem(id, createdAt).UID)
		return err
	})
	return uids, err
}
