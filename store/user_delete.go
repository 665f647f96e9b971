package store

import (
	"context"
	"errors"
)

// LockToDeleteUser takes the locks that a user's deletion will need, in the order of every other write.
// Taken as they come up, they would deadlock again and again while the user's teammates are at work.
func (tx *Tx) LockToDeleteUser(ctx context.Context, id int64) error {
	if !tx.engine.rowLocks {
		return nil
	}
	addedTo := sqlf(`(SELECT task_id FROM comments WHERE author_id = ? UNION SELECT task_id FROM attachments WHERE uploader_id = ?) added
		CROSS JOIN tasks ON tasks.id = added.task_id`, id, id)
	projects := join(" UNION ", sqlf("SELECT project_id FROM members WHERE user_id = ?", id),
		addedTo.within("SELECT project_id FROM ", " WHERE project_id IS NOT NULL"))
	if err := tx.lockInOrder(ctx, projects, tx.lockProjectRows); err != nil {
		return err
	}
	return tx.lockInOrder(ctx, join(" UNION ",
		sqlf("SELECT id FROM users WHERE id = ?", id),
		projects.within("SELECT user_id FROM (", ") touched CROSS JOIN members ON members.project_id = touched.project_id"),
		addedTo.within("SELECT owner_id FROM ", ""),
		addedTo.within("SELECT assigned_to FROM ", " WHERE assigned_to IS NOT NULL"),
		sqlf("SELECT assigned_to FROM tasks WHERE owner_id = ? AND assigned_to IS NOT NULL", id),
		sqlf("SELECT owner_id FROM tasks WHERE assigned_to = ?", id),
		sqlf("SELECT user_id FROM notifications WHERE actor_id = ?", id),
	), tx.LockUsers)
}

// DeleteUser removes an account with its personal tasks and credentials, clears
// its assignments and leaves its comments and attachments without an author. The
// user must have left every project.
func (tx *Tx) DeleteUser(ctx context.Context, id int64) error {
	if err := tx.LockUsers(ctx, id); err != nil {
		return err
	}
	// Only the tasks that someone else has in their feed need deleting one by one.
	err := tx.eachTask(ctx, sqlf("owner_id = ? AND assigned_to <> owner_id", id), func(t *Task) error {
		return tx.PurgeTask(ctx, t)
	})
	if err != nil {
		return err
	}
	if err := tx.purgeUnseenTasks(ctx, sqlf("owner_id = ?", id)); err != nil {
		return err
	}
	err = tx.eachTask(ctx, sqlf("assigned_to = ?", id), func(t *Task) error {
		after := *t
		after.AssignedTo = nil
		return tx.UpdateTask(ctx, t, &after)
	})
	if err != nil {
		return err
	}
	if err := tx.orphan(ctx, KindComment, "comments", "author_id", id); err != nil {
		return err
	}
	if err := tx.orphan(ctx, KindAttachment, "attachments", "uploader_id", id); err != nil {
		return err
	}
	if err := tx.changeNotifications(ctx, sqlf("UPDATE notifications SET actor_id = NULL"), sqlf("actor_id = ?", id)); err != nil {
		return err
	}
	// An admin can have sent some without being a member.
	if err := tx.deleteInvitations(ctx, sqlf("inviter_id = ?", id)); err != nil {
		return err
	}
	if err := tx.forgetItemNames(ctx, id); err != nil {
		return err
	}
	tx.accessChanged(id)
	tx.effects.LooseBlobs = true // the files of running imports
	return notFoundIfNoRow(tx.orm(ctx).Delete(&User{}, id))
}

// orphan takes a user's id off what they have added to tasks that stay.
func (tx *Tx) orphan(ctx context.Context, kind Kind, table, column string, userID int64) error {
	taskIDs, err := tx.queryInts(ctx, "SELECT DISTINCT task_id FROM "+table+" WHERE "+column+" = ?", userID)
	if err != nil || len(taskIDs) == 0 {
		return err
	}
	for _, taskID := range taskIDs {
		task, _, err := tx.LockTask(ctx, taskID)
		if errors.Is(err, ErrNotFound) {
			continue
		}
		if err != nil {
			return err
		}
		ids, err := tx.queryInts(ctx, "SELECT id FROM "+table+" WHERE task_id = ? AND "+column+" = ?", taskID, userID)
		if err != nil {
			return err
		}
		if _, err := tx.publishOnTask(ctx, kind, task, ids...); err != nil {
			return err
		}
	}
	_, err = tx.exec(ctx, "UPDATE "+table+" SET "+column+" = NULL WHERE "+column+" = ?", userID)
	return err
}
