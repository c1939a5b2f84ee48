package records

import (
	"context"
	"database/sql"
	"errors"
	"path/filepath"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// AlarmChanges is what the alarm engine and the outbox store in one transaction.
type AlarmChanges struct {
	States     map[string][]byte // by alarm id; nil deletes the row
	Notices    []Notice          // a nil Body deletes the row
	Events     *Batch[AlarmEvent]
	Audit      *Batch[AuditEntry]
	Deliveries *Batch[Delivery]
}

// SaveAlarms stores all of the changes or none. Saving the same changes again doubles nothing.
func (s *Store) SaveAlarms(ctx context.Context, changes AlarmChanges) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		if err := saveAlarmStates(ctx, tx, changes.States); err != nil {
			return err
		}
		if err := saveNotices(ctx, tx, changes.Notices); err != nil {
			return err
		}
		if err := appendAlarmEvents(ctx, tx, changes.Events); err != nil {
			return err
		}
		if err := appendAuditBatch(ctx, tx, changes.Audit); err != nil {
			return err
		}
		return appendDeliveries(ctx, tx, changes.Deliveries)
	})
}

var errTrialOver = errors.New("the trial is over")

// CheckAlarmWrites returns an error unless a state, an event and an audit entry could be stored now.
// It stores only lastNoticeID.
func (s *Store) CheckAlarmWrites(ctx context.Context, lastNoticeID int64) error {
	now := time.Now()

	// Write test rows and roll them back, to detect a damaged table or index.
	err := s.write(ctx, func(tx *sql.Tx) error {
		if err := saveAlarmStates(ctx, tx, map[string][]byte{"": []byte("{}")}); err != nil {
			return err
		}
		if err := insertAlarmEvents(ctx, tx, []AlarmEvent{{Time: now}}); err != nil {
			return err
		}
		if _, err := appendAudit(ctx, tx, AuditEntry{Time: now}); err != nil {
			return err
		}
		return errTrialOver
	})
	if !errors.Is(err, errTrialOver) {
		return err
	}

	// Commit a real write, since only that detects a hung or full disk. Ignore damage to this table, which
	// does not affect the others.
	err = s.execute(ctx, `REPLACE INTO outbox_cursors (channel, id) VALUES ('', ?)`, lastNoticeID)
	if sqlitefile.IsDamage(err) {
		return nil
	}
	return err
}

func saveAlarmStates(ctx context.Context, tx *sql.Tx, states map[string][]byte) error {
	var kept, deleted [][]any
	for id, state := range states {
		if state == nil {
			deleted = append(deleted, []any{id})
		} else {
			kept = append(kept, []any{id, string(state)})
		}
	}

	if err := executeEach(ctx, tx, `REPLACE INTO alarm_states (id, state) VALUES (?, ?)`, kept); err != nil {
		return err
	}
	return executeEach(ctx, tx, `DELETE FROM alarm_states WHERE id = ?`, deleted)
}

func appendAuditBatch(ctx context.Context, tx *sql.Tx, batch *Batch[AuditEntry]) error {
	const match = `SELECT 1 FROM audit WHERE id = ? AND time = ? AND actor = ? AND action = ? AND target = ?`
	identify := func(e AuditEntry) []any { return []any{e.Time.UnixMilli(), e.Actor, e.Action, e.Target} }

	return batch.appendOnce(ctx, tx, match, identify, func(entries []AuditEntry) error {
		for _, entry := range entries {
			if _, err := appendAudit(ctx, tx, entry); err != nil {
				return err
			}
		}
		return nil
	})
}

// AlarmStates returns the states that SaveAlarms has kept, by alarm id. With an error, it returns
// those that it had read by then.
func (s *Store) AlarmStates(ctx context.Context) (map[string][]byte, error) {
	states := map[string][]byte{}
	_, err := collect(ctx, s.reader, func(rows *sql.Rows) (id string, err error) {
		var state []byte
		if err = rows.Scan(&id, &state); err == nil {
			states[id] = state
		}
		return id, err
	}, `SELECT id, state FROM alarm_states`)
	return states, err
}

// LastAlarmEvent returns the event that was stored last, or the zero event if the log is empty.
func (s *Store) LastAlarmEvent(ctx context.Context) (AlarmEvent, error) {
	event, err := only(collect(ctx, s.reader, scanAlarmEvent, `SELECT id, `+alarmEventColumns+` FROM alarm_events ORDER BY id DESC LIMIT 1`))
	if errors.Is(err, ErrNotFound) {
		return AlarmEvent{}, nil
	}
	return event, err
}

// AlarmRescuePath returns the path of the file that holds what the database could not take of the alarms.
func (s *Store) AlarmRescuePath() string { return filepath.Join(s.dir, "alarm-rescue") }
