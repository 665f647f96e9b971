-- +goose Up

CREATE TABLE IF NOT EXISTS calendar_links (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER NOT NULL,
    project_id   INTEGER,
    name         TEXT NOT NULL,
    hash         BLOB NOT NULL,
    last_used_at INTEGER,
    created_at   INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS calendar_links_by_hash ON calendar_links (hash);
CREATE INDEX IF NOT EXISTS calendar_links_by_user ON calendar_links (user_id, id);
CREATE INDEX IF NOT EXISTS calendar_links_by_project ON calendar_links (project_id);
