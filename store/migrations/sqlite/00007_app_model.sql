-- +goose Up

CREATE TABLE IF NOT EXISTS sections (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    project_id INTEGER NOT NULL,
    name       TEXT NOT NULL,
    sort_rank  INTEGER,
    client_id  TEXT,
    created_at INTEGER NOT NULL,
    updated_at INTEGER NOT NULL,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS sections_by_project ON sections (project_id);

ALTER TABLE tasks ADD COLUMN IF NOT EXISTS section_id INTEGER;
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS creator_id INTEGER;
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS client_id TEXT;
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS metadata TEXT;
ALTER TABLE projects ADD COLUMN IF NOT EXISTS color TEXT;
ALTER TABLE projects ADD COLUMN IF NOT EXISTS client_id TEXT;
ALTER TABLE projects ADD COLUMN IF NOT EXISTS metadata TEXT;
ALTER TABLE comments ADD COLUMN IF NOT EXISTS client_id TEXT;
ALTER TABLE users ADD COLUMN IF NOT EXISTS metadata TEXT;

-- A digest of each pair in tasks.metadata that a filter can ask for.
CREATE TABLE IF NOT EXISTS task_metadata (
    task_id INTEGER NOT NULL,
    digest  BLOB NOT NULL,
    PRIMARY KEY (task_id, digest),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;

-- The column that is named after the kind holds the object's id.
CREATE TABLE IF NOT EXISTS client_ids (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    creator_id INTEGER NOT NULL,
    kind       TEXT NOT NULL,
    client_id  BLOB NOT NULL,
    task_id    INTEGER,
    project_id INTEGER,
    section_id INTEGER,
    comment_id INTEGER,
    FOREIGN KEY (creator_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (section_id) REFERENCES sections (id) ON DELETE CASCADE,
    FOREIGN KEY (comment_id) REFERENCES comments (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS client_ids_by_creator ON client_ids (creator_id, kind, client_id);
CREATE INDEX IF NOT EXISTS client_ids_by_task ON client_ids (task_id) WHERE task_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS client_ids_by_project ON client_ids (project_id) WHERE project_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS client_ids_by_section ON client_ids (section_id) WHERE section_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS client_ids_by_comment ON client_ids (comment_id) WHERE comment_id IS NOT NULL;
