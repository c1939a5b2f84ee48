package records

import (
	"context"
	"database/sql"
	"encoding/json"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// renameLogs is the table of renames, as it applies to the alarm log and to the audit log.
type renameLogs struct {
	ids           []int64 // of the table's rows
	events, audit *rename.Log
}

// Renaming is the renames of one version of the site file, ready to be stored.
type Renaming struct {
	Map rename.Map
	// Since is when that version began to run. Earlier log entries were written under another version.
	Since time.Time
	// BoardItems returns a board's Items with the present ids.
	BoardItems func(items string, m rename.Map) string
}

// Rename makes the logs and the boards follow a site's renames, in one transaction. It writes nothing
// if they already do. Only the server calls it, for one version of the site after another.
func (s *Store) Rename(ctx context.Context, r Renaming) error {
	logs, err := readRenames(ctx, s.reader)
	if err != nil {
		return err
	}
	if reused, added := logs.events.Update(r.Map); len(reused)+len(added) == 0 {
		s.renames.Store(logs)
		return nil
	}

	var updated *renameLogs
	err = s.write(ctx, func(tx *sql.Tx) (err error) {
		if err := saveRenames(ctx, tx, r); err != nil {
			return err
		}
		updated, err = readRenames(ctx, tx)
		return err
	})
	if err == nil {
		s.renames.Store(updated)
	}
	return err
}

func saveRenames(ctx context.Context, tx *sql.Tx, r Renaming) error {
	// Read the renames again inside the transaction, since an attempt that timed out may have been committed
	// meanwhile.
	logs, err := readRenames(ctx, tx)
	if err != nil {
		return err
	}
	reused, added := logs.events.Update(r.Map)

	var ended, inserted [][]any
	for _, index := range reused {
		ended = append(ended, []any{r.Since.UnixMilli(), logs.ids[index]})
	}
	for _, change := range added {
		inserted = append(inserted, []any{change.Device, change.Old, change.New, change.WithAlarm})
	}

	err = executeEach(ctx, tx, `UPDATE renames SET
		last_event = coalesce((SELECT id FROM alarm_events WHERE +time <= ?1 ORDER BY id DESC LIMIT 1), 0),
		last_audit = coalesce((SELECT id FROM audit WHERE +time <= ?1 ORDER BY id DESC LIMIT 1), 0)
		WHERE id = ?2`, ended)
	if err != nil || len(added) == 0 {
		return err
	}

	if err := executeEach(ctx, tx, `INSERT INTO renames (device, old, new, with_alarm) VALUES (?, ?, ?, ?)`, inserted); err != nil {
		return err
	}
	return renameOnBoards(ctx, tx, r)
}

func renameOnBoards(ctx context.Context, tx *sql.Tx, r Renaming) error {
	var changed [][]any
	err := sqlitefile.EachRow(ctx, tx, func(rows *sql.Rows) error {
		var id int64
		var items string
		if err := rows.Scan(&id, &items); err != nil {
			return err
		}

		if renamed := r.BoardItems(items, r.Map); renamed != items {
			changed = append(changed, []any{renamed, id})
		}
		return nil
	}, `SELECT id, items FROM boards`)
	if err != nil {
		return err
	}
	return executeEach(ctx, tx, `UPDATE boards SET revision = revision + 1, items = ? WHERE id = ?`, changed)
}

func readRenames(ctx context.Context, db sqlitefile.Querier) (*renameLogs, error) {
	var ids []int64
	var events, audit []rename.Entry
	err := sqlitefile.EachRow(ctx, db, func(rows *sql.Rows) error {
		var id, lastEvent, lastAudit int64
		var c rename.Change
		if err := rows.Scan(&id, &c.Device, &c.Old, &c.New, &c.WithAlarm, &lastEvent, &lastAudit); err != nil {
			return err
		}

		ids = append(ids, id)
		events = append(events, rename.Entry{Change: c, Last: lastEvent})
		audit = append(audit, rename.Entry{Change: c, Last: lastAudit})
		return nil
	}, `SELECT id, device, old, new, with_alarm, coalesce(last_event, ?1), coalesce(last_audit, ?1) FROM renames ORDER BY id`, int64(rename.Open))
	return &renameLogs{ids, rename.NewLog(events), rename.NewLog(audit)}, err
}

// renameLogs returns the renames, and reads them if that has not been done. Of a damaged table it
// returns what can be read, so that the logs stay readable.
func (s *Store) renameLogs(ctx context.Context) (*renameLogs, error) {
	if logs := s.renames.Load(); logs != nil {
		return logs, nil
	}

	logs, err := readRenames(ctx, s.reader)
	if err != nil && !sqlitefile.IsDamage(err) {
		return nil, err
	}
	s.renames.CompareAndSwap(nil, logs)
	return s.renames.Load(), nil
}

// heldBy returns an SQL condition that matches the log rows of the given devices or alarms, including rows
// stored under their earlier ids.
func heldBy(log *rename.Log, column string, ids []string) (condition string, arguments []any) {
	stored, excluded := log.Find(ids, column == "alarm")
	if len(stored) == 1 { // so that an index can give the rows in order
		condition, arguments = column+` = ?`, []any{stored[0]}
	} else {
		condition, arguments = column+` IN (SELECT value FROM json_each(?))`, []any{jsonList(stored)}
	}
	if len(excluded) == 0 {
		return condition, arguments
	}

	spans, _ := json.Marshal(excluded) // strings and numbers always encode
	return condition + ` AND NOT EXISTS (SELECT 1 FROM (SELECT value AS span FROM json_each(?))
		WHERE span ->> 'ID' = ` + column + ` AND id BETWEEN span ->> 'First' AND span ->> 'Last')`, append(arguments, string(spans))
}

// scanAlarmEvent reads an event with the present ids.
func (l *renameLogs) scanAlarmEvent(rows *sql.Rows) (AlarmEvent, error) {
	e, err := scanAlarmEvent(rows)
	e.Alarm = l.events.Alarm(e.Alarm, e.ID)
	e.Device = l.events.ID(e.Device, e.ID)
	e.Point = l.events.ID(e.Point, e.ID)
	if e.Kind == "suppressed" { // the comment is the id of the cause
		e.Comment = l.events.Alarm(e.Comment, e.ID)
	}
	return e, err
}

// scanAuditEntry reads an entry with the present ids.
func (l *renameLogs) scanAuditEntry(rows *sql.Rows) (AuditEntry, error) {
	e, err := scanAuditEntry(rows)
	switch {
	case e.Device == "":
	case e.Action == "alarm" || e.Action == "acknowledge":
		e.Target = l.audit.Alarm(e.Target, e.ID)
	case strings.HasPrefix(e.Target+".", e.Device+"."):
		e.Target = l.audit.ID(e.Target, e.ID)
	}
	e.Device = l.audit.ID(e.Device, e.ID)
	return e, err
}
