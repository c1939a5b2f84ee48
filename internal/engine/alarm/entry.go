package alarm

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// An alarm chatters when it is raised 3 times in a minute or, for slow polls, 5 times in 10 minutes.
// It stops chattering once it has not been raised for chatterQuietTime.
const (
	quickRaises      = 3
	quickPeriod      = time.Minute
	slowRaises       = 5
	slowPeriod       = 10 * time.Minute
	chatterQuietTime = 5 * time.Minute
)

// logicState holds the flags and timers that decide an alarm's next state. It is stored, so the JSON
// keys must stay. In memory its times are on the monotonic clock.
type logicState struct {
	Holds        bool                 `json:"holds,omitempty"`     // the condition, after its on or off delay
	DelayStart   time.Time            `json:"turning,omitzero"`    // when the condition began to differ from Holds
	Announced    bool                 `json:"heard,omitempty"`     // this activation has been annunciated
	AnnouncedAt  time.Time            `json:"heard_at,omitzero"`   // when it was last annunciated
	UnackedSince time.Time            `json:"waiting,omitzero"`    // zero unless it needs an acknowledgement
	ShelfEnds    time.Time            `json:"shelf_ends,omitzero"` // zero unless it is shelved
	Disabled     bool                 `json:"disabled,omitzero"`   // out of service
	Raises       []time.Time          `json:"raises,omitempty"`    // the last few, to detect chattering
	Unchanged    unchangedReading     `json:"still,omitzero"`      // for a stuck rule
	Notified     map[string]time.Time `json:"told,omitempty"`      // when each channel was last told that it is active
}

// entry is the engine's record of one alarm.
type entry struct {
	Alarm
	logicState

	watch       *watch
	known       bool           // the readings are good enough to evaluate the condition
	expires     time.Time      // when a restored system alarm clears, unless it is set again
	suppressing bool           // it is in a list of causes
	dirty       bool           // it is in Engine.dirty
	stored      bool           // the store has, or is about to have, a row for it
	pending     []pendingEvent // logged by updateState

	worsenedAt time.Time // when its priority rose; channels hear of that even while it chatters
}

// pendingEvent is an event that is logged once the alarm's resulting state is known.
type pendingEvent struct {
	kind, by, comment string
	commentData       i18n.Data
	elapsed           time.Duration
}

// entryFor returns the watch's entry, and creates it if there is none.
func (e *Engine) entryFor(w *watch) *entry {
	if w.entry == nil {
		w.entry = &entry{Alarm: Alarm{Description: w.describe(), State: Normal, Acknowledged: true}, watch: w}
		w.entry.scope = e.scopeOf(w.entry.ID)
		e.entries[w.entry.ID] = w.entry
	}
	return w.entry
}

// idle reports whether the entry holds nothing worth keeping.
func (a *entry) idle() bool {
	return a.State == Normal && a.DelayStart.IsZero() && a.Unchanged.Since.IsZero() && len(a.Raises) == 0 && len(a.Notified) == 0
}

// shelve sets when the alarm's shelving ends, both as a timer and as the wall-clock time shown to users.
func (a *entry) shelve(ends, now time.Time) {
	a.ShelfEnds = ends
	a.ShelvedUntil = clock.Wall(now).Add(ends.Sub(now))
}

func (a *entry) unshelve() {
	a.ShelfEnds = time.Time{}
	a.ShelvedUntil = time.Time{}
}

// rearm makes the alarm be annunciated again the next time it is active and not hidden.
func (a *entry) rearm() {
	a.UnackedSince = time.Time{}
	a.Announced = false
}

func (a *entry) clearOperator() {
	a.By = ""
	a.Comment = ""
}

func (a *entry) setNotified(channel string, when time.Time) {
	if a.Notified == nil {
		a.Notified = map[string]time.Time{}
	}
	a.Notified[channel] = when
}

// saveLater has the journal store the entry, or delete its row if the entry is gone by then.
func (e *Engine) saveLater(a *entry) {
	a.stored = true
	e.journal.markUnsaved(a.ID)
}

func (e *Engine) dropEntry(a *entry) {
	delete(e.entries, a.ID)
	a.watch.entry = nil
	if a.stored {
		e.saveLater(a)
	}
}

// evaluate applies a watch's condition to the present readings.
func (e *Engine) evaluate(w *watch, now time.Time) {
	holds, known := w.condition(w, now)
	if known {
		e.setCondition(w, holds, now)
	} else if w.entry != nil {
		e.setUnknown(w.entry)
	}
}

// setUnknown records that the alarm's condition cannot be evaluated because of a bad reading. The alarm is
// neither raised nor cleared, and a running delay cannot end until a good reading arrives.
func (e *Engine) setUnknown(a *entry) {
	if a.known {
		a.known = false
		e.markDirty(a)
	}
}

// setCondition records whether a watch's condition holds now, and starts or cancels its delay.
func (e *Engine) setCondition(w *watch, holds bool, now time.Time) {
	if w.entry == nil && !holds {
		return
	}

	a := e.entryFor(w)
	if !a.known {
		a.known = true
		e.markDirty(a)
	}

	delayRunning := !a.DelayStart.IsZero()
	switch {
	case holds != a.Holds && !delayRunning:
		a.DelayStart = now
		e.saveLater(a)
	case holds == a.Holds && delayRunning:
		a.DelayStart = time.Time{}
		e.saveLater(a)
	}
	e.endDelay(a, now)
}

// endDelay toggles the entry's Holds flag if its on delay or off delay has elapsed.
func (e *Engine) endDelay(a *entry, now time.Time) {
	if !a.known || a.DelayStart.IsZero() {
		return
	}

	delay := a.watch.rule.OnDelay
	if a.Holds {
		delay = a.watch.rule.OffDelay
	}
	if delay == 0 || now.Sub(a.DelayStart) >= delay {
		a.Holds = !a.Holds
		a.DelayStart = time.Time{}
		e.saveLater(a)
		e.markDirty(a)
	}
}

func (e *Engine) runTimers(a *entry, now time.Time) {
	e.endDelay(a, now)

	if !a.ShelfEnds.IsZero() && !now.Before(a.ShelfEnds) {
		a.unshelve()
		a.clearOperator()
		e.queueEvent(a, pendingEvent{kind: EventUnshelved})
	}

	if !a.expires.IsZero() && !now.Before(a.expires) {
		a.expires = time.Time{}
		e.setCondition(a.watch, false, now)
	}

	if len(a.Raises) == 0 {
		return
	}
	quiet := now.Sub(a.Raises[len(a.Raises)-1])
	if quiet >= slowPeriod || a.Chattering && quiet >= chatterQuietTime {
		a.Raises = nil
		a.Chattering = false
		e.saveLater(a)
		e.markDirty(a)
	}
}

// countRaise records that the alarm was raised, and reports whether it has now begun to chatter.
func (a *entry) countRaise(now time.Time) bool {
	a.Raises = append(a.Raises, now)
	a.Raises = slices.Delete(a.Raises, 0, max(0, len(a.Raises)-slowRaises))

	within := func(count int, period time.Duration) bool {
		return len(a.Raises) >= count && now.Sub(a.Raises[len(a.Raises)-count]) <= period
	}
	began := !a.Chattering && (within(quickRaises, quickPeriod) || within(slowRaises, slowPeriod))
	a.Chattering = a.Chattering || began
	return began
}
