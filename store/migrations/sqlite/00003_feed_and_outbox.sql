-- +goose Up

CREATE TABLE IF NOT EXISTS changes (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id    INTEGER NOT NULL,
    kind       TEXT NOT NULL,
    object_id  INTEGER NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;
CREATE INDEX IF NOT EXISTS changes_by_user ON changes (user_id, id);

CREATE TABLE IF NOT EXISTS webhooks (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id         INTEGER NOT NULL,
    url             TEXT NOT NULL,
    events          TEXT NOT NULL,
    sealed_secret   BLOB NOT NULL,
    active          INTEGER NOT NULL,
    disabled_reason TEXT,
    failing_since   INTEGER,
    created_at      INTEGER NOT NULL,
    updated_at      INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS webhooks_by_user ON webhooks (user_id);

-- The outbox. A row without a webhook is a mail; one without due_at is finished.
CREATE TABLE IF NOT EXISTS deliveries (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    webhook_id      INTEGER,
    public_id       TEXT NOT NULL,
    event           TEXT NOT NULL,
    attempts        INTEGER NOT NULL,
    due_at          INTEGER,
    response_status INTEGER,
    last_error      TEXT,
    created_at      INTEGER NOT NULL,
    sealed          BLOB,
    FOREIGN KEY (webhook_id) REFERENCES webhooks (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS deliveries_by_webhook ON deliveries (webhook_id, id);
CREATE INDEX IF NOT EXISTS deliveries_by_lane ON deliveries (webhook_id, due_at);
CREATE INDEX IF NOT EXISTS deliveries_by_due ON deliveries (due_at, webhook_id);
