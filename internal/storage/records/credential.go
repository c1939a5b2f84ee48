package records

import (
	"context"
	"database/sql"
	"encoding/json"
	"time"
)

// Credential is a session or an API token. Only a hash of its secret is kept.
type Credential struct {
	ID         int64
	Kind       string // "session" or "token"
	SecretHash []byte
	Name       string
	Account    string // the account that logged in, or ""
	Role       string
	Locations  []string
	Address    string
	Created    time.Time
	Expires    time.Time
}

// AddCredential stores a credential. For an account's session, login is the account as it was when
// its password was checked: if it has changed since, the result is ErrNotFound.
func (s *Store) AddCredential(ctx context.Context, c Credential, login Account, entry AuditEntry) error {
	return s.writeAudited(ctx, entry, func(tx *sql.Tx) error {
		return mustChangeRow(ctx, tx, ErrNotFound, `
			INSERT INTO credentials (kind, secret_hash, name, account, role, locations, address, created, expires)
			SELECT ?1, ?2, ?3, nullif(?4, ''), ?5, ?6, ?7, ?8, ?9
			WHERE ?4 = '' OR EXISTS (SELECT 1 FROM accounts WHERE name = ?4 AND role = ?5 AND locations = ?6 AND password_hash = ?10)`,
			c.Kind, c.SecretHash, c.Name, c.Account, c.Role, jsonList(c.Locations), c.Address,
			c.Created.UnixMilli(), c.Expires.UnixMilli(), login.PasswordHash)
	})
}

// Credentials returns all sessions and tokens, expired or not. It reads no index, so a damaged one does not matter.
func (s *Store) Credentials(ctx context.Context) ([]Credential, error) {
	return collect(ctx, s.reader, scanCredential, `SELECT id, kind, secret_hash, name, coalesce(account, ''), role, locations, address, created, expires
		FROM credentials NOT INDEXED`)
}

// CredentialsVersion differs between any two sets of credentials, because ids are never used again.
type CredentialsVersion struct{ count, lastID, expirySum int64 }

// VersionOf returns the version of a result of Credentials.
func VersionOf(credentials []Credential) CredentialsVersion {
	version := CredentialsVersion{count: int64(len(credentials))}
	for _, c := range credentials {
		version.lastID = max(version.lastID, c.ID)
		version.expirySum += c.Expires.UnixMilli()
	}
	return version
}

// CredentialsVersion is a cheap way to learn whether any process has changed the credentials.
func (s *Store) CredentialsVersion(ctx context.Context) (CredentialsVersion, error) {
	scan := func(rows *sql.Rows) (v CredentialsVersion, err error) {
		err = rows.Scan(&v.count, &v.lastID, &v.expirySum)
		return v, err
	}
	return only(collect(ctx, s.reader, scan, "SELECT count(*), coalesce(max(id), 0), coalesce(sum(expires), 0) FROM credentials NOT INDEXED"))
}

// UpdateSessions moves the expiry of some sessions, by id, and deletes others that have expired.
func (s *Store) UpdateSessions(ctx context.Context, expiries map[int64]time.Time, expired []int64) error {
	var updates, deletions [][]any
	for id, expires := range expiries {
		updates = append(updates, []any{expires.UnixMilli(), id})
	}
	for _, id := range expired {
		deletions = append(deletions, []any{id})
	}

	return s.write(ctx, func(tx *sql.Tx) error {
		if err := executeEach(ctx, tx, "UPDATE credentials SET expires = ? WHERE id = ?", updates); err != nil {
			return err
		}
		return executeEach(ctx, tx, "DELETE FROM credentials WHERE id = ?", deletions)
	})
}

// RemoveCredential deletes a credential, or returns ErrNotFound.
func (s *Store) RemoveCredential(ctx context.Context, id int64, entry AuditEntry) error {
	return s.writeAudited(ctx, entry, func(tx *sql.Tx) error {
		return mustChangeRow(ctx, tx, ErrNotFound, "DELETE FROM credentials WHERE id = ?", id)
	})
}

func scanCredential(rows *sql.Rows) (c Credential, err error) {
	var locations []byte
	var created, expires int64
	if err := rows.Scan(&c.ID, &c.Kind, &c.SecretHash, &c.Name, &c.Account, &c.Role, &locations, &c.Address, &created, &expires); err != nil {
		return c, err
	}
	c.Created, c.Expires = time.UnixMilli(created), time.UnixMilli(expires)
	return c, json.Unmarshal(locations, &c.Locations)
}
