-- +goose Up

CREATE TABLE IF NOT EXISTS identities (
    id           BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id      BIGINT NOT NULL,
    provider     VARCHAR(64) NOT NULL,
    issuer       VARCHAR(255) NOT NULL,
    subject      VARCHAR(255) NOT NULL,
    email        VARCHAR(254),
    hash         VARBINARY(32) NOT NULL,
    last_used_at BIGINT,
    created_at   BIGINT NOT NULL,
    UNIQUE KEY identities_by_hash (hash),
    KEY identities_by_user (user_id, id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS sign_on_steps (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    hash       VARBINARY(32) NOT NULL,
    sealed     BLOB NOT NULL,
    expires_at BIGINT NOT NULL,
    UNIQUE KEY sign_on_steps_by_hash (hash),
    KEY sign_on_steps_by_expiry (expires_at)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
