package store

import (
	"cmp"
	"context"
	"crypto/rand"
	"database/sql"
	"slices"
)

// calendarNote is what a feed entry tells calendars beyond its object, because
// that cannot be read later. It rides in the entry's row, and so costs none.
type calendarNote struct {
	// taskID is the task of a reminder.
	taskID *int64
	// leftList is the ProjectID of the Calendar that a task has left, and leftName its name there.
	leftList *int64
	leftName *string
}

func departureOf(t *Task, name string) calendarNote {
	return calendarNote{leftList: new(calendarOf(t, 0).ProjectID), leftName: &name}
}

// addTaskToFeeds tells those who had a task and those who have it, and notes whose calendar it has left.
func (tx *Tx) addTaskToFeeds(ctx context.Context, before, after *Task, had, has []int64) error {
	if before == nil {
		return tx.addToFeeds(ctx, KindTask, has, after.ID)
	}
	losers, gainers := had, has
	if after != nil && SameID(before.ProjectID, after.ProjectID) {
		losers, gainers = without(had, has), without(has, had)
	}
	changesParent := after != nil && !SameID(before.ParentID, after.ParentID)
	if len(losers)+len(gainers) == 0 && !changesParent {
		return tx.addToFeeds(ctx, KindTask, has, before.ID)
	}

	item, err := tx.CalendarItemOf(ctx, before)
	if err != nil {
		return err
	}
	settled := *item
	if changesParent {
		settled.AwaitedParent = nil
	}
	if before.HasCalendarItem {
		if err := tx.makeUnique(ctx, after, &settled, gainers); err != nil {
			return err
		}
	}
	if settled != *item {
		if err := tx.SaveCalendarItem(ctx, after, &settled); err != nil {
			return err
		}
	}
	if settled.Name != item.Name {
		losers = had
	}
	if err := tx.addNotedToFeeds(ctx, KindTask, departureOf(before, item.Name), losers, before.ID); err != nil {
		return err
	}
	return tx.addToFeeds(ctx, KindTask, without(has, losers), before.ID)
}

func without(ids, others []int64) []int64 {
	var kept []int64
	for _, id := range ids {
		if !slices.Contains(others, id) {
			kept = append(kept, id)
		}
	}
	return kept
}

// makeUnique gives a task that comes to these users' calendars another name and UID, if either is taken there.
func (tx *Tx) makeUnique(ctx context.Context, t *Task, item *CalendarItem, userIDs []int64) error {
	if len(userIDs) > 1 && t.ProjectID != nil {
		userIDs = userIDs[:1] // they all see the same
	}
	if err := tx.LockUsers(ctx, userIDs...); err != nil {
		return err
	}
	for _, userID := range userIDs {
		for _, key := range []CalendarKey{CalendarName, CalendarUID} {
			found, err := tx.CalendarEntriesBy(ctx, calendarOf(t, userID), key, key.of(item))
			if err != nil {
				return err
			}
			if slices.ContainsFunc(found, func(e CalendarEntry) bool { return e.ID != t.ID }) {
				// Apps expect an item to keep its UID, so the name goes whenever that does.
				if item.Name = rand.Text() + ".ics"; key == CalendarUID {
					item.UID = rand.Text()
				}
			}
		}
	}
	return nil
}

// PublishRenaming tells those who have a locked task that its item no longer has this name.
func (tx *Tx) PublishRenaming(ctx context.Context, t *Task, formerName string) error {
	audience, err := tx.audience(ctx, t)
	if err != nil {
		return err
	}
	return tx.addNotedToFeeds(ctx, KindTask, departureOf(t, formerName), audience, t.ID)
}

// CalendarChange is a feed entry that may concern a calendar.
type CalendarChange struct {
	Entry  int64
	TaskID int64
	// LeftName is set if the task left this calendar, to the name that it had there.
	LeftName string
}

// CalendarChanges returns up to limit of the entries that follow one, until another.
func (q *Queries) CalendarChanges(ctx context.Context, c Calendar, after, until int64, limit int) ([]CalendarChange, error) {
	query := join(" ", sqlf("SELECT id, COALESCE(task_id, object_id), left_list, left_name FROM changes "+q.useIndex("changes_by_user")+
		" WHERE user_id = ? AND id > ? AND id <= ? AND (kind = ? OR task_id IS NOT NULL) ORDER BY id",
		c.UserID, after, until, string(KindTask)), q.limit(limit, 0))
	var changes []CalendarChange
	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		var change CalendarChange
		var list *int64
		var name sql.NullString
		err := rows.Scan(&change.Entry, &change.TaskID, &list, &name)
		if SameID(list, &c.ProjectID) {
			change.LeftName = name.String
		}
		changes = append(changes, change)
		return err
	})
	return changes, err
}

// FormerItem finds the task that last left a calendar under a name, or returns ErrNotFound.
// A UID, if it is given, spares the search of the feed where no task has that.
func (q *Queries) FormerItem(ctx context.Context, c Calendar, name, uid string) (*Task, error) {
	left := sqlf("user_id = ? AND left_list = ? AND left_name = ?", c.UserID, c.ProjectID, name)
	if uid != "" {
		ids, err := q.idsBy(ctx, fragment{}, CalendarUID, []string{uid})
		if err != nil || len(ids) == 0 {
			return nil, cmp.Or(err, ErrNotFound)
		}
		left = allOf(left, isIn("object_id", ids))
	}
	query := left.within("SELECT object_id FROM changes "+q.useIndex("changes_by_user")+" WHERE ", " ORDER BY id DESC LIMIT 1")
	id, err := q.queryInt(ctx, query.sql, query.args...)
	if err != nil {
		return nil, err
	}
	return q.Task(ctx, id)
}

// forgetItemNames takes what is no id out of the feed of a user who is being deleted.
func (tx *Tx) forgetItemNames(ctx context.Context, userID int64) error {
	if err := tx.writeFeedEntries(ctx); err != nil {
		return err
	}
	_, err := tx.exec(ctx, "UPDATE changes SET left_name = NULL WHERE user_id = ? AND left_name IS NOT NULL", userID)
	return err
}
