-- +goose Up

ALTER TABLE tasks
    ADD COLUMN IF NOT EXISTS start_at BIGINT,
    ADD COLUMN start_all_day BOOLEAN NOT NULL DEFAULT 0,
    ADD COLUMN postponed_from BIGINT,
    ADD COLUMN postponed_from_all_day BOOLEAN NOT NULL DEFAULT 0,
    ADD COLUMN repeat_from TINYINT NOT NULL DEFAULT 0,
    ADD COLUMN repeat_subtasks BOOLEAN NOT NULL DEFAULT 0;
