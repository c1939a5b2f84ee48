-- +goose Up
-- Times are Unix milliseconds.

-- The alarms that are not simply normal, each as the alarm engine's JSON.
CREATE TABLE alarm_states (
    id    TEXT PRIMARY KEY,
    state TEXT NOT NULL
) STRICT;

CREATE TABLE alarm_events (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    time        INTEGER NOT NULL,
    alarm       TEXT NOT NULL,
    kind        TEXT NOT NULL,
    state       TEXT NOT NULL,
    device      TEXT NOT NULL,
    point       TEXT NOT NULL,
    location    TEXT NOT NULL,
    priority    INTEGER NOT NULL,
    message_en  TEXT NOT NULL,
    message_zh  TEXT NOT NULL,
    value       TEXT NOT NULL,
    unit        TEXT NOT NULL,
    who         TEXT NOT NULL,
    comment     TEXT NOT NULL,
    annunciated INTEGER NOT NULL,
    elapsed     INTEGER NOT NULL
) STRICT;
CREATE INDEX alarm_events_by_time ON alarm_events (time);
CREATE INDEX alarm_events_by_alarm ON alarm_events (alarm, time);

-- What each channel has still to be told.
CREATE TABLE outbox (
    channel TEXT NOT NULL,
    id      INTEGER NOT NULL,
    notice  TEXT NOT NULL,
    PRIMARY KEY (channel, id)
) STRICT;

-- The last notice that each channel is done with.
CREATE TABLE outbox_cursors (
    channel TEXT PRIMARY KEY,
    id      INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE deliveries (
    id      INTEGER PRIMARY KEY,
    time    INTEGER NOT NULL,
    channel TEXT NOT NULL,
    subject TEXT NOT NULL,
    notices INTEGER NOT NULL,
    attempt INTEGER NOT NULL,
    problem TEXT NOT NULL
) STRICT;
