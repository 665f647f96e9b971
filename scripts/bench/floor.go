package main

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/taskwell/taskwell/store"
)

// floor is the least that answers the three requests from Taskwell's own table:
// net/http and prepared statements, with no authentication, validation, rate
// limit, idempotency or feed. It leaves times and enums as the integers they are.
type floor struct{ get, list, count, insert *sql.Stmt }

const floorColumns = `id, owner_id, assigned_to, project_id, parent_id, title, description, status, priority, is_public,
	sort_rank, labels, due_at, time_zone, recurrence, next_task_id, completed_at, deleted_at, version, created_at, updated_at`

type floorTask struct {
	ID, OwnerID                              int64
	AssignedTo, ProjectID, ParentID          *int64
	Title, Labels, TimeZone                  string
	Description, Recurrence                  *string
	Status, Priority                         int64
	IsPublic                                 bool
	Rank, DueAt, NextTaskID, CompletedAt     *int64
	DeletedAt, Version, CreatedAt, UpdatedAt int64
}

func (t *floorTask) fields() []any {
	return []any{
		&t.ID, &t.OwnerID, &t.AssignedTo, &t.ProjectID, &t.ParentID, &t.Title, &t.Description, &t.Status, &t.Priority, &t.IsPublic,
		&t.Rank, &t.Labels, &t.DueAt, &t.TimeZone, &t.Recurrence, &t.NextTaskID, &t.CompletedAt, &t.DeletedAt, &t.Version,
		&t.CreatedAt, &t.UpdatedAt,
	}
}

func serveFloor(ctx context.Context) error {
	reader, writer, err := openFloorPools()
	if err != nil {
		return err
	}
	prepare := func(db *sql.DB, query string) *sql.Stmt {
		stmt, prepareErr := db.PrepareContext(ctx, query)
		err = errors.Join(err, prepareErr)
		return stmt
	}
	// Left to choose among the owner's indexes, a planner can slow the floor, which would flatter Taskwell.
	index := "INDEXED BY tasks_by_owner_status"
	if os.Getenv("DATABASE_URL") != "" {
		index = "FORCE INDEX (tasks_by_owner_status)"
	}
	pending := " FROM tasks " + index + " WHERE owner_id = ? AND deleted_at = 0 AND status = 0"
	f := floor{
		get:   prepare(reader, "SELECT "+floorColumns+" FROM tasks WHERE id = ?"),
		list:  prepare(reader, "SELECT "+floorColumns+pending+" ORDER BY created_at DESC, id DESC LIMIT 20"),
		count: prepare(reader, "SELECT COUNT(*)"+pending),
		insert: prepare(writer, `INSERT INTO tasks (owner_id, title, description, title_key, search_text, created_at, updated_at,
			status, priority, is_public, due_all_day, series_number, deleted_at, version, time_zone, labels)
			VALUES (?, ?, ?, ?, ?, ?, ?, 0, 1, 0, 0, 0, 0, 1, 'UTC', '[]')`),
	}
	if err != nil {
		return err
	}

	mux := http.NewServeMux()
	mux.Handle("GET /api/v2/tasks/{id}", asJSON(f.getTask))
	mux.Handle("GET /api/v2/tasks", asJSON(f.listTasks))
	mux.Handle("POST /api/v2/tasks", asJSON(f.createTask))
	return http.ListenAndServe("127.0.0.1:"+os.Getenv("PORT"), mux)
}

// openFloorPools opens the database as Taskwell does: as durably, and with one writer on SQLite.
func openFloorPools() (reader, writer *sql.DB, err error) {
	limit := func(db *sql.DB, size int) *sql.DB {
		db.SetMaxOpenConns(size)
		db.SetMaxIdleConns(size)
		return db
	}
	if url := os.Getenv("DATABASE_URL"); url != "" {
		if reader, err = openMySQL(url); err != nil {
			return nil, nil, err
		}
		return limit(reader, connections), reader, nil
	}
	dsn := filepath.Join(os.Getenv("DATA_DIR"), store.SQLiteFile) + "?_pragma=busy_timeout(4000)"
	if reader, err = sql.Open("sqlite", dsn); err != nil {
		return nil, nil, err
	}
	writer, err = sql.Open("sqlite", dsn+"&_pragma=synchronous(FULL)&_pragma=foreign_keys(1)"+
		"&_pragma=cache_size(-2500)&_pragma=wal_autocheckpoint(4000)")
	if err != nil {
		return nil, nil, err
	}
	return limit(reader, max(4, runtime.GOMAXPROCS(0))), limit(writer, 1), nil
}

func asJSON[T any](handle func(*http.Request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		reply, err := handle(r)
		if err != nil {
			log.Println("floor:", err)
			w.WriteHeader(http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(reply) // wrk hangs up when its time is over
	}
}

func number(text string) int64 {
	n, _ := strconv.ParseInt(text, 10, 64)
	return n
}

func (f floor) getTask(r *http.Request) (*floorTask, error) {
	var t floorTask
	return &t, f.get.QueryRow(number(r.PathValue("id"))).Scan(t.fields()...)
}

type floorPage struct {
	Total int64
	Items []floorTask
}

func (f floor) listTasks(r *http.Request) (*floorPage, error) {
	owner := number(r.Header.Get("X-User"))
	rows, err := f.list.Query(owner)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	page := &floorPage{Items: make([]floorTask, 0, 20)}
	var t floorTask
	for fields := t.fields(); rows.Next(); page.Items = append(page.Items, t) {
		if err := rows.Scan(fields...); err != nil {
			return nil, err
		}
	}
	if err := rows.Err(); err != nil {
		return nil, err
	}
	return page, f.count.QueryRow(owner).Scan(&page.Total)
}

func (f floor) createTask(r *http.Request) (*floorTask, error) {
	now := time.Now().UnixMilli()
	t := &floorTask{OwnerID: number(r.Header.Get("X-User")), Description: new(""), CreatedAt: now, UpdatedAt: now}
	if err := json.NewDecoder(r.Body).Decode(t); err != nil {
		return nil, err
	}
	result, err := f.insert.Exec(t.OwnerID, t.Title, t.Description,
		[]byte(strings.ToLower(t.Title)), []byte(strings.ToLower(t.Title+*t.Description)), now, now)
	if err != nil {
		return nil, err
	}
	t.ID, err = result.LastInsertId()
	return t, err
}
