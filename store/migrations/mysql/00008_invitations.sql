-- +goose Up

-- A row has either an email or a member_id.
CREATE TABLE IF NOT EXISTS invitations (
    id         BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    project_id BIGINT NOT NULL,
    inviter_id BIGINT NOT NULL,
    email      VARCHAR(254),
    member_id  BIGINT,
    role       VARCHAR(16) NOT NULL,
    token_hash VARBINARY(32) NOT NULL,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    UNIQUE KEY invitations_by_project (project_id, email),
    UNIQUE KEY invitations_by_token (token_hash),
    KEY invitations_by_inviter (inviter_id),
    KEY invitations_by_member (member_id),
    KEY invitations_by_expiry (expires_at),
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (inviter_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (member_id) REFERENCES members (id) ON DELETE CASCADE
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
