package records

import "context"

// Preferences returns what someone has chosen for the pages, or "".
func (s *Store) Preferences(ctx context.Context, owner string) (choices string, err error) {
	err = s.reader.QueryRowContext(ctx, "SELECT coalesce(max(choices), '') FROM preferences WHERE owner = ?", owner).Scan(&choices)
	return choices, err
}

// SetPreferences replaces what someone has chosen for the pages.
func (s *Store) SetPreferences(ctx context.Context, owner, choices string) error {
	return s.execute(ctx, "INSERT OR REPLACE INTO preferences (owner, choices) VALUES (?, ?)", owner, choices)
}
