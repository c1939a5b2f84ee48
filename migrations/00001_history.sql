-- The historian's tables. docs/storage-format.md describes the blobs. Times are Unix milliseconds.

-- +goose Up
CREATE TABLE history_counters (
    name  TEXT PRIMARY KEY,
    value INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- The keys, names, units, encodings and sources of points that are read together. Like devices share one.
CREATE TABLE history_layouts (
    id     INTEGER PRIMARY KEY,
    points TEXT NOT NULL
) STRICT;

-- One device's scans under one layout.
CREATE TABLE history_streams (
    id             INTEGER PRIMARY KEY,
    device         TEXT NOT NULL,
    name_en        TEXT NOT NULL,
    name_zh        TEXT NOT NULL,
    source         TEXT NOT NULL, -- the device's bus, unit id and address offset; only ever compared
    layout         INTEGER NOT NULL REFERENCES history_layouts,
    sealed_through INTEGER NOT NULL DEFAULT 0 -- the journal's segments up to this one are spent
) STRICT;

CREATE TABLE history_journal (
    id   INTEGER PRIMARY KEY,
    data BLOB NOT NULL
) STRICT;

-- An unbroken run of a stream's scans.
CREATE TABLE history_segments (
    id       INTEGER PRIMARY KEY,
    stream   INTEGER NOT NULL REFERENCES history_streams,
    first_ms INTEGER NOT NULL,
    last_ms  INTEGER NOT NULL,
    uptime_s INTEGER NOT NULL, -- the uptime_s counter when it was written
    bytes    INTEGER NOT NULL,
    rolled   INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX history_segments_by_time ON history_segments (stream, first_ms, last_ms);
CREATE INDEX history_segments_unrolled ON history_segments (stream, first_ms, last_ms) WHERE rolled = 0;

CREATE TABLE history_chunks (
    id   INTEGER PRIMARY KEY, -- segment << 20 | pack
    data BLOB NOT NULL
) STRICT;

-- The quarter-hour rollups of about a day of a stream's segments.
CREATE TABLE history_blocks (
    id       INTEGER PRIMARY KEY,
    stream   INTEGER NOT NULL REFERENCES history_streams,
    first_ms INTEGER NOT NULL,
    last_ms  INTEGER NOT NULL,
    uptime_s INTEGER NOT NULL,
    bytes    INTEGER NOT NULL
) STRICT;
CREATE INDEX history_blocks_by_time ON history_blocks (stream, first_ms, last_ms);

CREATE TABLE history_rollups (
    id   INTEGER PRIMARY KEY, -- block << 20 | pack
    data BLOB NOT NULL
) STRICT;
