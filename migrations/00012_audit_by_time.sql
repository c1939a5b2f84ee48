-- +goose Up
-- The timeline reads the last hours of a log that is never cut.
CREATE INDEX audit_by_time ON audit (time);
