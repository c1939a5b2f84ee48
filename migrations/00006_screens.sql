-- +goose Up
-- Dashboards and floor plans. Items is a JSON array.
CREATE TABLE boards (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    revision   INTEGER NOT NULL DEFAULT 1,
    owner      TEXT NOT NULL,
    name       TEXT NOT NULL,
    shared     INTEGER NOT NULL,
    layout     TEXT NOT NULL,
    items      TEXT NOT NULL,
    image_type TEXT NOT NULL DEFAULT '',
    image      BLOB
) STRICT;

-- Language, units and theme, as a query string, so that they follow someone to another browser.
CREATE TABLE preferences (
    owner   TEXT PRIMARY KEY,
    choices TEXT NOT NULL
) STRICT;
