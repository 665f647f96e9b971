package store

import "context"

// Calendar is a list of tasks as one user's calendar apps see it: a project that
// they have joined or, with ProjectID 0, the tasks in their feed outside projects.
// The lock of the project, or else of the user, guards it.
type Calendar struct{ UserID, ProjectID int64 }

func calendarOf(t *Task, userID int64) Calendar {
	if t.ProjectID == nil {
		return Calendar{UserID: userID}
	}
	return Calendar{UserID: userID, ProjectID: *t.ProjectID}
}

// holds matches the calendar's tasks.
func (c Calendar) holds() fragment {
	if c.ProjectID == 0 {
		return sqlf("deleted_at = 0 AND project_id IS NULL AND (owner_id = ? OR assigned_to = ?)", c.UserID, c.UserID)
	}
	return allOf(sqlf("deleted_at = 0 AND project_id = ?", c.ProjectID), inFeedOf(c.UserID))
}

// CalendarSetting is what one user's apps have chosen for a calendar. Their lock guards it.
type CalendarSetting struct {
	ID        int64
	UserID    int64
	ProjectID *int64
	// Path is the last part of its address, if an app made it.
	Path      *string
	SortOrder *int64
	// These are for the calendar that is no project.
	Name, Description, Color *string
}

// CalendarSettings returns all of a user's settings.
func (q *Queries) CalendarSettings(ctx context.Context, userID int64) ([]CalendarSetting, error) {
	var all []CalendarSetting
	err := q.orm(ctx).Where("user_id = ?", userID).Find(&all).Error
	return all, err
}

// SaveCalendarSetting adds or replaces a setting of a locked user.
func (tx *Tx) SaveCalendarSetting(ctx context.Context, s *CalendarSetting) error {
	if s.ID == 0 {
		return tx.orm(ctx).Create(s).Error
	}
	return updateRow(ctx, tx, s)
}
