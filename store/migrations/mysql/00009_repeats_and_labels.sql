-- +goose Up

ALTER TABLE tasks
    ADD COLUMN IF NOT EXISTS start_at BIGINT,
    ADD COLUMN start_all_day BOOLEAN NOT NULL DEFAULT 0,
    ADD COLUMN postponed_from BIGINT,
    ADD COLUMN postponed_from_all_day BOOLEAN NOT NULL DEFAULT 0,
    ADD COLUMN repeat_from TINYINT NOT NULL DEFAULT 0,
    ADD COLUMN repeat_subtasks BOOLEAN NOT NULL DEFAULT 0;

-- name is spelt as in task_labels.
CREATE TABLE IF NOT EXISTS label_colors (
    id      BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id BIGINT NOT NULL,
    name    VARBINARY(200) NOT NULL,
    color   VARCHAR(7) NOT NULL,
    UNIQUE KEY label_colors_by_user (user_id, name),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
