-- +goose Up

-- user_id is NULL for what concerns no account, and actor_id may outlast one.
CREATE TABLE IF NOT EXISTS security_events (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER,
    type        TEXT NOT NULL,
    actor       TEXT NOT NULL,
    actor_id    INTEGER,
    ip          TEXT,
    device_name TEXT,
    request_id  TEXT,
    details     TEXT NOT NULL,
    times       INTEGER NOT NULL,
    created_at  INTEGER NOT NULL,
    last_at     INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS security_events_by_user ON security_events (user_id, id);
CREATE INDEX IF NOT EXISTS security_events_by_series ON security_events (user_id, type, actor, id);
CREATE INDEX IF NOT EXISTS security_events_by_type ON security_events (type, id);

-- The id is chosen by the writer, so that of two who add the next key only one succeeds.
CREATE TABLE IF NOT EXISTS signing_keys (
    id             INTEGER PRIMARY KEY,
    public_key     BLOB NOT NULL,
    sealed_private BLOB,
    revoked        INTEGER NOT NULL,
    retired_at     INTEGER,
    created_at     INTEGER NOT NULL
) STRICT;
