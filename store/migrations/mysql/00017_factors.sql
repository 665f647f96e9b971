-- +goose Up

-- These spare a query to every login and request.
ALTER TABLE users ADD COLUMN IF NOT EXISTS has_authenticator BOOLEAN NOT NULL DEFAULT 0;
ALTER TABLE sessions ADD COLUMN IF NOT EXISTS passkey_id BIGINT;

CREATE TABLE IF NOT EXISTS authenticators (
    id             BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id        BIGINT NOT NULL,
    secret         VARBINARY(255) NOT NULL,
    last_step      BIGINT NOT NULL,
    recovery_codes VARCHAR(1000) NOT NULL,
    wrong_codes    BIGINT NOT NULL,
    blocked_until  BIGINT NOT NULL,
    UNIQUE KEY authenticators_by_user (user_id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS passkeys (
    id            BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id       BIGINT NOT NULL,
    name          VARCHAR(100) NOT NULL,
    credential_id VARBINARY(1023) NOT NULL,
    user_handle   VARBINARY(64) NOT NULL,
    public_key    BLOB NOT NULL,
    transports    VARCHAR(255) NOT NULL,
    sign_count    BIGINT NOT NULL,
    synced        BOOLEAN NOT NULL,
    last_used_at  BIGINT,
    created_at    BIGINT NOT NULL,
    UNIQUE KEY passkeys_by_credential (credential_id),
    KEY passkeys_by_user (user_id, id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS ceremonies (
    id          BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id     BIGINT NOT NULL,
    kind        VARCHAR(32) NOT NULL,
    hash        VARBINARY(32) NOT NULL,
    state       BLOB NOT NULL,
    wrong_tries BIGINT NOT NULL,
    expires_at  BIGINT NOT NULL,
    UNIQUE KEY ceremonies_by_hash (hash),
    KEY ceremonies_by_user (user_id),
    KEY ceremonies_by_expiry (expires_at),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
