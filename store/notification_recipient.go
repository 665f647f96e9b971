package store

import "context"

// This file finds whom to notify, and how. Each query serves many users at once.

// MailChoices says, by type of notification, whether a user wants it mailed. It
// lacks the types that they have never set.
type MailChoices map[string]bool

// MailChoicesOf returns the choices of some users, by their id.
func (q *Queries) MailChoicesOf(ctx context.Context, userIDs ...int64) (map[int64]MailChoices, error) {
	var rows []struct {
		UserID int64
		Type   string
		Mailed bool
	}
	err := q.orm(ctx).Table("mail_choices").Where("user_id IN ?", userIDs).Find(&rows).Error
	byUser := map[int64]MailChoices{}
	for _, row := range rows {
		if byUser[row.UserID] == nil {
			byUser[row.UserID] = MailChoices{}
		}
		byUser[row.UserID][row.Type] = row.Mailed
	}
	return byUser, err
}

// SetMailChoices stores these choices of a user and keeps their others. It
// returns ErrNotFound if the user is gone.
func (tx *Tx) SetMailChoices(ctx context.Context, userID int64, choices MailChoices) error {
	if err := tx.LockUsers(ctx, userID); err != nil {
		return err
	}
	for kind, mailed := range choices {
		if _, err := tx.exec(ctx, "REPLACE INTO mail_choices (user_id, type, mailed) VALUES (?, ?, ?)", userID, kind, mailed); err != nil {
			return err
		}
	}
	return nil
}

// UsersByID returns those of some accounts that exist.
func (q *Queries) UsersByID(ctx context.Context, ids []int64) (map[int64]*User, error) {
	var users []*User
	err := q.orm(ctx).Where("id IN ?", ids).Find(&users).Error
	byID := make(map[int64]*User, len(users))
	for _, user := range users {
		byID[user.ID] = user
	}
	return byID, err
}

// TeammatesAmong returns those of some users who have joined a project that this user has joined too.
func (q *Queries) TeammatesAmong(ctx context.Context, userID int64, others []int64) ([]int64, error) {
	where := allOf(isIn("user_id", others), sqlf("accepted_at IS NOT NULL AND project_id IN ("+joinedProjects+")", userID))
	return q.queryInts(ctx, "SELECT DISTINCT user_id FROM members WHERE "+where.sql, where.args...)
}

// Commenters returns the users who have commented on a task.
func (q *Queries) Commenters(ctx context.Context, taskID int64) ([]int64, error) {
	return q.queryInts(ctx, "SELECT DISTINCT author_id FROM comments "+q.useIndex("comments_by_task")+
		" WHERE task_id = ? AND author_id IS NOT NULL", taskID)
}
