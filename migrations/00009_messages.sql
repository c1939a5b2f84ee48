-- +goose Up
-- Each column holds the id and the typed arguments of the English beside it, as JSON. It is empty
-- in the rows of version 0.1. docs/storage-format.md describes it.
ALTER TABLE audit ADD COLUMN detail_data TEXT NOT NULL DEFAULT '';
ALTER TABLE alarm_events ADD COLUMN message_data TEXT NOT NULL DEFAULT '';
ALTER TABLE alarm_events ADD COLUMN comment_data TEXT NOT NULL DEFAULT '';
ALTER TABLE deliveries ADD COLUMN problem_data TEXT NOT NULL DEFAULT '';
