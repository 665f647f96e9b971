-- +goose Up

-- This spares a query to every write of a task that has no row in calendar_items.
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS has_calendar_item INTEGER NOT NULL DEFAULT 0;

-- What a calendar app must hear and cannot learn from the object as it is now.
ALTER TABLE changes ADD COLUMN IF NOT EXISTS task_id INTEGER;
ALTER TABLE changes ADD COLUMN IF NOT EXISTS left_list INTEGER;
ALTER TABLE changes ADD COLUMN IF NOT EXISTS left_name TEXT;

CREATE TABLE IF NOT EXISTS calendar_items (
    task_id        INTEGER NOT NULL PRIMARY KEY,
    name           TEXT NOT NULL,
    uid            TEXT NOT NULL,
    awaited_parent TEXT,
    carried        INTEGER NOT NULL,
    rest           TEXT NOT NULL,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS calendar_items_by_name ON calendar_items (name);
CREATE INDEX IF NOT EXISTS calendar_items_by_uid ON calendar_items (uid);
CREATE INDEX IF NOT EXISTS calendar_items_by_awaited_parent ON calendar_items (awaited_parent);

CREATE TABLE IF NOT EXISTS calendar_alarms (
    task_id INTEGER NOT NULL,
    user_id INTEGER NOT NULL,
    rest    TEXT NOT NULL,
    PRIMARY KEY (task_id, user_id),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS calendar_alarms_by_user ON calendar_alarms (user_id);

CREATE TABLE IF NOT EXISTS calendar_settings (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL,
    project_id  INTEGER,
    path        TEXT,
    sort_order  INTEGER,
    name        TEXT,
    description TEXT,
    color       TEXT,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS calendar_settings_by_user ON calendar_settings (user_id, project_id);
CREATE INDEX IF NOT EXISTS calendar_settings_by_project ON calendar_settings (project_id);
