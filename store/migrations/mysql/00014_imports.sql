-- +goose Up

CREATE TABLE IF NOT EXISTS imports (
    id           BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id      BIGINT NOT NULL,
    status       VARCHAR(16) NOT NULL,
    dry_run      BOOLEAN NOT NULL,
    blob_id      BIGINT,
    file_name    VARCHAR(1020) NOT NULL,
    format       VARCHAR(32) NOT NULL,
    project_id   BIGINT,
    time_zone    VARCHAR(64) NOT NULL,
    date_order   VARCHAR(8) NOT NULL,
    may_set_high BOOLEAN NOT NULL,
    claims       BIGINT NOT NULL,
    stalls       BIGINT NOT NULL,
    held_until   BIGINT NOT NULL,
    steps_done   BIGINT NOT NULL,
    total        BIGINT NOT NULL,
    created      BIGINT NOT NULL,
    skipped      BIGINT NOT NULL,
    created_at   BIGINT NOT NULL,
    failure      TEXT,
    warnings     MEDIUMTEXT NOT NULL,
    KEY imports_by_user (user_id, id),
    KEY imports_by_status (status, user_id, id),
    KEY imports_by_blob (blob_id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (blob_id) REFERENCES blobs (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS imported_objects (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id    BIGINT NOT NULL,
    digest     VARBINARY(16) NOT NULL,
    import_id  BIGINT,
    task_id    BIGINT,
    project_id BIGINT,
    section_id BIGINT,
    UNIQUE KEY imported_objects_by_digest (user_id, digest),
    KEY imported_objects_by_import (import_id, project_id, id),
    KEY imported_objects_by_task (task_id),
    KEY imported_objects_by_project (project_id),
    KEY imported_objects_by_section (section_id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (section_id) REFERENCES sections (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
