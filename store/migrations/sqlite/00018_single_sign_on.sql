-- +goose Up

CREATE TABLE IF NOT EXISTS identities (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER NOT NULL,
    provider     TEXT NOT NULL,
    issuer       TEXT NOT NULL,
    subject      TEXT NOT NULL,
    email        TEXT,
    hash         BLOB NOT NULL,
    last_used_at INTEGER,
    created_at   INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS identities_by_hash ON identities (hash);
CREATE INDEX IF NOT EXISTS identities_by_user ON identities (user_id, id);

CREATE TABLE IF NOT EXISTS sign_on_steps (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    hash       BLOB NOT NULL,
    sealed     BLOB NOT NULL,
    expires_at INTEGER NOT NULL
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS sign_on_steps_by_hash ON sign_on_steps (hash);
CREATE INDEX IF NOT EXISTS sign_on_steps_by_expiry ON sign_on_steps (expires_at);
