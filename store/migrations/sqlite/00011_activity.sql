-- +goose Up

-- project_id follows the task, and actor_id may outlast the account.
CREATE TABLE IF NOT EXISTS activities (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    task_id    INTEGER NOT NULL,
    project_id INTEGER,
    actor_id   INTEGER,
    action     TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    changes    TEXT NOT NULL,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS activities_by_task ON activities (task_id, created_at, id);
CREATE INDEX IF NOT EXISTS activities_by_project ON activities (project_id, created_at, id)
    WHERE project_id IS NOT NULL;
