-- +goose Up

-- name has room for 255 characters also where a database counts their bytes.
CREATE TABLE IF NOT EXISTS attachments (
    id           BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    task_id      BIGINT NOT NULL,
    uploader_id  BIGINT,
    size         BIGINT NOT NULL,
    sha256       VARBINARY(32) NOT NULL,
    created_at   BIGINT NOT NULL,
    content_type VARCHAR(255) NOT NULL,
    name         VARCHAR(1020) NOT NULL,
    KEY attachments_by_task (task_id, id),
    KEY attachments_by_uploader (uploader_id, size),
    FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
    FOREIGN KEY (uploader_id) REFERENCES users (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

-- A blob outlives its attachment, so that the bytes can go later, a few at a time.
CREATE TABLE IF NOT EXISTS blobs (
    id            BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    attachment_id BIGINT,
    object_key    VARCHAR(64),
    held_until    BIGINT NOT NULL,
    user_id       BIGINT,
    reserved      BIGINT NOT NULL,
    KEY blobs_by_attachment (attachment_id),
    KEY blobs_by_user (user_id),
    FOREIGN KEY (attachment_id) REFERENCES attachments (id) ON DELETE SET NULL,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE SET NULL
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE TABLE IF NOT EXISTS blob_chunks (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    blob_id    BIGINT NOT NULL,
    first_byte BIGINT NOT NULL,
    data       MEDIUMBLOB NOT NULL,
    UNIQUE KEY blob_chunks_by_blob (blob_id, first_byte),
    FOREIGN KEY (blob_id) REFERENCES blobs (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
