-- +goose Up
-- Instants are Unix milliseconds.

CREATE TABLE IF NOT EXISTS users (
    id                  INTEGER PRIMARY KEY AUTOINCREMENT,
    email               TEXT NOT NULL,
    password_hash       TEXT NOT NULL,
    name                TEXT,
    username            TEXT,
    username_key        TEXT,
    first_name          TEXT,
    last_name           TEXT,
    phone_number        TEXT,
    time_zone           TEXT NOT NULL,
    photo_name          TEXT,
    role                TEXT NOT NULL,
    is_premium          INTEGER NOT NULL,
    subscription_expiry INTEGER,
    is_active           INTEGER NOT NULL,
    email_verified      INTEGER NOT NULL,
    email_unproved      INTEGER NOT NULL,
    pending_email       TEXT,
    wrong_codes         INTEGER NOT NULL,
    wrong_codes_since   INTEGER NOT NULL,
    reset_mailed_at     INTEGER NOT NULL,
    resent_at           INTEGER NOT NULL,
    created_at          INTEGER NOT NULL,
    updated_at          INTEGER NOT NULL,
    search_text         BLOB NOT NULL
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS users_by_email ON users (email);
CREATE UNIQUE INDEX IF NOT EXISTS users_by_username ON users (username_key);
CREATE INDEX IF NOT EXISTS users_by_pending_email ON users (pending_email);
CREATE INDEX IF NOT EXISTS users_by_role ON users (role, is_active);

CREATE TABLE IF NOT EXISTS sessions (
    id           TEXT NOT NULL PRIMARY KEY,
    user_id      INTEGER NOT NULL,
    device       TEXT,
    device_name  TEXT NOT NULL,
    ip           TEXT NOT NULL,
    uses_cookies INTEGER NOT NULL,
    generation   INTEGER NOT NULL,
    rotated_at   INTEGER NOT NULL,
    expires_at   INTEGER NOT NULL,
    last_active  INTEGER NOT NULL,
    created_at   INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS sessions_by_user ON sessions (user_id, created_at);
CREATE INDEX IF NOT EXISTS sessions_by_expiry ON sessions (expires_at);

CREATE TABLE IF NOT EXISTS known_devices (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL,
    fingerprint TEXT NOT NULL,
    last_seen   INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS known_devices_by_user ON known_devices (user_id, fingerprint);
CREATE INDEX IF NOT EXISTS known_devices_by_age ON known_devices (last_seen);

CREATE TABLE IF NOT EXISTS challenges (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL,
    purpose     TEXT NOT NULL,
    email       TEXT NOT NULL,
    token_hash  BLOB NOT NULL,
    code_hash   BLOB NOT NULL,
    wrong_tries INTEGER NOT NULL,
    expires_at  INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS challenges_by_user ON challenges (user_id, purpose);
CREATE UNIQUE INDEX IF NOT EXISTS challenges_by_token ON challenges (token_hash);
CREATE INDEX IF NOT EXISTS challenges_by_email ON challenges (email);
CREATE INDEX IF NOT EXISTS challenges_by_expiry ON challenges (expires_at);

CREATE TABLE IF NOT EXISTS api_tokens (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER NOT NULL,
    name         TEXT NOT NULL,
    scopes       TEXT NOT NULL,
    hash         BLOB NOT NULL,
    expires_at   INTEGER,
    last_used_at INTEGER,
    created_at   INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS api_tokens_by_user ON api_tokens (user_id);
CREATE UNIQUE INDEX IF NOT EXISTS api_tokens_by_hash ON api_tokens (hash);

CREATE TABLE IF NOT EXISTS photos (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id INTEGER NOT NULL,
    name    TEXT NOT NULL,
    jpeg    BLOB NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS photos_by_user ON photos (user_id);
CREATE UNIQUE INDEX IF NOT EXISTS photos_by_name ON photos (name);
