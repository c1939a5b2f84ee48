package records

import (
	"context"
	"database/sql"
	"errors"
)

// ForwardState returns what a forwarder last saved as the named part of its state, or nil.
func (s *Store) ForwardState(ctx context.Context, forwarder, part string) (state []byte, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT state FROM forward_states WHERE forwarder = ? AND part = ?`, forwarder, part).Scan(&state)
	if errors.Is(err, sql.ErrNoRows) {
		err = nil
	}
	return state, err
}

// SaveForwardState replaces a part of a forwarder's state, which must not be empty.
func (s *Store) SaveForwardState(ctx context.Context, forwarder, part string, state []byte) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `INSERT INTO forward_states VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET state = ?3`, forwarder, part, state)
		return err
	})
}
