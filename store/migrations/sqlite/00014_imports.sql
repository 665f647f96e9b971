-- +goose Up

CREATE TABLE IF NOT EXISTS imports (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER NOT NULL,
    status       TEXT NOT NULL,
    dry_run      INTEGER NOT NULL,
    blob_id      INTEGER,
    file_name    TEXT NOT NULL,
    format       TEXT NOT NULL,
    project_id   INTEGER,
    time_zone    TEXT NOT NULL,
    date_order   TEXT NOT NULL,
    may_set_high INTEGER NOT NULL,
    claims       INTEGER NOT NULL,
    stalls       INTEGER NOT NULL,
    held_until   INTEGER NOT NULL,
    steps_done   INTEGER NOT NULL,
    total        INTEGER NOT NULL,
    created      INTEGER NOT NULL,
    skipped      INTEGER NOT NULL,
    created_at   INTEGER NOT NULL,
    failure      TEXT,
    warnings     TEXT NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (blob_id) REFERENCES blobs (id)
) STRICT;
CREATE INDEX IF NOT EXISTS imports_by_user ON imports (user_id, id);
CREATE INDEX IF NOT EXISTS imports_by_status ON imports (status, user_id, id);
CREATE INDEX IF NOT EXISTS imports_by_blob ON imports (blob_id);

CREATE TABLE IF NOT EXISTS imported_objects (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id    INTEGER NOT NULL,
    digest     BLOB NOT NULL,
    import_id  INTEGER,
    task_id    INTEGER,
    project_id INTEGER,
    section_id INTEGER,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (section_id) REFERENCES sections (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS imported_objects_by_digest ON imported_objects (user_id, digest);
CREATE INDEX IF NOT EXISTS imported_objects_by_import ON imported_objects (import_id, project_id, id);
CREATE INDEX IF NOT EXISTS imported_objects_by_task ON imported_objects (task_id);
CREATE INDEX IF NOT EXISTS imported_objects_by_project ON imported_objects (project_id) WHERE project_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS imported_objects_by_section ON imported_objects (section_id) WHERE section_id IS NOT NULL;
