package records

import (
	"context"
	"database/sql"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/rename"
)

// AlarmEvent is one entry of the alarm log. It is read with the present ids of renamed devices and points.
type AlarmEvent struct {
	ID       int64 // given by the store, ascending
	Time     time.Time
	Alarm    string
	Kind     string // what happened, such as "raised"
	State    string // the alarm's state afterwards
	Device   string
	Point    string
	Location string
	Priority devicedefs.Priority
	Message  devicedefs.Text
	Value    string // the point's exact value at the time, or ""
	Unit     string
	By       string // "" where no person did it
	Comment  string // a person's, or the server's in English

	MessageData i18n.Data // empty in an event of version 0.1
	CommentData i18n.Data // for a comment of the server's

	Annunciated bool          // the event called for the operator's attention
	Elapsed     time.Duration // how long the alarm took to be acknowledged, or to clear
}

// AlarmEventFilter picks events. A zero field picks all.
type AlarmEventFilter struct {
	From, To    time.Time // To is not included
	Before      int64     // only what is older than the event with this id
	Alarm       string
	Device      string
	Kind        string
	MinPriority devicedefs.Priority
	Locations   []string // within any of these or, for an event of no one device, around it
	Search      string   // words that are all in the id, location, message, person or comment

	// Rendered lists the words of Search that might appear only in translated or unit-converted text. For
	// those words the query also returns events that may display differently from how they are stored, and the
	// caller must check them.
	Rendered   []string
	Fahrenheit bool // the reader's choice
}

const alarmEventColumns = `time, alarm, kind, state, device, point, location, priority, message_en, message_zh,
	value, unit, who, comment, annunciated, elapsed, message_data, comment_data`

func appendAlarmEvents(ctx context.Context, tx *sql.Tx, batch *Batch[AlarmEvent]) error {
	const match = `SELECT 1 FROM alarm_events WHERE id = ? AND time = ? AND alarm = ? AND kind = ?`
	identify := func(e AlarmEvent) []any { return []any{e.Time.UnixMilli(), e.Alarm, e.Kind} }
	return batch.appendOnce(ctx, tx, match, identify, func(events []AlarmEvent) error { return insertAlarmEvents(ctx, tx, events) })
}

func insertAlarmEvents(ctx context.Context, tx *sql.Tx, events []AlarmEvent) error {
	rows := make([][]any, len(events))
	for i, e := range events {
		rows[i] = []any{
			e.Time.UnixMilli(), e.Alarm, e.Kind, e.State, e.Device, e.Point, e.Location, int64(e.Priority), e.Message.En, e.Message.Zh,
			e.Value, e.Unit, e.By, e.Comment, e.Annunciated, e.Elapsed.Milliseconds(), string(e.MessageData), string(e.CommentData),
		}
	}
	return executeEach(ctx, tx, `INSERT INTO alarm_events (`+alarmEventColumns+`) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)`, rows)
}

// AlarmEvents returns up to limit events, the newest first.
func (s *Store) AlarmEvents(ctx context.Context, filter AlarmEventFilter, limit int) ([]AlarmEvent, error) {
	logs, err := s.renameLogs(ctx)
	if err != nil {
		return nil, err
	}

	where, arguments := filter.where(logs.events)
	query := `SELECT id, ` + alarmEventColumns + ` FROM alarm_events WHERE ` + where + ` ORDER BY time DESC, id DESC LIMIT ?`
	return collect(ctx, s.reader, logs.scanAlarmEvent, query, append(arguments, limit)...)
}

