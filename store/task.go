package store

import (
	"cmp"
	"context"
	"database/sql"
	"reflect"
	"slices"
	"strings"

	gormschema "gorm.io/gorm/schema"
)

// Status is a task's state. It is stored as its place in the sort order.
type Status int64

// The statuses.
const (
	StatusPending Status = iota
	StatusInProgress
	StatusCompleted
	StatusOnHold
	StatusCancelled
)

var statusNames = []string{"pending", "in_progress", "completed", "on_hold", "cancelled"}

func (s Status) String() string { return statusNames[s] }

// StatusNamed is the inverse of String, for a name that is known to be valid.
func StatusNamed(name string) Status { return Status(slices.Index(statusNames, name)) }

// Priority is a task's urgency. It is stored as its place in the sort order.
type Priority int64

// The priorities.
const (
	PriorityLow Priority = iota
	PriorityMedium
	PriorityHigh
)

var priorityNames = []string{"low", "medium", "high"}

func (p Priority) String() string { return priorityNames[p] }

// PriorityNamed is the inverse of String, for a name that is known to be valid.
func PriorityNamed(name string) Priority { return Priority(slices.Index(priorityNames, name)) }

// Task is something to do.
//
// Inside a project, its owner and assignee are always members. A subtask is in
// its parent's project or, outside projects, has its parent's owner. Everything
// below a trashed task is trashed too.
type Task struct {
	ID          int64
	OwnerID     int64
	AssignedTo  *int64
	ProjectID   *int64
	ParentID    *int64
	Title       string
	Description *string
	Status      Status
	Priority    Priority
	IsPublic    bool
	Rank        *int64 `gorm:"column:sort_rank"`
	Labels      Strings
	// SectionID is always that of a section of the task's project.
	SectionID *int64
	Metadata  Metadata
	// CreatorID may outlast the account. It is nil for a task from before it was kept.
	CreatorID *int64
	ClientID  *string

	// DueAt is midnight UTC when DueAllDay.
	DueAt     *Time
	DueAllDay bool
	// DueOffset is the offset from UTC, in minutes, that DueAt was sent with.
	DueOffset int64
	// StartAt is midnight UTC when StartAllDay.
	StartAt     *Time
	StartAllDay bool

	TimeZone   string
	Recurrence *string
	// SeriesStart is the due date that the recurrence is reckoned from, and
	// SeriesNumber this task's place in the series, from 1.
	SeriesStart  *Time
	SeriesNumber int64
	NextTaskID   *int64
	// PostponedFrom is the due date that its series gave a task which is due at another.
	PostponedFrom       *Time
	PostponedFromAllDay bool
	RepeatFrom          RepeatFrom
	RepeatSubtasks      bool

	// These are false only if the task has none, which spares its writes the queries for them.
	HasReminders     bool
	HasNotifications bool
	HasCalendarItem  bool

	CompletedAt *Time
	// DeletedAt is zero outside the trash. TrashedWith is the task whose deletion put it there.
	DeletedAt   Time
	TrashedWith *int64
	Version     int64
	CreatedAt   Time
	UpdatedAt   Time
}

// Trashed says whether the task is in the trash.
func (t *Task) Trashed() bool { return t.DeletedAt != 0 }

// Tasks are most of the traffic, so they are scanned and written directly, without
// GORM's work for each row. Every field of Task is a column, named as GORM would.
var taskColumns = func() (columns []string) {
	for field := range reflect.TypeFor[Task]().Fields() {
		tagged := gormschema.ParseTagSetting(field.Tag.Get("gorm"), ";")["COLUMN"]
		columns = append(columns, cmp.Or(tagged, gormschema.NamingStrategy{}.ColumnName("", field.Name)))
	}
	return columns
}()

// taskFields points to a task's fields, in the order of taskColumns.
func taskFields(t *Task) []any {
	task := reflect.ValueOf(t).Elem()
	pointers := make([]any, task.NumField())
	for i := range pointers {
		pointers[i] = task.Field(i).Addr().Interface()
	}
	return pointers
}

var (
	taskColumnList = strings.Join(taskColumns, ", ")
	selectTasks    = "SELECT " + taskColumnList + " FROM "
	selectTask     = selectTasks + "tasks WHERE id = ?"
)

// tasks runs a query for taskColumns, and reads any further columns into extra.
func (q *Queries) tasks(ctx context.Context, query fragment, expected int, extra ...any) ([]Task, error) {
	found := make([]Task, 0, expected)
	buffer := taskBuffers.Get().(*taskBuffer)
	defer taskBuffers.Put(buffer)
	fields := append(slices.Clip(buffer.fields), extra...)
	err := q.eachRow(ctx, query.sql, query.args, func(rows *sql.Rows) error {
		if err := rows.Scan(fields...); err != nil {
			return err
		}
		found = append(found, buffer.task)
		return nil
	})
	return found, err
}

// Task finds a task, in the trash too.
func (q *Queries) Task(ctx context.Context, id int64) (*Task, error) {
	found, err := q.tasks(ctx, sqlf(selectTask, id), 1)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, ErrNotFound
	}
	return &found[0], nil
}

// Subtasks returns all that is below a task, trashed or not, level by level.
func (q *Queries) Subtasks(ctx context.Context, id int64) ([][]Task, error) {
	var levels [][]Task
	for parents := []int64{id}; ; {
		var level []Task
		for some := range slices.Chunk(parents, chunkSize) {
			found, err := q.tasks(ctx, isIn("parent_id", some).within(selectTasks+"tasks WHERE ", " ORDER BY id"), 0)
			if err != nil {
				return nil, err
			}
			level = append(level, found...)
		}
		if len(level) == 0 {
			return levels, nil
		}
		levels = append(levels, level)
		parents = nil
		for i := range level {
			parents = append(parents, level[i].ID)
		}
	}
}

// TreeSize counts a task and all that is below it, trashed or not.
func (q *Queries) TreeSize(ctx context.Context, id int64) (int64, error) {
	return q.queryInt(ctx, `WITH RECURSIVE tree (id) AS (
			SELECT id FROM tasks WHERE id = ?
			UNION ALL SELECT tasks.id FROM tree JOIN tasks `+q.useIndex("tasks_by_parent")+` ON tasks.parent_id = tree.id
		) SELECT COUNT(*) FROM tree`, id)
}

// Lineage returns the id of a task and those of all above it, bottom first.
func (q *Queries) Lineage(ctx context.Context, t *Task) ([]int64, error) {
	ids := []int64{t.ID}
	for t.ParentID != nil {
		var err error
		if t, err = q.Task(ctx, *t.ParentID); err != nil {
			return nil, err
		}
		ids = append(ids, t.ID)
	}
	return ids, nil
}
