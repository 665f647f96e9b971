-- +goose Up

-- This spares a query to every write of a task that has no row in calendar_items.
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS has_calendar_item BOOLEAN NOT NULL DEFAULT 0;

-- What a calendar app must hear and cannot learn from the object as it is now.
ALTER TABLE changes ADD COLUMN IF NOT EXISTS task_id BIGINT, ADD COLUMN left_list BIGINT, ADD COLUMN left_name VARBINARY(512);

CREATE TABLE IF NOT EXISTS calendar_items (
    task_id        BIGINT NOT NULL PRIMARY KEY,
    name           VARBINARY(512) NOT NULL,
    uid            VARBINARY(512) NOT NULL,
    awaited_parent VARBINARY(512),
    carried        BOOLEAN NOT NULL,
    rest           MEDIUMTEXT NOT NULL,
    KEY calendar_items_by_name (name),
    KEY calendar_items_by_uid (uid),
    KEY calendar_items_by_awaited_parent (awaited_parent),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS calendar_alarms (
    task_id BIGINT NOT NULL,
    user_id BIGINT NOT NULL,
    rest    MEDIUMTEXT NOT NULL,
    PRIMARY KEY (task_id, user_id),
    KEY calendar_alarms_by_user (user_id),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS calendar_settings (
    id          BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id     BIGINT NOT NULL,
    project_id  BIGINT,
    path        VARBINARY(512),
    sort_order  BIGINT,
    name        VARCHAR(255),
    description MEDIUMTEXT,
    color       VARCHAR(7),
    UNIQUE KEY calendar_settings_by_user (user_id, project_id),
    KEY calendar_settings_by_project (project_id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
