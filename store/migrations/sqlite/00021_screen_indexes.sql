-- +goose NO TRANSACTION
-- +goose Up

-- Each index commits by itself, so a run that is cut off keeps those that it has finished.
CREATE INDEX IF NOT EXISTS tasks_by_signature ON tasks (is_public, deleted_at, project_id, owner_id, version, signed_version,
    signature0, signature1, signature2, signature3, signature4, signature5, signature6, signature7, signature8, signature9);
CREATE INDEX IF NOT EXISTS tasks_by_owner_title ON tasks (owner_id, deleted_at, title_key, id,
    is_public, status, priority, project_id, parent_id, due_at, due_all_day);
CREATE INDEX IF NOT EXISTS tasks_by_owner_due ON tasks (owner_id, deleted_at, due_at, id,
    is_public, status, priority, project_id, parent_id, due_all_day, sort_rank, created_at);
CREATE INDEX IF NOT EXISTS tasks_by_project_due ON tasks (project_id, deleted_at, due_at, id,
    is_public, status, priority, owner_id, assigned_to, parent_id, due_all_day, sort_rank, created_at)
    WHERE project_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS tasks_by_project_rank ON tasks (project_id, deleted_at, sort_rank, id,
    is_public, status, priority, owner_id, assigned_to, parent_id, section_id, due_at, due_all_day)
    WHERE project_id IS NOT NULL;
CREATE INDEX IF NOT EXISTS task_labels_by_label ON task_labels (label);
CREATE INDEX IF NOT EXISTS task_metadata_by_digest ON task_metadata (digest);
