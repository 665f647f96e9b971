-- +goose Up

CREATE TABLE IF NOT EXISTS calendar_links (
    id           BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id      BIGINT NOT NULL,
    project_id   BIGINT,
    name         VARCHAR(100) NOT NULL,
    hash         VARBINARY(32) NOT NULL,
    last_used_at BIGINT,
    created_at   BIGINT NOT NULL,
    UNIQUE KEY calendar_links_by_hash (hash),
    KEY calendar_links_by_user (user_id, id),
    KEY calendar_links_by_project (project_id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
