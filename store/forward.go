package store

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// ForwardState returns what a forwarder last saved as the named part of its state, or nil.
func (s *Store) ForwardState(ctx context.Context, forwarder, part string) (state []byte, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT state FROM forward_states WHERE forwarder = ? AND part = ?`, forwarder, part).Scan(&state)
	if errors.Is(err, sql.ErrNoRows) {
		err = nil
	}
	return state, err
}

// SaveForwardState replaces a part of a forwarder's state, which must not be empty.
func (s *Store) SaveForwardState(ctx context.Context, forwarder, part string, state []byte) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `INSERT INTO forward_states VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET state = ?3`, forwarder, part, state)
		return err
	})
}

// AlarmEventsAfter returns up to limit events with ids above after, in the order in which they were
// stored, whatever the clock said.
func (s *Store) AlarmEventsAfter(ctx context.Context, after int64, limit int) ([]AlarmEvent, error) {
	return collect(ctx, s.reader, scanAlarmEvent, `SELECT id, `+alarmEventColumns+` FROM alarm_events WHERE id > ? ORDER BY id LIMIT ?`, after, limit)
}

// AlarmEventIDBefore returns the id after which all events from a time on are found.
func (s *Store) AlarmEventIDBefore(ctx context.Context, from time.Time) (id int64, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT coalesce(
		(SELECT min(+id) - 1 FROM alarm_events WHERE time >= ?), (SELECT max(id) FROM alarm_events), 0)`, from.UnixMilli()).Scan(&id)
	return id, err
}

func scanAlarmEvent(rows *sql.Rows) (e AlarmEvent, err error) {
	var at, elapsed int64
	err = rows.Scan(&e.ID, &at, &e.Alarm, &e.Kind, &e.State, &e.Device, &e.Point, &e.Location, &e.Priority,
		&e.Message.En, &e.Message.Zh, &e.Value, &e.Unit, &e.By, &e.Comment, &e.Annunciated, &elapsed)
	e.Time, e.Elapsed = time.UnixMilli(at), time.Duration(elapsed)*time.Millisecond
	return e, err
}
