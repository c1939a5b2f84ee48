package records

import (
	"context"
	"database/sql"
	"time"
)

// UnsettledWrite is a write that may still take effect.
type UnsettledWrite struct {
	Intent  AuditEntry
	Outcome string // the newest one in the audit log; "" if there is none
}

// WriteOutcome is an audit entry that says how a write ended.
type WriteOutcome struct {
	Entry AuditEntry
	Run   RunID // zero unless a schedule asked for the write
	// UnsureIntent is the write's intent entry, if storing that failed or timed out. If it was committed all
	// the same, Entry is linked to it.
	UnsureIntent *AuditEntry
	// Retry says that an earlier attempt failed, and may have been committed all the same.
	Retry bool
}

// AppendWriteIntent stores the intent of a write and marks the write as unsettled. Owner names
// the calling process.
func (s *Store) AppendWriteIntent(ctx context.Context, owner int64, intent AuditEntry, run RunID) (int64, error) {
	var id int64
	err := s.write(ctx, func(tx *sql.Tx) (err error) {
		id, err = appendAudit(ctx, tx, intent)
		if err != nil {
			return err
		}

		_, err = tx.ExecContext(ctx, "INSERT OR REPLACE INTO unsettled_writes (intent, owner) VALUES (?, ?)", id, owner)
		if err != nil {
			return err
		}
		return linkToRun(ctx, tx, run, intent.Target, id)
	})
	if err != nil {
		return 0, err
	}
	return id, nil
}

// AppendWriteOutcome stores an outcome once, however often it is retried.
func (s *Store) AppendWriteOutcome(ctx context.Context, outcome WriteOutcome) error {
	return s.write(ctx, func(tx *sql.Tx) (err error) {
		entry := outcome.Entry
		if outcome.UnsureIntent != nil {
			entry.Intent, err = findRecentEntry(ctx, tx, *outcome.UnsureIntent)
			if err != nil {
				return err
			}
		}

		if outcome.Retry {
			stored, err := findRecentEntry(ctx, tx, entry)
			if err != nil || stored != 0 {
				return err
			}
		}

		id, err := appendAudit(ctx, tx, entry)
		if err != nil {
			return err
		}
		return linkToRun(ctx, tx, outcome.Run, entry.Target, id)
	})
}

// findRecentEntry returns the ID of an entry just like e, or 0. A commit that came late is among
// the newest entries, so the search stops short of reading the whole log.
func findRecentEntry(ctx context.Context, tx *sql.Tx, e AuditEntry) (id int64, err error) {
	const searched = 2000
	err = tx.QueryRowContext(ctx, `
		SELECT coalesce(max(id), 0) FROM (SELECT * FROM audit ORDER BY id DESC LIMIT ?)
		WHERE (time, actor, action, target, old_value, new_value, outcome, detail, coalesce(intent, 0)) = (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		searched, e.Time.UnixMilli(), e.Actor, e.Action, e.Target, e.Old, e.New, e.Outcome, e.Detail, e.Intent).Scan(&id)
	return id, err
}

// UnsettledWrites returns the unsettled writes of all processes but owner, oldest first.
func (s *Store) UnsettledWrites(ctx context.Context, owner int64) ([]UnsettledWrite, error) {
	scan := func(rows *sql.Rows) (w UnsettledWrite, err error) {
		var at int64
		e := &w.Intent
		err = rows.Scan(&e.ID, &at, &e.Actor, &e.Address, &e.Action, &e.Device, &e.Target, &e.Old, &e.New,
			&e.Outcome, &e.Reason, &e.Detail, &e.DetailData, &e.Intent, &w.Outcome)
		e.Time = time.UnixMilli(at)
		return w, err
	}
	return collect(ctx, s.reader, scan, "SELECT "+auditColumns+`,
			coalesce((SELECT outcome FROM audit WHERE intent = asked.id ORDER BY id DESC LIMIT 1), '')
		FROM audit AS asked WHERE id IN (SELECT intent FROM unsettled_writes WHERE owner <> ?) ORDER BY id`, owner)
}

// SettleWrite notes that the write with the given intent can have no further effect.
func (s *Store) SettleWrite(ctx context.Context, intent int64) error {
	return s.execute(ctx, "DELETE FROM unsettled_writes WHERE intent = ?", intent)
}
