-- +goose Up

-- These spare a query to every write of a task that has neither.
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS has_reminders BOOLEAN NOT NULL DEFAULT 0,
    ADD COLUMN has_notifications BOOLEAN NOT NULL DEFAULT 0;

CREATE TABLE IF NOT EXISTS reminders (
    id             BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id        BIGINT NOT NULL,
    task_id        BIGINT NOT NULL,
    fixed_at       BIGINT,
    minutes_before BIGINT,
    next_at        BIGINT,
    spent_at       BIGINT,
    created_at     BIGINT NOT NULL,
    KEY reminders_by_user (user_id, id),
    KEY reminders_by_task (task_id, user_id),
    KEY reminders_by_next (next_at),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS notifications (
    id            BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id       BIGINT NOT NULL,
    type          VARCHAR(16) NOT NULL,
    task_id       BIGINT,
    project_id    BIGINT,
    comment_id    BIGINT,
    actor_id      BIGINT,
    from_stranger BOOLEAN NOT NULL,
    created_at    BIGINT NOT NULL,
    read_at       BIGINT,
    KEY notifications_by_user (user_id, id),
    KEY notifications_by_origin (user_id, from_stranger, id),
    KEY notifications_by_task (task_id),
    KEY notifications_by_project (project_id, user_id),
    KEY notifications_by_actor (actor_id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (actor_id) REFERENCES users (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- A type without a row follows the server's default.
CREATE TABLE IF NOT EXISTS mail_choices (
    user_id BIGINT NOT NULL,
    type    VARCHAR(16) NOT NULL,
    mailed  BOOLEAN NOT NULL,
    PRIMARY KEY (user_id, type),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- Finds the account mail that is due without passing over notification mail.
ALTER TABLE deliveries ADD KEY IF NOT EXISTS deliveries_by_queue (event, due_at);
