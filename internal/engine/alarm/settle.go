package alarm

import (
	"cmp"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// touch has settle look at an entry.
func (e *Engine) touch(a *entry) {
	if !a.touched {
		a.touched = true
		e.touched = append(e.touched, a)
	}
}

func (e *Engine) did(a *entry, what deed) {
	a.deeds = append(a.deeds, what)
	e.touch(a)
}

// settle brings the touched entries to their states, and logs how they got there. All of them
// become active or inactive before any is annunciated, so that a cause hides the effects that the
// same scan brings.
func (e *Engine) settle(now time.Time) {
	if len(e.touched) == 0 {
		return
	}
	for i := 0; i < len(e.touched); i++ { // updateCause appends
		a := e.touched[i]
		a.activate(now)
		e.updateCause(a)
	}
	// Of two alarms that suppress each other, the first to be placed gives way.
	slices.SortStableFunc(e.touched, func(a, b *entry) int { return cmp.Compare(a.Priority, b.Priority) })
	for _, a := range e.touched {
		before := a.State
		if e.place(a, now); before != Normal || a.State != Normal {
			e.listing, e.changed = nil, true
		}
		e.notify(a, now)
		a.touched = false
	}
	clear(e.touched)
	e.touched = e.touched[:0]
	signal(e.wake)
}

// activate makes Active follow the condition and the latch.
func (a *entry) activate(now time.Time) {
	latched := a.watch.rule.Latching && a.Active && a.Heard && !a.Waiting.IsZero()
	switch active := a.Holds || latched; {
	case active && !a.Active:
		a.Active = true
		a.Heard = false
		a.activeFrom = now
		a.Since = clock.Wall(now)
		a.Value = a.presentValue()
		if !a.setAside() {
			a.By, a.Comment = "", ""
		}
		a.deeds = append(a.deeds, deed{kind: EventRaised, comment: a.Detail})
		if a.countRaise(now) {
			a.deeds = append(a.deeds, deed{kind: EventChattering})
		}
	case a.Active && !active:
		cleared := deed{kind: EventCleared}
		if a.Heard {
			cleared.elapsed = now.Sub(a.activeFrom)
		}
		a.Active, a.deeds = false, append(a.deeds, cleared)
	}
	a.Unconfirmed = a.Holds && !a.known
}

// setAside reports whether an operator has shelved the alarm or taken it out of service.
func (a *entry) setAside() bool { return a.Disabled || !a.ShelvedUntil.IsZero() }

// place finds the entry's state, annunciates it if that is due, and logs its deeds.
func (e *Engine) place(a *entry, now time.Time) {
	before, causeBefore := a.State, a.SuppressedBy+a.Maintenance
	a.SuppressedBy, a.Maintenance = e.suppression(a)
	cause := a.SuppressedBy + a.Maintenance
	annunciated := a.Active && !a.Heard && !a.setAside() && cause == ""
	if annunciated {
		a.Heard = true
		a.HeardAt = now
		a.Annunciated = clock.Wall(now)
		if a.Waiting.IsZero() {
			a.Waiting = now
		}
	}
	a.State = a.state()
	a.Acknowledged = a.Waiting.IsZero() && (a.Heard || !a.Active)
	switch {
	case a.State == Suppressed && (before != Suppressed || cause != causeBefore):
		a.deeds = append(a.deeds, deed{kind: EventSuppressed, comment: cause})
	case before == Suppressed && a.Active && a.State.Shown():
		a.deeds = append(a.deeds, deed{kind: EventUnsuppressed})
	}
	for i, what := range a.deeds {
		event := a.event(what, now)
		event.Annunciated = annunciated && i == 0
		e.journal.addEvent(event)
	}
	if len(a.deeds) > 0 {
		a.deeds = nil
		e.keep(a)
	}
}

func (a *entry) state() State {
	switch waiting := !a.Waiting.IsZero(); {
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

func (a *entry) event(what deed, now time.Time) records.AlarmEvent {
	return records.AlarmEvent{
		Time: clock.Wall(now), Alarm: a.ID, Kind: what.kind, State: string(a.State),
		Device: a.Device, Point: a.Point, Location: a.Location, Priority: a.Priority, Message: a.Message,
		Value: a.presentValue(), Unit: a.Unit, By: what.by, Comment: what.comment, Elapsed: max(0, what.elapsed),
	}
}
