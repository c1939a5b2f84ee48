package control

import (
	"context"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// maxNamedPoints keeps an alarm short enough for a message. The audit log has every point.
const maxNamedPoints = 40

// runReport collects what went wrong in a schedule's run, for its alarm.
type runReport struct {
	id         string
	notWritten []string
	inDoubt    []string
	firstPoint string       // the first that failed
	firstWhy   i18n.Message // and why
	skipped    *rejection   // earlier runs that never took place
}

func (r *runReport) addAll(results []Result) {
	for _, result := range results {
		r.add(result.ID(), result.Outcome, result.Why)
	}
}

func (r *runReport) add(point string, outcome Outcome, why i18n.Message) {
	switch outcome {
	case Confirmed, Accepted:
		return
	case NotSent, Refused:
		r.notWritten = append(r.notWritten, point)
	default:
		r.inDoubt = append(r.inDoubt, point)
	}

	if r.firstPoint == "" {
		r.firstPoint = point
		r.firstWhy = why
	}
}

// message returns the alarm's message, or nothing if all went well.
func (r *runReport) message() i18n.Message {
	var sentences []i18n.Message
	if r.firstPoint != "" {
		count := len(r.notWritten) + len(r.inDoubt)
		sentences = append(sentences, i18n.NewMessage("schedule.failed", "id", r.id, "count", count, "point", r.firstPoint, "why", r.firstWhy))
	}
	if len(r.notWritten) > 0 {
		sentences = append(sentences, i18n.NewMessage("schedule.not_written", "points", listPoints(r.notWritten)))
	}
	if len(r.inDoubt) > 0 {
		sentences = append(sentences, i18n.NewMessage("schedule.in_doubt", "points", listPoints(r.inDoubt)))
	}
	if r.skipped != nil {
		sentences = append(sentences, i18n.NewMessage("schedule.skipped", "id", r.id, "why", r.skipped.why))
	}
	return i18n.Join(" ", sentences...)
}

func listPoints(points []string) i18n.Message {
	if len(points) <= maxNamedPoints {
		return i18n.Literal(strings.Join(points, ", "))
	}
	return i18n.NewMessage("schedule.and_more", "points", strings.Join(points[:maxNamedPoints], ", "), "more", len(points)-maxNamedPoints)
}

// reportInterruptedRuns accounts for the runs that a crash cut short. They are not resumed.
func (w *Writer) reportInterruptedRuns(ctx context.Context) error {
	points, err := w.config.Store.InterruptedSchedulePoints(ctx, w.log.owner)
	if err != nil {
		return err
	}

	for len(points) > 0 {
		count := 1
		for count < len(points) && points[count].RunID == points[0].RunID {
			count++
		}
		w.reportInterruptedRun(points[:count])
		points = points[count:]
	}
	return nil
}

func (w *Writer) reportInterruptedRun(points []records.InterruptedPoint) {
	run := points[0].RunID
	id, _, _ := strings.Cut(run.Schedule, " ")
	why := i18n.NewMessage("schedule.interrupted", "due", w.formatDue(time.UnixMilli(run.Due)))

	report := runReport{id: id}
	for _, point := range points {
		if point.Logged {
			report.add(point.Point, Outcome(point.Outcome), why)
			continue
		}

		report.add(point.Point, NotSent, why)
		entry := schedulePrincipal(id).Entry(audit.Write, point.Point)
		entry.Device = point.Device
		entry.New = point.Value
		entry.Outcome = string(NotSent)
		entry.Reason = audit.Shorten(point.Reason)
		entry.SetDetail(why)
		w.log.addOutcome(records.WriteOutcome{Entry: entry, Run: run})
	}

	w.config.OnSchedule(id, report.message())
	w.finishRun(run)
}
