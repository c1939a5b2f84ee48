-- Times are Unix milliseconds. Locations are JSON arrays; an empty one means the whole site.

-- +goose Up
CREATE TABLE accounts (
    name          TEXT PRIMARY KEY COLLATE NOCASE,
    password_hash TEXT NOT NULL,
    role          TEXT NOT NULL,
    locations     TEXT NOT NULL,
    created       INTEGER NOT NULL
) STRICT;

-- Sessions and API tokens. Only a hash of the secret is kept.
CREATE TABLE credentials (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    kind        TEXT NOT NULL CHECK (kind IN ('session', 'token')),
    secret_hash BLOB NOT NULL UNIQUE,
    name        TEXT NOT NULL,
    -- NULL for tokens and for sessions from an identity provider.
    account     TEXT COLLATE NOCASE REFERENCES accounts (name) ON DELETE CASCADE,
    role        TEXT NOT NULL,
    locations   TEXT NOT NULL,
    address     TEXT NOT NULL,
    created     INTEGER NOT NULL,
    expires     INTEGER NOT NULL
) STRICT;
CREATE INDEX credentials_by_account ON credentials (account);

CREATE TABLE audit (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    time      INTEGER NOT NULL,
    actor     TEXT NOT NULL,
    address   TEXT NOT NULL,
    action    TEXT NOT NULL,
    device    TEXT NOT NULL,
    target    TEXT NOT NULL,
    old_value TEXT NOT NULL,
    new_value TEXT NOT NULL,
    outcome   TEXT NOT NULL,
    reason    TEXT NOT NULL,
    detail    TEXT NOT NULL,
    -- For the outcome of a write, the entry that holds its intent.
    intent    INTEGER REFERENCES audit (id)
) STRICT;
CREATE INDEX audit_by_action ON audit (action, id);
CREATE INDEX audit_by_device ON audit (device, time) WHERE device <> '';
CREATE INDEX audit_by_intent ON audit (intent) WHERE intent IS NOT NULL;

-- +goose StatementBegin
CREATE TRIGGER audit_is_never_changed BEFORE UPDATE ON audit
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
-- +goose StatementEnd
-- +goose StatementBegin
CREATE TRIGGER audit_is_never_cut BEFORE DELETE ON audit
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
-- +goose StatementEnd

-- The configuration as last started with, secrets masked, for the next diff.
CREATE TABLE config_files (
    name TEXT PRIMARY KEY,
    text TEXT NOT NULL
) STRICT;

-- A row is written before a schedule fires, so that it never fires twice.
CREATE TABLE schedule_runs (
    schedule TEXT NOT NULL,
    due      INTEGER NOT NULL,
    PRIMARY KEY (schedule, due)
) STRICT, WITHOUT ROWID;
