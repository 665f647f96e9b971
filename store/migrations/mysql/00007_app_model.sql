-- +goose Up

CREATE TABLE IF NOT EXISTS sections (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    project_id BIGINT NOT NULL,
    name       VARCHAR(255) NOT NULL,
    sort_rank  BIGINT,
    client_id  VARCHAR(255),
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    KEY sections_by_project (project_id),
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- These columns have no index or foreign key, so a large table gains them at once.
ALTER TABLE tasks ADD COLUMN IF NOT EXISTS section_id BIGINT,
    ADD COLUMN creator_id BIGINT, ADD COLUMN client_id VARCHAR(255), ADD COLUMN metadata TEXT;
ALTER TABLE projects ADD COLUMN IF NOT EXISTS color VARCHAR(7), ADD COLUMN client_id VARCHAR(255), ADD COLUMN metadata TEXT;
ALTER TABLE comments ADD COLUMN IF NOT EXISTS client_id VARCHAR(255);
ALTER TABLE users ADD COLUMN IF NOT EXISTS metadata TEXT;

-- A digest of each pair in tasks.metadata that a filter can ask for.
CREATE TABLE IF NOT EXISTS task_metadata (
    task_id BIGINT NOT NULL,
    digest  VARBINARY(16) NOT NULL,
    PRIMARY KEY (task_id, digest),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- The column that is named after the kind holds the object's id.
CREATE TABLE IF NOT EXISTS client_ids (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    creator_id BIGINT NOT NULL,
    kind       VARCHAR(16) NOT NULL,
    client_id  VARBINARY(1020) NOT NULL,
    task_id    BIGINT,
    project_id BIGINT,
    section_id BIGINT,
    comment_id BIGINT,
    UNIQUE KEY client_ids_by_creator (creator_id, kind, client_id),
    KEY client_ids_by_task (task_id),
    KEY client_ids_by_project (project_id),
    KEY client_ids_by_section (section_id),
    KEY client_ids_by_comment (comment_id),
    FOREIGN KEY (creator_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (section_id) REFERENCES sections (id) ON DELETE CASCADE,
    FOREIGN KEY (comment_id) REFERENCES comments (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
