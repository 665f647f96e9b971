-- +goose Up

-- The offset, in minutes, that due_at was sent with.
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS due_offset SMALLINT NOT NULL DEFAULT 0;

-- id is that of the successor, which may be gone.
CREATE TABLE IF NOT EXISTS replaceable_successors (
    id             BIGINT NOT NULL PRIMARY KEY,
    predecessor_id BIGINT NOT NULL,
    KEY replaceable_successors_by_predecessor (predecessor_id),
    FOREIGN KEY (predecessor_id) REFERENCES tasks (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

REPLACE INTO replaceable_successors (id, predecessor_id)
    SELECT successor.id, tasks.id FROM tasks JOIN tasks successor ON successor.id = tasks.next_task_id;
