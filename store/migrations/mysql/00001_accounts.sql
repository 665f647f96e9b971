-- +goose Up
-- Instants are Unix milliseconds.

CREATE TABLE IF NOT EXISTS users (
    id                  BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    email               VARCHAR(254) NOT NULL,
    password_hash       VARCHAR(100) NOT NULL,
    name                VARCHAR(255),
    username            VARCHAR(64),
    username_key        VARCHAR(64),
    first_name          VARCHAR(255),
    last_name           VARCHAR(255),
    phone_number        VARCHAR(16),
    time_zone           VARCHAR(64) NOT NULL,
    photo_name          VARCHAR(64),
    role                VARCHAR(16) NOT NULL,
    is_premium          BOOLEAN NOT NULL,
    subscription_expiry BIGINT,
    is_active           BOOLEAN NOT NULL,
    email_verified      BOOLEAN NOT NULL,
    email_unproved      BOOLEAN NOT NULL,
    pending_email       VARCHAR(254),
    wrong_codes         BIGINT NOT NULL,
    wrong_codes_since   BIGINT NOT NULL,
    reset_mailed_at     BIGINT NOT NULL,
    resent_at           BIGINT NOT NULL,
    created_at          BIGINT NOT NULL,
    updated_at          BIGINT NOT NULL,
    search_text         MEDIUMBLOB NOT NULL,
    UNIQUE KEY users_by_email (email),
    UNIQUE KEY users_by_username (username_key),
    KEY users_by_pending_email (pending_email),
    KEY users_by_role (role, is_active)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS sessions (
    id           VARCHAR(36) NOT NULL PRIMARY KEY,
    user_id      BIGINT NOT NULL,
    device       VARCHAR(36),
    device_name  VARCHAR(100) NOT NULL,
    ip           VARCHAR(64) NOT NULL,
    uses_cookies BOOLEAN NOT NULL,
    generation   BIGINT NOT NULL,
    rotated_at   BIGINT NOT NULL,
    expires_at   BIGINT NOT NULL,
    last_active  BIGINT NOT NULL,
    created_at   BIGINT NOT NULL,
    KEY sessions_by_user (user_id, created_at),
    KEY sessions_by_expiry (expires_at),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS known_devices (
    id          BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id     BIGINT NOT NULL,
    fingerprint VARCHAR(100) NOT NULL,
    last_seen   BIGINT NOT NULL,
    UNIQUE KEY known_devices_by_user (user_id, fingerprint),
    KEY known_devices_by_age (last_seen),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS challenges (
    id          BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id     BIGINT NOT NULL,
    purpose     VARCHAR(16) NOT NULL,
    email       VARCHAR(254) NOT NULL,
    token_hash  VARBINARY(32) NOT NULL,
    code_hash   VARBINARY(32) NOT NULL,
    wrong_tries BIGINT NOT NULL,
    expires_at  BIGINT NOT NULL,
    UNIQUE KEY challenges_by_user (user_id, purpose),
    UNIQUE KEY challenges_by_token (token_hash),
    KEY challenges_by_email (email),
    KEY challenges_by_expiry (expires_at),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS api_tokens (
    id           BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id      BIGINT NOT NULL,
    name         VARCHAR(100) NOT NULL,
    scopes       VARCHAR(1000) NOT NULL,
    hash         VARBINARY(32) NOT NULL,
    expires_at   BIGINT,
    last_used_at BIGINT,
    created_at   BIGINT NOT NULL,
    KEY api_tokens_by_user (user_id),
    UNIQUE KEY api_tokens_by_hash (hash),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS photos (
    id      BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id BIGINT NOT NULL,
    name    VARCHAR(64) NOT NULL,
    jpeg    MEDIUMBLOB NOT NULL,
    UNIQUE KEY photos_by_user (user_id),
    UNIQUE KEY photos_by_name (name),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
