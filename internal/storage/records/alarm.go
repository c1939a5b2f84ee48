package records

import (
	"context"
	"database/sql"
)

// AlarmChanges is what the alarm engine stores at one go.
type AlarmChanges struct {
	States  map[string][]byte // by alarm id; nil forgets an alarm
	Events  []AlarmEvent
	Notices []Notice
	Audit   []AuditEntry
}

// SaveAlarms stores all of the changes or none, so that no alarm is without its log and its messages.
func (s *Store) SaveAlarms(ctx context.Context, changes AlarmChanges) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		var kept, forgotten [][]any
		for id, state := range changes.States {
			if state == nil {
				forgotten = append(forgotten, []any{id})
			} else {
				kept = append(kept, []any{id, string(state)})
			}
		}
		if err := executeEach(ctx, tx, `REPLACE INTO alarm_states (id, state) VALUES (?, ?)`, kept); err != nil {
			return err
		}
		if err := executeEach(ctx, tx, `DELETE FROM alarm_states WHERE id = ?`, forgotten); err != nil {
			return err
		}
		if err := insertAlarmEvents(ctx, tx, changes.Events); err != nil {
			return err
		}
		for _, entry := range changes.Audit {
			if _, err := appendAudit(ctx, tx, entry); err != nil {
				return err
			}
		}
		return insertNotices(ctx, tx, changes.Notices)
	})
}

// AlarmStates returns the states that SaveAlarms has kept, by alarm id.
func (s *Store) AlarmStates(ctx context.Context) (map[string][]byte, error) {
	states := map[string][]byte{}
	_, err := collect(ctx, s.reader, func(rows *sql.Rows) (id string, err error) {
		var state []byte
		err = rows.Scan(&id, &state)
		states[id] = state
		return id, err
	}, `SELECT id, state FROM alarm_states`)
	return states, err
}
