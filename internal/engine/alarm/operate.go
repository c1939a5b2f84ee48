package alarm

import (
	"context"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// The limits on what an operator may ask.
const (
	maxShelf   = 7 * 24 * time.Hour
	MaxComment = 500 // characters
)

// actionWait is how long an action waits for each of its two writes, so that it is answered within 10 s.
const actionWait = 4 * time.Second

// The errors of an operator's action. After any of them except ErrNotStored, every alarm is unchanged.
var (
	ErrUnknown     = i18n.NewError("alarm.error.unknown")
	ErrForbidden   = i18n.NewError("alarm.error.forbidden")
	ErrNoReason    = i18n.NewError("alarm.error.no_reason")
	ErrLongComment = i18n.NewError("alarm.error.long_comment")
	ErrShelfTime   = i18n.NewError("alarm.error.shelf_time")
	ErrDisabled    = i18n.NewError("alarm.error.disabled")
	ErrStopped     = i18n.NewError("alarm.error.stopped")
	ErrNoDisk      = i18n.NewError("alarm.error.no_disk")
	ErrNotStored   = i18n.NewError("alarm.error.not_stored")
)

// MayAct reports whether rights allow acting on the alarm.
func (d Description) MayAct(rights auth.Rights) bool {
	return rights.Has(auth.Operator) && rights.Sees(d.Location)
}

// Acknowledge says that someone has seen the alarms. Those that need no acknowledgement are left alone.
// One that is suppressed will not be annunciated when its suppression ends.
func (e *Engine) Acknowledge(ctx context.Context, ids []string, by auth.Principal, comment string) error {
	return e.operate(ctx, ids, by, comment, e.acknowledgement(by))
}

func (e *Engine) acknowledgement(by auth.Principal) action {
	return func(a *entry, comment string, now time.Time) error {
		event := pendingEvent{kind: EventAcknowledged, comment: comment}
		if !a.UnackedSince.IsZero() {
			event.elapsed = max(time.Millisecond, now.Sub(a.UnackedSince))
		} else if a.State != Suppressed || a.Announced {
			return nil
		}

		a.UnackedSince = time.Time{}
		a.Announced = a.Announced || a.State == Suppressed
		e.act(a, by, event)
		return nil
	}
}

// Shelve hides an alarm for a time. If it is active afterwards, it is annunciated anew.
func (e *Engine) Shelve(ctx context.Context, id string, duration time.Duration, by auth.Principal, reason string) error {
	if duration < time.Second || duration > maxShelf {
		return ErrShelfTime
	}
	return e.operateWithReason(ctx, id, by, reason, func(a *entry, reason string, now time.Time) error {
		if a.Disabled {
			return ErrDisabled
		}
		a.shelve(now.Add(duration), now)
		a.rearm()
		e.act(a, by, pendingEvent{kind: EventShelved, comment: reason})
		return nil
	})
}

// Unshelve ends an alarm's shelving early.
func (e *Engine) Unshelve(ctx context.Context, id string, by auth.Principal, comment string) error {
	return e.operate(ctx, []string{id}, by, comment, func(a *entry, comment string, _ time.Time) error {
		if !a.ShelvedUntil.IsZero() {
			a.unshelve()
			e.act(a, by, pendingEvent{kind: EventUnshelved, comment: comment})
		}
		return nil
	})
}

// TakeOutOfService hides an alarm until ReturnToService.
func (e *Engine) TakeOutOfService(ctx context.Context, id string, by auth.Principal, reason string) error {
	return e.operateWithReason(ctx, id, by, reason, func(a *entry, reason string, _ time.Time) error {
		a.Disabled = true
		a.unshelve()
		a.rearm()
		e.act(a, by, pendingEvent{kind: EventOutOfService, comment: reason})
		return nil
	})
}

// ReturnToService undoes TakeOutOfService. If the alarm is active, it is annunciated anew.
func (e *Engine) ReturnToService(ctx context.Context, id string, by auth.Principal, comment string) error {
	return e.operate(ctx, []string{id}, by, comment, func(a *entry, comment string, _ time.Time) error {
		if a.Disabled {
			a.Disabled = false
			e.act(a, by, pendingEvent{kind: EventInService, comment: comment})
		}
		return nil
	})
}

// Comment adds a note to an alarm's log.
func (e *Engine) Comment(ctx context.Context, id string, by auth.Principal, comment string) error {
	return e.operateWithReason(ctx, id, by, comment, func(a *entry, comment string, _ time.Time) error {
		e.act(a, by, pendingEvent{kind: EventComment, comment: comment})
		return nil
	})
}

// act logs an operator's action, in the alarm log and in the audit log.
func (e *Engine) act(a *entry, by auth.Principal, event pendingEvent) {
	event.by = by.Name
	record := by.Entry(audit.Acknowledge, a.ID)
	record.Time = clock.Wall(e.now())
	record.Device = a.Device
	record.Reason = event.comment
	record.SetDetail(a.auditDetail())

	if event.kind != EventAcknowledged {
		record.Action = audit.Alarm
		record.New = event.kind
	}
	if event.kind == EventShelved {
		record.New += " until " + a.ShelvedUntil.In(e.config.Zone).Format(time.RFC3339)
	}
	e.journal.addAudit(record)

	// A hidden alarm keeps showing why it was hidden. Later comments only go to the log.
	if event.kind != EventComment || !a.hiddenByOperator() {
		a.By = event.by
		a.Comment = event.comment
	}
	e.queueEvent(a, event)
}

type action func(a *entry, comment string, now time.Time) error

func (e *Engine) operateWithReason(ctx context.Context, id string, by auth.Principal, reason string, do action) error {
	if strings.TrimSpace(reason) == "" {
		return ErrNoReason
	}
	return e.operate(ctx, []string{id}, by, reason, do)
}

// operate applies an action to alarms, and returns once that is on the disk.
func (e *Engine) operate(ctx context.Context, ids []string, by auth.Principal, comment string, do action) error {
	comment, err := cleanComment(comment)
	if err != nil {
		return err
	}

	e.mu.Lock()
	_, err = e.authorize(ids, by)
	e.mu.Unlock()
	if err != nil {
		return err
	}
	return e.durably(ctx, func() error { return e.apply(ids, by, comment, do) })
}

func cleanComment(comment string) (string, error) {
	comment = strings.ToValidUTF8(strings.TrimSpace(comment), "\uFFFD")
	if utf8.RuneCountInString(comment) > MaxComment {
		return "", ErrLongComment
	}
	return comment, nil
}

// durably makes an operator's change, and returns once that is on the disk.
//
// A change cannot be taken back, since it may send notices and a save that is given up may still
// commit. So the store is tested first, and the change is refused if that fails.
func (e *Engine) durably(ctx context.Context, change func() error) error {
	// Ignore the caller's cancellation from here on, so that the action is not left half done.
	ctx = context.WithoutCancel(ctx)
	if err := e.journal.checkWritable(ctx, actionWait); err != nil {
		return fmt.Errorf("%w (%w)", ErrNoDisk, err)
	}
	if err := change(); err != nil {
		return err
	}
	if err := e.journal.saveWithin(ctx, actionWait, actionTables...); err != nil {
		return fmt.Errorf("%w (%w)", ErrNotStored, err)
	}
	return nil
}

// authorize returns the entries of alarms, if the principal may act on all of them.
func (e *Engine) authorize(ids []string, by auth.Principal) ([]*entry, error) {
	if e.stopped {
		return nil, ErrStopped
	}

	entries := make([]*entry, len(ids))
	for i, id := range ids {
		a := e.find(id)
		if a == nil || !a.At(by.Locations) {
			return nil, ErrUnknown
		}
		if !a.MayAct(by.Rights) {
			return nil, ErrForbidden
		}
		entries[i] = a
	}
	return entries, nil
}

func (e *Engine) apply(ids []string, by auth.Principal, comment string, do action) error {
	e.mu.Lock()
	defer e.mu.Unlock()

	entries, err := e.authorize(ids, by)
	if err != nil {
		return err
	}

	now := e.now()
	defer e.updateDirty(now)
	for _, a := range entries {
		if err := do(a, comment, now); err != nil {
			return err
		}
	}
	return nil
}
