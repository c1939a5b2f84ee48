package records

import (
	"context"
	"database/sql"
	"time"
)

// ClaimScheduleRun durably takes one run of a schedule. It reports whether the run was still free,
// and whether this is the first that the store hears of the schedule.
func (s *Store) ClaimScheduleRun(ctx context.Context, schedule string, due time.Time) (claimed, first bool, err error) {
	err = s.write(ctx, func(tx *sql.Tx) error {
		err := tx.QueryRowContext(ctx, "SELECT NOT EXISTS (SELECT 1 FROM schedule_runs WHERE schedule = ?)", schedule).Scan(&first)
		if err != nil {
			return err
		}
		claimed, err = changesRow(ctx, tx, "INSERT OR IGNORE INTO schedule_runs (schedule, due) VALUES (?, ?)", schedule, due.UnixMilli())
		return err
	})
	return claimed && err == nil, first, err
}

// ForgetOtherSchedules drops the runs of all schedules but these. One that comes back is then new.
func (s *Store) ForgetOtherSchedules(ctx context.Context, schedules []string) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, "DELETE FROM schedule_runs WHERE schedule NOT IN (SELECT value FROM json_each(?))", jsonList(schedules))
		return err
	})
}
