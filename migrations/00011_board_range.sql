-- +goose Up
-- How far back a board's charts go, such as '-24h'. Empty for the default.
ALTER TABLE boards ADD COLUMN time_range TEXT NOT NULL DEFAULT '';
