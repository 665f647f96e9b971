-- +goose Up

CREATE TABLE IF NOT EXISTS replicas (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id    BIGINT NOT NULL,
    name       VARCHAR(64) NOT NULL,
    last_write BIGINT NOT NULL,
    refusal    MEDIUMBLOB,
    written_at BIGINT NOT NULL,
    UNIQUE KEY replicas_by_user (user_id, name),
    KEY replicas_by_age (written_at),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
