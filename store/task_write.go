package store

import (
	"context"
	"errors"
	"slices"
	"strings"
)

// chunkSize bounds the rows that one statement of a bulk operation names.
const chunkSize = 250

var (
	writtenTaskColumns = slices.Concat(taskColumns[1:], []string{"title_key", "search_text", "signed_version"}, signatureColumns)

	insertTask = "INSERT INTO tasks (" + strings.Join(writtenTaskColumns, ", ") + ") VALUES (" +
		repeated("?", len(writtenTaskColumns)) + ")"
	updateTask = "UPDATE tasks SET " + assignments(writtenTaskColumns) + " WHERE id = ? AND version = ?"
	// A signature that held goes on holding, and one that did not stays behind.
	updateTaskSameContent = "UPDATE tasks SET " + assignments(taskColumns[1:]) +
		", signed_version = signed_version + 1 WHERE id = ? AND version = ?"
)

func assignments(columns []string) string { return strings.Join(columns, " = ?, ") + " = ?" }

// derivedValues are those of the written columns that Task has no field for.
func derivedValues(t *Task) []any {
	text := searchText(&t.Title, t.Description)
	return append([]any{titleKey(t.Title), text, t.Version}, signatureOf(text, t.Labels, t.Metadata.digests()).values()...)
}

func sameContent(a, b *Task) bool {
	// An untouched description is the very same pointer.
	return a.Title == b.Title && a.Description == b.Description && a.Metadata == b.Metadata && slices.Equal(a.Labels, b.Labels)
}

// LockTask locks what guards a task, and returns the task's present state,
// trashed or not. The team is nil outside projects.
func (tx *Tx) LockTask(ctx context.Context, id int64) (*Task, *Team, error) {
	task, err := tx.Task(ctx, id)
	if err != nil {
		return nil, nil, err
	}
	for {
		locks := len(tx.teams) + len(tx.lockedUsers)
		team, lockErr := tx.lockTeamOrPeople(ctx, task)
		heldAlready := lockErr == nil && len(tx.teams)+len(tx.lockedUsers) == locks
		if !tx.engine.rowLocks || heldAlready || (lockErr != nil && !errors.Is(lockErr, ErrNotFound)) {
			return task, team, lockErr
		}
		// The task may have changed, or even moved, while we waited.
		current, err := tx.Task(ctx, id)
		if err != nil {
			return nil, nil, err
		}
		if SameID(current.ProjectID, task.ProjectID) && current.OwnerID == task.OwnerID {
			return current, team, lockErr
		}
		task = current
	}
}

func (tx *Tx) lockTeamOrPeople(ctx context.Context, t *Task) (*Team, error) {
	if t.ProjectID != nil {
		return tx.LockTeam(ctx, *t.ProjectID)
	}
	return nil, tx.LockUsers(ctx, t.People()...)
}

// People returns the task's owner and, if it is someone else, its assignee.
func (t *Task) People() []int64 {
	if t.AssignedTo == nil || *t.AssignedTo == t.OwnerID {
		return []int64{t.OwnerID}
	}
	return []int64{t.OwnerID, *t.AssignedTo}
}

// SameID says whether two optional ids are equal.
func SameID(a, b *int64) bool {
	return a == b || (a != nil && b != nil && *a == *b)
}

// InsertTask adds a task and fills in its id, creator, version and times. A clientId that is taken is ErrDuplicate.
func (tx *Tx) InsertTask(ctx context.Context, t *Task) error {
	t.CreatedAt, t.UpdatedAt = tx.Now, tx.Now
	return tx.InsertDatedTask(ctx, t)
}

// InsertDatedTask is InsertTask for one that brings its own times.
func (tx *Tx) InsertDatedTask(ctx context.Context, t *Task) error {
	if _, err := tx.lockTeamOrPeople(ctx, t); err != nil {
		return err
	}
	t.Version, t.CreatorID = 1, tx.actor()
	result, err := tx.exec(ctx, insertTask, append(taskFields(t)[1:], derivedValues(t)...)...)
	if err != nil {
		return err
	}
	if t.ID, err = result.LastInsertId(); err != nil {
		return err
	}
	if err := tx.claimClientID(ctx, KindTask, t.ClientID, t.ID); err != nil {
		return err
	}
	if err := tx.insertLabels(ctx, t); err != nil {
		return err
	}
	if err := tx.indexMetadata(ctx, t.ID, "", t.Metadata); err != nil {
		return err
	}
	return tx.publishTask(ctx, nil, t)
}

// UpdateTask replaces before, which must be locked, with after, whose version
// it raises. It returns ErrStale if the stored version is not before's.
func (tx *Tx) UpdateTask(ctx context.Context, before, after *Task) error {
	after.UpdatedAt = max(tx.Now, before.UpdatedAt)
	return tx.UpdateDatedTask(ctx, before, after)
}

// UpdateDatedTask is UpdateTask for one that brings its own time.
func (tx *Tx) UpdateDatedTask(ctx context.Context, before, after *Task) error {
	after.Version = before.Version + 1
	tx.tasksChanged++
	query, values := updateTaskSameContent, taskFields(after)[1:]
	if !sameContent(before, after) {
		query, values = updateTask, append(values, derivedValues(after)...)
	}
	result, err := tx.exec(ctx, query, append(values, before.ID, before.Version)...)
	if err != nil {
		return err
	}
	if updated, err := result.RowsAffected(); err != nil || updated == 0 {
		return errors.Join(ErrStale, err)
	}
	if !slices.Equal(before.Labels, after.Labels) {
		if _, err := tx.exec(ctx, "DELETE FROM task_labels WHERE task_id = ?", after.ID); err != nil {
			return err
		}
		if err := tx.insertLabels(ctx, after); err != nil {
			return err
		}
	}
	if err := tx.indexMetadata(ctx, after.ID, before.Metadata, after.Metadata); err != nil {
		return err
	}
	if err := tx.recordActivity(ctx, before, after); err != nil {
		return err
	}
	return tx.publishTask(ctx, before, after)
}

// TasksChanged is how often this write has called UpdateTask.
func (tx *Tx) TasksChanged() int { return tx.tasksChanged }

// eachTask locks the tasks that match, one after the other, and calls fn with each.
func (tx *Tx) eachTask(ctx context.Context, where fragment, fn func(*Task) error) error {
	ids, err := tx.queryInts(ctx, "SELECT id FROM tasks WHERE "+where.sql, where.args...)
	if err != nil {
		return err
	}
	for _, id := range distinct(ids) {
		task, _, err := tx.LockTask(ctx, id)
		if errors.Is(err, ErrNotFound) {
			continue
		}
		if err != nil {
			return err
		}
		if err := fn(task); err != nil {
			return err
		}
	}
	return nil
}
