package records

import (
	"context"
	"database/sql"
	"time"
)

// CounterTotals returns the state of each running total, by its id.
func (s *Store) CounterTotals(ctx context.Context) (map[string]string, error) {
	pairs, err := collect(ctx, s.reader, func(rows *sql.Rows) (pair [2]string, err error) {
		err = rows.Scan(&pair[0], &pair[1])
		return pair, err
	}, `SELECT id, state FROM counter_totals`)
	states := make(map[string]string, len(pairs))
	for _, pair := range pairs {
		states[pair[0]] = pair[1]
	}
	return states, err
}

// SaveCounterTotals stores the given states, and leaves the others as they are. An empty state
// deletes its row.
func (s *Store) SaveCounterTotals(ctx context.Context, states map[string]string) error {
	var rows, deleted [][]any
	for id, state := range states {
		if state == "" {
			deleted = append(deleted, []any{id})
		} else {
			rows = append(rows, []any{id, state})
		}
	}

	return s.write(ctx, func(tx *sql.Tx) error {
		if err := executeEach(ctx, tx, `DELETE FROM counter_totals WHERE id = ?`, deleted); err != nil {
			return err
		}
		return executeEach(ctx, tx, `INSERT OR REPLACE INTO counter_totals (id, state) VALUES (?, ?)`, rows)
	})
}

// CorrectCounterTotal stores one state together with the audit entry that explains it.
func (s *Store) CorrectCounterTotal(ctx context.Context, id, state string, entry AuditEntry) error {
	return s.writeAudited(ctx, entry, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `INSERT OR REPLACE INTO counter_totals (id, state) VALUES (?, ?)`, id, state)
		return err
	})
}

// ReportMail records how far the mailing of a scheduled report to one recipient has got.
type ReportMail struct {
	ID      string
	Through time.Time // the end of the last period
	Unsure  bool      // that period's mail was begun, and its fate is not known
}

// ReportMails returns the progress of every recipient, past and present.
func (s *Store) ReportMails(ctx context.Context) ([]ReportMail, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (mail ReportMail, err error) {
		var through int64
		err = rows.Scan(&mail.ID, &through, &mail.Unsure)
		mail.Through = time.UnixMilli(through)
		return mail, err
	}, `SELECT id, through, unsure FROM report_mail`)
}

// SaveReportMail durably stores one recipient's progress.
func (s *Store) SaveReportMail(ctx context.Context, mail ReportMail) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `INSERT OR REPLACE INTO report_mail (id, through, unsure) VALUES (?, ?, ?)`,
			mail.ID, mail.Through.UnixMilli(), mail.Unsure)
		return err
	})
}
