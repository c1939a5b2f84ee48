package records

import (
	"context"
	"database/sql"
	"errors"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// AuditEntry is one line of the audit log, which is only ever added to.
type AuditEntry struct {
	ID      int64
	Time    time.Time
	Actor   string // who did it
	Address string // from where
	Action  string
	Device  string // the device concerned, or ""
	Target  string // a point's id, an alarm, an account or a file
	Old     string
	New     string
	Outcome string
	Reason  string // in the actor's words
	Detail  string // in ours, in English; see SetDetail
	Intent  int64  // for the outcome of a write, the ID of its intent

	DetailData i18n.Data // empty in an entry of version 0.1
}

// SetDetail sets Detail and its data.
func (e *AuditEntry) SetDetail(detail i18n.Message) {
	e.Detail = detail.En
	e.DetailData = detail.Data
}

// AuditQuery picks entries of the audit log. A zero field picks all.
type AuditQuery struct {
	From, To time.Time // To is left out
	Actions  []string
	Devices  []string // nil picks all; empty picks none
	Search   string   // a part of any text field, in any case
	Before   int64    // only entries with a smaller ID
	Limit    int
	// ByTime orders entries by time and then by ID, and makes Before follow that order. It differs from the
	// order of IDs where the clock was set back, or an entry waited for the disk.
	ByTime bool

	// Shown, if set, returns more text of an entry for Search to match, such as its translation.
	// It is much slower than Search alone.
	Shown func(AuditEntry) string
}

const auditColumns = `id, time, actor, address, action, device, target, old_value, new_value, outcome, reason, detail, detail_data, coalesce(intent, 0)`

// AppendAudit stores an entry durably and returns its ID.
func (s *Store) AppendAudit(ctx context.Context, entry AuditEntry) (id int64, err error) {
	err = s.write(ctx, func(tx *sql.Tx) error {
		id, err = appendAudit(ctx, tx, entry)
		return err
	})
	return id, err
}

// AppendAuditIn stores an entry in the data folder dir without upgrading its database, which an
// older server may be using.
func AppendAuditIn(ctx context.Context, dir string, entry AuditEntry) error {
	s := newStore(ctx, dir)
	err := s.write(ctx, func(tx *sql.Tx) error {
		var upgraded bool
		err := tx.QueryRowContext(ctx, `SELECT count(*) FROM pragma_table_info('audit') WHERE name = 'detail_data'`).Scan(&upgraded)
		if err != nil {
			return err
		}
		if !upgraded {
			entry.DetailData = ""
		}
		_, err = appendAudit(ctx, tx, entry)
		return err
	})
	return errors.Join(err, s.Close())
}

// appendAudit inserts an entry. It names the column detail_data only if there is such data, since a database
// of version 0.1 lacks that column.
func appendAudit(ctx context.Context, tx *sql.Tx, e AuditEntry) (int64, error) {
	columns := `time, actor, address, action, device, target, old_value, new_value, outcome, reason, detail, intent`
	marks := `?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, 0)`
	values := []any{e.Time.UnixMilli(), e.Actor, e.Address, e.Action, e.Device, e.Target, e.Old, e.New, e.Outcome, e.Reason, e.Detail, e.Intent}
	if e.DetailData != "" {
		columns += ", detail_data"
		marks += ", ?"
		values = append(values, string(e.DetailData))
	}

	result, err := tx.ExecContext(ctx, `INSERT INTO audit (`+columns+`) VALUES (`+marks+`)`, values...)
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

// writeAudited makes a change and logs it in one transaction, so that neither exists alone.
func (s *Store) writeAudited(ctx context.Context, entry AuditEntry, change func(*sql.Tx) error) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		if err := change(tx); err != nil {
			return err
		}
		_, err := appendAudit(ctx, tx, entry)
		return err
	})
}

// searchShown reads the log a page at a time, and applies Search itself.
func (s *Store) searchShown(ctx context.Context, query AuditQuery) ([]AuditEntry, error) {
	search := strings.ToLower(query.Search)
	pages := query
	pages.Search = ""
	pages.Limit = 2000

	var found []AuditEntry
	for {
		page, err := s.Audit(ctx, pages)
		if err != nil {
			return nil, err
		}
		for _, e := range page {
			fields := []string{e.Actor, e.Address, e.Action, e.Target, e.Old, e.New, e.Outcome, e.Reason, e.Detail, query.Shown(e)}
			if !strings.Contains(strings.ToLower(strings.Join(fields, "\n")), search) {
				continue
			}
			found = append(found, e)
			if len(found) == query.Limit {
				return found, nil
			}
		}
		if len(page) < pages.Limit {
			return found, nil
		}
		pages.Before = page[len(page)-1].ID
	}
}

// Audit returns the entries that match, newest first, with the present ids of renamed devices and points.
func (s *Store) Audit(ctx context.Context, query AuditQuery) ([]AuditEntry, error) {
	if query.Search != "" && query.Shown != nil {
		return s.searchShown(ctx, query)
	}

	logs, err := s.renameLogs(ctx)
	if err != nil {
		return nil, err
	}

	where, arguments := "1", []any{}
	require := func(condition string, values ...any) {
		where += " AND " + condition
		arguments = append(arguments, values...)
	}
	if !query.From.IsZero() {
		require("time >= ?", query.From.UnixMilli())
	}
	if !query.To.IsZero() {
		require("time < ?", query.To.UnixMilli())
	}
	if query.Actions != nil {
		// The unary plus stops SQLite from using the index on action. It scans the primary key, which is
		// already in the wanted order.
		require("+action IN (SELECT value FROM json_each(?))", jsonList(query.Actions))
	}
	if query.Devices != nil {
		condition, values := heldBy(logs.audit, "device", query.Devices)
		require(condition, values...)
	}
	if query.Search != "" {
		require("instr(lower(concat_ws(char(10), actor, address, action, target, old_value, new_value, outcome, reason, detail)), lower(?))", query.Search)
	}

	order := "id DESC"
	if query.ByTime {
		order = "time DESC, id DESC"
	}
	if query.Before > 0 && query.ByTime {
		require("(time, id) < ((SELECT time FROM audit WHERE id = ?), ?)", query.Before, query.Before)
	} else if query.Before > 0 {
		require("id < ?", query.Before)
	}

	limit := query.Limit
	if limit == 0 {
		limit = -1
	}
	return collect(ctx, s.reader, logs.scanAuditEntry,
		"SELECT "+auditColumns+" FROM audit WHERE "+where+" ORDER BY "+order+" LIMIT ?", append(arguments, limit)...)
}

// OpenIntents returns the entries with the given action that no later entry names as its intent.
func (s *Store) OpenIntents(ctx context.Context, action string) ([]AuditEntry, error) {
	return collect(ctx, s.reader, scanAuditEntry, "SELECT "+auditColumns+` FROM audit AS asked
		WHERE action = ? AND NOT EXISTS (SELECT 1 FROM audit WHERE intent = asked.id) ORDER BY id`, action)
}

func scanAuditEntry(rows *sql.Rows) (e AuditEntry, err error) {
	var at int64
	err = rows.Scan(&e.ID, &at, &e.Actor, &e.Address, &e.Action, &e.Device, &e.Target, &e.Old, &e.New, &e.Outcome, &e.Reason, &e.Detail, &e.DetailData, &e.Intent)
	e.Time = time.UnixMilli(at)
	return e, err
}
