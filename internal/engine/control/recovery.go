package control

import (
	"context"
	"log/slog"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const recoveryRetryInterval = 2 * time.Second

// recovery takes over what the last process left unfinished.
type recovery struct {
	// steps are the recovery steps that have not succeeded yet. Each reads different tables, so that one
	// damaged table does not hold up the others.
	steps []func(*Writer, context.Context) error
	began time.Time
}

func (w *Writer) startRecovery(ctx context.Context) {
	w.recovery = &recovery{
		began: time.Now(),
		steps: []func(*Writer, context.Context) error{(*Writer).closeOpenIntents, (*Writer).restoreDoubts, (*Writer).reportInterruptedRuns},
	}

	// Until the store says otherwise, any point may have been written just before this start.
	var longest time.Duration
	for _, device := range w.config.Live.Devices() {
		for _, point := range device.Points {
			if point.Writable {
				longest = max(longest, device.Settle(point))
			}
		}
	}
	w.tracker.unreadUntil = time.Now().Add(lateLimit(longest))

	ctx, cancel := context.WithTimeout(ctx, storeWithin)
	defer cancel()
	if err := w.runRecoverySteps(ctx); err != nil {
		slog.Error("cannot read which writes were in progress before this start; interlocks count every reading as unknown for now", "error", err)
	}
}

// finishRecovery retries the steps that failed, until they succeed or ctx ends.
func (w *Writer) finishRecovery(ctx context.Context) {
	for len(w.recovery.steps) > 0 && ctx.Err() == nil {
		timespec.Sleep(ctx, recoveryRetryInterval)
		if err := w.runRecoverySteps(ctx); err != nil {
			slog.Debug("cannot read which writes were in progress before this start", "error", err)
		}
	}
}

func (w *Writer) runRecoverySteps(ctx context.Context) (lastErr error) {
	steps := w.recovery.steps
	w.recovery.steps = nil
	for _, step := range steps {
		err := ctx.Err()
		if err == nil {
			err = step(w, ctx)
		}
		if err != nil {
			lastErr = err
			w.recovery.steps = append(w.recovery.steps, step)
		}
	}
	return lastErr
}

// closeOpenIntents logs each write or diagnostic that a crash cut short as unknown.
func (w *Writer) closeOpenIntents(ctx context.Context) error {
	intents, err := w.config.Store.OpenIntents(ctx, audit.WriteIntent)
	if err != nil {
		return err
	}

	now := clock.Now()
	started := now.Add(-time.Since(w.recovery.began))
	for _, entry := range intents {
		// Skip intents recorded since this process started. When recovery is retried, they may be writes in
		// progress.
		if entry.Time.After(started) && !entry.Time.After(now) {
			continue
		}

		entry.Intent = entry.ID
		entry.Time = now
		entry.Action = audit.Write
		entry.Outcome = string(Unknown)
		entry.SetDetail(i18n.NewMessage("write_log.cut_short"))
		w.log.add(entry)
	}
	return nil
}

// restoreDoubts puts the writes that the last process left unsettled back in doubt. Each is treated as just
// sent, since the wall clock may be wrong.
func (w *Writer) restoreDoubts(ctx context.Context) error {
	writes, err := w.config.Store.UnsettledWrites(ctx, w.log.owner)
	if err != nil {
		return err
	}

	t := w.tracker
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, write := range writes {
		w.restore(write, time.Now())
	}
	t.unreadUntil = time.Time{}
	t.wake()
	return nil
}

// restore tracks a stored, unsettled write as being in doubt. The caller holds the tracker's lock.
func (w *Writer) restore(write records.UnsettledWrite, now time.Time) {
	t := w.tracker
	outcome := Outcome(write.Outcome)
	d := &doubt{intent: write.Intent, restored: true, reportLate: outcome != Confirmed}
	if outcome == NotSent {
		t.clear(d)
		return
	}
	if outcome == Confirmed {
		d.showing = true
		d.shownAt = now
	}

	key := strings.TrimPrefix(write.Intent.Target, write.Intent.Device+".")
	point, found := t.find(write.Intent.Device, key)
	if !found {
		t.lose(d)
		return
	}

	definition := point.Definition()
	d.point = point
	d.guarded = len(w.interlocksNear(point)) > 0
	d.settle = point.Device.Settle(definition)
	d.old = parseRecorded(definition, write.Intent.Old)
	d.written = parseRecorded(definition, write.Intent.New)
	t.add(d)
	t.markSent(d, now)
	if definition.Command {
		t.endAfter(d, now, lateLimit(d.settle))
	}
}

// parseRecorded returns the value that an audit entry names, or an unknown one.
func parseRecorded(point *devicedefs.Point, text string) devicedefs.Value {
	value, err := point.Parse(text)
	if err != nil || point.Secret {
		return devicedefs.Value{}
	}
	return value
}
