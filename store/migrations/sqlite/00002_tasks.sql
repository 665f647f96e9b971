-- +goose Up

CREATE TABLE IF NOT EXISTS projects (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    name        TEXT NOT NULL,
    description TEXT,
    archived    INTEGER NOT NULL,
    created_at  INTEGER NOT NULL,
    updated_at  INTEGER NOT NULL
) STRICT;

CREATE TABLE IF NOT EXISTS members (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    project_id  INTEGER NOT NULL,
    user_id     INTEGER NOT NULL,
    role        TEXT NOT NULL,
    accepted_at INTEGER,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS members_by_project ON members (project_id, user_id);
CREATE INDEX IF NOT EXISTS members_by_user ON members (user_id, accepted_at, project_id);

-- deleted_at is 0, not NULL, outside the trash: an equality lets every engine
-- read the following index columns in order. The columns after id let a
-- filter, sort or count stay inside the index unless it needs text or updated_at.
CREATE TABLE IF NOT EXISTS tasks (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    owner_id      INTEGER NOT NULL,
    assigned_to   INTEGER,
    project_id    INTEGER,
    parent_id     INTEGER,
    status        INTEGER NOT NULL,
    priority      INTEGER NOT NULL,
    is_public     INTEGER NOT NULL,
    due_at        INTEGER,
    due_all_day   INTEGER NOT NULL,
    sort_rank     INTEGER,
    next_task_id  INTEGER,
    series_start  INTEGER,
    series_number INTEGER NOT NULL,
    completed_at  INTEGER,
    deleted_at    INTEGER NOT NULL,
    trashed_with  INTEGER,
    version       INTEGER NOT NULL,
    created_at    INTEGER NOT NULL,
    updated_at    INTEGER NOT NULL,
    time_zone     TEXT NOT NULL,
    recurrence    TEXT,
    title         TEXT NOT NULL,
    title_key     BLOB NOT NULL,
    labels        TEXT NOT NULL,
    description   TEXT,
    search_text   BLOB NOT NULL,
    FOREIGN KEY (owner_id) REFERENCES users (id),
    FOREIGN KEY (assigned_to) REFERENCES users (id),
    FOREIGN KEY (project_id) REFERENCES projects (id)
) STRICT;
CREATE INDEX IF NOT EXISTS tasks_by_owner ON tasks (owner_id, deleted_at, created_at, id,
    is_public, status, priority, project_id, parent_id, due_at, due_all_day, sort_rank);
CREATE INDEX IF NOT EXISTS tasks_by_owner_status ON tasks (owner_id, deleted_at, status, created_at, id,
    is_public, priority, project_id, parent_id, due_at, due_all_day, sort_rank);
CREATE INDEX IF NOT EXISTS tasks_by_assignee ON tasks (assigned_to, deleted_at, created_at, id,
    is_public, status, priority, owner_id, project_id, parent_id, due_at, due_all_day, sort_rank)
    WHERE assigned_to IS NOT NULL;
CREATE INDEX IF NOT EXISTS tasks_by_project ON tasks (project_id, deleted_at, created_at, id,
    is_public, status, priority, owner_id, assigned_to, parent_id, due_at, due_all_day, sort_rank)
    WHERE project_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS tasks_by_parent ON tasks (parent_id)
    WHERE parent_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS tasks_by_created ON tasks (is_public, deleted_at, created_at, id,
    status, priority, project_id, parent_id, due_at, due_all_day, sort_rank);
CREATE INDEX IF NOT EXISTS tasks_by_updated ON tasks (is_public, deleted_at, updated_at, id);
CREATE INDEX IF NOT EXISTS tasks_by_due ON tasks (is_public, deleted_at, due_at, id,
    status, priority, project_id, parent_id, due_all_day, sort_rank);

-- The labels of tasks.labels once more, for filtering and counting.
CREATE TABLE IF NOT EXISTS task_labels (
    task_id INTEGER NOT NULL,
    label   BLOB NOT NULL,
    PRIMARY KEY (task_id, label),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;

CREATE TABLE IF NOT EXISTS comments (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    task_id    INTEGER NOT NULL,
    author_id  INTEGER,
    created_at INTEGER NOT NULL,
    updated_at INTEGER NOT NULL,
    body       TEXT NOT NULL,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (author_id) REFERENCES users (id)
) STRICT;
CREATE INDEX IF NOT EXISTS comments_by_task ON comments (task_id, id);
CREATE INDEX IF NOT EXISTS comments_by_author ON comments (author_id);

CREATE TABLE IF NOT EXISTS idempotency_records (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id         INTEGER NOT NULL,
    idempotency_key BLOB NOT NULL,
    endpoint        TEXT NOT NULL,
    fingerprint     BLOB NOT NULL,
    expires_at      INTEGER NOT NULL,
    reply           BLOB NOT NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS idempotency_records_by_key ON idempotency_records (user_id, idempotency_key);
