package alarm

import (
	"cmp"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// markDirty queues an entry for the next call of updateDirty.
func (e *Engine) markDirty(a *entry) {
	if !a.dirty {
		a.dirty = true
		e.dirty = append(e.dirty, a)
	}
}

func (e *Engine) queueEvent(a *entry, event pendingEvent) {
	a.pending = append(a.pending, event)
	e.markDirty(a)
}

// updateDirty works out the new states of the dirty entries, logs their events and posts their notices.
func (e *Engine) updateDirty(now time.Time) {
	if len(e.dirty) == 0 {
		return
	}

	// Update Active on every entry before annunciating any, so that an alarm suppresses others raised in the
	// same scan.
	for i := 0; i < len(e.dirty); i++ { // updateCause appends
		a := e.dirty[i]
		a.updateActive(now)
		e.updateCause(a)
	}

	// Process lower priorities first. If two alarms suppress each other, the one that is processed first is
	// hidden.
	slices.SortStableFunc(e.dirty, func(a, b *entry) int { return cmp.Compare(a.Priority, b.Priority) })
	for _, a := range e.dirty {
		before := a.State
		e.updateState(a, now)
		if before != Normal || a.State != Normal {
			e.listing = nil
			e.changed = true
		}
		e.notify(a, now)
		a.dirty = false
	}

	clear(e.dirty)
	e.dirty = e.dirty[:0]
	signal(e.wake)
}

// updateActive sets Active from the condition and the latch.
func (a *entry) updateActive(now time.Time) {
	latched := a.watch.rule.Latching && a.Active && a.Announced && !a.UnackedSince.IsZero()
	active := a.Holds || latched

	switch {
	case active && !a.Active:
		a.Announced = false
		a.activeFrom = now
		a.Since = clock.Wall(now)
		a.Value = a.presentValue()
		if !a.hiddenByOperator() {
			a.clearOperator()
		}

		a.pending = append(a.pending, pendingEvent{kind: EventRaised, comment: a.Detail, commentData: a.DetailData})
		if a.countRaise(now) {
			a.pending = append(a.pending, pendingEvent{kind: EventChattering})
		}
	case a.Active && !active:
		cleared := pendingEvent{kind: EventCleared}
		if a.Announced {
			cleared.elapsed = now.Sub(a.activeFrom)
		}
		a.pending = append(a.pending, cleared)
	}

	a.Active = active
	a.Unconfirmed = a.Holds && !a.known
}

// hiddenByOperator reports whether the alarm is shelved or out of service.
func (a *entry) hiddenByOperator() bool { return a.Disabled || !a.ShelvedUntil.IsZero() }

// updateState sets the entry's state, annunciates it if that is due, and logs its pending events.
func (e *Engine) updateState(a *entry, now time.Time) {
	before := a.State
	causeBefore := a.SuppressedBy + a.Maintenance
	a.SuppressedBy, a.Maintenance = e.suppression(a)
	cause := a.SuppressedBy + a.Maintenance

	annunciated := a.Active && !a.Announced && !a.hiddenByOperator() && cause == ""
	if annunciated {
		e.annunciate(a, now)
	}
	a.State = a.state()
	a.Acknowledged = a.UnackedSince.IsZero() && (a.Announced || !a.Active)

	switch {
	case a.State == Suppressed && (before != Suppressed || cause != causeBefore):
		a.pending = append(a.pending, pendingEvent{kind: EventSuppressed, comment: cause})
	case before == Suppressed && a.Active && a.State.Shown():
		a.pending = append(a.pending, pendingEvent{kind: EventUnsuppressed})
	}

	for i, pending := range a.pending {
		event := a.event(pending, now)
		event.Annunciated = annunciated && i == 0
		e.journal.addEvent(event)
	}
	if len(a.pending) > 0 {
		a.pending = nil
		e.saveLater(a)
	}
}

// annunciate marks the alarm as announced to operators, and gives it the next serial number.
func (e *Engine) annunciate(a *entry, now time.Time) {
	a.Announced = true
	a.AnnouncedAt = now
	a.Annunciated = clock.Wall(now)
	if a.UnackedSince.IsZero() {
		a.UnackedSince = now
	}

	e.journal.lastSerial = max(e.journal.lastSerial+1, a.Annunciated.UnixMicro())
	a.Serial = e.journal.lastSerial
}

func (a *entry) state() State {
	switch waiting := !a.UnackedSince.IsZero(); {
	case a.Disabled:
		return OutOfService
	case !a.ShelvedUntil.IsZero():
		return Shelved
	case a.SuppressedBy != "" || a.Maintenance != "":
		return Suppressed
	case a.Active && waiting:
		return Unacknowledged
	case a.Active:
		return Acknowledged
	case waiting:
		return Returned
	}
	return Normal
}

func (a *entry) presentValue() string {
	if a.watch == nil || a.watch.point == noPoint {
		return ""
	}
	return a.watch.value().String()
}

func (a *entry) event(event pendingEvent, now time.Time) records.AlarmEvent {
	return records.AlarmEvent{
		Time: clock.Wall(now), Alarm: a.ID, Kind: event.kind, State: string(a.State),
		Device: a.Device, Point: a.Point, Location: a.Location, Priority: a.Priority, Message: a.Message,
		Value: a.presentValue(), Unit: a.Unit, By: event.by, Comment: event.comment, Elapsed: max(0, event.elapsed),
		MessageData: cmp.Or(a.MessageData, i18n.Verbatim), CommentData: event.commentData,
	}
}
