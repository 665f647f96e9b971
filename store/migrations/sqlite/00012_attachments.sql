-- +goose Up

CREATE TABLE IF NOT EXISTS attachments (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    task_id      INTEGER NOT NULL,
    uploader_id  INTEGER,
    size         INTEGER NOT NULL,
    sha256       BLOB NOT NULL,
    created_at   INTEGER NOT NULL,
    content_type TEXT NOT NULL,
    name         TEXT NOT NULL,
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (uploader_id) REFERENCES users (id)
) STRICT;
CREATE INDEX IF NOT EXISTS attachments_by_task ON attachments (task_id, id);
CREATE INDEX IF NOT EXISTS attachments_by_uploader ON attachments (uploader_id, size);

-- A blob outlives its attachment, so that the bytes can go later, a few at a time.
CREATE TABLE IF NOT EXISTS blobs (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    attachment_id INTEGER,
    object_key    TEXT,
    held_until    INTEGER NOT NULL,
    user_id       INTEGER,
    reserved      INTEGER NOT NULL,
    FOREIGN KEY (attachment_id) REFERENCES attachments (id) ON DELETE SET NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE SET NULL
) STRICT;
CREATE INDEX IF NOT EXISTS blobs_by_attachment ON blobs (attachment_id);
CREATE INDEX IF NOT EXISTS blobs_by_user ON blobs (user_id);

CREATE TABLE IF NOT EXISTS blob_chunks (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    blob_id    INTEGER NOT NULL,
    first_byte INTEGER NOT NULL,
    data       BLOB NOT NULL,
    FOREIGN KEY (blob_id) REFERENCES blobs (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS blob_chunks_by_blob ON blob_chunks (blob_id, first_byte);
