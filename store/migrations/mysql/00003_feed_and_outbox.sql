-- +goose Up

CREATE TABLE IF NOT EXISTS changes (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id    BIGINT NOT NULL,
    kind       VARCHAR(16) NOT NULL,
    object_id  BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    KEY changes_by_user (user_id, id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS webhooks (
    id              BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    user_id         BIGINT NOT NULL,
    url             VARCHAR(2000) NOT NULL,
    events          VARCHAR(1000) NOT NULL,
    sealed_secret   VARBINARY(255) NOT NULL,
    active          BOOLEAN NOT NULL,
    disabled_reason VARCHAR(255),
    failing_since   BIGINT,
    created_at      BIGINT NOT NULL,
    updated_at      BIGINT NOT NULL,
    KEY webhooks_by_user (user_id),
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- The outbox. A row without a webhook is a mail; one without due_at is finished.
CREATE TABLE IF NOT EXISTS deliveries (
    id              BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    webhook_id      BIGINT,
    public_id       VARCHAR(36) NOT NULL,
    event           VARCHAR(64) NOT NULL,
    attempts        BIGINT NOT NULL,
    due_at          BIGINT,
    response_status BIGINT,
    last_error      VARCHAR(255),
    created_at      BIGINT NOT NULL,
    sealed          MEDIUMBLOB,
    KEY deliveries_by_webhook (webhook_id, id),
    KEY deliveries_by_lane (webhook_id, due_at),
    KEY deliveries_by_due (due_at, webhook_id),
    FOREIGN KEY (webhook_id) REFERENCES webhooks (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
