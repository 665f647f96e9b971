package store

import (
	"context"
	"errors"
)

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
