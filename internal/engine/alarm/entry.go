package alarm

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
)

// An alarm chatters when it is raised 3 times in a minute or, for slow polls, 5 times in 10 minutes.
// It has settled once it has not been raised for settleTime.
const (
	quickRaises, quickPeriod = 3, time.Minute
	slowRaises, slowPeriod   = 5, 10 * time.Minute
	settleTime               = 5 * time.Minute
)

// memory is what an alarm's next state depends on. It survives a restart. Its times are on the
// monotonic clock.
type memory struct {
	Holds     bool                 `json:"holds,omitempty"`     // the condition, after its delays
	Turning   time.Time            `json:"turning,omitzero"`    // since when the condition has differed from Holds
	Heard     bool                 `json:"heard,omitempty"`     // this activation has been annunciated
	HeardAt   time.Time            `json:"heard_at,omitzero"`   // when it was last annunciated
	Waiting   time.Time            `json:"waiting,omitzero"`    // since when it has been unacknowledged
	ShelfEnds time.Time            `json:"shelf_ends,omitzero"` // zero unless it is shelved
	Disabled  bool                 `json:"disabled,omitzero"`   // out of service
	Raises    []time.Time          `json:"raises,omitempty"`    // the last few
	Still     still                `json:"still,omitzero"`
	Told      map[string]time.Time `json:"told,omitempty"` // the channels that believe it active, and when they were told
}

// entry is all that the engine knows of one alarm.
type entry struct {
	Alarm
	memory

	watch    *watch
	known    bool      // the readings say whether the condition holds
	expires  time.Time // when a restored system alarm clears, unless it is set again
	explains bool      // it is among the causes
	touched  bool
	stored   bool   // the store has, or is about to have, a row for it
	deeds    []deed // what has happened since it was last settled
}

// deed is an event whose resulting state is not yet known.
type deed struct {
	kind, by, comment string
	elapsed           time.Duration
}

// open returns the watch's entry, making it if need be.
func (e *Engine) open(w *watch) *entry {
	if w.entry == nil {
		w.entry = &entry{Alarm: Alarm{Description: w.describe(), State: Normal, Acknowledged: true}, watch: w}
		e.entries[w.entry.ID] = w.entry
	}
	return w.entry
}

func (a *entry) idle() bool {
	return a.State == Normal && a.Turning.IsZero() && a.Still.Since.IsZero() && len(a.Raises) == 0 && len(a.Told) == 0
}

// shelve sets the end of the shelf, and the time on the wall clock that is shown for it.
func (a *entry) shelve(ends, now time.Time) {
	a.ShelfEnds = ends
	a.ShelvedUntil = clock.Wall(now).Add(ends.Sub(now))
}

func (a *entry) unshelve() {
	a.ShelfEnds = time.Time{}
	a.ShelvedUntil = time.Time{}
}

func (a *entry) setTold(channel string, when time.Time) {
	if a.Told == nil {
		a.Told = map[string]time.Time{}
	}
	a.Told[channel] = when
}

// keep has the entry stored.
func (e *Engine) keep(a *entry) {
	a.stored = true
	e.journal.markUnsaved(a.ID)
}

func (e *Engine) forget(a *entry) {
	delete(e.entries, a.ID)
	a.watch.entry = nil
	if a.stored {
		e.keep(a)
	}
}

// evaluate applies a watch's condition to the present readings.
func (e *Engine) evaluate(w *watch, now time.Time) {
	holds, known := w.condition(w, now)
	if known {
		e.set(w, holds, now)
	} else if a := w.entry; a != nil && a.known {
		// The delay keeps its start but cannot end: a bad reading neither raises nor clears.
		a.known = false
		e.touch(a)
	}
}

// set says whether a watch's condition holds now.
func (e *Engine) set(w *watch, holds bool, now time.Time) {
	if w.entry == nil && !holds {
		return
	}
	a := e.open(w)
	if !a.known {
		a.known = true
		e.touch(a)
	}
	if differs := holds != a.Holds; differs == a.Turning.IsZero() {
		if a.Turning = now; !differs {
			a.Turning = time.Time{}
		}
		e.keep(a)
	}
	e.endDelay(a, now)
}

func (e *Engine) endDelay(a *entry, now time.Time) {
	delay := a.watch.rule.OnDelay
	if a.Holds {
		delay = a.watch.rule.OffDelay
	}
	if a.known && !a.Turning.IsZero() && (delay == 0 || now.Sub(a.Turning) >= delay) {
		a.Holds, a.Turning = !a.Holds, time.Time{}
		e.keep(a)
		e.touch(a)
	}
}

func (e *Engine) runTimers(a *entry, now time.Time) {
	e.endDelay(a, now)
	if !a.ShelfEnds.IsZero() && !now.Before(a.ShelfEnds) {
		a.unshelve()
		a.By, a.Comment = "", ""
		e.did(a, deed{kind: EventUnshelved})
	}
	if !a.expires.IsZero() && !now.Before(a.expires) {
		a.expires = time.Time{}
		e.set(a.watch, false, now)
	}
	if len(a.Raises) == 0 {
		return
	}
	if calm := now.Sub(a.Raises[len(a.Raises)-1]); calm >= slowPeriod || a.Chattering && calm >= settleTime {
		a.Raises, a.Chattering = nil, false
		e.keep(a)
		e.touch(a)
	}
}

// countRaise notes a raise, and reports whether the alarm has thereby begun to chatter.
func (a *entry) countRaise(now time.Time) bool {
	a.Raises = append(slices.Delete(a.Raises, 0, max(0, len(a.Raises)+1-slowRaises)), now)
	within := func(count int, period time.Duration) bool {
		return len(a.Raises) >= count && now.Sub(a.Raises[len(a.Raises)-count]) <= period
	}
	began := !a.Chattering && (within(quickRaises, quickPeriod) || within(slowRaises, slowPeriod))
	a.Chattering = a.Chattering || began
	return began
}
