package store

import (
	"context"
	"database/sql"
	"maps"
	"slices"

	"gorm.io/gorm"
)

const notificationRetention = 90 * day

// Notification tells a user of something. Their lock guards it, and it is deleted
// by the write that takes from them what it is about.
type Notification struct {
	ID     int64
	UserID int64
	Type   string
	TaskID *int64
	// ProjectID follows the task, if there is one.
	ProjectID *int64
	CommentID *int64
	ActorID   *int64
	// FromStranger says that the user shared no project with the actor at the time.
	FromStranger bool
	CreatedAt    Time
	ReadAt       *Time
}

func (q *Queries) notificationsOf(ctx context.Context, userID int64) *gorm.DB {
	return q.orm(ctx).Model(&Notification{}).Where("user_id = ?", userID)
}

// Notifications lists a user's notifications, newest first: all, or only the unread or the read ones.
func (q *Queries) Notifications(ctx context.Context, userID int64, unread *bool, p Paging) (Page[Notification], error) {
	query := q.notificationsOf(ctx, userID)
	if unread != nil {
		query = query.Where("(read_at IS NULL) = ?", *unread)
	}
	return paginate(query, newestFirst("id"), p, func(n *Notification) int64 { return n.ID })
}

// InsertNotification adds a notification for a locked user. It is about t, which
// must be in their feed, unless that is nil.
func (tx *Tx) InsertNotification(ctx context.Context, n *Notification, t *Task) error {
	n.ID, n.CreatedAt = 0, tx.Now
	if t != nil {
		n.TaskID, n.ProjectID = &t.ID, t.ProjectID
		if !t.HasNotifications {
			t.HasNotifications = true
			if _, err := tx.exec(ctx, "UPDATE tasks SET has_notifications = 1 WHERE id = ?", t.ID); err != nil {
				return err
			}
		}
	}
	if err := tx.orm(ctx).Create(n).Error; err != nil {
		return err
	}
	return tx.addToFeeds(ctx, KindNotification, []int64{n.UserID}, n.ID)
}

// TrimStrangersNotifications keeps only so many of those that strangers caused for a locked user.
func (tx *Tx) TrimStrangersNotifications(ctx context.Context, userID int64, keep int) error {
	query := join(" ", sqlf("SELECT id FROM notifications "+tx.useIndex("notifications_by_origin")+
		" WHERE user_id = ? AND from_stranger = 1 ORDER BY id DESC", userID), tx.limit(chunkSize, keep))
	surplus, err := tx.queryInts(ctx, query.sql, query.args...)
	if err != nil || len(surplus) == 0 {
		return err
	}
	return tx.dropNotifications(ctx, isIn("id", surplus))
}

// MarkNotificationsRead marks those of these notifications that are the user's and unread.
func (tx *Tx) MarkNotificationsRead(ctx context.Context, userID int64, ids []int64) error {
	if len(ids) == 0 {
		return nil
	}
	return tx.markRead(ctx, userID, isIn("id", ids))
}

// MarkAllNotificationsRead marks all that a user has not read.
func (tx *Tx) MarkAllNotificationsRead(ctx context.Context, userID int64) error {
	return tx.markRead(ctx, userID, fragment{})
}

func (tx *Tx) markRead(ctx context.Context, userID int64, which fragment) error {
	if err := tx.LockUsers(ctx, userID); err != nil {
		return err
	}
	return tx.changeNotifications(ctx, sqlf("UPDATE notifications SET read_at = ?", tx.Now),
		allOf(sqlf("user_id = ? AND read_at IS NULL", userID), which))
}

func (tx *Tx) dropNotifications(ctx context.Context, where fragment) error {
	return tx.changeNotifications(ctx, sqlf("DELETE FROM notifications"), where)
}

// changeNotifications applies an UPDATE or DELETE to the notifications that match, and tells their users' feeds.
func (tx *Tx) changeNotifications(ctx context.Context, statement, where fragment) error {
	byUser := map[int64][]int64{}
	err := tx.eachRow(ctx, "SELECT user_id, id FROM notifications WHERE "+where.sql, where.args, func(rows *sql.Rows) error {
		var userID, id int64
		err := rows.Scan(&userID, &id)
		byUser[userID] = append(byUser[userID], id)
		return err
	})
	if err != nil {
		return err
	}
	var ids []int64
	for _, userID := range slices.Sorted(maps.Keys(byUser)) {
		if err := tx.addToFeeds(ctx, KindNotification, []int64{userID}, byUser[userID]...); err != nil {
			return err
		}
		ids = append(ids, byUser[userID]...)
	}
	for some := range slices.Chunk(ids, chunkSize) {
		query := join(" WHERE ", statement, isIn("id", some))
		if _, err := tx.exec(ctx, query.sql, query.args...); err != nil {
			return err
		}
	}
	return nil
}

// followWithNotifications takes a task's notifications from those who have lost
// it, and moves the others along to its project. after is nil for a purge.
func (tx *Tx) followWithNotifications(ctx context.Context, before, after *Task, had, has []int64) error {
	if !before.HasNotifications {
		return nil
	}
	ofTask := sqlf("task_id = ?", before.ID)
	if lost := slices.DeleteFunc(slices.Clone(had), func(id int64) bool { return slices.Contains(has, id) }); len(lost) > 0 {
		if err := tx.dropNotifications(ctx, allOf(ofTask, isIn("user_id", lost))); err != nil {
			return err
		}
	}
	if after == nil || SameID(before.ProjectID, after.ProjectID) {
		return nil
	}
	return tx.changeNotifications(ctx, sqlf("UPDATE notifications SET project_id = ?", after.ProjectID), ofTask)
}

func sweepNotifications(ctx context.Context, tx *Tx, ids []any, still fragment) error {
	return tx.dropNotifications(ctx, allOf(isIn("id", ids), still))
}

func (n *Notification) feedPosition() Position { return Position{ID: n.ID} }
func (n *Notification) textSize() int          { return 0 }

func (q *Queries) listFeedNotifications(ctx context.Context, userID int64, p Paging) ([]feedObject, error) {
	return findFeedObjects[Notification](byIDAfter(q.notificationsOf(ctx, userID), "id", p))
}

func (q *Queries) loadFeedNotifications(ctx context.Context, userID int64, ids []int64) ([]feedObject, error) {
	return findFeedObjects[Notification](q.notificationsOf(ctx, userID).Where("id IN ?", ids))
}
