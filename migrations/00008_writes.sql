-- +goose Up
-- Writes that may still take effect. A server that starts holds their points as unknown to interlocks.
CREATE TABLE unsettled_writes (
    intent INTEGER PRIMARY KEY, -- the id of the audit entry
    owner  INTEGER NOT NULL     -- a random number that names the process that sent it
) STRICT;

-- The points of each run of a schedule, from its start until its result has been reported.
CREATE TABLE schedule_points (
    id       INTEGER PRIMARY KEY,
    owner    INTEGER NOT NULL,
    schedule TEXT NOT NULL,
    due      INTEGER NOT NULL,
    device   TEXT NOT NULL,
    point    TEXT NOT NULL,
    value    TEXT NOT NULL,
    reason   TEXT NOT NULL,
    entry    INTEGER, -- the id of the newest audit entry for this point in this run
    UNIQUE (schedule, due, point)
) STRICT;

-- The rows of schedule_runs that wrote nothing because they were found too late.
CREATE TABLE schedule_misses (
    schedule TEXT NOT NULL,
    due      INTEGER NOT NULL,
    PRIMARY KEY (schedule, due)
) STRICT, WITHOUT ROWID;
