package store

import (
	"context"
	"strconv"
	"strings"

	"gorm.io/gorm"
)

// CalendarItem is what calendar apps keep with a task. The task's lock guards it.
// A task that none has written to has no row, and a name and UID that follow from its id.
type CalendarItem struct {
	TaskID int64 `gorm:"primaryKey;autoIncrement:false"`
	// Name and UID are each unique within a calendar.
	Name string
	UID  string `gorm:"column:uid"`
	// AwaitedParent is the UID of a parent that has not come to the calendar yet.
	AwaitedParent *string
	// Carried is set from when an app moves the task's parent until it sends the task after it.
	Carried bool
	// Rest is iCalendar text that the task has no field for.
	Rest string
}

// calendarAlarm is how one user's app spelt the alarms of a task.
type calendarAlarm struct {
	TaskID, UserID int64
	Rest           string
}

const (
	ownUIDPrefix = "taskwell-"
	// maxUIDBytes is the size of calendar_items.uid.
	maxUIDBytes = 512
)

// ownItem is the item of a task without a row. The time sets it apart from those of other installations.
func ownItem(taskID int64, createdAt Time) CalendarItem {
	uid := ownUIDPrefix + strconv.FormatInt(taskID, 10) + "-" + strconv.FormatInt(int64(createdAt), 36)
	return CalendarItem{TaskID: taskID, Name: uid + ".ics", UID: uid}
}

// ownTaskID finds the id in a name or UID that ownItem may have made.
func ownTaskID(key string) (int64, bool) {
	rest, isOwn := strings.CutPrefix(key, ownUIDPrefix)
	number, _, _ := strings.Cut(rest, "-")
	id, err := strconv.ParseInt(number, 10, 64)
	return id, isOwn && err == nil
}

// NamesakeIDs are the tasks that may have the item's name or UID without a row.
func (item *CalendarItem) NamesakeIDs() (ids []int64) {
	for _, key := range []string{item.Name, item.UID} {
		if id, isOwn := ownTaskID(key); isOwn {
			ids = append(ids, id)
		}
	}
	return distinct(ids)
}

// CalendarItemOf returns a task's item.
func (q *Queries) CalendarItemOf(ctx context.Context, t *Task) (*CalendarItem, error) {
	if !t.HasCalendarItem {
		return new(ownItem(t.ID, t.CreatedAt)), nil
	}
	return findOne[CalendarItem](ctx, q, "task_id = ?", t.ID)
}

// SaveCalendarItem stores the item of a locked task. It tells no feed.
func (tx *Tx) SaveCalendarItem(ctx context.Context, t *Task, item *CalendarItem) error {
	if item.TaskID = t.ID; t.HasCalendarItem {
		return updateRow(ctx, tx, item)
	}
	if err := tx.orm(ctx).Create(item).Error; err != nil {
		return err
	}
	t.HasCalendarItem = true
	_, err := tx.exec(ctx, "UPDATE tasks SET has_calendar_item = 1 WHERE id = ?", t.ID)
	return err
}

// SaveCalendarAlarms replaces a user's spelling of the alarms of a locked task that has a stored item.
func (tx *Tx) SaveCalendarAlarms(ctx context.Context, t *Task, userID int64, rest string) error {
	err := tx.calendarAlarms(ctx, userID, t.ID).Delete(&calendarAlarm{}).Error
	if err == nil && rest != "" {
		err = tx.orm(ctx).Create(&calendarAlarm{TaskID: t.ID, UserID: userID, Rest: rest}).Error
	}
	if err != nil {
		return err
	}
	return tx.addToFeeds(ctx, KindTask, []int64{userID}, t.ID)
}

func (q *Queries) calendarAlarms(ctx context.Context, userID int64, taskIDs ...int64) *gorm.DB {
	return q.orm(ctx).Where("task_id IN ? AND user_id = ?", taskIDs, userID)
}

// ImportCalendarItem gives a task that its owner has just inserted what it had elsewhere. A UID
// that is unusable, or taken in its calendar, gives way to the task's own.
func (tx *Tx) ImportCalendarItem(ctx context.Context, t *Task, uid, rest string) error {
	own := ownItem(t.ID, t.CreatedAt)
	item := own
	item.Rest = rest
	if _, isOwn := ownTaskID(uid); !isOwn && uid != "" && len(uid) <= maxUIDBytes {
		taken, err := tx.idsBy(ctx, calendarOf(t, t.OwnerID).holds(), CalendarUID, []string{uid})
		if err != nil {
			return err
		}
		if len(taken) == 0 {
			item.UID = uid
		}
	}
	if item == own {
		return nil
	}
	return tx.SaveCalendarItem(ctx, t, &item)
}

// InheritCalendarItem gives a task that was just inserted the rest of a locked one, under a name and UID of its own.
func (tx *Tx) InheritCalendarItem(ctx context.Context, from, to *Task) error {
	if !from.HasCalendarItem {
		return nil
	}
	original, err := tx.CalendarItemOf(ctx, from)
	if err != nil {
		return err
	}
	item := ownItem(to.ID, to.CreatedAt)
	item.Rest = original.Rest
	return tx.SaveCalendarItem(ctx, to, &item)
}