// CountAlarmEvents returns how many events the filter picks.
func (s *Store) CountAlarmEvents(ctx context.Context, filter AlarmEventFilter) (count int, err error) {
	logs, err := s.renameLogs(ctx)
	if err != nil {
		return 0, err
	}

	where, arguments := filter.where(logs.events)
	err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM alarm_events WHERE `+where, arguments...).Scan(&count)
	return count, err
}

// AllAlarmEvents yields every event that the filter picks, the newest first. It reads a page at a
// time, so a slow consumer holds neither a connection nor much memory.
func (s *Store) AllAlarmEvents(ctx context.Context, filter AlarmEventFilter) iter.Seq2[AlarmEvent, error] {
	const firstPageSize, maxPageSize = 128, 2048 // most consumers stop after one screenful
	return func(yield func(AlarmEvent, error) bool) {
		rest := filter
		for pageSize := firstPageSize; ; pageSize = min(4*pageSize, maxPageSize) {
			page, err := s.AlarmEvents(ctx, rest, pageSize)
			if err != nil {
				yield(AlarmEvent{}, err)
				return
			}
			for _, event := range page {
				if !yield(event, nil) {
					return
				}
				rest.Before = event.ID
			}
			if len(page) < pageSize {
				return
			}
			rest.To = time.Time{} // Before is now the tighter bound, and the index can use only one
		}
	}
}

func (f AlarmEventFilter) where(renames *rename.Log) (string, []any) {
	conditions, arguments := []string{"1"}, []any{}
	require := func(wanted bool, condition string, values ...any) {
		if wanted {
			conditions, arguments = append(conditions, condition), append(arguments, values...)
		}
	}
	require(!f.From.IsZero(), `time >= ?`, f.From.UnixMilli())
	require(!f.To.IsZero(), `time < ?`, f.To.UnixMilli())
	require(f.Before != 0, `(time, id) < ((SELECT time FROM alarm_events WHERE id = ?), ?)`, f.Before, f.Before)
	requireID := func(column, id string) {
		condition, values := heldBy(renames, column, []string{id})
		require(id != "", condition, values...)
	}
	requireID("alarm", f.Alarm)
	requireID("device", f.Device)
	require(f.Kind != "", `kind = ?`, f.Kind)
	require(f.MinPriority != 0, `priority >= ?`, int64(f.MinPriority))
	require(len(f.Locations) > 0, `EXISTS (SELECT 1 FROM json_each(?) AS area WHERE instr(location || '/', area.value || '/') = 1
		OR device = '' AND (location = '' OR instr(area.value, location || '/') = 1))`, jsonList(f.Locations))
	for word := range strings.FieldsSeq(f.Search) {
		const stored = `instr(lower(concat_ws(' ', alarm, point, location, message_en, message_zh, who, comment)), lower(?))`
		rendered := slices.Contains(f.Rendered, word)
		require(!rendered, stored, word)
		require(rendered, `(comment <> '' AND who = '' OR ? AND (unit <> '' OR device = '') OR `+stored+`)`, f.Fahrenheit, word)
	}
	return strings.Join(conditions, " AND "), arguments
}

// MatchesSearch applies Search to an event as the query does, and to more texts of it.
func (f AlarmEventFilter) MatchesSearch(e AlarmEvent, more ...string) bool {
	text := strings.ToLower(strings.Join(append([]string{e.Alarm, e.Point, e.Location, e.Message.En, e.Message.Zh, e.By, e.Comment}, more...), " "))
	for word := range strings.FieldsSeq(f.Search) {
		if !strings.Contains(text, strings.ToLower(word)) {
			return false
		}
	}
	return true
}

// AlarmEventsAfter returns up to limit events with ids above after, in the order in which they were
// stored, whatever the clock said.
func (s *Store) AlarmEventsAfter(ctx context.Context, after int64, limit int) ([]AlarmEvent, error) {
	logs, err := s.renameLogs(ctx)
	if err != nil {
		return nil, err
	}

	return collect(ctx, s.reader, logs.scanAlarmEvent, `SELECT id, `+alarmEventColumns+` FROM alarm_events WHERE id > ? ORDER BY id LIMIT ?`, after, limit)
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
		&e.Message.En, &e.Message.Zh, &e.Value, &e.Unit, &e.By, &e.Comment, &e.Annunciated, &elapsed, &e.MessageData, &e.CommentData)
	e.Time, e.Elapsed = time.UnixMilli(at), time.Duration(elapsed)*time.Millisecond
	return e, err
}
