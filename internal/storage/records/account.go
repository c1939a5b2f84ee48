package records

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"time"
)

// The ways in which a change to an account or a credential can be refused.
var (
	ErrExists   = errors.New("it exists already")
	ErrNotFound = errors.New("it does not exist")
)

// Account is someone who logs in with a password. Names are unique whatever their ASCII case.
type Account struct {
	Name         string
	PasswordHash string
	Role         string
	Locations    []string // empty for the whole site
	Created      time.Time
}

// Accounts returns all accounts, by name.
func (s *Store) Accounts(ctx context.Context) ([]Account, error) {
	return collect(ctx, s.reader, scanAccount, "SELECT name, password_hash, role, locations, created FROM accounts ORDER BY name")
}

// Account returns one account, or ErrNotFound.
func (s *Store) Account(ctx context.Context, name string) (Account, error) {
	return only(collect(ctx, s.reader, scanAccount, "SELECT name, password_hash, role, locations, created FROM accounts WHERE name = ?", name))
}

// AddAccount stores a new account, or returns ErrExists.
func (s *Store) AddAccount(ctx context.Context, account Account, entry AuditEntry) error {
	return s.writeAudited(ctx, entry, func(tx *sql.Tx) error {
		return mustChangeRow(ctx, tx, ErrExists,
			"INSERT INTO accounts (name, password_hash, role, locations, created) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
			account.Name, account.PasswordHash, account.Role, jsonList(account.Locations), account.Created.UnixMilli())
	})
}

// UpdateAccount replaces an account's password, role and locations, and ends its sessions.
func (s *Store) UpdateAccount(ctx context.Context, account Account, entry AuditEntry) error {
	return s.writeAudited(ctx, entry, func(tx *sql.Tx) error {
		if _, err := tx.ExecContext(ctx, "DELETE FROM credentials WHERE account = ?", account.Name); err != nil {
			return err
		}
		return mustChangeRow(ctx, tx, ErrNotFound, "UPDATE accounts SET password_hash = ?, role = ?, locations = ? WHERE name = ?",
			account.PasswordHash, account.Role, jsonList(account.Locations), account.Name)
	})
}

// RemoveAccount deletes an account with its sessions, preferences and private boards, or returns ErrNotFound.
// Its shared boards stay, with no owner, so that a later account of the same name does not inherit them.
func (s *Store) RemoveAccount(ctx context.Context, name string, entry AuditEntry) error {
	return s.writeAudited(ctx, entry, func(tx *sql.Tx) error {
		for _, statement := range []string{
			"DELETE FROM preferences WHERE owner = ?", "DELETE FROM boards WHERE owner = ? AND NOT shared", "UPDATE boards SET owner = '' WHERE owner = ?",
		} {
			if _, err := tx.ExecContext(ctx, statement, name); err != nil {
				return err
			}
		}
		return mustChangeRow(ctx, tx, ErrNotFound, "DELETE FROM accounts WHERE name = ?", name)
	})
}

func scanAccount(rows *sql.Rows) (account Account, err error) {
	var locations []byte
	var created int64
	if err := rows.Scan(&account.Name, &account.PasswordHash, &account.Role, &locations, &created); err != nil {
		return account, err
	}
	account.Created = time.UnixMilli(created)
	return account, json.Unmarshal(locations, &account.Locations)
}
