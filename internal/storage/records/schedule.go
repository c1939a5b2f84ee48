package records

import (
	"context"
	"database/sql"
	"time"
)

// RunID names one run of a schedule.
type RunID struct {
	Schedule string
	Due      int64 // Unix milliseconds
}

// ScheduledPoint is one write of a schedule's run.
type ScheduledPoint struct {
	Device, Point, Value, Reason string
}

// RunClaim asks for one run of a schedule.
type RunClaim struct {
	RunID
	Owner  int64 // names the calling process
	Points []ScheduledPoint
	// Late says that the run is too late to write anything. It can still be claimed again on time, in case the
	// clock was wrong.
	Late bool
	// SkipIfFirst records the run without making it, if the store has no earlier run of the schedule.
	SkipIfFirst bool
}

// ClaimResult says whether a scheduled run may be made, in answer to a RunClaim.
type ClaimResult struct {
	Granted  bool
	Previous time.Time // the latest earlier run that was claimed; zero if there is none
}

// ClaimScheduleRun durably takes a run, and lists its points until FinishScheduleRun. An owner that
// asks again before then is granted it again, so a claim that timed out can be retried.
func (s *Store) ClaimScheduleRun(ctx context.Context, claim RunClaim) (ClaimResult, error) {
	var result ClaimResult
	err := s.write(ctx, func(tx *sql.Tx) error {
		var previous sql.NullInt64
		var taken, missed, owned bool
		err := tx.QueryRowContext(ctx, `SELECT
			(SELECT max(due) FROM schedule_runs WHERE schedule = ?1 AND due < ?2),
			EXISTS (SELECT 1 FROM schedule_runs WHERE schedule = ?1 AND due = ?2),
			EXISTS (SELECT 1 FROM schedule_misses WHERE schedule = ?1 AND due = ?2),
			EXISTS (SELECT 1 FROM schedule_points WHERE schedule = ?1 AND due = ?2 AND owner = ?3)`,
			claim.Schedule, claim.Due, claim.Owner).Scan(&previous, &taken, &missed, &owned)
		if err != nil {
			return err
		}
		if previous.Valid {
			result.Previous = time.UnixMilli(previous.Int64)
		}

		if taken && !owned && (claim.Late || !missed) {
			return nil
		}
		result.Granted = owned || previous.Valid || !claim.SkipIfFirst
		return insertRun(ctx, tx, claim, result.Granted)
	})
	if err != nil {
		return ClaimResult{}, err
	}
	return result, nil
}

func insertRun(ctx context.Context, tx *sql.Tx, claim RunClaim, withPoints bool) error {
	markMiss := "DELETE FROM schedule_misses WHERE schedule = ? AND due = ?"
	if claim.Late {
		markMiss = "INSERT OR IGNORE INTO schedule_misses (schedule, due) VALUES (?, ?)"
	}
	for _, statement := range []string{"INSERT OR IGNORE INTO schedule_runs (schedule, due) VALUES (?, ?)", markMiss} {
		if _, err := tx.ExecContext(ctx, statement, claim.Schedule, claim.Due); err != nil {
			return err
		}
	}
	if !withPoints {
		return nil
	}

	var rows [][]any
	for _, p := range claim.Points {
		rows = append(rows, []any{claim.Owner, claim.Schedule, claim.Due, p.Device, p.Point, p.Value, p.Reason})
	}
	return executeEach(ctx, tx,
		"INSERT OR REPLACE INTO schedule_points (owner, schedule, due, device, point, value, reason) VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
}

// linkToRun notes how far a point of a run has got, in the transaction that stores its audit entry.
func linkToRun(ctx context.Context, tx *sql.Tx, run RunID, point string, entry int64) error {
	if run == (RunID{}) {
		return nil
	}
	_, err := tx.ExecContext(ctx, "UPDATE schedule_points SET entry = ? WHERE schedule = ? AND due = ? AND point = ?",
		entry, run.Schedule, run.Due, point)
	return err
}

// FinishScheduleRun notes that every point of a run has been accounted for.
func (s *Store) FinishScheduleRun(ctx context.Context, run RunID) error {
	return s.execute(ctx, "DELETE FROM schedule_points WHERE schedule = ? AND due = ?", run.Schedule, run.Due)
}

// InterruptedPoint is a point of a run that was never finished.
type InterruptedPoint struct {
	RunID
	ScheduledPoint
	Logged  bool   // the audit log has an intent or an outcome for it
	Outcome string // "" if there is only an intent
}

// InterruptedSchedulePoints returns the points of the unfinished runs of all processes but owner, run by run.
func (s *Store) InterruptedSchedulePoints(ctx context.Context, owner int64) ([]InterruptedPoint, error) {
	scan := func(rows *sql.Rows) (p InterruptedPoint, err error) {
		err = rows.Scan(&p.Schedule, &p.Due, &p.Device, &p.Point, &p.Value, &p.Reason, &p.Logged, &p.Outcome)
		return p, err
	}
	return collect(ctx, s.reader, scan, `
		SELECT schedule, due, device, point, value, reason, entry IS NOT NULL,
			coalesce((SELECT outcome FROM audit WHERE audit.id = entry), '')
		FROM schedule_points WHERE owner <> ? ORDER BY id`, owner)
}

// ForgetOtherSchedules drops the runs of all schedules but these. One that comes back is then new.
func (s *Store) ForgetOtherSchedules(ctx context.Context, schedules []string) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		for _, table := range []string{"schedule_runs", "schedule_misses"} {
			statement := "DELETE FROM " + table + " WHERE schedule NOT IN (SELECT value FROM json_each(?))" //nolint:gosec // The names are constants.
			if _, err := tx.ExecContext(ctx, statement, jsonList(schedules)); err != nil {
				return err
			}
		}
		return nil
	})
}
