-- +goose Up

CREATE TABLE IF NOT EXISTS replicas (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id    INTEGER NOT NULL,
    name       TEXT NOT NULL,
    last_write INTEGER NOT NULL,
    refusal    BLOB,
    written_at INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS replicas_by_user ON replicas (user_id, name);
CREATE INDEX IF NOT EXISTS replicas_by_age ON replicas (written_at);
