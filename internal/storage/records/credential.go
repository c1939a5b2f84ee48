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

const selectIssued = `SELECT id, kind, secret_hash, name, coalesce(account, ''), role, locations, address, created, expires FROM credentials `

// AddCredential stores a credential and clears away sessions that have expired. For an account's
// session, login is the account as it was when its password was checked: if it has changed since,
// the result is ErrNotFound.
func (s *Store) AddCredential(ctx context.Context, c Credential, login Account, entry AuditEntry) error {
	return s.writeAudited(ctx, entry, func(tx *sql.Tx) error {
		if _, err := tx.ExecContext(ctx, "DELETE FROM credentials WHERE kind = 'session' AND expires <= ?", c.Created.UnixMilli()); err != nil {
			return err
		}
		return mustChangeRow(ctx, tx, ErrNotFound, `
			INSERT INTO credentials (kind, secret_hash, name, account, role, locations, address, created, expires)
			SELECT ?1, ?2, ?3, nullif(?4, ''), ?5, ?6, ?7, ?8, ?9
			WHERE ?4 = '' OR EXISTS (SELECT 1 FROM accounts WHERE name = ?4 AND role = ?5 AND locations = ?6 AND password_hash = ?10)`,
			c.Kind, c.SecretHash, c.Name, c.Account, c.Role, jsonList(c.Locations), c.Address,
			c.Created.UnixMilli(), c.Expires.UnixMilli(), login.PasswordHash)
	})
}

// Credential returns the credential with the given hash, expired or not, or ErrNotFound.
func (s *Store) Credential(ctx context.Context, secretHash []byte) (Credential, error) {
	return only(collect(ctx, s.reader, scanCredential, selectIssued+"WHERE secret_hash = ?", secretHash))
}

// Credentials returns the credentials of one kind, newest first.
func (s *Store) Credentials(ctx context.Context, kind string) ([]Credential, error) {
	return collect(ctx, s.reader, scanCredential, selectIssued+"WHERE kind = ? ORDER BY id DESC", kind)
}

// ExtendCredential moves a credential's expiry.
func (s *Store) ExtendCredential(ctx context.Context, id int64, expires time.Time) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		return mustChangeRow(ctx, tx, ErrNotFound, "UPDATE credentials SET expires = ? WHERE id = ?", expires.UnixMilli(), id)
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
