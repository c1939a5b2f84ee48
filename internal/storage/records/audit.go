package records

import (
	"context"
	"database/sql"
	"errors"
	"time"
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
	Detail  string // in ours
	Intent  int64  // for the outcome of a write, the ID of its intent
}

// AuditQuery picks entries of the audit log. A zero field picks all.
type AuditQuery struct {
	From, To time.Time // To is left out
	Actions  []string
	Devices  []string // nil picks all; empty picks none
	Search   string   // a part of any text field, in any case
	Before   int64    // only entries with a smaller ID
	Limit    int
}

const auditColumns = `id, time, actor, address, action, device, target, old_value, new_value, outcome, reason, detail, coalesce(intent, 0)`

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
	_, err := s.AppendAudit(ctx, entry)
	return errors.Join(err, s.Close())
}

func appendAudit(ctx context.Context, tx *sql.Tx, e AuditEntry) (int64, error) {
	result, err := tx.ExecContext(ctx, `
		INSERT INTO audit (time, actor, address, action, device, target, old_value, new_value, outcome, reason, detail, intent)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, 0))`,
		e.Time.UnixMilli(), e.Actor, e.Address, e.Action, e.Device, e.Target, e.Old, e.New, e.Outcome, e.Reason, e.Detail, e.Intent)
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

// Audit returns the entries that match, newest first.
func (s *Store) Audit(ctx context.Context, query AuditQuery) ([]AuditEntry, error) {
	where, arguments := "1", []any{}
	require := func(condition string, argument any) {
		where += " AND " + condition
		arguments = append(arguments, argument)
	}
	if !query.From.IsZero() {
		require("time >= ?", query.From.UnixMilli())
	}
	if !query.To.IsZero() {
		require("time < ?", query.To.UnixMilli())
	}
	if query.Actions != nil {
		// The plus keeps SQLite on the primary key, which is already in the order asked for.
		require("+action IN (SELECT value FROM json_each(?))", jsonList(query.Actions))
	}
	if query.Devices != nil {
		require("device IN (SELECT value FROM json_each(?))", jsonList(query.Devices))
	}
	if query.Search != "" {
		require("instr(lower(concat_ws(char(10), actor, address, action, target, old_value, new_value, outcome, reason, detail)), lower(?))", query.Search)
	}
	if query.Before > 0 {
		require("id < ?", query.Before)
	}
	limit := query.Limit
	if limit == 0 {
		limit = -1
	}
	return collect(ctx, s.reader, scanAuditEntry,
		"SELECT "+auditColumns+" FROM audit WHERE "+where+" ORDER BY id DESC LIMIT ?", append(arguments, limit)...)
}

// OpenIntents returns the entries with the given action that no later entry names as its intent.
func (s *Store) OpenIntents(ctx context.Context, action string) ([]AuditEntry, error) {
	return collect(ctx, s.reader, scanAuditEntry, "SELECT "+auditColumns+` FROM audit AS asked
		WHERE action = ? AND NOT EXISTS (SELECT 1 FROM audit WHERE intent = asked.id) ORDER BY id`, action)
}

func scanAuditEntry(rows *sql.Rows) (e AuditEntry, err error) {
	var at int64
	err = rows.Scan(&e.ID, &at, &e.Actor, &e.Address, &e.Action, &e.Device, &e.Target, &e.Old, &e.New, &e.Outcome, &e.Reason, &e.Detail, &e.Intent)
	e.Time = time.UnixMilli(at)
	return e, err
}
