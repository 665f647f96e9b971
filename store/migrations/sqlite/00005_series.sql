-- +goose Up

-- The offset, in minutes, that due_at was sent with.
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS due_offset INTEGER NOT NULL DEFAULT 0;

-- id is that of the successor, which may be gone.
CREATE TABLE IF NOT EXISTS replaceable_successors (
    id             INTEGER PRIMARY KEY,
    predecessor_id INTEGER NOT NULL,
    FOREIGN KEY (predecessor_id) REFERENCES tasks (id) ON DELETE CASCADE
) STRICT;
CREATE INDEX IF NOT EXISTS replaceable_successors_by_predecessor ON replaceable_successors (predecessor_id);

REPLACE INTO replaceable_successors (id, predecessor_id)
    SELECT successor.id, tasks.id FROM tasks JOIN tasks successor ON successor.id = tasks.next_task_id;
