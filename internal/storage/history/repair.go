package history

import (
	"context"
	"database/sql"
	"fmt"
)

// Repair makes the history's tables agree with each other again, after some of their rows were
// lost. Rows that break a foreign key must have been deleted already.
func Repair(ctx context.Context, tx *sql.Tx) error {
	var statements []string
	for _, t := range []*tier{rawTier, rollupTier} {
		statements = append(statements,
			fmt.Sprintf(`DELETE FROM %s WHERE id >> %d NOT IN (SELECT id FROM %s)`, t.packs, packBits, t.spans),
			fmt.Sprintf(`INSERT OR REPLACE INTO history_counters SELECT '%s', coalesce(sum(bytes), 0) FROM %s`, t.bytesCounter, t.spans),
			raiseCounter(uptimeCounter, "uptime_s", t.spans),
		)
	}
	statements = append(statements,
		`DELETE FROM history_purged WHERE stream NOT IN (SELECT id FROM history_streams)`,
		raiseCounter(segmentCounter, "id", rawTier.spans),
		raiseCounter(blockCounter, "id", rollupTier.spans),
		// Long ranges are read from the rollups, so segments whose block is lost must be summed up again.
		`UPDATE history_segments AS s SET rolled = 0 WHERE rolled AND NOT EXISTS
			(SELECT 1 FROM history_blocks b WHERE b.stream = s.stream AND b.first_ms <= s.first_ms AND b.last_ms >= s.last_ms)`,
	)

	for _, statement := range statements {
		if _, err := tx.ExecContext(ctx, statement); err != nil {
			return err
		}
	}
	return nil
}

// raiseCounter returns a statement that makes a counter at least as large as a column's values.
func raiseCounter(name, column, table string) string {
	return fmt.Sprintf(`INSERT INTO history_counters SELECT '%s', coalesce(max(%s), 0) FROM %s WHERE true
		ON CONFLICT DO UPDATE SET value = max(value, excluded.value)`, name, column, table)
}
