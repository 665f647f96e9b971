-- +goose Up

-- A row has either an email or a member_id.
CREATE TABLE IF NOT EXISTS invitations (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    project_id INTEGER NOT NULL,
    inviter_id INTEGER NOT NULL,
    email      TEXT,
    member_id  INTEGER,
    role       TEXT NOT NULL,
    token_hash BLOB NOT NULL,
    created_at INTEGER NOT NULL,
    expires_at INTEGER NOT NULL,
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (inviter_id) REFERENCES users (id) ON DELETE CASCADE,
    FOREIGN KEY (member_id) REFERENCES members (id) ON DELETE CASCADE
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS invitations_by_project ON invitations (project_id, email);
CREATE UNIQUE INDEX IF NOT EXISTS invitations_by_token ON invitations (token_hash);
CREATE INDEX IF NOT EXISTS invitations_by_inviter ON invitations (inviter_id);
CREATE INDEX IF NOT EXISTS invitations_by_member ON invitations (member_id);
CREATE INDEX IF NOT EXISTS invitations_by_expiry ON invitations (expires_at);
