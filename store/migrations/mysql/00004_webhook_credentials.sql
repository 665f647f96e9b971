-- +goose Up

-- What a webhook's receiver asks for. A webhook may lack its row.
CREATE TABLE IF NOT EXISTS webhook_receivers (
    webhook_id         BIGINT NOT NULL PRIMARY KEY,
    sealed_credentials BLOB,
    paused_until       BIGINT,
    FOREIGN KEY (webhook_id) REFERENCES webhooks (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- Finds the mails to one recipient. MySQL has no CREATE INDEX IF NOT EXISTS.
SET @create_index = IF(
    EXISTS (SELECT 1 FROM information_schema.statistics
        WHERE table_schema = DATABASE() AND table_name = 'deliveries' AND index_name = 'deliveries_by_event'),
    'DO 0', 'CREATE INDEX deliveries_by_event ON deliveries (event, id)');
PREPARE create_index FROM @create_index;
EXECUTE create_index;
DEALLOCATE PREPARE create_index;
