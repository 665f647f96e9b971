-- +goose Up

-- user_id is NULL for what concerns no account, and actor_id may outlast one.
CREATE TABLE IF NOT EXISTS security_events (
    id          BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id     BIGINT,
    type        VARCHAR(40) NOT NULL,
    actor       VARCHAR(16) NOT NULL,
    actor_id    BIGINT,
    ip          VARCHAR(45),
    device_name VARCHAR(100),
    request_id  VARCHAR(64),
    details     TEXT NOT NULL,
    times       BIGINT NOT NULL,
    created_at  BIGINT NOT NULL,
    last_at     BIGINT NOT NULL,
    KEY security_events_by_user (user_id, id),
    KEY security_events_by_series (user_id, type, actor, id),
    KEY security_events_by_type (type, id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- The id is chosen by the writer, so that of two who add the next key only one succeeds.
CREATE TABLE IF NOT EXISTS signing_keys (
    id             BIGINT NOT NULL PRIMARY KEY,
    public_key     VARBINARY(255) NOT NULL,
    sealed_private VARBINARY(255),
    revoked        BOOLEAN NOT NULL,
    retired_at     BIGINT,
    created_at     BIGINT NOT NULL
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
