-- +goose Up

-- What a webhook's receiver asks for. A webhook may lack its row.
CREATE TABLE IF NOT EXISTS webhook_receivers (
    webhook_id         BIGINT NOT NULL PRIMARY KEY,
    sealed_credentials BLOB,
    paused_until       BIGINT,
    FOREIGN KEY (webhook_id) REFERENCES webhooks (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- Finds the mails to one recipient.
ALTER TABLE deliveries ADD KEY IF NOT EXISTS deliveries_by_event (event, id);
