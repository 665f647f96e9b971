-- +goose Up

-- What a webhook's receiver asks for. A webhook may lack its row.
CREATE TABLE IF NOT EXISTS webhook_receivers (
    webhook_id         INTEGER PRIMARY KEY,
    sealed_credentials BLOB,
    paused_until       INTEGER,
    FOREIGN KEY (webhook_id) REFERENCES webhooks (id) ON DELETE CASCADE
) STRICT;

-- Finds the mails to one recipient.
CREATE INDEX IF NOT EXISTS deliveries_by_event ON deliveries (event, id);
