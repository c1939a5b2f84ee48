package control

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// A device may be slower than its settle time says. A write that has not appeared is therefore awaited for
	// lateFactor times the settle time, and for at least minLateLimit. This is the "late limit".
	lateFactor   = 3
	minLateLimit = 30 * time.Second
	// attributionTime is how long after the late limit a written value that appears is still attributed to our
	// write.
	attributionTime = time.Minute
	// readAllowance is the time allowed for the reading that is due when a settle time ends.
	readAllowance = 3 * time.Second
)

// reading is a point's value, which the device held at some moment between began and ended.
type reading struct {
	value        devicedefs.Value
	began, ended time.Time
}

// doubt is a write whose effect on its device is not certain yet. It begins when the write passes
// its checks, and only a reading ends it: one that shows the written value a settle time after it
// first appeared, or any reading after the late limit. The tracker's lock guards all fields.
type doubt struct {
	point        expression.Point
	old, written devicedefs.Value // either may be unknown after a restart
	settle       time.Duration
	intent       records.AuditEntry

	sentAt    time.Time    // when the driver returned; zero until then
	firstRead time.Time    // when the device first answered after that
	lastTried time.Time    // when the latest read ended, answered or not
	last      reading      // the latest answer
	failure   i18n.Message // why the latest read failed, if it did
	shownAt   time.Time    // when the written value last appeared; zero if it never has
	showing   bool         // the latest answer was the written value
	endedAt   time.Time    // readings that began before this are out of date; zero while it lasts

	unverified bool // it is not read back, so time ends it and no reading does
	repeated   bool // a keepalive sent it
	guarded    bool // an interlock guards its point
	restored   bool // the last process sent it
	awaited    bool // its request is still waiting for an outcome
	reportLate bool // the audit log does not have it as confirmed
	contested  bool // another value was still on its way to the point, so seeing this one proves nothing
	superseded bool // it took effect, and the point has been written again since
	cleared    bool // the store has been told that it is settled

	attributed map[string]bool // the keys of the points whose change it has explained
}

func lateLimit(settle time.Duration) time.Duration { return max(minLateLimit, lateFactor*settle) }

func (d *doubt) open() bool  { return d.endedAt.IsZero() }
func (d *doubt) shown() bool { return !d.shownAt.IsZero() }

func (d *doubt) settledAt() time.Time { return d.sentAt.Add(d.settle) }

// readAfterSettling reports whether the device has answered a read that began after its settle time.
func (d *doubt) readAfterSettling() bool { return !d.last.began.Before(d.settledAt()) }

// landed reports whether the write has taken effect, as far as the readings tell.
func (d *doubt) landed() bool { return d.superseded || d.showing && !d.contested }

// settling reports whether the device still has time to show the write.
func (d *doubt) settling(now time.Time) bool {
	return d.sentAt.IsZero() || !d.shown() && (d.awaited || now.Before(d.settledAt()))
}

// endsSoon reports whether the doubt should be resolved within the settle time, so that a request can wait for
// it.
func (d *doubt) endsSoon(now time.Time) bool {
	return d.settling(now) || d.landed() && now.Before(d.shownAt.Add(d.settle+readAllowance))
}

// observe updates the doubt with a reading from the device. Matches says whether the reading is the written
// value.
func (d *doubt) observe(r reading, matches bool) {
	if d.firstRead.IsZero() {
		d.firstRead = r.ended
	}
	d.last = r
	d.lastTried = r.ended
	d.failure = i18n.Message{}

	if matches && !d.showing && !d.superseded {
		d.shownAt = r.ended
		d.endedAt = time.Time{} // it is very late, and what follows from it is later still
	}
	d.showing = matches

	held := !r.began.Before(d.shownAt.Add(d.settle))
	overdue := !r.began.Before(d.firstRead.Add(lateLimit(d.settle)))
	if d.open() && held && (d.landed() || overdue) {
		d.endedAt = r.began
	}
}

// accepts reports whether a reading can tell anything new about the write.
func (d *doubt) accepts(r reading) bool {
	if d.unverified || d.sentAt.IsZero() || r.began.Before(d.sentAt) || r.began.Before(d.last.ended) {
		return false
	}
	return d.open() || !d.shown() && d.recent(r.began)
}

func (d *doubt) recent(now time.Time) bool {
	return d.open() || now.Before(d.endedAt.Add(attributionTime))
}

// quietAt returns the time after which a finished write is no longer expected to change any point, including a
// status that follows it with a delay.
func (d *doubt) quietAt() time.Time {
	if d.shown() {
		return d.shownAt.Add(lateLimit(d.settle))
	}
	return d.endedAt
}

// nextRead returns when the point should be read again, unless a poll does so first.
func (d *doubt) nextRead() time.Time {
	const slowInterval = time.Second
	heldAt := d.shownAt.Add(d.settle)

	switch {
	case d.awaited && !d.shown():
		return d.lastTried.Add(watchInterval / 2)
	case d.landed() && d.failure.En == "":
		return heldAt
	default:
		return d.lastTried.Add(slowInterval)
	}
}

// covers reports whether a reading of a point cannot be trusted, because this write may have changed the point
// since or may still change it.
func (d *doubt) covers(point expression.Point, r reading) bool {
	if d.runStateLags(point, r) {
		return true
	}
	if !d.open() && !r.began.Before(d.endedAt) {
		return false
	}

	// A profile does not say which status points a command affects, so assume that it may affect any on the
	// device.
	definition := point.Definition()
	isState := len(definition.Labels) > 0 || isOnOrOff(r.value)
	switch {
	case overlaps(d.point, point):
		return true
	case d.repeated:
		return false // or a watchdog would keep its device's statuses unknown for good
	case d.point.Definition().Command:
		return isState
	default:
		return isState && !definition.Writable && d.setsState()
	}
}

// setsState reports whether the write sets a switch or a mode, rather than a quantity.
func (d *doubt) setsState() bool {
	return len(d.point.Definition().Labels) > 0 || isOnOrOff(d.written) && (isOnOrOff(d.old) || !d.old.Known())
}

// runStateLags reports whether a unit that was switched off still reads as running. That is expected until the
// late limit, since a unit takes longer to stop than to accept the write.
func (d *doubt) runStateLags(point expression.Point, r reading) bool {
	switchedOff := d.guarded && d.shown() && isNumber(d.old, 1) && isNumber(d.written, 0)
	running := point.Definition().Role == devicedefs.RunState && isNumber(r.value, 1)
	return switchedOff && !d.superseded && running && r.began.Before(d.quietAt())
}

// explains reports whether an observed change of a point was caused by this write. A write explains at most
// one change of each point.
func (d *doubt) explains(point expression.Point, from, to devicedefs.Value, at time.Time) bool {
	if !overlaps(d.point, point) || !d.recent(at) {
		return false
	}

	// Accept any change if the write was a command, which may leave any value in its register, or was to this
	// point's exponent.
	if d.point.Definition().Command || point.Definition().ScaleFrom == d.point.Definition() {
		return true
	}

	key := point.Definition().Key
	if sameValue(valueAfter(d.point, d.written, point, from), to) && !d.attributed[key] && (d.contested || !sameValue(d.old, d.written)) {
		d.attributed[key] = true
		return true
	}
	// While the write is awaited, any other value of its point, such as a clamped one, is reported as its
	// outcome.
	return d.point == point && d.awaited && !d.shown()
}
