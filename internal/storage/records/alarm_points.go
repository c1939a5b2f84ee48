package records

import (
	"context"
	"database/sql"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// AlarmEventsAbout is AlarmEvents for the events that are about one of some points, or belong to one of some
// alarms.
func (s *Store) AlarmEventsAbout(ctx context.Context, points, alarms []string, filter AlarmEventFilter, limit int) ([]AlarmEvent, error) {
	logs, err := s.renameLogs(ctx)
	if err != nil {
		return nil, err
	}

	where, arguments := logs.about(points, alarms, filter)
	query := `SELECT id, ` + alarmEventColumns + ` FROM alarm_events WHERE ` + where + ` ORDER BY time DESC, id DESC LIMIT ?`
	return collect(ctx, s.reader, logs.scanAlarmEvent, query, append(arguments, limit)...)
}

// AlarmBurst is the events of one priority within a short time.
type AlarmBurst struct {
	First, Last time.Time
	Priority    devicedefs.Priority
	Count       int
}

// AlarmBurstsAbout counts the events that AlarmEventsAbout would return, by priority and in steps of a length.
func (s *Store) AlarmBurstsAbout(ctx context.Context, points, alarms []string, filter AlarmEventFilter, step time.Duration) ([]AlarmBurst, error) {
	logs, err := s.renameLogs(ctx)
	if err != nil {
		return nil, err
	}

	scan := func(rows *sql.Rows) (burst AlarmBurst, err error) {
		var first, last int64
		err = rows.Scan(&first, &last, &burst.Priority, &burst.Count)
		burst.First, burst.Last = time.UnixMilli(first), time.UnixMilli(last)
		return burst, err
	}

	where, arguments := logs.about(points, alarms, filter)
	query := `SELECT min(time), max(time), priority, count(*) FROM alarm_events WHERE ` + where + ` GROUP BY time / ?, priority`
	return collect(ctx, s.reader, scan, query, append(arguments, max(1, step.Milliseconds()))...)
}

// about returns the SQL condition for the events that pass a filter and are of some points or alarms.
func (l *renameLogs) about(points, alarms []string, filter AlarmEventFilter) (condition string, arguments []any) {
	where, arguments := filter.where(l.events)
	ofPoints, pointArguments := heldBy(l.events, "point", points)
	ofAlarms, alarmArguments := heldBy(l.events, "alarm", alarms)
	return where + ` AND ((` + ofPoints + `) OR (` + ofAlarms + `))`, slices.Concat(arguments, pointArguments, alarmArguments)
}
