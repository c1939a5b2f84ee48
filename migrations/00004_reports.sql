-- +goose Up

-- The running total of each counter in each calculated point, as JSON.
CREATE TABLE counter_totals (
    id    TEXT PRIMARY KEY,
    state TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- How far each recipient of each scheduled report has been served.
CREATE TABLE report_mail (
    id      TEXT PRIMARY KEY,
    through INTEGER NOT NULL, -- the end of the last period, in Unix milliseconds
    unsure  INTEGER NOT NULL  -- that period's mail was begun, and its fate is not known
) STRICT, WITHOUT ROWID;
