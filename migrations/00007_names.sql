-- +goose Up
-- The names that tokens and people from an identity provider have had. None is given twice.
CREATE TABLE actor_names (
    name   TEXT PRIMARY KEY COLLATE NOCASE, -- as in the audit log: wanted, or wanted#2 and so on
    wanted TEXT NOT NULL,
    holder BLOB NOT NULL, -- a hash of the token's secret, or of the issuer and the subject
    UNIQUE (holder, wanted)
) STRICT, WITHOUT ROWID;
