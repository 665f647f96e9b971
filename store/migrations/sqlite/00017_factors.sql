-- +goose Up

-- These spare a query to every login and request.
ALTER TABLE users ADD COLUMN IF NOT EXISTS has_authenticator INTEGER NOT NULL DEFAULT 0;
ALTER TABLE sessions ADD COLUMN IF NOT EXISTS passkey_id INTEGER;

CREATE TABLE IF NOT EXISTS authenticators (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id        INTEGER NOT NULL,
    secret         BLOB NOT NULL,
    last_step      INTEGER NOT NULL,
    recovery_codes TEXT NOT NULL,
    wrong_codes    INTEGER NOT NULL,
    blocked_until  INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS authenticators_by_user ON authenticators (user_id);

CREATE TABLE IF NOT EXISTS passkeys (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id       INTEGER NOT NULL,
    name          TEXT NOT NULL,
    credential_id BLOB NOT NULL,
    user_handle   BLOB NOT NULL,
    public_key    BLOB NOT NULL,
    transports    TEXT NOT NULL,
    sign_count    INTEGER NOT NULL,
    synced        INTEGER NOT NULL,
    last_used_at  INTEGER,
    created_at    INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS passkeys_by_credential ON passkeys (credential_id);
CREATE INDEX IF NOT EXISTS passkeys_by_user ON passkeys (user_id, id);

CREATE TABLE IF NOT EXISTS ceremonies (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL,
    kind        TEXT NOT NULL,
    hash        BLOB NOT NULL,
    state       BLOB NOT NULL,
    wrong_tries INTEGER NOT NULL,
    expires_at  INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS ceremonies_by_hash ON ceremonies (hash);
CREATE INDEX IF NOT EXISTS ceremonies_by_user ON ceremonies (user_id);
CREATE INDEX IF NOT EXISTS ceremonies_by_expiry ON ceremonies (expires_at);
