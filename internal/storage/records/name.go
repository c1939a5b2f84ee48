package records

import (
	"context"
	"database/sql"
	"strconv"
)

// HeldName returns what ClaimName has given a holder for a wanted name, or ErrNotFound.
func (s *Store) HeldName(ctx context.Context, wanted string, holder []byte) (string, error) {
	return only(collect(ctx, s.reader, func(rows *sql.Rows) (name string, err error) {
		err = rows.Scan(&name)
		return name, err
	}, "SELECT name FROM actor_names WHERE holder = ? AND wanted = ?", holder, wanted))
}

// ClaimName reserves a name for a holder for ever: the wanted one or, if another holder has had it, the first
// free one of wanted#2, wanted#3 and so on.
func (s *Store) ClaimName(ctx context.Context, wanted string, holder []byte) (string, error) {
	err := s.write(ctx, func(tx *sql.Tx) error {
		for name, number := wanted, 2; ; name, number = wanted+"#"+strconv.Itoa(number), number+1 {
			held, err := changesRow(ctx, tx, `INSERT INTO actor_names (name, wanted, holder) VALUES (?, ?, ?)
				ON CONFLICT (holder, wanted) DO UPDATE SET name = name ON CONFLICT DO NOTHING`, name, wanted, holder)
			if held || err != nil {
				return err
			}
		}
	})
	if err != nil {
		return "", err
	}
	return s.HeldName(ctx, wanted, holder)
}
