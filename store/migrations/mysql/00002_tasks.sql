-- +goose Up

CREATE TABLE IF NOT EXISTS projects (
    id          BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    name        VARCHAR(255) NOT NULL,
    description MEDIUMTEXT,
    archived    BOOLEAN NOT NULL,
    created_at  BIGINT NOT NULL,
    updated_at  BIGINT NOT NULL
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS members (
    id          BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    project_id  BIGINT NOT NULL,
    user_id     BIGINT NOT NULL,
    role        VARCHAR(16) NOT NULL,
    accepted_at BIGINT,
    UNIQUE KEY members_by_project (project_id, user_id),
    KEY members_by_user (user_id, accepted_at, project_id),
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- deleted_at is 0, not NULL, outside the trash: an equality lets every engine
-- read the following index columns in order. The columns after id let a
-- filter, sort or count stay inside the index unless it needs text or updated_at.
CREATE TABLE IF NOT EXISTS tasks (
    id            BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    owner_id      BIGINT NOT NULL,
    assigned_to   BIGINT,
    project_id    BIGINT,
    parent_id     BIGINT,
    status        TINYINT NOT NULL,
    priority      TINYINT NOT NULL,
    is_public     BOOLEAN NOT NULL,
    due_at        BIGINT,
    due_all_day   BOOLEAN NOT NULL,
    sort_rank     BIGINT,
    next_task_id  BIGINT,
    series_start  BIGINT,
    series_number BIGINT NOT NULL,
    completed_at  BIGINT,
    deleted_at    BIGINT NOT NULL,
    trashed_with  BIGINT,
    version       BIGINT NOT NULL,
    created_at    BIGINT NOT NULL,
    updated_at    BIGINT NOT NULL,
    time_zone     VARCHAR(64) NOT NULL,
    recurrence    VARCHAR(500),
    title         VARCHAR(255) NOT NULL,
    title_key     VARBINARY(1020) NOT NULL,
    labels        MEDIUMTEXT NOT NULL,
    description   MEDIUMTEXT,
    search_text   MEDIUMBLOB NOT NULL,
    KEY tasks_by_owner (owner_id, deleted_at, created_at, id,
        is_public, status, priority, project_id, parent_id, due_at, due_all_day, sort_rank),
    KEY tasks_by_owner_status (owner_id, deleted_at, status, created_at, id,
        is_public, priority, project_id, parent_id, due_at, due_all_day, sort_rank),
    KEY tasks_by_assignee (assigned_to, deleted_at, created_at, id,
        is_public, status, priority, owner_id, project_id, parent_id, due_at, due_all_day, sort_rank),
    KEY tasks_by_project (project_id, deleted_at, created_at, id,
        is_public, status, priority, owner_id, assigned_to, parent_id, due_at, due_all_day, sort_rank),
    KEY tasks_by_parent (parent_id),
    KEY tasks_by_created (is_public, deleted_at, created_at, id,
        status, priority, project_id, parent_id, due_at, due_all_day, sort_rank),
    KEY tasks_by_updated (is_public, deleted_at, updated_at, id),
    KEY tasks_by_due (is_public, deleted_at, due_at, id,
        status, priority, project_id, parent_id, due_all_day, sort_rank),
    FOREIGN KEY (owner_id) REFERENCES users (id),
    FOREIGN KEY (assigned_to) REFERENCES users (id),
    FOREIGN KEY (project_id) REFERENCES projects (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- The labels of tasks.labels once more, for filtering and counting.
CREATE TABLE IF NOT EXISTS task_labels (
    task_id BIGINT NOT NULL,
    label   VARBINARY(200) NOT NULL,
    PRIMARY KEY (task_id, label),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS comments (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    task_id    BIGINT NOT NULL,
    author_id  BIGINT,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    body       MEDIUMTEXT NOT NULL,
    KEY comments_by_task (task_id, id),
    KEY comments_by_author (author_id),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (author_id) REFERENCES users (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS idempotency_records (
    id              BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id         BIGINT NOT NULL,
    idempotency_key VARBINARY(1020) NOT NULL,
    endpoint        VARCHAR(255) NOT NULL,
    fingerprint     VARBINARY(32) NOT NULL,
    expires_at      BIGINT NOT NULL,
    reply           LONGBLOB NOT NULL,
    UNIQUE KEY idempotency_records_by_key (user_id, idempotency_key),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
