-- +goose Up

-- project_id follows the task, and actor_id may outlast the account.
CREATE TABLE IF NOT EXISTS activities (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    task_id    BIGINT NOT NULL,
    project_id BIGINT,
    actor_id   BIGINT,
    action     VARCHAR(16) NOT NULL,
    created_at BIGINT NOT NULL,
    changes    MEDIUMTEXT NOT NULL,
    KEY activities_by_task (task_id, created_at, id),
    KEY activities_by_project (project_id, created_at, id),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
