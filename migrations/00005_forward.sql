-- +goose Up
-- How far each forwarder has come. docs/storage-format.md describes the parts.
CREATE TABLE forward_states (
    forwarder TEXT NOT NULL,
    part      TEXT NOT NULL,
    state     BLOB NOT NULL,
    PRIMARY KEY (forwarder, part)
) STRICT;

-- The newest segment of each stream that retention has taken, so that a reader who comes too late
-- can tell a loss from a time in which nothing was recorded.
CREATE TABLE history_purged (
    stream  INTEGER PRIMARY KEY,
    segment INTEGER NOT NULL,
    last_ms INTEGER NOT NULL
) STRICT;

-- +goose StatementBegin
CREATE TRIGGER history_note_purge AFTER DELETE ON history_segments BEGIN
    INSERT INTO history_purged VALUES (old.stream, old.id, old.last_ms)
    ON CONFLICT DO UPDATE SET segment = excluded.segment, last_ms = excluded.last_ms WHERE excluded.segment > segment;
END;
-- +goose StatementEnd
