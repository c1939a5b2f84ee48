package records

import (
	"context"
	"database/sql"
)

// ConfigFiles returns the text of each configuration file as it was last recorded, by name.
func (s *Store) ConfigFiles(ctx context.Context) (map[string]string, error) {
	texts := map[string]string{}
	_, err := collect(ctx, s.reader, func(rows *sql.Rows) (name string, err error) {
		var text string
		err = rows.Scan(&name, &text)
		texts[name] = text
		return name, err
	}, "SELECT name, text FROM config_files")
	return texts, err
}

// RecordConfigFile stores a file's new text together with the entry that describes the change.
func (s *Store) RecordConfigFile(ctx context.Context, name, text string, entry AuditEntry) error {
	return s.writeAudited(ctx, entry, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, "INSERT OR REPLACE INTO config_files (name, text) VALUES (?, ?)", name, text)
		return err
	})
}
