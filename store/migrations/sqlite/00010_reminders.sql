-- +goose Up

-- These spare a query to every write of a task that has neither.
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS has_reminders INTEGER NOT NULL DEFAULT 0;
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS has_notifications INTEGER NOT NULL DEFAULT 0;

CREATE TABLE IF NOT EXISTS reminders (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id        INTEGER NOT NULL,
    task_id        INTEGER NOT NULL,
    fixed_at       INTEGER,
    minutes_before INTEGER,
    next_at        INTEGER,
    spent_at       INTEGER,
    created_at     INTEGER NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS reminders_by_user ON reminders (user_id, id);
CREATE INDEX IF NOT EXISTS reminders_by_task ON reminders (task_id, user_id);
CREATE INDEX IF NOT EXISTS reminders_by_next ON reminders (next_at);

CREATE TABLE IF NOT EXISTS notifications (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id       INTEGER NOT NULL,
    type          TEXT NOT NULL,
    task_id       INTEGER,
    project_id    INTEGER,
    comment_id    INTEGER,
    actor_id      INTEGER,
    from_stranger INTEGER NOT NULL,
    created_at    INTEGER NOT NULL,
    read_at       INTEGER,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (actor_id) REFERENCES users (id)
) STRICT;
CREATE INDEX IF NOT EXISTS notifications_by_user ON notifications (user_id, id);
CREATE INDEX IF NOT EXISTS notifications_by_origin ON notifications (user_id, from_stranger, id);
CREATE INDEX IF NOT EXISTS notifications_by_task ON notifications (task_id);
CREATE INDEX IF NOT EXISTS notifications_by_project ON notifications (project_id, user_id);
CREATE INDEX IF NOT EXISTS notifications_by_actor ON notifications (actor_id);

-- A type without a row follows the server's default.
CREATE TABLE IF NOT EXISTS mail_choices (
    user_id INTEGER NOT NULL,
    type    TEXT NOT NULL,
    mailed  INTEGER NOT NULL,
    PRIMARY KEY (user_id, type),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;

-- Finds the account mail that is due without passing over notification mail.
CREATE INDEX IF NOT EXISTS deliveries_by_queue ON deliveries (event, due_at);
