-- +goose Up
-- The renames of devices and points, oldest first. The alarm log and the audit log keep the ids of
-- their time, and are read through this table.
CREATE TABLE renames (
    id         INTEGER PRIMARY KEY,
    device     TEXT NOT NULL, -- for a point, the id of its device; '' for a device
    old        TEXT NOT NULL,
    new        TEXT NOT NULL,
    with_alarm INTEGER NOT NULL, -- the point's own alarm was renamed with it
    -- The last rows that it applies to. They are NULL until the old id comes back into use.
    last_event INTEGER,
    last_audit INTEGER
) STRICT;

-- The present device id and keys of each stream that was recorded under others.
CREATE TABLE history_renames (
    stream INTEGER PRIMARY KEY REFERENCES history_streams,
    device TEXT NOT NULL,
    layout INTEGER NOT NULL REFERENCES history_layouts
) STRICT;
