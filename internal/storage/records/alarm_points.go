package records

import (
	"context"
	"slices"
)

// AlarmEventsAbout is AlarmEvents for the events that are about one of some points, or belong to one of some
// alarms.
func (s *Store) AlarmEventsAbout(ctx context.Context, points, alarms []string, filter AlarmEventFilter, limit int) ([]AlarmEvent, error) {
	logs, err := s.renameLogs(ctx)
	if err != nil {
		return nil, err
	}

	where, arguments := filter.where(logs.events)
	ofPoints, pointArguments := heldBy(logs.events, "point", points)
	ofAlarms, alarmArguments := heldBy(logs.events, "alarm", alarms)

	query := `SELECT id, ` + alarmEventColumns + ` FROM alarm_events
		WHERE ` + where + ` AND ((` + ofPoints + `) OR (` + ofAlarms + `)) ORDER BY time DESC, id DESC LIMIT ?`
	arguments = slices.Concat(arguments, pointArguments, alarmArguments)
	return collect(ctx, s.reader, logs.scanAlarmEvent, query, append(arguments, limit)...)
}
